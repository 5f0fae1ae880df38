//! One body of Markdown, and how far its blocks have been added.

use std::ops::Range;
use std::sync::Arc;
use std::{mem, vec};

use super::read::{Construct, Divided, divide, divide_glossary};
use crate::cmark::myst::attrs::Attrs;
use crate::cmark::myst::blocks::{self, Node};
use crate::cmark::myst::outline::Kind;
use crate::event::{Attributes, Destination, Span, Tag, TagEnd};
use crate::parser::body::{Body, Context};
use crate::parser::input::Input;
use crate::parser::myst_text::{Surroundings, Transcript};
use crate::parser::output::Output;

/// An element that holds blocks.
pub(super) struct Open {
    pub element: TagEnd,
    pub span: Span,
    /// Whether it ends with the element around it, since Markdown has no such element.
    pub is_implied: bool,
    /// How many levels that count towards the limit lie around its content.
    pub depth: u32,
    /// The attribution of a block quote.
    pub attribution: Option<Span>,
}

pub(super) struct Frame<'a> {
    pub copy: Transcript<'a>,
    pub nodes: vec::IntoIter<(Node, Range<usize>)>,
    constructs: vec::IntoIter<Construct>,
    /// The offset in the copy up to which the blocks have been added.
    reached: usize,
    pub open: Vec<Open>,
    /// The classes of the open table's columns, and the place of its next cell.
    pub columns: (Vec<Option<&'static str>>, usize),
    /// The attributes for the next block, whose places are offsets in the source.
    pub attrs: Attrs,
    /// The field list that the last block belongs to.
    pub fields: Option<Span>,
    /// The first item of the glossary that the body is.
    pub terms: Option<Span>,
    /// Whether the next block is the content of a directive that has just begun.
    pub is_offered: bool,
    /// How many elements lie around each such block that is open.
    pub lent: Vec<usize>,
    /// Where the last block before this one ends in the source, and where this one does.
    pub ends: (u32, u32),
    context: Context,
    depth: u32,
    /// How many sources the input has entered, and how many of its listed lines are needed.
    pub sources: usize,
    listed: usize,
    surroundings: Surroundings,
}

impl<'a> Frame<'a> {
    pub fn read(body: Body, depth: u32, input: &mut Input<'a>, out: &mut Output<'a>) -> Self {
        let (myst, most_depth) = (Arc::clone(&out.page().myst), out.options().limits.nesting_depth);
        let Divided { copy, masks, constructs } = match body.context {
            Context::Glossary => divide_glossary(body.block, input),
            _ => divide(body.block, &myst, most_depth, input),
        };
        let nodes = blocks::read(copy.text(), &masks, &myst, &mut out.page().shared);
        Frame {
            copy,
            nodes: nodes.into_iter(),
            constructs: constructs.into_iter(),
            reached: 0,
            open: Vec::new(),
            columns: Default::default(),
            attrs: Attrs::default(),
            fields: None,
            terms: None,
            is_offered: false,
            lent: Vec::new(),
            ends: (body.block.passed, body.block.passed),
            context: body.context,
            depth,
            sources: input.inclusion_depth(),
            listed: input.listed(),
            surroundings: out.page().surroundings.clone(),
        }
    }

    /// Undoes what the last block's directive has changed for its content.
    pub fn resume(&self, input: &mut Input<'a>, out: &mut Output<'a>) {
        input.keep_listed(self.listed);
        out.page().surroundings.clone_from(&self.surroundings);
    }

    /// The next of MyST's own blocks, if its place has been reached.
    pub fn next_construct(&mut self) -> Option<Construct> {
        let at = self.constructs.as_slice().first()?.at;
        match self.nodes.as_slice().first() {
            Some((Node::Heading(..), range)) if range.start == at => drop(self.nodes.next()),
            // pulldown-cmark has taken its placeholder for text, so it follows that.
            _ if at < self.reached => {}
            Some(_) => return None,
            None => {}
        }
        let construct = self.constructs.next()?;
        self.ends = (self.ends.1, construct.span.end);
        Some(construct)
    }

    pub fn next_node(&mut self) -> Option<(Node, Range<usize>)> {
        let (node, range) = self.nodes.next()?;
        if !matches!(node, Node::Open(_) | Node::Term(_) | Node::Cell(_) | Node::Close) {
            self.reached = range.end;
        }
        if !matches!(node, Node::Open(_)) {
            self.ends = (self.ends.1, self.span(&range).end);
        }
        Some((node, range))
    }

    /// Passes over the rest of the container that has just begun, up to the offset `end`.
    pub fn skip_container(&mut self, end: usize) {
        let mut depth = 1;
        while depth > 0
            && let Some((node, _)) = self.next_node()
        {
            depth +=
                i32::from(matches!(node, Node::Open(_))) - i32::from(matches!(node, Node::Close));
        }
        while self.constructs.as_slice().first().is_some_and(|next| next.at < end) {
            self.constructs.next();
        }
    }

    /// Whether another term of the same glossary follows.
    pub fn has_term_ahead(&self) -> bool {
        self.constructs.as_slice().first().is_some_and(|next| matches!(next.kind, Kind::Terms(_)))
    }

    /// The span of `range` of the copy, inside the innermost open element.
    pub fn span(&self, range: &Range<usize>) -> Span {
        let (span, outer) = (self.copy.span(range), self.open.last().map(|open| open.span));
        let Some(outer) = outer else { return span };
        let clamp = |offset: u32| offset.clamp(outer.start, outer.end);
        Span { start: clamp(span.start), end: clamp(span.end), ..span }
    }

    pub fn context(&self) -> Context {
        if self.open.is_empty() { self.context } else { Context::Nested }
    }

    pub fn depth(&self) -> u32 {
        self.open.last().map_or(self.depth, |open| open.depth)
    }

    /// Takes the attributes for the block that begins, and adds a target for its id.
    pub fn take_attrs(&mut self, out: &mut Output<'a>) -> Attrs {
        let attrs = mem::take(&mut self.attrs);
        if let Some(id) = attrs.get(&["id"]) {
            let span = Span::new(self.copy.source.id, id.place.clone());
            let (name, destination) =
                (self.copy.borrowed(&id.value, span, 0), Destination::Implied);
            out.tape.leaf(Tag::Target { name, destination, span }, Attributes::new(), span);
        }
        attrs
    }

    /// The same, for a block that takes only classes.
    pub fn take_classes(&mut self, out: &mut Output<'a>) -> Attributes<'a> {
        classes(&self.take_attrs(out))
    }

    pub fn end_fields(&mut self, out: &mut Output<'a>) {
        self.fields.take().into_iter().for_each(|span| out.tape.end(TagEnd::FieldList, span));
    }
}

pub(super) fn classes<'a>(attrs: &Attrs) -> Attributes<'a> {
    attrs.classes().map(str::to_owned).fold(Attributes::new(), Attributes::with_class)
}
