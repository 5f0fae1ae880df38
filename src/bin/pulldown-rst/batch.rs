//! Converting many documents into a folder.

use std::collections::hash_map::{Entry, HashMap};
use std::ffi::OsString;
use std::io::{self, Write};
use std::mem;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::args::{ConvertArgs, Writer};
use crate::convert::{Converter, is_markdown};
use crate::files::{
    self, Found, Identity, Waiting, create_folder, folder_of, is_source, unless_dash,
};
use crate::outcome::{Failure, Status};
use crate::parallel;
use crate::progress::with_progress;
use crate::report::Messages;

/// Converts the sources on the command line into `out_dir`.
pub fn run(args: &ConvertArgs, out_dir: &Path) -> Result<Status, Failure> {
    if args.paths.iter().any(|path| unless_dash(path).is_none()) {
        return Err(Failure::new("--out-dir needs files or folders, not standard input"));
    }
    let converter = Converter::new(args)?;
    files::tidy_on_signals();
    let is_trusted = args.reading.trust.allows_any_file();
    let is_page = |path: &Path| is_source(path) || is_markdown(path);
    let (sources, finding) = match args.writer {
        Writer::Rst => files::find_wanted(&args.paths, &args.folders, is_trusted, is_page),
        _ => files::find(&args.paths, &args.folders, is_trusted),
    };
    if !sources.is_empty() {
        create_folder(out_dir)?;
    }
    let jobs = plan(&sources, out_dir, args.writer.extension());

    let waiting = Mutex::new(Vec::new());
    let (converting, _) = with_progress(jobs.len(), |bar| {
        let print = |text: &[u8]| {
            // The work is worth finishing even if nobody reads its messages.
            let _ = bar.suspend(|| io::stderr().write_all(text));
            Ok(())
        };
        parallel::for_each(&jobs, args.folders.jobs, print, |job, messages| {
            let status = job.run(&converter, &waiting, messages);
            bar.inc(1);
            status.unwrap_or_else(|it| it.report(messages))
        })
    });
    let mut waiting = mem::take(&mut *crate::lock::lock(&waiting));
    waiting.sort_by(|a, b| a.path.cmp(&b.path));
    let refused = waiting.into_iter().filter_map(|output| output.commit(&converter.reads).err());
    Ok(refused.map(|it| it.report(&mut io::stderr())).fold(finding.max(converting), Status::max))
}

struct Job<'a> {
    source: &'a Path,
    destination: PathBuf,
    /// Why the destination must not be written.
    clash: Option<Clash<'a>>,
}

#[derive(Clone, Copy)]
enum Clash<'a> {
    IsSource,
    IsOutputOf(&'a Path),
}

impl Job<'_> {
    fn run(
        &self,
        converter: &Converter,
        waiting: &Mutex<Vec<Waiting>>,
        messages: &mut dyn Messages,
    ) -> Result<Status, Failure> {
        let Job { source, destination, clash } = self;
        if let Some(clash) = clash {
            let what = match clash {
                Clash::IsSource => "a source".into(),
                Clash::IsOutputOf(other) => format!("the output of {}", other.display()),
            };
            let (source, destination) = (source.display(), destination.display());
            return Err(Failure::new(format!("can't convert {source}: {destination} is {what}")));
        }
        files::spare_page(destination).map_err(|error| Failure::writing(destination, &error))?;
        create_folder(folder_of(destination))?;
        converter.convert(Some(source), Some(destination), messages, |output| {
            if !converter.has_loader() {
                return output.commit();
            }
            // A later document may read the file that this one would replace.
            let deferred = output.defer(destination)?;
            crate::lock::lock(waiting).extend(deferred);
            Ok(())
        })
    }
}

/// A file that exists is known by its identity, and one that doesn't yet by its name.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Existing(Identity),
    New(OsString),
}

impl Key {
    fn of(path: &Path) -> Self {
        match Identity::of(path) {
            Some(identity) => Key::Existing(identity),
            // Their file systems usually ignore case.
            None if cfg!(any(windows, target_os = "macos")) => {
                Key::New(path.to_string_lossy().to_lowercase().into())
            }
            None => Key::New(path.into()),
        }
    }
}

/// Gives each source its destination. Where two would share one, the first has it.
fn plan<'a>(sources: &'a [Found], out_dir: &Path, extension: &str) -> Vec<Job<'a>> {
    let mut taken: HashMap<Key, Clash> =
        sources.iter().map(|source| (Key::of(&source.path), Clash::IsSource)).collect();
    let jobs = sources.iter().map(|Found { path: source, relative }| {
        let destination = out_dir.join(relative).with_extension(extension);
        let clash = match taken.entry(Key::of(&destination)) {
            Entry::Occupied(entry) => Some(*entry.get()),
            Entry::Vacant(entry) => {
                entry.insert(Clash::IsOutputOf(source));
                None
            }
        };
        Job { source, destination, clash }
    });
    jobs.collect()
}
