//! One use of a directive, and the checks that many directives share.

use std::ops::Range;

#[cfg(feature = "myst")]
use super::fenced::{self, Fenced};
use super::head::{self, Head, Part, Shape};
use super::value::{self, Converted};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, BodyKind, CowStr, Directive, DirectiveOption, Span, Spanned};
use crate::parser::body::Context;
use crate::parser::input::{Block, Input, Nesting};
use crate::parser::messages::Outcome;
use crate::parser::output::Output;
use crate::parser::syntax::{lower_case, scan_simple_name};

/// Where a directive stands.
#[derive(Clone)]
pub(super) struct Site<'a> {
    pub context: Context,
    /// Whether files and the clock can be asked for. If not, they are left to the caller.
    pub has_host: bool,
    /// The name of the substitution that it defines.
    pub substitution: Option<CowStr<'a>>,
}

#[derive(Clone)]
pub(super) struct Call<'a> {
    /// The name as written, in lower case.
    pub name: Spanned<'a>,
    /// The English name of a standard directive.
    pub standard_name: &'static str,
    pub span: Span,
    /// All of it, from the marker on.
    pub lines: Block,
    pub site: Site<'a>,
    pub arguments: Vec<Part<'a>>,
    pub options: Vec<(Spanned<'a>, Part<'a>)>,
    /// Until the head is read, this is everything after the marker.
    pub content: Block,
    pub notation: Notation,
}

/// How a directive is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    /// As explicit markup of reStructuredText.
    Explicit,
    /// In Markdown, where other markup may stand for it.
    #[cfg(feature = "myst")]
    Fenced { is_implied: bool },
    /// The same, once its head has been read.
    #[cfg(feature = "myst")]
    Divided,
}

impl<'a> Call<'a> {
    /// Cuts off the directive at the cursor, whose name and colons are at `marker`.
    pub fn read(
        cursor: &mut Block,
        marker: Range<u32>,
        site: Site<'a>,
        input: &mut Input<'a>,
    ) -> Self {
        let (first, text) = (*cursor, input.slice(marker.start, marker.end));
        let name = &text[..scan_simple_name(text)];
        let span = input.span(marker.start, marker.start + name.len() as u32);
        let content = input.nested(cursor, Nesting::After(marker.end));
        Call {
            name: Spanned { text: lower_case(name).into(), span },
            standard_name: "",
            span: input.span(first.line.start, cursor.passed),
            lines: first.until(cursor),
            site,
            arguments: Vec::new(),
            options: Vec::new(),
            content,
            notation: Notation::Explicit,
        }
    }

    #[cfg(feature = "myst")]
    pub fn of_fenced(fenced: Fenced<'a>, has_host: bool) -> Self {
        let Fenced { name, span, lines, content, context, options, is_implied } = fenced;
        let (site, arguments) = (Site { context, has_host, substitution: None }, Vec::new());
        let notation = Notation::Fenced { is_implied };
        Call { name, standard_name: "", span, lines, site, arguments, options, content, notation }
    }

    /// Takes out the option that `fault` is about. Returns whether there is one.
    #[cfg(feature = "myst")]
    pub fn drop_option(&mut self, fault: &Diagnostic) -> bool {
        let is_about = |(name, part): &(Spanned<'_>, Part<'_>)| {
            fault.code == Code::InvalidOption && [name.span, part.value.span].contains(&fault.span)
        };
        self.options.iter().position(is_about).map(|at| self.options.remove(at)).is_some()
    }

    /// Takes the arguments and options from the front of the content, or changes nothing.
    pub fn read_head(
        &mut self,
        shape: &Shape<'_>,
        input: &mut Input<'a>,
        out: &mut Output<'a>,
    ) -> Outcome {
        let Head { arguments, options, content } = match self.notation {
            Notation::Explicit => {
                Head::read(self.content, &self.name, shape, input, &mut out.passage)?
            }
            #[cfg(feature = "myst")]
            Notation::Fenced { is_implied } => {
                let given = (&self.options, is_implied);
                let head = fenced::read_head((&self.name, self.content), given, shape, input, out)?;
                self.notation = Notation::Divided;
                head
            }
            #[cfg(feature = "myst")]
            Notation::Divided => return Ok(()),
        };
        (self.arguments, self.options, self.content) = (arguments, options, content);
        Ok(())
    }

    /// The head as a caller or a handler sees it.
    pub fn to_directive(&self, body: BodyKind) -> Directive<'a> {
        let options = self.options.iter();
        Directive {
            name: self.name.clone(),
            arguments: self.arguments.iter().map(|part| part.value.clone()).collect(),
            options: options
                .map(|(name, part)| DirectiveOption {
                    name: name.clone(),
                    value: part.value.clone(),
                })
                .collect(),
            body,
        }
    }

    /// The arguments and the values of the options, in the order written.
    pub fn parts(&self) -> impl Iterator<Item = &Part<'a>> {
        self.arguments.iter().chain(self.options.iter().map(|(_, part)| part))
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
        // MyST takes `:local: true`, and any other value.
        let is_explicit = self.notation == Notation::Explicit;
        Ok(self
            .get(name, |text| if is_explicit { value::nothing(text) } else { Ok(()) })?
            .is_some())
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
        head::fault(&self.name, code, span, fault)
    }

    /// The values of the common options `:class:` and `:name:`.
    pub fn attributes(&self) -> Outcome<Attributes<'a>> {
        self.attributes_from("class", "name")
    }

    pub fn attributes_from(&self, class: &str, name: &str) -> Outcome<Attributes<'a>> {
        let classes = self.get(class, value::classes)?.into_iter().flatten();
        let mut attributes = classes.fold(Attributes::new(), Attributes::with_class);
        if let Some(name) = self.option(name) {
            attributes.push_name(name.value.to_name());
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
        let hint = match self.notation == Notation::Explicit {
            true => "write it after a blank line, indented",
            false => "write it before the closing fence",
        };
        self.fault(Code::InvalidContent, self.name.span, "needs content").with_hint(hint)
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
