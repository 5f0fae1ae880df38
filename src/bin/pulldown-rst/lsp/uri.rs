//! Between `file:` URIs and paths.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use lsp_types::Uri;

/// The path of a file on this machine, if that is what `uri` names.
pub fn path_of(uri: &Uri) -> Option<PathBuf> {
    let is_file = uri.scheme()?.as_str().eq_ignore_ascii_case("file");
    let is_local = uri.authority().is_none_or(|it| matches!(it.as_str(), "" | "localhost"));
    let bytes = uri.path().as_estr().decode().into_bytes().into_owned();
    from_bytes(bytes).filter(|path| is_file && is_local && path.is_absolute())
}

#[cfg(unix)]
fn from_bytes(bytes: Vec<u8>) -> Option<PathBuf> {
    use std::os::unix::ffi::OsStringExt;
    Some(std::ffi::OsString::from_vec(bytes).into())
}

#[cfg(not(unix))]
fn from_bytes(bytes: Vec<u8>) -> Option<PathBuf> {
    // A slash stands before the drive.
    Some(String::from_utf8(bytes).ok()?.strip_prefix('/')?.into())
}

/// The URI of an absolute path.
pub fn of_path(path: &Path) -> Option<Uri> {
    let mut bytes = path.as_os_str().as_encoded_bytes().to_vec();
    if cfg!(windows) {
        let plain = bytes.strip_prefix(br"\\?\").unwrap_or(&bytes);
        let slashed = plain.iter().map(|&byte| if byte == b'\\' { b'/' } else { byte });
        bytes = [b'/'].into_iter().chain(slashed).collect();
    }
    let uri = ["file://", &escaped(&bytes, b"/:")].concat();
    path.is_absolute().then(|| uri.parse().ok()).flatten()
}

/// The URI that a link has, with the characters escaped that an author may leave as they are.
pub fn of_link(address: &str) -> Option<Uri> {
    escaped(address.as_bytes(), b"/:?#@!$&'()*+,;=%").parse().ok()
}

fn escaped(bytes: &[u8], kept: &[u8]) -> String {
    bytes.iter().fold(String::new(), |mut text, byte| {
        match byte.is_ascii_alphanumeric() || b"-._~".contains(byte) || kept.contains(byte) {
            true => text.push(char::from(*byte)),
            // Writing to a string can't fail.
            false => _ = write!(text, "%{byte:02X}"),
        }
        text
    })
}
