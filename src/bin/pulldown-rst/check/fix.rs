//! `--fix` and `--diff`.

use std::borrow::Cow;
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use pulldown_rst::decode;
use pulldown_rst::lint::{self, Finding};
use similar::TextDiff;

use crate::files::{Output, Reads};
use crate::outcome::Failure;
use crate::report::printable;

/// A repair may uncover the next mistake, but no file needs this many rounds.
const MOST_ROUNDS: usize = 20;

/// A file before and after its repairs.
pub struct Repair<'a> {
    path: &'a Path,
    encoding: Option<&'a str>,
    old: Vec<u8>,
    new: Vec<u8>,
    /// How many mistakes are repaired.
    pub count: usize,
}

impl<'a> Repair<'a> {
    /// Repairs a copy of the file in memory, until `check` finds nothing more in it to repair.
    pub fn of(
        path: &'a Path,
        encoding: Option<&'a str>,
        check: impl Fn(&str, &mut dyn FnMut(Finding)),
    ) -> Result<Self, Failure> {
        let old = fs::read(path).map_err(|error| Failure::reading(path, error))?;
        let (mut new, mut count) = (old.clone(), 0);
        for _ in 0..MOST_ROUNDS {
            let text = decode(&new, encoding).map_err(|error| Failure::reading(path, error))?;
            let mut findings = Vec::new();
            check(&text, &mut |it| findings.extend(Some(it).filter(|it| !it.fix.is_empty())));
            let Some(repaired) = lint::repair(&new, encoding, &text, &findings) else { break };
            (new, count) = (repaired.bytes, count + repaired.count);
        }
        Ok(Repair { path, encoding, old, new, count })
    }

    /// Replaces the file, unless it has changed meanwhile.
    pub fn save(&self) -> Result<(), Failure> {
        if fs::read(self.path).is_ok_and(|now| now == self.old) {
            let write =
                |mut output: Output| output.write_all(&self.new).and_then(|()| output.commit());
            let done = Output::open(Some(self.path), &Reads::default()).and_then(write);
            done.map_err(|error| Failure::writing(self.path, &error))
        } else {
            Err(Failure::new(format!(
                "{} has changed during the check, so it stays as it is",
                self.path.display()
            )))
        }
    }

    /// Writes a unified diff, which `patch -p0` takes if the file is in UTF-8.
    pub fn write_diff(&self, out: &mut dyn Write) -> io::Result<()> {
        let text = |bytes| match str::from_utf8(bytes) {
            Ok(text) if !text.contains('\0') => Cow::Borrowed(text),
            _ => decode(bytes, self.encoding).unwrap_or_default(),
        };
        let (old, new) = (text(&self.old), text(&self.new));
        let name = self.path.to_string_lossy();
        let name = printable(&name);
        let diff =
            TextDiff::from_lines(&*old, &*new).unified_diff().header(&name, &name).to_string();
        if !io::stdout().is_terminal() {
            return out.write_all(diff.as_bytes());
        }
        diff.lines().try_for_each(|line| writeln!(out, "{}", printable(line)))
    }
}
