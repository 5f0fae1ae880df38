//! Indented lines, and the markers that begin them.

use std::iter::repeat_n;

use crate::text::width::width;

/// Text that is written a line at a time.
#[derive(Debug, Default)]
pub(crate) struct Lines {
    pub text: String,
    /// Where the last line begins, if it has a marker and waits for its text.
    open: Option<usize>,
    has_begun: bool,
    wants_blank: bool,
}

impl Lines {
    /// Begins a line with `marker`, or adds it to those of the open line. Returns where it ends.
    pub fn marker(&mut self, margin: usize, marker: &str) -> usize {
        if self.open.is_none() {
            if self.wants_blank && self.has_begun && !self.text.ends_with("\n\n") {
                self.text.push('\n');
            }
            (self.open, self.has_begun, self.wants_blank) = (Some(self.text.len()), true, false);
            self.text.extend(repeat_n(' ', if marker.is_empty() { 0 } else { margin }));
        }
        self.text.push_str(marker);
        self.text.trim_end_matches(' ').len()
    }

    /// Writes a line, or the rest of the open one.
    pub fn line(&mut self, margin: usize, text: &str) {
        if text.is_empty() && self.open.is_some() {
            return self.close();
        }
        self.marker(margin, text);
        self.text.push('\n');
        self.open = None;
    }

    /// Writes each line of `text`.
    pub fn lines(&mut self, margin: usize, text: &str) {
        text.split('\n').for_each(|line| self.line(margin, line));
    }

    /// Ends the open line, if there is one.
    pub fn close(&mut self) {
        if self.open.take().is_some() {
            self.text.truncate(self.text.trim_end_matches(' ').len());
            self.text.push('\n');
        }
    }

    /// Puts one blank line before whatever comes next.
    pub fn blank(&mut self) {
        self.close();
        self.wants_blank = true;
    }

    /// The column at which the next text begins.
    pub fn column(&self, margin: usize) -> usize {
        self.open.map_or(margin, |start| width(&self.text[start..]))
    }

    /// Moves the text after the marker that ends at `end` to a line of its own, if it must be.
    ///
    /// The lines below a marker give its body's margin, so one of them has to stand at it. Under
    /// `:name: Text::`, the only one may be that of a literal block.
    pub fn settle(&mut self, end: usize, margin: usize) {
        let Some((first, below)) = self.text.get(end..).and_then(|rest| rest.split_once('\n'))
        else {
            return;
        };
        let mut indents = below.lines().filter_map(|line| line.find(|c| c != ' ')).peekable();
        if !first.is_empty() && indents.peek().is_some() && indents.all(|indent| indent > margin) {
            let spaces = first.len() - first.trim_start_matches(' ').len();
            self.text.replace_range(end..end + spaces, &format!("\n{:margin$}", ""));
        }
    }
}
