//! Finding the blocks that MyST adds to Markdown.
//!
//! Each is taken out of the text, and an empty heading keeps its place: as they do, that ends a
//! paragraph, and lets none run on into it.

use std::ops::Range;

use hashbrown::HashMap;

use super::attrs::Attrs;
pub(crate) use super::containers::Row;
use super::containers::{self, Container, Containers, Rest, run_length};
use super::html;
use super::settings::{Extension, Myst};

/// What stands for a colon that pulldown-cmark would take for the start of a definition.
pub(super) const HIDDEN_COLON: u8 = 1;

const ENVIRONMENTS: &[&str] = &[
    "Bmatrix", "Vmatrix", "align", "alignat", "bmatrix", "eqnarray", "equation", "flalign",
    "gather", "matrix", "multline", "pmatrix", "vmatrix",
];

/// A part of a row.
#[derive(Clone, Debug)]
pub(crate) struct Cut {
    pub row: usize,
    pub range: Range<usize>,
    /// How far it begins right of its block's margin.
    pub indent: u32,
}

#[derive(Debug)]
pub(crate) enum Kind<T> {
    /// A fence with the name of a directive, and what follows that on its line.
    Directive {
        name: T,
        argument: T,
    },
    /// Code that needs a directive to be shown, with its language.
    Listing(T),
    /// A fence of colons without a directive, with its class.
    Division(T),
    Math {
        label: Option<T>,
        is_environment: bool,
    },
    Target(T),
    Comment,
    /// `+++`, which parts the cells of a notebook.
    Break,
    Attrs(T),
    Field {
        name: T,
        text: T,
    },
    Substitution(T),
    /// The terms that share a definition in a glossary.
    Terms(Vec<T>),
}

impl<T> Kind<T> {
    pub fn map<U>(self, change: impl Fn(T) -> U) -> Kind<U> {
        match self {
            Kind::Directive { name, argument } => {
                Kind::Directive { name: change(name), argument: change(argument) }
            }
            Kind::Listing(language) => Kind::Listing(change(language)),
            Kind::Division(class) => Kind::Division(change(class)),
            Kind::Math { label, is_environment } => {
                Kind::Math { label: label.map(change), is_environment }
            }
            Kind::Target(name) => Kind::Target(change(name)),
            Kind::Comment => Kind::Comment,
            Kind::Break => Kind::Break,
            Kind::Attrs(braces) => Kind::Attrs(change(braces)),
            Kind::Field { name, text } => Kind::Field { name: change(name), text: change(text) },
            Kind::Substitution(expression) => Kind::Substitution(change(expression)),
            Kind::Terms(terms) => Kind::Terms(terms.into_iter().map(change).collect()),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Found {
    pub kind: Kind<Cut>,
    /// Its first line, from its marker on.
    pub opening: Cut,
    pub last_row: usize,
    pub content: Vec<Cut>,
}

#[derive(Default)]
pub(crate) struct Outline {
    pub found: Vec<Found>,
    /// The bytes that pulldown-cmark is to see as others: a row, an offset and the other.
    pub masks: Vec<(usize, usize, u8)>,
}

/// The last block, as far as the next line depends on it.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    Other,
    /// Nothing since a container began in this row.
    Marker(usize),
    /// A paragraph of one line may be a term, also after a blank line.
    Paragraph {
        is_one_line: bool,
    },
    Term,
    /// Attributes that only the `code-block` directive can carry out.
    ListingAttrs,
}

struct Scanner<'s, 't> {
    rows: &'s [Row<'t>],
    myst: &'s Myst,
    most_depth: usize,
    containers: Containers,
    last: Last,
    /// For each end of a formula, the row up to which it has been sought in vain.
    unclosed: HashMap<String, usize>,
    outline: Outline,
}

pub(crate) fn scan(rows: &[Row<'_>], myst: &Myst, most_depth: usize) -> Outline {
    let (containers, unclosed, outline) = Default::default();
    let last = Last::Other;
    let mut scanner = Scanner { rows, myst, most_depth, containers, last, unclosed, outline };
    let mut row = 0;
    while row < rows.len() && myst.has_own_syntax {
        row = scanner.block(row) + 1;
    }
    scanner.outline
}

impl<'t> Scanner<'_, 't> {
    /// Reads the block or the line of text at `row`. Returns its last row.
    fn block(&mut self, row: usize) -> usize {
        let (depth, rest) = self.enter(row);
        // An item can begin with one blank line, but not with two.
        let is_item = matches!(self.containers.0.last(), Some(Container::Item(_)));
        if rest.text.is_empty() && self.last == Last::Marker(row.wrapping_sub(1)) && is_item {
            self.containers.0.pop();
        }
        let depth = depth.min(self.containers.0.len());
        let in_paragraph = matches!(self.last, Last::Paragraph { .. });
        let is_lazy = depth < self.containers.0.len();
        let left = self.containers.0.split_off(depth);
        if rest.text.is_empty() {
            self.last = match self.last {
                Last::Paragraph { is_one_line: true } if !is_lazy => Last::Term,
                Last::ListingAttrs | Last::Marker(_) => self.last,
                _ => Last::Other,
            };
            return row;
        }
        if !rest.may_open() && !in_paragraph {
            self.last = Last::Other;
            return row;
        }
        if rest.may_open() {
            if let Some(found) = self.own_block(row, rest, in_paragraph) {
                let last_row = found.last_row;
                self.last = match &found.kind {
                    Kind::Attrs(_) if self.last == Last::ListingAttrs => Last::ListingAttrs,
                    Kind::Attrs(_) if shapes_code(rest.text) => Last::ListingAttrs,
                    _ => Last::Other,
                };
                self.outline.found.push(found);
                return last_row;
            }
            if let Some(last_row) = self.common_block(row, rest, in_paragraph, is_lazy) {
                self.last = Last::Other;
                return last_row;
            }
            if rest.text.starts_with(':') && self.myst.has(Extension::Deflist) {
                self.outline.masks.push((row, self.offset(row, rest.text), HIDDEN_COLON));
            }
        }
        if in_paragraph {
            self.containers.0.extend(left);
        }
        self.last = Last::Paragraph { is_one_line: !in_paragraph };
        row
    }

    /// Passes the markers of old and new containers. Returns how many containers the row is in.
    fn enter(&mut self, row: usize) -> (usize, Rest<'t>) {
        let (mut depth, mut rest) = self.containers.follow(self.rows[row]);
        while depth <= self.most_depth {
            let is_here = depth == self.containers.0.len();
            let interrupts = is_here && matches!(self.last, Last::Paragraph { .. });
            let has_term = match self.containers.0.get(depth) {
                Some(left) => matches!(left, Container::Definition(_)),
                None => matches!(self.last, Last::Term | Last::Paragraph { is_one_line: true }),
            };
            let offset = self.offset(row, rest.text);
            let mut opened = containers::open(&mut rest, interrupts)
                .or_else(|| containers::open_footnote(&mut rest));
            if opened.is_none() && has_term && self.myst.has(Extension::Deflist) {
                opened = containers::open_definition(&mut rest);
                self.outline.masks.extend(opened.map(|_| (row, offset, b':')));
            }
            let Some(container) = opened else { break };
            self.containers.0.truncate(depth);
            self.containers.0.push(container);
            (depth, self.last) = (depth + 1, Last::Marker(row));
        }
        (depth, rest)
    }

    /// Passes a block of CommonMark that isn't a paragraph. Returns its last row.
    fn common_block(
        &self,
        row: usize,
        rest: Rest<'t>,
        in_paragraph: bool,
        is_lazy: bool,
    ) -> Option<usize> {
        if let Some((mark, length)) = self.scan_fence(rest.text) {
            return Some(self.fenced(row, rest, mark, length).0);
        }
        if let Some(end) = html::block_end(rest.text, in_paragraph) {
            let rests = [(row, rest)].into_iter().chain(self.rows_after(row));
            let mut last_row = row;
            for (row, rest) in rests {
                if end.is_empty() && rest.text.is_empty() {
                    break;
                }
                last_row = row;
                if !end.is_empty() && rest.text.contains(end) {
                    break;
                }
            }
            return Some(last_row);
        }
        let is_underline = in_paragraph && !is_lazy && containers::is_underline(rest.text);
        (is_underline || containers::is_rule(rest.text) || containers::is_heading(rest.text))
            .then_some(row)
    }

    fn own_block(&mut self, row: usize, rest: Rest<'t>, in_paragraph: bool) -> Option<Found> {
        let (text, myst) = (rest.text, self.myst);
        let opening = self.cut(row, text);
        let line = |kind, content| Found { kind, opening: opening.clone(), last_row: row, content };
        if let Some((mark, length)) = self.scan_fence(text) {
            let kind = self.fence_kind(row, mark, text[length..].trim_start())?;
            let (last_row, content) = self.fenced(row, rest, mark, length);
            return Some(Found { last_row, ..line(kind, content) });
        }
        match text.as_bytes() {
            [b'%', ..] => {
                let further = self.rows_after(row);
                let further =
                    further.take_while(|(_, it)| it.may_open() && it.text.starts_with('%'));
                let lines = [(row, rest)].into_iter().chain(further);
                let content =
                    Vec::from_iter(lines.map(|(row, it)| self.cut(row, it.text[1..].trim_start())));
                Some(Found { last_row: row + content.len() - 1, ..line(Kind::Comment, content) })
            }
            [b'(', _, .., b')', b'='] => {
                let name = text[1..text.len() - 2].trim();
                (!name.is_empty()).then(|| line(Kind::Target(self.cut(row, name)), Vec::new()))
            }
            [b'+', b'+', b'+', ..] => {
                let data = text.trim_start_matches(['+', ' ', '\t']);
                Some(line(Kind::Break, vec![self.cut(row, data)]))
            }
            [b':', ..] if myst.has(Extension::Fieldlist) => self.field(row, rest),
            _ if in_paragraph => None,
            [b'$', b'$', ..] if myst.has(Extension::Dollarmath) => self.dollar_math(row, text),
            [b'\\', ..] if myst.has(Extension::Amsmath) => self.environment(row, text),
            [b'{', b'{', .., b'}', b'}'] if myst.has(Extension::Substitution) => {
                let expression = Some(&text[2..text.len() - 2]).filter(|it| !it.contains("}}"))?;
                Some(line(Kind::Substitution(self.cut(row, expression)), Vec::new()))
            }
            [b'{', .., b'}'] if myst.has(Extension::AttrsBlock) => {
                Attrs::scan(text, 0).filter(|(_, end)| *end == text.len())?;
                Some(line(Kind::Attrs(opening.clone()), Vec::new()))
            }
            _ => None,
        }
    }

    /// Returns the character and the length of an opening fence.
    fn scan_fence(&self, text: &str) -> Option<(u8, usize)> {
        let mark = *text.as_bytes().first()?;
        let length = match mark {
            b'`' | b'~' => run_length(text, mark),
            b':' if self.myst.has(Extension::ColonFence) => run_length(text, mark),
            _ => return None,
        };
        (length >= 3 && !(mark == b'`' && text[length..].contains('`'))).then_some((mark, length))
    }

    /// Returns `None` for ordinary code.
    fn fence_kind(&self, row: usize, mark: u8, info: &'t str) -> Option<Kind<Cut>> {
        let (word, after) = info.split_at(info.find(char::is_whitespace).unwrap_or(info.len()));
        let braced = word.strip_prefix('{').and_then(|word| word.strip_suffix('}'));
        let is_listed = mark != b':' && self.myst.fence_as_directive.contains(word);
        if let Some(name) = braced.filter(|name| !name.is_empty()).or(is_listed.then_some(word)) {
            let argument = self.cut(row, after.trim_start());
            return Some(Kind::Directive { name: self.cut(row, name), argument });
        }
        if mark == b':' {
            return Some(Kind::Division(self.cut(row, word)));
        }
        (self.last == Last::ListingAttrs || self.myst.number_code_blocks.contains(word))
            .then(|| Kind::Listing(self.cut(row, word)))
    }

    /// Returns the last row of the fence that opens at `row`, and its content.
    fn fenced(&self, row: usize, opening: Rest<'t>, mark: u8, length: usize) -> (usize, Vec<Cut>) {
        let is_exact = mark == b':' && self.myst.colon_fence_exact_match;
        let mut content = Vec::new();
        for (row, rest) in self.rows_after(row) {
            let fits = if is_exact { rest.text.len() == length } else { rest.text.len() >= length };
            if fits && rest.may_open() && run_length(rest.text, mark) == rest.text.len() {
                return (row, content);
            }
            content.push(self.inset(row, rest, opening.indent()));
        }
        (content.iter().rfind(|cut| !cut.range.is_empty()).map_or(row, |cut| cut.row), content)
    }

    fn field(&self, row: usize, rest: Rest<'t>) -> Option<Found> {
        let marked = &rest.text[1..];
        let mut colons = marked.match_indices(':').map(|(at, _)| at);
        let end = colons.find(|&at| !marked[..at].ends_with('\\'))?;
        let (name, after) = (&marked[..end], &marked[end + 1..]);
        if name.trim().is_empty() || !(after.is_empty() || after.starts_with([' ', '\t'])) {
            return None;
        }
        let (mut lines, mut follows_text) = (Vec::new(), !after.is_empty());
        for (row, line) in self.rows_after(row) {
            let is_lazy = follows_text
                && line.text.starts_with(char::is_alphanumeric)
                && containers::scan_item_marker(line.text).is_none();
            if !(line.text.is_empty() || line.indent() > rest.indent() || is_lazy) {
                break;
            }
            follows_text = !line.text.is_empty();
            lines.push((row, line));
        }
        lines.truncate(lines.iter().rposition(|it| !it.1.text.is_empty()).map_or(0, |at| at + 1));
        let indents = lines.iter().filter(|it| !it.1.text.is_empty()).map(|it| it.1.indent());
        let margin = indents.filter(|&indent| indent > rest.indent()).min().unwrap_or(0);
        Some(Found {
            kind: Kind::Field {
                name: self.cut(row, name),
                text: self.cut(row, after.trim_start()),
            },
            opening: self.cut(row, rest.text),
            last_row: row + lines.len(),
            content: lines.iter().map(|&(row, line)| self.inset(row, line, margin)).collect(),
        })
    }

    fn dollar_math(&mut self, row: usize, text: &'t str) -> Option<Found> {
        let has_labels = self.myst.dmath_allow_labels;
        let split = move |line: &'t str| {
            let (formula, after) = line.rsplit_once("$$")?;
            let label = after.trim_start().strip_prefix('(').and_then(|it| it.strip_suffix(')'));
            let label = label.filter(|it| has_labels && !it.is_empty() && !it.contains([')', '$']));
            (after.is_empty() || label.is_some()).then_some((formula.trim_end(), label))
        };
        self.formula(row, text, text[2..].trim_start(), "$$", split)
    }

    fn environment(&mut self, row: usize, text: &'t str) -> Option<Found> {
        let (name, _) = text.strip_prefix("\\begin{")?.split_once('}')?;
        if !ENVIRONMENTS.contains(&name.strip_suffix('*').unwrap_or(name)) {
            return None;
        }
        let end = format!("\\end{{{name}}}");
        self.formula(row, text, text, &end, |line| line.ends_with(&end).then_some((line, None)))
    }

    /// Reads from `first` to the line that `split` takes for the last: its formula and its label.
    fn formula(
        &mut self,
        row: usize,
        opening: &'t str,
        first: &'t str,
        end: &str,
        split: impl Fn(&'t str) -> Option<(&'t str, Option<&'t str>)>,
    ) -> Option<Found> {
        if self.unclosed.get(end).is_some_and(|&sought| row < sought) && split(first).is_none() {
            return None;
        }
        let further = self.rows_after(row).map(|(row, rest)| (row, rest.text));
        let (mut content, mut closing) = (Vec::new(), None);
        for (row, line) in [(row, first)].into_iter().chain(further) {
            let last = split(line);
            content.push(self.cut(row, last.map_or(line, |(formula, _)| formula)));
            if let Some((_, label)) = last {
                closing = Some((row, label.map(|label| self.cut(row, label))));
                break;
            }
        }
        let Some((last_row, label)) = closing else {
            self.unclosed.insert(end.to_owned(), row + content.len());
            return None;
        };
        // The directive would divide the formula at a blank line.
        content.retain(|cut| !cut.range.is_empty());
        let kind = Kind::Math { label, is_environment: end != "$$" };
        Some(Found { kind, opening: self.cut(row, opening), last_row, content })
    }

    /// The rows after `row` that lie in the open containers.
    fn rows_after(&self, row: usize) -> impl Iterator<Item = (usize, Rest<'t>)> {
        (row + 1..self.rows.len())
            .map_while(|row| Some((row, self.containers.inside(self.rows[row])?)))
    }

    /// Where `part`, a slice of the row's text, begins in that.
    fn offset(&self, row: usize, part: &str) -> usize {
        part.as_ptr().addr() - self.rows[row].text.as_ptr().addr()
    }

    fn cut(&self, row: usize, part: &str) -> Cut {
        let start = self.offset(row, part);
        Cut { row, range: start..start + part.len(), indent: 0 }
    }

    /// `rest` with its indent, less `margin`.
    fn inset(&self, row: usize, rest: Rest<'t>, margin: u32) -> Cut {
        Cut { indent: rest.indent().saturating_sub(margin), ..self.cut(row, rest.text) }
    }
}

fn shapes_code(braces: &str) -> bool {
    let keys = ["lineno-start", "emphasize-lines"];
    Attrs::scan(braces, 0).is_some_and(|(attrs, _)| attrs.get(&keys).is_some())
}
