//! Directives that are the caller's: those that it registered, and those that nobody knows.

use std::vec;

use super::excerpt::Excerpt;
use super::file::File;
use super::head::OptionNames;
use super::{Call, Outcome, Rest, Shape};
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{Attributes, BodyKind, Directive, DirectiveOption, Span, Spanned, Tag, TagEnd};
use crate::options::{DirectiveSpec, Expansion, HANDLER_LIMIT, Leniency, Step};
use crate::parser::block::Context;
use crate::parser::input::{Block, Source};
use crate::parser::machine::Machine;

pub(super) fn registered<'a>(
    machine: &mut Machine<'a>,
    call: &mut Call<'_, 'a>,
    spec: &DirectiveSpec,
) -> Outcome {
    let shape = Shape {
        required: spec.required,
        optional: spec.optional,
        spaces_in_last: spec.spaces_in_last,
        options: spec.options.as_deref().map_or(OptionNames::Any, OptionNames::Registered),
        content: spec.body != BodyKind::None && !spec.reads_file,
    };
    call.read_head(&shape, machine)?;
    let content = match call.site.host {
        _ if !spec.reads_file => Content::Lines(call.content),
        Some(host) => {
            Content::File(machine.read_file(host, File::from_argument(call)?, Level::Error)?)
        }
        None => return leave_to_caller(machine, call),
    };
    let directive = head_of(call, spec.body);
    let inner = match spec.leniency {
        None => Context::Nested,
        Some(Leniency::Titles | Leniency::Sections) => Context::Headed,
        Some(Leniency::SharedDefinitions) => Context::Glossary,
    };
    let Some(handler) = &spec.handler else {
        machine.open_with(Tag::Directive(Box::new(directive)), Attributes::new(), call.span);
        content.add(machine, spec.body, inner, call.span);
        return Ok(());
    };
    let mut files = Vec::new();
    for name in &spec.file_options {
        let Some(file) = File::from_option(call, name)? else { continue };
        let Some(host) = call.site.host else { return leave_to_caller(machine, call) };
        let file = Content::File(machine.read_file(host, file, Level::Error)?);
        file.check_size(machine, call)?;
        files.extend(file.text(machine).map(|text| (name.clone().into(), text)));
    }
    for part in call.arguments.iter().chain(call.options.iter().map(|(_, part)| part)) {
        Content::Lines(part.lines).check_size(machine, call)?;
    }
    if spec.body == BodyKind::Literal {
        content.check_size(machine, call)?;
    }
    let text = if spec.body == BodyKind::Literal { content.text(machine) } else { None };
    let lines = if text.is_some() { line_spans(machine, call.content) } else { Vec::new() };
    let has_content = spec.reads_file || call.has_content();
    let code = machine.code.clone();
    let mut expansion =
        Expansion { steps: Vec::new(), has_content, content: text, lines, files, code };
    handler(&directive, &mut expansion)?;
    expansion.check_size(call.name.span)?;
    for step in &expansion.steps {
        if let Step::Start(Tag::Image(image), _) = step {
            crate::parser::trust::vet_image(image, &machine.options)
                .map_err(|refusal| Diagnostic { span: call.span, ..*refusal })?;
        }
    }
    machine.code = expansion.code;
    let parts = call.arguments.iter().chain(call.options.iter().map(|(_, part)| part));
    let mut parts: Vec<_> = parts.map(|part| (part.value.span, part.lines)).collect();
    parts.extend(expansion.content.map(|text| (text.span, call.content)));
    let outer = match spec.leniency {
        None => call.site.context,
        Some(Leniency::Sections) if call.site.context.allows_sections() => Context::Structure,
        Some(_) => inner,
    };
    let expanding = Expanding {
        steps: expansion.steps.into_iter(),
        open: Vec::new(),
        parts,
        content: Some((content, spec.body)),
        outer,
        inner,
        span: call.span,
    };
    expanding.step(machine);
    Ok(())
}

/// Passes on a directive that nobody knows. Nothing about it can be wrong.
pub(super) fn unregistered<'a>(machine: &mut Machine<'a>, call: &mut Call<'_, 'a>) {
    let all = call.content;
    let shape = Shape { options: OptionNames::Any, ..Shape::OPTIONAL_TEXT.content() };
    if call.read_head(&shape, machine).is_err() {
        (call.arguments, call.options, call.content) = (Vec::new(), Vec::new(), all);
        machine.input.skip_blank(&mut call.content);
    }
    pass_on(machine, call);
}

/// Passes on a directive that needs a file or the clock, when there is no host to ask.
pub(super) fn leave_to_caller<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    pass_on(machine, call);
    Ok(())
}

fn pass_on<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) {
    let body = if call.has_content() { BodyKind::Literal } else { BodyKind::None };
    machine.open_with(Tag::Directive(Box::new(head_of(call, body))), Attributes::new(), call.span);
    machine.push_verbatim(call.content);
}

fn line_spans(machine: &mut Machine<'_>, mut lines: Block) -> Vec<Span> {
    let mut spans = Vec::new();
    while !lines.is_done() {
        spans.push(machine.input.span(machine.input.margin_offset(&lines), lines.line.end));
        machine.input.advance(&mut lines);
    }
    spans
}

pub(super) fn head_of<'a>(call: &Call<'_, 'a>, body: BodyKind) -> Directive<'a> {
    let options = call.options.iter();
    Directive {
        name: call.name.clone(),
        arguments: call.arguments.iter().map(|part| part.value.clone()).collect(),
        options: options
            .map(|(name, part)| DirectiveOption { name: name.clone(), value: part.value.clone() })
            .collect(),
        body,
    }
}

#[derive(Clone, Copy)]
enum Content<'a> {
    Lines(Block),
    File(Source<'a>),
}

impl<'a> Content<'a> {
    fn check_size(self, machine: &Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
        let excess = match self {
            Self::Lines(_) if call.span.range().len() <= HANDLER_LIMIT => false,
            Self::Lines(lines) => machine.input.lines(lines).nth(HANDLER_LIMIT).is_some(),
            Self::File(file) => {
                super::excerpt::lines(file.text, file.whole()).nth(HANDLER_LIMIT).is_some()
            }
        };
        if !excess {
            return Ok(());
        }
        let fault = format!("is given more than the limit of {HANDLER_LIMIT} lines");
        Err(call.fault(Code::LimitExceeded, call.name.span, &fault).into())
    }

    fn text(self, machine: &mut Machine<'a>) -> Option<Spanned<'a>> {
        match self {
            Self::Lines(lines) if lines.is_done() => None,
            Self::Lines(lines) => {
                let mut content = machine.block_text(lines);
                let indent = lines.line.indent.saturating_sub(lines.margin) as usize;
                if indent > 0 {
                    content.text = (" ".repeat(indent) + &content.text).into();
                    content.span.start = machine.input.margin_offset(&lines);
                }
                Some(content)
            }
            Self::File(file) => {
                let (text, span) = (&file.text[file.whole()], Span::new(file.id, file.whole()));
                let has_returns = text.contains('\r');
                let unified = || text.replace("\r\n", "\n").replace('\r', "\n").into();
                Some(Spanned { text: if has_returns { unified() } else { text.into() }, span })
            }
        }
    }

    fn add(self, machine: &mut Machine<'a>, kind: BodyKind, context: Context, span: Span) {
        match (self, kind) {
            (_, BodyKind::None) => {}
            (Self::Lines(lines), BodyKind::Markup) => machine.push_body(lines, context),
            (Self::Lines(lines), BodyKind::Literal) => machine.push_verbatim(lines),
            (Self::File(file), BodyKind::Markup) => {
                if let Err(diagnostic) = machine.splice(file, file.whole(), context, span) {
                    machine.tape.report(*diagnostic);
                }
            }
            (Self::File(file), BodyKind::Literal) => Excerpt::of_whole(file).step(machine),
        }
    }
}

/// What a handler built, as it is turned into tokens.
pub(super) struct Expanding<'a> {
    steps: vec::IntoIter<Step<'a>>,
    open: Vec<TagEnd>,
    /// The texts that may be parsed for inline markup, in order, with their lines.
    parts: Vec<(Span, Block)>,
    /// It can be added only once, or nested directives would multiply it.
    content: Option<(Content<'a>, BodyKind)>,
    /// Where the content stands if no element is around it, and if one is.
    outer: Context,
    inner: Context,
    span: Span,
}

impl<'a> Expanding<'a> {
    /// Goes on up to the directive's content, or to the end.
    pub fn step(mut self, machine: &mut Machine<'a>) {
        let span = self.span;
        while let Some(step) = self.steps.next() {
            match step {
                Step::Start(mut tag, attributes) => {
                    crate::parser::trust::vet_link(
                        &mut tag,
                        span,
                        &machine.options,
                        &mut machine.messages,
                    );
                    self.open.push(tag.to_end());
                    machine.tape.start_with(tag, attributes, span);
                }
                Step::End => self.close(machine),
                Step::Text(text) => machine.tape.text(text, span),
                Step::Markup(part) => self.markup(machine, part),
                Step::Report(diagnostic) => machine.messages.push(*diagnostic),
                Step::Body => {
                    let Some((content, kind)) = self.content.take() else { continue };
                    let context = if self.open.is_empty() { self.outer } else { self.inner };
                    if kind == BodyKind::Markup {
                        machine.flush_messages();
                    }
                    machine.postpone(Rest::Expansion(self));
                    return content.add(machine, kind, context, span);
                }
            }
        }
        while !self.open.is_empty() {
            self.close(machine);
        }
        machine.flush_messages();
    }

    fn close(&mut self, machine: &mut Machine<'a>) {
        if let Some(element) = self.open.pop() {
            machine.tape.end(element, self.span);
        }
    }

    /// Parses `wanted`, if it lies within an argument, an option's value or literal content.
    fn markup(&self, machine: &mut Machine<'a>, wanted: Span) {
        let after = self.parts.partition_point(|(part, _)| part.start <= wanted.start);
        if let Some(&(part, lines)) = self.parts[..after].last()
            && wanted.source == machine.input.source().id
            && (wanted.start..=part.end).contains(&wanted.end)
            && machine.input.source().text.get(wanted.range()).is_some_and(|text| !text.is_empty())
        {
            machine.inline_part(lines, wanted);
        }
    }
}
