//! Text with inline markup.
//!
//! The markup doesn't nest, so elements are first made a flat row of pieces. Then each piece is
//! escaped and set off as its neighbours demand.

use super::escape::{self, Guards, escaped, in_backquotes, is_line_end, push_text};
use super::held::{Node, Nodes};
use super::link::{self, Written};
use super::marker::{Below, begins_attribution, begins_block, disarm, is_adornment};
use super::state::{State, standard_role};
use crate::event::{Destination, Event, Spelling, Tag, TagEnd, block_tag, plain_tag};
use crate::text::class::{is_space, may_follow_markup, may_precede_markup, quotes};
use crate::text::normalize_name;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Text,
    /// Markup with a mistake, which is written as it was typed.
    Typed,
    Marked,
    Name,
    Standalone,
}

/// The markup for `nodes`, with their line ends and indents.
pub(super) fn markup(nodes: Nodes<'_>, state: &mut State) -> String {
    Pieces::of(nodes, state).join(false)
}

/// The same on one line. `colons` says whether a colon before white space would end it.
pub(super) fn line(nodes: Nodes<'_>, colons: bool, state: &mut State) -> String {
    let text = Pieces::of(nodes, state).join(colons).replace('\n', " ");
    Some(text.trim_matches(' ')).filter(|text| !text.is_empty()).unwrap_or("\\ ").to_owned()
}

/// The lines of a paragraph. If it `introduces` a literal block, its last colon is left whole.
pub(super) fn paragraph(text: &str, is_quoted: bool, introduces: bool) -> Vec<String> {
    let lines = text.split('\n').map(|line| line.trim_end_matches(is_space));
    let lines = Vec::from_iter(lines.filter(|line| !line.is_empty()));
    let is_marker = |index: usize, line: &str| match index {
        _ if line.starts_with(is_space) => true,
        0 => {
            let below = lines.get(1).map_or(Below::Nothing, |next| Below::Line(next));
            begins_block(line, below) || (is_quoted && begins_attribution(line))
        }
        1 => is_adornment(line),
        _ => false,
    };
    let safe = |(index, line): (usize, &&str)| {
        if is_marker(index, line) { disarm(line) } else { line.to_string() }
    };
    let mut lines = Vec::from_iter(lines.iter().enumerate().map(safe));
    match lines.last_mut() {
        Some(last) if last.ends_with("::") && !introduces => last.insert(last.len() - 1, '\\'),
        Some(_) => {}
        // A backslash at the end is nothing, but it is a paragraph.
        None => lines.push("\\".into()),
    }
    lines
}

struct Pieces<'s> {
    all: Vec<(Kind, String)>,
    state: &'s mut State,
}

impl<'s> Pieces<'s> {
    fn of(nodes: Nodes<'_>, state: &'s mut State) -> Self {
        let mut pieces = Pieces { all: Vec::new(), state };
        pieces.add(nodes, None);
        pieces
    }

    fn push(&mut self, kind: Kind, text: &str) {
        let text = text.replace("\r\n", "\n").replace(is_line_end, "\n").replace('\t', " ");
        match self.all.last_mut() {
            _ if text.is_empty() => {}
            Some((Kind::Text, last)) if kind == Kind::Text => last.push_str(&text),
            _ => self.all.push((kind, text)),
        }
    }

    /// Adds the markup that `make` makes of `text`, less the white space around that.
    fn enclose(&mut self, text: &str, make: impl FnOnce(&mut Self, &str)) {
        let inner = text.trim_matches(is_space);
        let start = text.len() - text.trim_start_matches(is_space).len();
        self.push(Kind::Text, &text[..start]);
        if !inner.is_empty() {
            make(self, inner);
        }
        self.push(Kind::Text, &text[start + inner.len()..]);
    }

    /// Adds `nodes`, whose text is in the element `style`.
    fn add(&mut self, mut nodes: Nodes<'_>, style: Option<Node<'_>>) {
        let (mut text, mut last) = (String::new(), None);
        while let Some(node) = nodes.next() {
            if style.is_none() && last.replace(node).is_some_and(|last| was_escaped(last, node)) {
                self.push(Kind::Text, &std::mem::take(&mut text));
                self.push(Kind::Typed, "\\");
            }
            match node.event() {
                Event::Text(piece) => text.push_str(piece),
                Event::SoftBreak => text.push('\n'),
                Event::End(_) | Event::Diagnostic(_) => {}
                Event::Start(..) | Event::Html(_) => {
                    self.styled(&std::mem::take(&mut text), style);
                    if let Some(outer) = style {
                        let message =
                            "inline markup can't nest, so this part has only its own style";
                        self.state.simplify(outer.span(), message);
                    }
                    self.element(node, &mut nodes, style);
                }
            }
        }
        self.styled(&text, style);
    }

    fn styled(&mut self, text: &str, style: Option<Node<'_>>) {
        let Some(node) = style else { return self.push(Kind::Text, text) };
        self.enclose(text, |pieces, text| {
            let (roles, element) = (&pieces.state.roles, node.element().unwrap_or(TagEnd::Raw));
            let role = |name: &str| match element {
                // These keep their backslashes.
                TagEnd::Code | TagEnd::Math | TagEnd::Raw => format!(":{name}:`{}`", flush(text)),
                _ => format!(":{name}:`{}`", escaped(text, &['`'])),
            };
            let written = match (roles.name_for(node), element) {
                (Some(name), _) => role(name),
                (_, TagEnd::Emphasis) => format!("*{}*", escaped(text, &['*'])),
                (_, TagEnd::Strong) => format!("**{}**", escaped(text, &['*'])),
                (_, TagEnd::Literal) if !ends_literal(text) => format!("``{}``", flush(text)),
                (_, TagEnd::TitleReference) if !roles.has_other_default => {
                    format!("`{}`", escaped(text, &['`']))
                }
                _ => match standard_role(element).filter(|name| !name.is_empty()) {
                    Some(name) => role(name),
                    None => return pieces.push(Kind::Text, text),
                },
            };
            pieces.push(Kind::Marked, &written);
        });
    }

    /// Adds an element, and takes from `rest` the target that its markup makes too.
    #[expect(unreachable_patterns, reason = "some of the plain tags are named before")]
    fn element(&mut self, node: Node<'_>, rest: &mut Nodes<'_>, style: Option<Node<'_>>) {
        let text = || node.children().text();
        let Some(tag) = node.tag() else {
            let html = if let Event::Html(html) = node.event() { html } else { "" };
            return self.styled(html, Some(node));
        };
        let marked = match tag {
            Tag::Generated => return,
            Tag::Inline if node.attributes().classes().is_empty() => {
                return self.add(node.children(), style);
            }
            Tag::Code { .. } | Tag::Raw { .. } => return self.styled(&text(), Some(node)),
            Tag::Problematic { .. } => return self.push(Kind::Typed, &text()),
            Tag::Image(_) | Tag::Reference { .. } => return self.reference(node, rest),
            Tag::Target { name, .. } => {
                self.state.links.note_target(name);
                return self.enclose(&text(), |all, it| {
                    all.push(Kind::Marked, &format!("_`{}`", escaped(it, &['`'])))
                });
            }
            Tag::Role { name, .. } => role(name, &text(), node.spelling()),
            Tag::CrossReference { role, target, explicit_title, .. } => {
                link::cross_reference(role, target, *explicit_title, &text())
            }
            Tag::FootnoteReference { kind, destination } => {
                let (key, is_id) = match destination {
                    Destination::Name(name) => (Some(&**name), false),
                    Destination::Id(id) => (Some(&**id), true),
                    _ => (None, false),
                };
                format!("[{}]_", link::footnote_label(*kind, key, is_id, &text()))
            }
            Tag::CitationReference { .. } => format!("[{}]_", link::label(&text())),
            Tag::SubstitutionReference { name } => substitution(name, node),
            plain_tag!() | block_tag!() => {
                let has_role = standard_role(tag.to_end()).is_some();
                return self.add(node.children(), if has_role { Some(node) } else { style });
            }
        };
        self.push(Kind::Marked, &marked);
    }

    fn reference(&mut self, node: Node<'_>, rest: &mut Nodes<'_>) {
        if let Some(image) = link::picture("image", node, self.state) {
            let name = self.state.substitute(image);
            return self.push(Kind::Marked, &format!("|{name}|"));
        }
        let Some(Tag::Reference { anonymous, .. }) = node.tag() else { return };
        if let Some(inner) = node.child(TagEnd::SubstitutionReference)
            && let Some(Tag::SubstitutionReference { name }) = inner.tag()
        {
            let suffix = if *anonymous { "__" } else { "_" };
            return self.push(Kind::Marked, &(substitution(name, inner) + suffix));
        }
        if node.children().elements().next().is_some() {
            self.state
                .simplify(node.span(), "inline markup can't nest, so this link's text is plain");
        }
        let text = node.children().text();
        let own_target = rest.peek().filter(|next| {
            let is_named = |name: &str| normalize_name(name) == normalize_name(&text);
            next.children().peek().is_none()
                && matches!(next.tag(), Some(Tag::Target { name, .. }) if is_named(name))
        });
        if own_target.is_some() {
            self.state.links.note_target(&text);
            rest.next();
        }
        let add = |pieces: &mut Self, text: &str| match link::reference(
            node,
            text,
            own_target.is_some(),
            pieces.state,
        ) {
            Written::Marked(text) => pieces.push(Kind::Marked, &text),
            Written::Name(text) => pieces.push(Kind::Name, &text),
            Written::Standalone(text) => pieces.push(Kind::Standalone, &text),
            Written::Text => pieces.push(Kind::Text, text),
        };
        if text.is_empty() { add(self, "") } else { self.enclose(&text, add) }
    }

    fn join(self, colons: bool) -> String {
        let (mut out, mut last) = (String::new(), Kind::Text);
        for (index, (kind, text)) in self.all.iter().enumerate() {
            let (mut escaped, next) =
                (String::new(), self.all.get(index + 1).map(|(kind, _)| *kind));
            if *kind == Kind::Text {
                let any_scheme = next == Some(Kind::Standalone);
                push_text(
                    &mut escaped,
                    text,
                    Guards { links: true, any_scheme, colons, is_followed: next.is_some() },
                );
            }
            // In a field's name, a colon may precede neither a backquote nor a space.
            let role = text.split_once(":`").filter(|_| colons && *kind == Kind::Marked);
            if let Some((name, rest)) = role.filter(|(name, _)| name.starts_with(':')) {
                escaped = format!("`{rest}{name}:");
            }
            let text = if escaped.is_empty() { text } else { &escaped };
            let ends_name = colons && last == Kind::Marked && out.ends_with(':');
            if ends_name || !(may_end(last, &out, text) && may_start(*kind, &out, text)) {
                out.push_str("\\ ");
            }
            out.push_str(text);
            last = *kind;
        }
        out
    }
}

/// Whether markup of this kind, which `before` ends with, is recognized with `after` right behind.
fn may_end(kind: Kind, before: &str, after: &str) -> bool {
    let word = || after.split(is_space).next().unwrap_or(after);
    match kind {
        Kind::Text | Kind::Typed => true,
        Kind::Standalone => {
            let is_outside = |c: char| ".,;:!?)]'".contains(c);
            let rest = word().trim_start_matches(is_outside);
            let stops = rest.starts_with('"') || rest.starts_with(|c: char| !c.is_ascii());
            after.starts_with(may_follow_markup)
                && (rest.is_empty() || stops || after.starts_with('>'))
        }
        Kind::Marked | Kind::Name => {
            let is_role =
                before.ends_with('`') && after.starts_with(':') && word()[1..].contains(':');
            after.starts_with(may_follow_markup) && !is_role
        }
    }
}

/// Whether markup of this kind, which `after` begins with, is recognized right behind `before`.
fn may_start(kind: Kind, before: &str, after: &str) -> bool {
    let Some(last) = before.chars().next_back() else { return true };
    match kind {
        Kind::Text | Kind::Typed => true,
        Kind::Name | Kind::Standalone => {
            may_precede_markup(last) && !matches!(last, '-' | ':' | '/' | '{')
        }
        Kind::Marked => {
            let mut inside = after.chars().take(3).skip(1);
            let is_quoted =
                inside.any(|first| quotes(last, first)) && !after.starts_with([':', '[']);
            // No role has a longer name, and the bound keeps a text without spaces linear.
            let mut word = before.chars().rev().skip(1).take(100).take_while(|&c| !is_space(c));
            let is_role = last == ':' && word.any(|c| c == ':');
            may_precede_markup(last) && !is_quoted && !is_role
        }
    }
}

/// Whether `node` begins with punctuation that a backslash kept from smart quotes, or from parting
/// authors. Only the gap between the ranges tells.
fn was_escaped(before: Node<'_>, node: Node<'_>) -> bool {
    matches!(node.event(), Event::Text(text) if text.starts_with(['"', '\'', '-', '.', ',', ';']))
        && !matches!(before.event(), Event::SoftBreak)
        && !before.range().is_empty()
        && before.range().end + 1 == node.range().start
}

/// Joins to the line before it each that would need an escape, for text that can't have one.
fn flush(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for line in text.split(is_line_end).map(|line| line.trim_end_matches(is_space)) {
        let is_safe = !line.starts_with(is_space) && !is_adornment(line);
        if !out.is_empty() && !line.is_empty() {
            out.push(if is_safe { '\n' } else { ' ' });
        }
        out.push_str(line.trim_start_matches(is_space));
    }
    out
}

/// Whether two backquotes in `text` would end an inline literal early.
fn ends_literal(text: &str) -> bool {
    text.match_indices('`').any(|(at, _)| {
        let after = text[at + 1..].strip_prefix('`');
        after.is_some_and(|after| after.starts_with(may_follow_markup))
            && !text[..at].ends_with(is_space)
    })
}

fn role(name: &str, text: &str, spelling: Option<Spelling>) -> String {
    match spelling {
        Some(Spelling::Role { .. }) if name.is_empty() => format!("`{text}`"),
        Some(Spelling::Role { suffix: true }) => format!("`{text}`:{name}:"),
        Some(Spelling::Role { .. }) => format!(":{name}:`{text}`"),
        _ if name.is_empty() => format!("`{}`", in_backquotes(text)),
        _ => format!(":{name}:`{}`", escaped(text, &['`'])),
    }
}

/// Its text has the line ends that its name had.
fn substitution(name: &str, node: Node<'_>) -> String {
    let text = node.children().text();
    match normalize_name(&text) == normalize_name(name) {
        true => format!("|{}|", escaped(&text, &['|'])),
        false => format!("|{}|", escape::in_bars(name)),
    }
}
