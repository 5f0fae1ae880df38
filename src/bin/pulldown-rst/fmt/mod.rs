//! `pulldown-rst fmt`: finding the files, and replacing them with what the library makes of them.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use pulldown_rst::format::{self, Kept};
use pulldown_rst::project::Markup;
use pulldown_rst::{Limits, decode};

use crate::args::{DialectName, FmtArgs, ReadingArgs};
use crate::check::access::Access;
use crate::check::change::Change;
use crate::check::surroundings::{Context, Surroundings};
use crate::escape::printable;
use crate::files::{self, Found, Output, is_source, unless_dash};
use crate::outcome::{Failure, Status, counted, say};
use crate::parallel;

/// What the name of a file that is given may end with, besides `.rst`. Any text is valid
/// reStructuredText, so this is all that keeps a program or a Markdown page from being rewritten.
const OTHER_EXTENSIONS: &[&str] = &["in", "inc", "text", "txt"];

/// Formats the paths on the command line.
pub fn run(args: &FmtArgs) -> Result<Status, Failure> {
    let (paths, rules, reading) = (args.paths(), args.rules(), ReadingArgs::of(&args.syntax));
    if args.syntax.dialect() == DialectName::Myst {
        return Err(Failure::new("`fmt` formats only reStructuredText"));
    }
    let surroundings = Surroundings::new(&rules, &reading, &paths)?;
    let formatter = Formatter { args, access: Access::new(&reading, Vec::new(), None, None)? };
    match paths.iter().any(|path| unless_dash(path).is_none()) {
        true if paths.len() == 1 => formatter.stream(&surroundings),
        false if args.stdin_filename.is_none() => formatter.files(&paths, &surroundings),
        _ => Err(Failure::new("standard input can't be formatted together with files")),
    }
}

fn is_formattable(path: &Path, context: &Context) -> bool {
    let is_other = |it: &OsStr| OTHER_EXTENSIONS.iter().any(|to| it.eq_ignore_ascii_case(to));
    match context.markup_of(path) {
        Some(markup) => markup == Markup::ReStructuredText,
        None => is_source(path) || path.extension().is_none_or(is_other),
    }
}

struct Formatter<'a> {
    args: &'a FmtArgs,
    access: Access<'a>,
}

impl Formatter<'_> {
    fn files(&self, paths: &[PathBuf], surroundings: &Surroundings<'_>) -> Result<Status, Failure> {
        let is_page = |path: &Path| {
            let markup = surroundings.of_file(path).ok().and_then(|(it, _)| it.markup_of(path));
            is_source(path) || markup == Some(Markup::ReStructuredText)
        };
        let (found, finding) = files::find_wanted(paths, &self.args.folders, false, is_page);
        let (mut files, mut seen) = (Vec::new(), HashSet::new());
        for Found { path, .. } in found {
            let (context, real) = surroundings.of_file(&path)?;
            // Two links to one file mustn't be written at once.
            let is_new = seen.insert(path.canonicalize().unwrap_or_else(|_| real.clone()));
            if is_new && !context.config.excludes_from_fmt(&real) {
                files.push((path, context));
            }
        }
        files::tidy_on_signals();
        let counts = [AtomicUsize::new(0), AtomicUsize::new(0)];
        let print = |text: &[u8]| io::stdout().write_all(text);
        let (status, printed) =
            parallel::for_each(&files, self.args.folders.jobs, print, |(path, context), out| {
                match self.file(path, context, out) {
                    Ok(is_changed) => {
                        counts[usize::from(is_changed)].fetch_add(1, Ordering::Relaxed);
                        self.status(is_changed)
                    }
                    Err(failure) => failure.report(&mut io::stderr()),
                }
            });
        if !self.args.quiet && (!files.is_empty() || finding == Status::Success) {
            self.sum_up(counts.map(AtomicUsize::into_inner));
        }
        let printing = printed.map_err(|error| Failure::writing(Path::new(Output::STDOUT), &error));
        Ok(status
            .max(finding)
            .max(printing.map_or_else(|it| it.report(&mut io::stderr()), |()| status)))
    }

    /// Returns whether the file is changed, or would be.
    fn file(&self, path: &Path, context: &Context, out: &mut dyn Write) -> Result<bool, Failure> {
        let metadata = fs::metadata(path).map_err(|error| Failure::reading(path, error))?;
        if !metadata.is_file() {
            return Err(Failure::reading(path, "it is no regular file; for a stream, pass `-`"));
        }
        if !is_formattable(path, context) {
            return Err(Failure::new(format!(
                "{} isn't named like reStructuredText, so it stays as it is; \
                 to format it anyway, pass it as standard input",
                path.display()
            )));
        }
        let file = fs::File::open(path).map_err(|error| Failure::reading(path, error))?;
        let change = self.change(path, read(file, metadata.len(), path)?, context)?;
        let is_changed = change.old != change.new;
        if is_changed && self.args.is_dry() {
            // The caller hears of a failure to print.
            let _ = self.show(&change, out);
        } else if is_changed {
            change.save()?;
        }
        Ok(is_changed)
    }

    /// Formats standard input to standard output.
    fn stream(&self, surroundings: &Surroundings<'_>) -> Result<Status, Failure> {
        let name = self.args.stdin_filename.as_deref().unwrap_or(Path::new("<stdin>"));
        let (mut context, real) = surroundings.of_file(name)?;
        context.conf.take_if(|_| self.args.stdin_filename.is_none());
        let old = read(io::stdin().lock(), 0, name)?;
        // An editor passes every file, and takes the output as its new text.
        let is_wanted = is_formattable(name, &context) && !context.config.excludes_from_fmt(&real);
        let change = match is_wanted || self.args.stdin_filename.is_none() {
            true => self.change(name, old, &context)?,
            false => Change { path: name, encoding: None, new: old.clone(), old },
        };
        let (is_changed, mut out) = (change.old != change.new, io::stdout().lock());
        let written = match self.args.is_dry() {
            true if is_changed => self.show(&change, &mut out),
            true => Ok(()),
            false => out.write_all(&change.new),
        };
        let written = written.and_then(|()| out.flush());
        written.map_err(|error| Failure::writing(Path::new(Output::STDOUT), &error))?;
        Ok(self.status(is_changed))
    }

    fn change<'c>(
        &'c self,
        path: &'c Path,
        old: Vec<u8>,
        context: &'c Context,
    ) -> Result<Change<'c>, Failure> {
        let encoding = self.access.encoding(context);
        let text = decode(&old, encoding).map_err(|error| Failure::reading(path, error))?;
        let (options, style) = (
            self.access.options(Some(path), context),
            self.args.style(context.config.format.clone()),
        );
        let formatted = format::format(&text, &options, &style);
        if !self.args.quiet {
            report(&formatted.kept, path);
        }
        let new = match formatted.text == text {
            true => Some(old.clone()),
            false => formatted.encode_like(&old, encoding),
        };
        let new = new.ok_or_else(|| {
            Failure::new(format!(
                "{} stays as it is, since its encoding would misread the result",
                path.display()
            ))
        })?;
        Ok(Change { path, encoding, old, new })
    }

    fn show(&self, change: &Change<'_>, out: &mut dyn Write) -> io::Result<()> {
        if self.args.diff {
            return change.write_diff(out);
        }
        writeln!(out, "would reformat {}", printable(&change.path.to_string_lossy()))
    }

    fn status(&self, is_changed: bool) -> Status {
        if is_changed && self.args.is_dry() { Status::Rejected } else { Status::Success }
    }

    fn sum_up(&self, [unchanged, changed]: [usize; 2]) {
        let verbs = match self.args.is_dry() {
            true => ["would be reformatted", "already formatted"],
            false => ["reformatted", "left unchanged"],
        };
        let parts = [changed, unchanged].into_iter().zip(verbs).filter(|&(count, _)| count > 0);
        let parts =
            Vec::from_iter(parts.map(|(count, verb)| format!("{} {verb}", counted(count, "file"))));
        say(
            &mut io::stderr(),
            &if parts.is_empty() { "no file was formatted".into() } else { parts.join(", ") },
        );
    }
}

/// Reads all of `input`, which is expected to have this `length`.
fn read(input: impl Read, length: u64, name: &Path) -> Result<Vec<u8>, Failure> {
    let (most, mut bytes) = (Limits::INPUT_BYTES as u64, Vec::new());
    if length <= most {
        bytes.reserve(length as usize + 1);
        input
            .take(most + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| Failure::reading(name, error))?;
    }
    if length.max(bytes.len() as u64) > most {
        return Err(Failure::reading(name, format!("it is longer than the limit of {most} bytes")));
    }
    Ok(bytes)
}

/// Names the blocks that are left alone, in one write so that the notes of two files don't mix.
fn report(kept: &[Kept], path: &Path) {
    let name = path.to_string_lossy();
    let note = |Kept { line, reason, blocks, .. }: &Kept| {
        let inside =
            if *blocks > 1 { format!(" with the {} in it", blocks - 1) } else { "".into() };
        format!("{}:{line}: this block stays as it is{inside}, since {reason}\n", printable(&name))
    };
    let _ = io::stderr().write_all(String::from_iter(kept.iter().map(note)).as_bytes());
}
