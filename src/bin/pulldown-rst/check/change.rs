//! A file with new content, to be saved or shown as a diff.

use std::borrow::Cow;
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use pulldown_rst::decode;
use similar::TextDiff;

use crate::escape::printable;
use crate::files::{Output, Reads};
use crate::outcome::Failure;

/// A file before and after a change.
pub struct Change<'a> {
    pub path: &'a Path,
    pub encoding: Option<&'a str>,
    pub old: Vec<u8>,
    pub new: Vec<u8>,
}

impl Change<'_> {
    /// Replaces the file, unless it has changed meanwhile.
    pub fn save(&self) -> Result<(), Failure> {
        if fs::read(self.path).is_ok_and(|now| now == self.old) {
            let write =
                |mut output: Output| output.write_all(&self.new).and_then(|()| output.commit());
            let done = Output::open(Some(self.path), &Reads::default()).and_then(write);
            done.map_err(|error| Failure::writing(self.path, &error))
        } else {
            Err(Failure::new(format!(
                "{} has changed meanwhile, so it stays as it is",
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
