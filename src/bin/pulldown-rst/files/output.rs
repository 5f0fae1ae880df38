//! Where output goes.
//!
//! A regular file is written as a draft and then put in its place, so it is always either the old
//! one or the whole new one. Anything else, such as a device or a pipe, is written directly.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::draft::{Draft, Finished};
use super::{Identity, Reads, folder_of};
use crate::outcome::Failure;

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// A destination. Dropping it without [`Output::commit`] leaves a regular file as it was.
pub enum Output {
    Stdout(io::StdoutLock<'static>),
    Stream(File),
    Staged(Draft),
}

impl Output {
    /// What messages call standard output.
    pub const STDOUT: &str = "<stdout>";

    /// Prepares to write to `path`, or to standard output, unless that is one of `reads`.
    pub fn open(path: Option<&Path>, reads: &Reads) -> io::Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("/dev/stdout")) else {
            reads.spare(Identity::of_stream(io::stdout()).as_ref())?;
            return Ok(Output::Stdout(io::stdout().lock()));
        };
        reads.spare(Identity::of(path).as_ref())?;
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
                Ok(file) if file.is_file() => {
                    // Renaming would replace even a file that the user may not write.
                    File::options().write(true).open(&target)?;
                    let draft = Draft::new(target)?;
                    inherit(&draft.file, &file);
                    return Ok(Output::Staged(draft));
                }
                Err(error) if error.kind() == ErrorKind::NotFound => {
                    return Draft::new(target).map(Output::Staged);
                }
                _ => break,
            }
        }
        File::options().append(true).open(path).map(Output::Stream)
    }

    /// Puts the finished output in its place.
    pub fn commit(mut self) -> io::Result<()> {
        self.flush()?;
        if let Output::Staged(draft) = self { draft.commit() } else { Ok(()) }
    }

    /// Commits the output for `path` if it replaces no file, and otherwise hands it back, for the
    /// time when all is read that will be.
    pub fn defer(self, path: &Path) -> io::Result<Option<Waiting>> {
        match (self, Identity::of(path)) {
            (Output::Staged(draft), Some(replaced)) => {
                Ok(Some(Waiting { draft: draft.close()?, path: path.to_owned(), replaced }))
            }
            (output, _) => output.commit().map(|()| None),
        }
    }

    fn inner(&mut self) -> &mut dyn Write {
        match self {
            Output::Stdout(stdout) => stdout,
            Output::Stream(file) => file,
            Output::Staged(draft) => &mut draft.file,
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

/// A finished output that is yet to replace a file.
pub struct Waiting {
    draft: Finished,
    pub path: PathBuf,
    replaced: Identity,
}

impl Waiting {
    /// Replaces the file, unless it is one of `reads`.
    pub fn commit(self, reads: &Reads) -> Result<(), Failure> {
        let done = reads.spare(Some(&self.replaced)).and_then(|()| self.draft.commit());
        done.map_err(|error| Failure::writing(&self.path, &error))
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
