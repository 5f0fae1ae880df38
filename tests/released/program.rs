//! Running the program on stored files.

use std::ffi::OsStr;
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::{env, fs};

pub const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/stored");

pub fn run(folder: &Path, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Output {
    let program =
        env::var_os("RELEASED_PROGRAM").unwrap_or(env!("CARGO_BIN_EXE_pulldown-rst").into());
    Command::new(program).args(args).current_dir(folder).stdin(Stdio::null()).output().unwrap()
}

pub fn write(folder: &Path, files: &[(&str, &str)]) {
    for (name, text) in files {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, text)).unwrap();
    }
}

/// A copy of a folder within `stored`.
pub fn copy_of(stored: &str) -> tempfile::TempDir {
    let copy = tempfile::tempdir().unwrap();
    copy_folder(&Path::new(STORED).join(stored), copy.path());
    copy
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() { copy_folder(&from, &to) } else { _ = fs::copy(from, to).unwrap() }
    }
}
