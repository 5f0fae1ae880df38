//! Which block quotes and list items a line lies in, by CommonMark's rules.
//!
//! This only tells where MyST's own blocks begin and end. pulldown-cmark makes the elements.

/// A line without the white space around it.
#[derive(Clone, Copy)]
pub(crate) struct Row<'t> {
    pub text: &'t str,
    /// The column of its text.
    pub indent: u32,
}

/// What is left of a line after the markers of some containers.
#[derive(Clone, Copy)]
pub(super) struct Rest<'t> {
    pub text: &'t str,
    /// The column of `text`, and the one where the innermost container's content begins.
    column: u32,
    pub margin: u32,
}

impl<'t> Rest<'t> {
    pub fn indent(&self) -> u32 {
        self.column.saturating_sub(self.margin)
    }

    /// Whether a block can begin here. Four more columns make code.
    pub fn may_open(&self) -> bool {
        self.indent() < 4 && !self.text.is_empty()
    }

    /// Passes a marker and the white space after it. Returns the column where the marker ends.
    fn pass(&mut self, length: usize) -> u32 {
        let (marker, after) = self.text.split_at(length);
        let end = self.column.saturating_add(marker.chars().count() as u32);
        self.text = after.trim_start_matches([' ', '\t']);
        let step = |column: u32, byte| {
            column.saturating_add(if byte == b'\t' { 4 - column % 4 } else { 1 })
        };
        self.column = after[..after.len() - self.text.len()].bytes().fold(end, step);
        end
    }

    fn pass_quote(&mut self) -> bool {
        let is_quote = self.may_open() && self.text.starts_with('>');
        if is_quote {
            let end = self.pass(1);
            self.margin = self.column.min(end.saturating_add(1));
        }
        is_quote
    }

    /// Returns how far the item's further lines must be indented.
    fn pass_item(&mut self, length: usize) -> u32 {
        let (outer, end) = (self.margin, self.pass(length));
        let holds_code = self.text.is_empty() || self.column - end > 4;
        self.margin = if holds_code { end.saturating_add(1) } else { self.column };
        self.margin.saturating_sub(outer)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Container {
    Quote,
    /// A list item or footnote, and how far its lines are indented.
    Item(u32),
    Definition(u32),
}

/// The open containers, outermost first.
#[derive(Default)]
pub(super) struct Containers(pub Vec<Container>);

impl Containers {
    /// Returns how many of them `row` continues, and what is left of it.
    pub fn follow<'t>(&self, row: Row<'t>) -> (usize, Rest<'t>) {
        let mut rest = Rest { text: row.text, column: row.indent, margin: 0 };
        let continued = self.0.iter().take_while(|container| match **container {
            Container::Quote => rest.pass_quote(),
            Container::Item(width) | Container::Definition(width) => {
                let goes_on = rest.text.is_empty() || rest.indent() >= width;
                rest.margin += if goes_on { width } else { 0 };
                goes_on
            }
        });
        (continued.count(), rest)
    }

    /// What is left of `row`, if it continues all of them.
    pub fn inside<'t>(&self, row: Row<'t>) -> Option<Rest<'t>> {
        let (count, rest) = self.follow(row);
        (count == self.0.len()).then_some(rest)
    }
}

/// Passes the marker of a quote or a list item.
pub(super) fn open(rest: &mut Rest<'_>, interrupts_paragraph: bool) -> Option<Container> {
    if rest.pass_quote() {
        return Some(Container::Quote);
    }
    let length = scan_item_marker(rest.text).filter(|_| rest.may_open() && !is_rule(rest.text))?;
    let may_interrupt =
        length < rest.text.len() && (length == 1 || rest.text[..length - 1].parse() == Ok(1));
    (may_interrupt || !interrupts_paragraph).then(|| Container::Item(rest.pass_item(length)))
}

/// Passes `[^label]:`.
pub(super) fn open_footnote(rest: &mut Rest<'_>) -> Option<Container> {
    let label = rest.text.strip_prefix("[^").filter(|_| rest.may_open())?;
    let end = label.find(['[', ']']).filter(|&end| end > 0 && label[end..].starts_with("]:"))?;
    rest.pass(end + 4);
    rest.margin = rest.column;
    Some(Container::Item(4))
}

/// Passes the `:` or `~` before a definition.
pub(super) fn open_definition(rest: &mut Rest<'_>) -> Option<Container> {
    let is_marked = matches!(rest.text.as_bytes(), [b':' | b'~', b' ' | b'\t', ..]);
    (is_marked && rest.may_open()).then(|| Container::Definition(rest.pass_item(1)))
}

pub(super) fn scan_item_marker(text: &str) -> Option<usize> {
    let digits = text.bytes().take(10).take_while(u8::is_ascii_digit).count();
    let length = match (digits, text.as_bytes().get(digits)?) {
        (0, b'-' | b'+' | b'*') | (1..=9, b'.' | b')') => digits + 1,
        _ => return None,
    };
    matches!(text.as_bytes().get(length), None | Some(b' ' | b'\t')).then_some(length)
}

/// Whether `text` is a thematic break.
pub(super) fn is_rule(text: &str) -> bool {
    let mut marks = text.bytes().filter(|byte| !matches!(byte, b' ' | b'\t'));
    let Some(first @ (b'-' | b'*' | b'_')) = marks.next() else { return false };
    marks.clone().all(|mark| mark == first) && marks.nth(1).is_some()
}

pub(super) fn is_heading(text: &str) -> bool {
    let level = run_length(text, b'#');
    (1..=6).contains(&level) && matches!(text.as_bytes().get(level), None | Some(b' ' | b'\t'))
}

pub(super) fn is_underline(text: &str) -> bool {
    run_length(text, b'=').max(run_length(text, b'-')) == text.len()
}

/// How many times `text` begins with `mark`.
pub(super) fn run_length(text: &str, mark: u8) -> usize {
    text.bytes().take_while(|&byte| byte == mark).count()
}
