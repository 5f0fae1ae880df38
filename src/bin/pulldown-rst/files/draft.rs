//! Files that aren't finished, and that no end of the process leaves behind.
//!
//! On Linux a draft has no name until it is complete, which even `SIGKILL` can't get round. Every
//! temporary name is on a list, and a signal takes its course only once they have been removed.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::process;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use super::folder_of;
use crate::lock::lock;

/// The temporary names that exist. The lock is held while one is made.
static NAMES: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// The future content of `target`.
pub struct Draft {
    pub file: File,
    name: Option<TemporaryName>,
    target: PathBuf,
}

impl Draft {
    pub fn new(target: PathBuf) -> io::Result<Self> {
        if let Some(file) = unnamed::create(folder_of(&target)) {
            return Ok(Draft { file, name: None, target });
        }
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let (file, name) = TemporaryName::make(folder_of(&target), create)?;
        Ok(Draft { file, name: Some(name), target })
    }

    /// Puts the file in its place in one step.
    pub fn commit(self) -> io::Result<()> {
        // A link can't replace a file, but a new file needs no other name first.
        if self.name.is_none() && unnamed::link(&self.file, &self.target).is_ok() {
            return Ok(());
        }
        self.close()?.commit()
    }

    /// Closes the file, so that any number of them can wait.
    pub fn close(self) -> io::Result<Finished> {
        let link = |path: &Path| unnamed::link(&self.file, path);
        let name = match self.name {
            Some(name) => name,
            None => TemporaryName::make(folder_of(&self.target), link)?.1,
        };
        Ok(Finished { name, target: self.target })
    }
}

/// A complete draft. Dropping it removes it.
pub struct Finished {
    name: TemporaryName,
    target: PathBuf,
}

impl Finished {
    pub fn commit(self) -> io::Result<()> {
        fs::rename(&self.name.0, &self.target)?;
        lock(&NAMES).remove(&self.name.0);
        Ok(())
    }
}

struct TemporaryName(PathBuf);

impl TemporaryName {
    /// Offers names in `folder` to `create` until one is free.
    fn make<T>(folder: &Path, create: impl Fn(&Path) -> io::Result<T>) -> io::Result<(T, Self)> {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        loop {
            let number = NEXT.fetch_add(1, Ordering::Relaxed);
            let path = folder.join(format!(".pulldown-rst-{}-{number}", process::id()));
            let mut names = lock(&NAMES);
            match create(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                made => {
                    let made = made?;
                    names.insert(path.clone());
                    return Ok((made, TemporaryName(path)));
                }
            }
        }
    }
}

impl Drop for TemporaryName {
    fn drop(&mut self) {
        let mut names = lock(&NAMES);
        if names.remove(&self.0) {
            let _ = fs::remove_file(&self.0);
        }
    }
}

/// Makes the signals that end a process remove the temporary names first.
///
/// Call it before the first thread is started: threads inherit which signals they leave to others.
pub fn tidy_on_signals() {
    #[cfg(unix)]
    {
        use nix::sys::signal::{SigSet, Signal::*, raise};

        let ending = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU];
        let ending = SigSet::from_iter(ending);
        let watch = move || {
            while let Ok(signal) = ending.wait() {
                if is_ignored(signal) {
                    continue;
                }
                let names = lock(&NAMES);
                for name in names.iter() {
                    let _ = fs::remove_file(name);
                }
                let _ = ending.thread_unblock().and_then(|()| raise(signal));
                let _ = ending.thread_block();
            }
        };
        let _ = ending.thread_block();
        if std::thread::Builder::new().spawn(watch).is_err() {
            let _ = ending.thread_unblock();
        }
    }
}

/// Whether the caller has chosen, as `nohup` does, that the signal shall have no effect.
///
/// Only Linux hands such a signal to a thread that waits for it.
#[cfg(unix)]
fn is_ignored(signal: nix::sys::signal::Signal) -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal as u32 - 1) & 1 == 1)
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::OpenOptionsExt;
    use std::path::Path;
    use std::sync::LazyLock;

    use nix::fcntl::{AT_FDCWD, AtFlags, OFlag};

    const DESCRIPTORS: &str = "/proc/self/fd";

    /// Returns `None` where the system or the folder's file system lacks the means.
    pub fn create(folder: &Path) -> Option<File> {
        static CAN_LINK: LazyLock<bool> = LazyLock::new(|| Path::new(DESCRIPTORS).is_dir());
        let mut options = File::options();
        options.write(true).custom_flags(OFlag::O_TMPFILE.bits());
        CAN_LINK.then(|| options.open(folder).ok())?
    }

    pub fn link(file: &File, path: &Path) -> io::Result<()> {
        let open = format!("{DESCRIPTORS}/{}", file.as_raw_fd());
        Ok(nix::unistd::linkat(AT_FDCWD, &*open, AT_FDCWD, path, AtFlags::AT_SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub fn create(_: &Path) -> Option<File> {
        None
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
