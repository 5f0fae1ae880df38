//! Where output goes.
//!
//! A regular file is written under a temporary name and then renamed, so it is always either the
//! old one or the whole new one. Anything else, such as a device or a pipe, is written directly.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::folder_of;

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// A destination. Dropping it without [`Output::commit`] leaves a regular file as it was.
pub enum Output {
    Stdout(io::StdoutLock<'static>),
    Stream(File),
    Staged { draft: NamedTempFile, target: PathBuf },
}

impl Output {
    /// What messages call standard output.
    pub const STDOUT: &str = "<stdout>";

    /// Prepares to write to `path`, or to standard output.
    pub fn open(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("/dev/stdout")) else {
            return Ok(Output::Stdout(io::stdout().lock()));
        };
        // The file behind a symbolic link is replaced, and the link stays.
        let mut target = path.to_owned();
        for _ in 0..MAX_LINKS {
            if is_descriptor(&target) {
                break;
            }
            match target.symlink_metadata() {
                Ok(link) if link.is_symlink() => {
                    target = folder_of(&target).join(fs::read_link(&target)?);
                }
                Ok(file) if file.is_file() => return Self::stage(target, Some(&file)),
                Err(error) if error.kind() == ErrorKind::NotFound => {
                    return Self::stage(target, None);
                }
                _ => break,
            }
        }
        File::options().append(true).open(path).map(Output::Stream)
    }

    fn stage(target: PathBuf, existing: Option<&Metadata>) -> io::Result<Self> {
        if existing.is_some() {
            // Renaming would replace even a file that the user may not write.
            File::options().write(true).open(&target)?;
        }
        // Unlike `tempfile_in`, this leaves a new file's permissions to the umask.
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let draft = tempfile::Builder::new()
            .prefix(".pulldown-rst-")
            .make_in(folder_of(&target), create)?;
        if let Some(existing) = existing {
            inherit(draft.as_file(), existing);
        }
        Ok(Output::Staged { draft, target })
    }

    /// Puts the finished output in its place.
    pub fn commit(mut self) -> io::Result<()> {
        self.flush()?;
        if let Output::Staged { draft, target } = self {
            draft.persist(target)?;
        }
        Ok(())
    }

    fn inner(&mut self) -> &mut dyn Write {
        match self {
            Output::Stdout(stdout) => stdout,
            Output::Stream(file) => file,
            Output::Staged { draft, .. } => draft.as_file_mut(),
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.inner().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner().flush()
    }
}

/// Whether a path names a file that is open already, which a new file can't stand in for.
fn is_descriptor(path: &Path) -> bool {
    path.starts_with("/dev/fd") || (path.starts_with("/proc") && folder_of(path).ends_with("fd"))
}

/// Copies owner and permissions, as far as the user's rights and the file system allow.
fn inherit(file: &File, from: &Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(file, Some(from.uid()), Some(from.gid()))
            .or_else(|_| fchown(file, None, Some(from.gid())));
    }
    let _ = file.set_permissions(from.permissions());
}
