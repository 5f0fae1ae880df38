//! One use of a directive, and the steps that many directives share.

use super::value::{self, Converted};
use super::{Outcome, Site};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, Pending, Span, Spanned, Tag};
use crate::parser::block::Context;
use crate::parser::input::Block;
use crate::parser::machine::{Frame, Machine};
use crate::text::normalize_name;

/// An argument, or the value of an option.
#[derive(Clone)]
pub(super) struct Part<'a> {
    pub value: Spanned<'a>,
    /// The lines that it lies in.
    pub lines: Block,
}

pub(super) struct Call<'h, 'a> {
    /// The name as written, in lower case.
    pub name: Spanned<'a>,
    /// The English name of a standard directive.
    pub standard_name: &'static str,
    pub span: Span,
    /// All of it, from the marker on.
    pub lines: Block,
    pub site: Site<'h, 'a>,
    pub arguments: Vec<Part<'a>>,
    pub options: Vec<(Spanned<'a>, Part<'a>)>,
    /// Until the head is read, this is everything after the marker.
    pub content: Block,
}

impl<'h, 'a> Call<'h, 'a> {
    pub fn new(
        name: Spanned<'a>,
        span: Span,
        lines: Block,
        content: Block,
        site: Site<'h, 'a>,
    ) -> Self {
        let (arguments, options) = (Vec::new(), Vec::new());
        Call { name, standard_name: "", span, lines, site, arguments, options, content }
    }

    /// The first argument. It is empty if there is none.
    pub fn argument(&self) -> Spanned<'a> {
        self.arguments.first().map(|part| part.value.clone()).unwrap_or_default()
    }

    pub fn option(&self, name: &str) -> Option<&Part<'a>> {
        self.options.iter().find(|(key, _)| key.text == name).map(|(_, part)| part)
    }

    /// Converts the value of the option `name`, if it is given.
    pub fn get<'c, T>(
        &'c self,
        name: &str,
        convert: impl FnOnce(&'c str) -> Converted<T>,
    ) -> Outcome<Option<T>> {
        let converted = self.option(name).map(|part| convert(&part.value.text));
        converted
            .transpose()
            .map_err(|allowed| self.invalid_option(name, &format!("takes {allowed}")))
    }

    pub fn flag(&self, name: &str) -> Outcome<bool> {
        Ok(self.get(name, value::nothing)?.is_some())
    }

    /// A diagnostic that points at the option's value, or at its name if it has none.
    #[cold]
    pub fn invalid_option(&self, name: &str, fault: &str) -> Box<Diagnostic> {
        let option = self.options.iter().find(|(key, _)| key.text == name);
        let span = option.map_or(self.name.span, |(key, Part { value, .. })| {
            if value.text.is_empty() { key.span } else { value.span }
        });
        Diagnostic::new(Code::InvalidOption, span, format!("the option `:{name}:` {fault}")).into()
    }

    /// A diagnostic whose message goes on after the directive's name.
    #[cold]
    pub fn fault(&self, code: Code, span: Span, fault: &str) -> Diagnostic {
        Diagnostic::new(code, span, format!("the `{}` directive {fault}", self.name.text))
    }

    /// The values of the common options `:class:` and `:name:`.
    pub fn attributes(&self) -> Outcome<Attributes<'a>> {
        self.attributes_from("class", "name")
    }

    pub fn attributes_from(&self, class: &str, name: &str) -> Outcome<Attributes<'a>> {
        let classes = self.get(class, value::classes)?.into_iter().flatten();
        let mut attributes = classes.fold(Attributes::new(), Attributes::with_class);
        if let Some(name) = self.option(name) {
            attributes.push_name(name.value.text.clone().map(normalize_name));
        }
        Ok(attributes)
    }

    /// The class names that the first argument gives, if there is one.
    pub fn argument_classes(&self) -> Outcome<Vec<String>> {
        let Some(Part { value, .. }) = self.arguments.first() else { return Ok(Vec::new()) };
        value::classes(&value.text).map_err(|allowed| {
            self.fault(Code::InvalidArgument, value.span, &format!("takes {allowed}")).into()
        })
    }

    pub fn has_content(&self) -> bool {
        !self.content.is_done()
    }

    pub fn require_content(&self) -> Outcome {
        if self.has_content() { Ok(()) } else { Err(self.missing_content().into()) }
    }

    #[cold]
    pub fn missing_content(&self) -> Diagnostic {
        self.fault(Code::InvalidContent, self.name.span, "needs content")
            .with_hint("write it after a blank line, indented")
    }

    /// Refuses a place inside a body element. A sidebar isn't one.
    pub fn require_structure(&self) -> Outcome {
        if !matches!(self.site.context, Context::Nested | Context::Glossary) {
            return Ok(());
        }
        let fault = "can't stand inside a list, a topic or another body element";
        Err(self.fault(Code::MisplacedDirective, self.name.span, fault).into())
    }
}

impl<'a> Machine<'a> {
    /// Opens an element, which closes after the frames that are pushed next.
    pub(super) fn open_with(&mut self, tag: Tag<'a>, attributes: Attributes<'a>, span: Span) {
        self.push(Frame::Close(tag.to_end(), span));
        self.tape.start_with(tag, attributes, span);
    }

    /// Leaves an operation to the deferred pass.
    pub(super) fn pending(&mut self, pending: Pending, span: Span) {
        self.tape.leaf(Tag::Pending(Box::new(pending)), Attributes::new(), span);
    }

    /// Parses what `span` covers of `lines` for inline markup.
    pub(super) fn inline_part(&mut self, lines: Block, span: Span) {
        self.passage.read(lines, &self.input);
        self.inline(self.passage.range_of(span));
    }

    /// Adds an element whose text is `part`. Diagnostics wait in `messages`.
    pub(super) fn part_element(&mut self, tag: Tag<'a>, part: &Part<'a>) {
        let (element, span) = (tag.to_end(), part.value.span);
        self.tape.start_tag(tag, span);
        self.inline_part(part.lines, span);
        self.tape.end(element, span);
    }

    /// Adds the first argument as a title, if there is one.
    pub(super) fn argument_title(&mut self, call: &Call<'_, 'a>) {
        if let Some(title) = call.arguments.first() {
            self.part_element(Tag::title(), title);
        }
    }

    /// The text of `lines` and its span.
    pub(super) fn block_text(&mut self, lines: Block) -> Spanned<'a> {
        self.passage.read(lines, &self.input);
        self.passage.spanned(self.passage.range())
    }
}
