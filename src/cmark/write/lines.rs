//! Lines, each behind the markers of the quotes, items and notes around it.

use std::mem;

#[derive(Default)]
pub(super) struct Lines {
    pub text: String,
    containers: Vec<Container>,
    /// Whether the last line lacks its end, so that HTML can go on there.
    is_open: bool,
    /// Whether a blank line must come before the next.
    needs_gap: bool,
    has_lines: bool,
}

struct Container {
    /// What begins its first line, until that is written.
    marker: Option<String>,
    /// What begins its other lines.
    margin: &'static str,
}

impl Lines {
    pub fn enter(&mut self, marker: String, margin: &'static str) {
        self.end_line();
        self.containers.push(Container { marker: Some(marker), margin });
    }

    pub fn leave(&mut self) {
        // A marker alone could be read as a rule, or as the underline of a heading.
        if self.containers.last().is_some_and(|container| container.marker.is_some()) {
            self.block("<!-- -->");
        }
        self.containers.pop();
        self.end_block();
    }

    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// Whether a block would be neither nested nor the first.
    pub fn is_between_outer_blocks(&self) -> bool {
        self.has_lines && self.containers.is_empty()
    }

    /// Writes a block, with a blank line before it and after it.
    pub fn block(&mut self, text: &str) {
        self.end_open_block();
        self.write(text);
        self.end_block();
    }

    /// Ends HTML that waits for more.
    pub fn end_open_block(&mut self) {
        if self.is_open {
            self.end_block();
        }
    }

    pub fn end_block(&mut self) {
        self.end_line();
        self.needs_gap = self.has_lines;
    }

    /// Lets the next line follow the last one directly.
    pub fn omit_gap(&mut self) {
        self.needs_gap = false;
    }

    /// Writes text that may have many lines. A carriage return ends one in Markdown too.
    pub fn write(&mut self, text: &str) {
        let mut rest = text;
        while !rest.is_empty() {
            let (line, end) = rest.split_at(rest.find(['\n', '\r']).unwrap_or(rest.len()));
            if !self.is_open {
                self.start_line(line.is_empty());
            }
            self.text.push_str(line);
            if end.is_empty() {
                return;
            }
            self.end_line();
            rest = end.strip_prefix("\r\n").unwrap_or(&end[1..]);
        }
    }

    fn start_line(&mut self, is_blank: bool) {
        if mem::take(&mut self.needs_gap) {
            let start = self.text.len();
            let started = self.containers.iter().take_while(|it| it.marker.is_none());
            self.text.extend(started.map(|container| container.margin));
            self.trim_from(start);
            self.text.push('\n');
        }
        let start = self.text.len();
        for container in &mut self.containers {
            self.text.push_str(container.marker.take().as_deref().unwrap_or(container.margin));
        }
        if is_blank {
            self.trim_from(start);
        }
        (self.is_open, self.has_lines) = (true, true);
    }

    fn trim_from(&mut self, start: usize) {
        self.text.truncate(start + self.text[start..].trim_end().len());
    }

    fn end_line(&mut self) {
        if mem::take(&mut self.is_open) {
            self.text.push('\n');
        }
    }
}
