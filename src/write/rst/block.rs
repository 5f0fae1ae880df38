//! Body elements. This file has those that hold other blocks, and chooses the markup for each.

use super::call::{Call, INDENT};
use super::directive::{self, common};
use super::escape::target_name;
use super::held::{Node, Nodes};
use super::kind::{has_common_options, is_plain_literal, is_self_named, is_silent, take_text};
use super::lines::Lines;
use super::marker::{self, Below, Sibling, begins_block, disarm, quotation};
use super::state::State;
use super::table::Table;
use super::title::Style;
use super::{inline, leaf, link};
use crate::event::{BodyKind, Event, LiteralMarker, Spelling, Tag, TagEnd, plain_tag};
use crate::text::class::is_space;

/// Where a body stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    margin: usize,
    /// Whether sections and transitions may stand here.
    is_top: bool,
    is_quote: bool,
}

impl Place {
    pub const TOP: Place = Place { margin: 0, is_top: true, is_quote: false };

    fn inset(self, columns: usize) -> Place {
        Place { margin: self.margin + columns, is_top: false, is_quote: false }
    }
}

pub(super) struct Blocks<'w> {
    pub out: &'w mut Lines,
    pub state: &'w mut State,
}

impl Blocks<'_> {
    fn body(&mut self, nodes: Nodes<'_>, place: Place) {
        self.body_after(Sibling::None, nodes, place);
        self.out.close();
    }

    /// Writes the blocks that follow `last`, and returns the last of them.
    pub fn body_after(&mut self, mut last: Sibling, mut nodes: Nodes<'_>, place: Place) -> Sibling {
        while let Some(first) = nodes.peek() {
            let text = take_text(&mut nodes);
            let node = if text.is_some() { first } else { nodes.next().unwrap_or(first) };
            if text.is_none() && is_silent(node) {
                continue;
            }
            if last != Sibling::None || place.is_top {
                self.out.blank();
            }
            if last.takes_in(node) {
                self.out.line(place.margin, "..");
                self.out.blank();
            }
            let is_plain = node.is(TagEnd::Paragraph) && node.attributes().is_empty();
            last = match text.or(is_plain.then(|| node.children())) {
                Some(text) => self.paragraph(text, &mut nodes, place),
                None => {
                    self.labelled(node, last, place);
                    Sibling::of(node)
                }
            };
        }
        last
    }

    /// Writes a paragraph, and the literal block after it if it can introduce that.
    fn paragraph(&mut self, text: Nodes<'_>, rest: &mut Nodes<'_>, place: Place) -> Sibling {
        let text = inline::markup(text, self.state);
        let literal = rest.peek().filter(|&next| is_plain_literal(next) && !is_silent(next));
        let has_colon =
            text.strip_suffix(':').is_some_and(|it| it.ends_with(|c| !is_space(c) && c != '\\'));
        let marker = literal.and_then(|literal| match literal.spelling() {
            Some(Spelling::Literal { marker: LiteralMarker::Alone, .. }) => None,
            Some(Spelling::Literal { marker: LiteralMarker::Spaced, .. }) => Some(" ::"),
            _ => has_colon.then_some(":"),
        });
        let marker = marker.filter(|_| !text.trim().is_empty());
        let text = text + marker.unwrap_or("");
        for line in inline::paragraph(&text, place.is_quote, marker.is_some()) {
            self.out.line(place.margin, &line);
        }
        let Some(literal) = marker.and_then(|_| rest.next()) else { return Sibling::Closed };
        self.literal_lines(literal, place);
        Sibling::of(literal)
    }

    fn literal_lines(&mut self, literal: Node<'_>, place: Place) {
        let text = literal.children().text();
        let quote = text.chars().next().filter(char::is_ascii_punctuation);
        let is_quoted = matches!(literal.spelling(), Some(Spelling::Literal { quoted: true, .. }))
            && quote.is_some_and(|quote| text.lines().all(|line| line.starts_with(quote)));
        self.out.blank();
        leaf::verbatim(&text, place.margin + if is_quoted { 0 } else { INDENT }, self.out);
    }

    /// Writes a block, and before it the names and classes that its own markup has no place for.
    fn labelled(&mut self, node: Node<'_>, last: Sibling, mut place: Place) {
        self.state.links.note(node.attributes());
        let names = self.state.links.own_names(node.attributes());
        let has_options = node.element().is_some_and(has_common_options);
        let is_named = !node.element().is_some_and(is_self_named);
        for name in names.into_iter().skip(has_options.into()).filter(|_| is_named) {
            self.out.line(place.margin, &format!(".. _{}:", target_name(name)));
            self.out.blank();
        }
        let classes = &node.attributes().classes()[quotation(node).map_or(0, |_| 1)..];
        if !classes.is_empty() && !has_options && !node.is(TagEnd::Comment) {
            Call::new("rst-class", classes.join(" ")).write(self.out, place.margin);
            self.out.blank();
            if node.is(TagEnd::BlockQuote) && quotation(node).is_none() {
                self.out.line(place.margin, "..");
                self.out.blank();
            } else if !node.is(TagEnd::Transition) {
                place = place.inset(INDENT);
            }
        }
        self.block(node, last, place);
    }

    /// Writes a directive whose content is the blocks of `node`.
    fn group(&mut self, node: Node<'_>, place: Place) {
        let mut content = node.children();
        content.take_if(TagEnd::Title);
        content.take_if(TagEnd::Subtitle);
        directive::group(node, self.state).write(self.out, place.margin);
        if directive::is_contents(node) {
            return;
        }
        self.out.blank();
        if content.clone().all(is_silent) {
            return self.out.line(place.margin + INDENT, "..");
        }
        self.body(content, place.inset(INDENT));
    }

    #[expect(unreachable_patterns, reason = "most of the plain tags are named before")]
    fn block(&mut self, node: Node<'_>, last: Sibling, place: Place) {
        let (margin, children) = (place.margin, node.children());
        let tag = match node.event() {
            Event::Start(tag, _) => tag,
            Event::Html(html) => {
                return leaf::with_text(&Call::new("raw", "html"), html, margin, self.out);
            }
            Event::Diagnostic(it) => {
                return leaf::verbatim(it.text.as_deref().unwrap_or(""), margin, self.out);
            }
            Event::Text(_) | Event::SoftBreak | Event::End(_) => return,
        };
        match tag {
            Tag::Title { .. } | Tag::Subtitle | Tag::Rubric => self.title(node, place),
            Tag::Paragraph | Tag::Caption => {
                _ = self.paragraph(children, &mut Nodes::default(), place)
            }
            Tag::Transition if place.is_top || node.spelling().is_some() => {
                self.out.line(margin, &Style::transition(Style::of(node.spelling())));
            }
            Tag::Transition => self
                .state
                .lose(node.span(), "a transition can't stand inside a block, so it is left out"),
            Tag::BulletList { .. } | Tag::EnumeratedList { .. } => self.list(node, place),
            Tag::DefinitionList { .. }
            | Tag::FieldList { .. }
            | Tag::Docinfo { .. }
            | Tag::OptionList => {
                self.items(node, |blocks, item| blocks.named_item(item, place));
            }
            Tag::BlockQuote => self.quote(node, last, place),
            Tag::Attribution => {
                self.out.marker(margin, "-- ");
                let text = inline::markup(children, self.state);
                text.lines().for_each(|line| self.out.line(margin + 3, line.trim()));
            }
            Tag::LiteralBlock if is_plain_literal(node) => {
                self.out.line(margin, "::");
                self.literal_lines(node, place);
            }
            Tag::LiteralBlock => {
                let text = inline::markup(children, self.state);
                match node.spelling() {
                    Some(Spelling::Content) => leaf::verbatim(&text, margin, self.out),
                    _ => leaf::with_text(
                        &common("parsed-literal", "".into(), node, self.state),
                        &text,
                        margin,
                        self.out,
                    ),
                }
            }
            Tag::CodeBlock { language } => {
                let (text, first_number) = leaf::code(node);
                let language = language.as_deref().and_then(|it| it.split_whitespace().next());
                let call = common("code", language.unwrap_or("").into(), node, self.state);
                leaf::with_text(
                    &call.option("number-lines", first_number),
                    &text,
                    margin,
                    self.out,
                );
            }
            Tag::MathBlock => leaf::with_text(
                &common("math", "".into(), node, self.state),
                &children.text(),
                margin,
                self.out,
            ),
            Tag::Raw { format } => {
                leaf::with_text(
                    &common("raw", format.to_string(), node, self.state),
                    &children.text(),
                    margin,
                    self.out,
                );
            }
            Tag::DoctestBlock => leaf::verbatim(&children.text(), margin, self.out),
            Tag::Comment => leaf::comment(&children.text(), margin, self.out),
            Tag::LineBlock => {
                let bar = if node.spelling() == Some(Spelling::Content) { "" } else { "| " };
                leaf::line_block(children, 0, bar, margin, self.out, self.state);
            }
            Tag::Target { .. } => leaf::target(node, margin, self.out, self.state),
            Tag::Meta(meta) => leaf::meta(meta, margin, self.out),
            Tag::Pending(it) => {
                leaf::pending(it).iter().for_each(|call| call.write(self.out, margin))
            }
            Tag::Image(_) | Tag::Reference { .. } => {
                link::picture("image", node, self.state)
                    .iter()
                    .for_each(|it| it.write(self.out, margin));
            }
            Tag::Figure { .. } => self.figure(node, place),
            Tag::Table { .. } => self.table(node, place),
            Tag::Footnote { kind, name } => {
                let id = node.attributes().ids().first();
                let shown =
                    node.child(TagEnd::Label).map(|it| it.children().text()).unwrap_or_default();
                let label = link::footnote_label(
                    *kind,
                    id.or(name.as_ref()).map(|it| &**it),
                    id.is_some(),
                    &shown,
                );
                self.hang(&format!(".. [{label}] "), children, place);
            }
            Tag::Citation { name } => {
                self.hang(&format!(".. [{}] ", link::label(name)), children, place)
            }
            Tag::SubstitutionDefinition { name, trim_left, trim_right } => {
                self.substitution(name, (*trim_left, *trim_right), children, place);
            }
            Tag::Directive(_) => self.directive(node, None, place),
            Tag::Admonition(_)
            | Tag::Topic
            | Tag::Sidebar
            | Tag::Compound
            | Tag::Container
            | Tag::Header
            | Tag::Footer => {
                self.group(node, place);
            }
            plain_tag!()
            | Tag::Document { .. }
            | Tag::Section { .. }
            | Tag::Bibliographic(_)
            | Tag::OptionArgument { .. }
            | Tag::TableGroup { .. }
            | Tag::ColumnSpec { .. }
            | Tag::Entry { .. }
            | Tag::Code { .. }
            | Tag::FootnoteReference { .. }
            | Tag::CitationReference { .. }
            | Tag::SubstitutionReference { .. }
            | Tag::CrossReference { .. }
            | Tag::Role { .. }
            | Tag::Problematic { .. } => self.body(children, place.inset(0)),
        }
    }

    /// Writes the title of a section, or a rubric where none can begin.
    fn title(&mut self, node: Node<'_>, place: Place) {
        let style = match node.tag() {
            Some(Tag::Rubric) => Style::of(node.spelling()),
            Some(Tag::Title { numbered, .. }) if place.is_top => {
                Some(self.state.titles.style(node.spelling(), *numbered))
            }
            _ => place.is_top.then(|| self.state.titles.style(node.spelling(), false)),
        };
        let Some(style) = style else {
            let text = inline::markup(node.children(), self.state);
            return common("rubric", text, node, self.state).write(self.out, place.margin);
        };
        let text = inline::line(node.children(), false, self.state);
        let is_marker = begins_block(&text, Below::Line(""));
        style.write(&if is_marker { disarm(&text) } else { text }, place.margin, self.out);
    }

    fn directive(&mut self, node: Node<'_>, substitution: Option<&str>, place: Place) {
        let Some(Tag::Directive(directive)) = node.tag() else { return };
        let call = substitution.into_iter().fold(Call::of(directive), Call::defining);
        self.state.roles.has_other_default |= directive.name.text == "default-role";
        if directive.body != BodyKind::Markup {
            return leaf::with_text(&call, &node.children().text(), place.margin, self.out);
        }
        let (inner, is_bare) =
            (place.inset(INDENT), directive.arguments.is_empty() && !call.is_tall());
        if substitution.is_some() && is_bare {
            call.open(self.out, place.margin);
        } else {
            call.write(self.out, place.margin);
            self.out.blank();
        }
        // The content of `epigraph` is quotes without an indent of their own.
        if !is_bare || !node.children().elements().all(|child| child.is(TagEnd::BlockQuote)) {
            return self.body(node.children(), inner);
        }
        for quote in node.children().elements() {
            self.body(quote.children(), Place { is_quote: true, ..inner });
            self.out.blank();
        }
    }

    fn substitution(&mut self, name: &str, trim: (bool, bool), content: Nodes<'_>, place: Place) {
        let only = content.peek().filter(|_| content.count() == 1);
        if let Some(directive) = only.filter(|only| only.is(TagEnd::Directive)) {
            return self.directive(directive, Some(name), place);
        }
        let (text, margin) = (content.text(), place.margin);
        if let Some(Tag::Raw { format }) = only.and_then(Node::tag) {
            return leaf::with_text(
                &Call::new("raw", &**format).defining(name),
                &text,
                margin,
                self.out,
            );
        }
        match directive::substitute(content, trim, self.state) {
            Some(call) => call.defining(name).write(self.out, margin),
            None => {
                Call::new("replace", "").defining(name).open(self.out, margin);
                self.paragraph(content, &mut Nodes::default(), place.inset(INDENT));
            }
        }
    }

    fn figure(&mut self, node: Node<'_>, place: Place) {
        let Some(call) = directive::figure(node, self.state) else {
            return self.body(node.children(), place.inset(0));
        };
        let mut rest = node.children();
        rest.next();
        call.write(self.out, place.margin);
        self.out.blank();
        if node.child(TagEnd::Caption).is_none() && node.child(TagEnd::Legend).is_some() {
            self.out.line(place.margin + INDENT, "..");
            self.out.blank();
        }
        self.body(rest, place.inset(INDENT));
    }

    fn table(&mut self, node: Node<'_>, place: Place) {
        let title = directive::part(node, TagEnd::Title, self.state);
        let table = Table::of(node, |entry| {
            let mut out = Lines::default();
            Blocks { out: &mut out, state: self.state }.body(entry.children(), Place::TOP.inset(0));
            out.text.lines().map(|line| line.trim_end().to_owned()).collect()
        });
        if table.is_empty() {
            return self.state.lose(node.span(), "a table without cells is left out");
        }
        let name = self.state.links.own_names(node.attributes()).first().copied();
        table.write(title, name, place.margin, self.out);
    }

    fn quote(&mut self, node: Node<'_>, last: Sibling, place: Place) {
        let mut indent = INDENT;
        if let Some(name) = quotation(node) {
            Call::new(name, "").write(self.out, place.margin);
            self.out.blank();
        } else if matches!(last, Sibling::Bullets(_) | Sibling::Enumerated(..)) {
            // Left of the last item's text, it is no part of that.
            indent = 1;
        }
        self.out.close();
        self.body(node.children(), Place { is_quote: true, ..place.inset(indent) });
    }

    /// Writes a body after a marker, with its further lines indented.
    fn hang(&mut self, marker: &str, body: Nodes<'_>, place: Place) {
        let mark = self.out.marker(place.margin, marker);
        if body.elements().find(|it| !is_silent(*it)).is_some_and(|first| {
            !first.is(TagEnd::Paragraph) && !first.element().is_some_and(TagEnd::is_inline)
        }) {
            self.out.close();
        }
        self.body(body, place.inset(INDENT));
        self.out.settle(mark, place.margin + INDENT);
    }

    /// Writes the items of a list, with blank lines between them unless each is one block.
    fn items(&mut self, list: Node<'_>, mut write: impl FnMut(&mut Self, Node<'_>)) {
        let is_short = |item: Node<'_>| {
            item.content().elements().count() <= 1 && item.children().peek().is_some()
        };
        let is_tight = !list.is(TagEnd::DefinitionList) && list.children().elements().all(is_short);
        for (index, item) in list.children().elements().enumerate() {
            if index > 0 && !is_tight {
                self.out.blank();
            }
            write(self, item);
        }
    }

    fn list(&mut self, list: Node<'_>, place: Place) {
        let (mut count, mut is_automatic) = (0, false);
        self.items(list, |blocks, item| {
            let marker = match list.tag() {
                Some(&Tag::EnumeratedList { sequence, format, start, .. }) => {
                    let numeral = marker::numeral(sequence, start.saturating_add(count));
                    // After one `#`, no number may come.
                    is_automatic |= marker::is_automatic(item) || numeral.is_none();
                    let (numeral, (before, after)) =
                        (numeral.filter(|_| !is_automatic), format.affixes());
                    format!("{before}{}{after} ", numeral.as_deref().unwrap_or("#"))
                }
                Some(&Tag::BulletList { bullet, .. }) => {
                    format!("{} ", marker::usable_bullet(bullet))
                }
                _ => "- ".into(),
            };
            count += 1;
            blocks.out.marker(place.margin, &marker);
            blocks.body(item.children(), place.inset(marker.chars().count()));
        });
    }

    /// Writes a term with its definition, a field, or some options with their description.
    fn named_item(&mut self, item: Node<'_>, place: Place) {
        if let Some(Tag::Bibliographic(kind)) = item.tag() {
            let (first, rest) = kind.as_str().split_at(1);
            return self.hang(
                &format!(":{}{rest}: ", first.to_uppercase()),
                item.children(),
                place,
            );
        }
        if let Some(name) = item.child(TagEnd::FieldName) {
            let name = inline::line(name.children(), true, self.state);
            return self.hang(&format!(":{name}: "), item.content(), place);
        }
        if let Some(group) = item.child(TagEnd::OptionGroup) {
            return self.hang(&(leaf::options(group) + "  "), item.content(), place);
        }
        for term in leaf::terms(item, self.state) {
            self.out.line(place.margin, &term);
        }
        if item.content().all(is_silent) {
            return self.out.line(place.margin + INDENT, "..");
        }
        self.body(item.content(), place.inset(INDENT));
    }
}
