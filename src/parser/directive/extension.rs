//! Directives that are the caller's: those that it registered, and those that nobody knows.

use std::mem;

use super::builder::Builder;
use super::call::Call;
use super::file::{File, lines};
use super::head::{OptionNames, Shape};
use super::held::Held;
use super::stream::{Content, Expanding, Stream};
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{Attributes, BodyKind, Span, Spanned, Tag};
use crate::options::{CodeDefaults, DirectiveSpec, Expansion, HANDLER_LIMIT, Leniency, Step};
use crate::parser::body::Context;
use crate::parser::input::{Block, Input};
use crate::parser::messages::Outcome;
use crate::parser::placement::place;
use crate::parser::trust::vet_image;

/// How many lines of an unknown directive's content tell whether it is markup.
const JUDGED_LINES: usize = 12;

/// Carries out a directive of the caller's, whose handler may change `code`.
pub(super) fn registered<'a>(
    call: &mut Call<'a>,
    spec: &DirectiveSpec,
    code: &mut CodeDefaults<'a>,
    out: &mut Builder<'_, 'a>,
) -> Outcome {
    out.read_head(call, &shape_of(spec))?;
    let content = match spec.reads_file {
        false => Content::Lines(call.content),
        true if !call.site.has_host => return out.pass_on(call),
        true => match out.read_file(File::from_argument(call)?, Level::Error)? {
            Some(file) => Content::File(file),
            None => return out.pass_on(call),
        },
    };
    let (directive, contexts) =
        (call.to_directive(spec.body), contexts(spec.leniency, call.site.context));
    let expanding = |steps| Expanding::new(steps, (content, spec.body), contexts, call.span);
    let Some(handler) = &spec.handler else {
        let start = Step::Start(Tag::Directive(Box::new(directive)), Attributes::new());
        out.stream(Stream::Expansion(expanding(vec![(start, None), (Step::Body, None)])));
        return Ok(());
    };
    let Some(mut expansion) = handler_input(call, spec, content, out)? else {
        return out.pass_on(call);
    };
    (expansion.code, expansion.state) = (mem::take(code), mem::take(out.state()));
    let outcome = handler(&directive, &mut expansion);
    (*code, *out.state()) = (mem::take(&mut expansion.code), mem::take(&mut expansion.state));
    expansion.finish.into_iter().for_each(|finish| out.afterwards(finish));
    outcome?;
    expansion.check_size(call.name.span)?;
    let mut generated = Vec::new();
    for (step, _) in &expansion.steps {
        if let Step::Start(Tag::Image(image), _) = step {
            vet_image(image, out.options())
                .map_err(|refusal| Diagnostic { span: call.span, ..*refusal })?;
        } else if let Step::Parse(text) = step {
            let Some(source) = out.keep_generated(text.clone(), call.name.span)? else {
                return out.pass_on(call);
            };
            generated.push(source);
        }
    }
    if let Some(new) = expansion.new_code {
        *code = new;
    }
    if let Some(rewrite) = expansion.rewrite.filter(|_| call.site.has_host && call.has_content()) {
        out.hold(Held::Rewritten(rewrite));
    }
    let body = call
        .has_content()
        .then(|| Span { start: out.input().margin_offset(&call.content), ..call.span });
    place(&mut expansion.steps, call.span, body, out.input().source().text);
    let has_markup = expansion.steps.iter().any(|(step, _)| matches!(step, Step::Markup(_)));
    let mut expanding = expanding(expansion.steps);
    expanding.generated = generated.into_iter();
    if has_markup {
        expanding.parts.extend(call.parts().map(|part| (part.value.span, part.lines)));
        // In Markdown, options may stand before the directive.
        expanding.parts.sort_by_key(|(span, _)| span.start);
        expanding.parts.extend(expansion.content.map(|text| (text.span, call.content)));
    }
    let stream = Stream::Expansion(expanding);
    match spec.leniency {
        Some(Leniency::Sections) => out.stream_with_passing_styles(stream),
        Some(Leniency::Subsections) => out.stream_with_own_styles(stream),
        _ => out.stream(stream),
    }
    Ok(())
}

pub(super) fn shape_of(spec: &DirectiveSpec) -> Shape<'_> {
    Shape {
        required: spec.required,
        optional: spec.optional,
        spaces_in_last: spec.spaces_in_last,
        options: spec.options.as_deref().map_or(OptionNames::Any, OptionNames::Registered),
        content: spec.body != BodyKind::None && !spec.reads_file,
    }
}

/// Passes on a directive that nobody knows. Nothing about it can be wrong.
pub(super) fn unregistered<'a>(call: &mut Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let shape = Shape { options: OptionNames::Any, ..Shape::OPTIONAL_TEXT.content() };
    let mut below = out.input().after(call.content);
    if out.read_head(call, &shape).is_err() {
        out.input().skip_blank(&mut call.content);
    }
    let is_markup = out.options().extensions.presets().and_then(|it| it.is_markup);
    let Some(is_markup) = is_markup.filter(|_| out.options().allow_unknown) else {
        return out.pass_on(call);
    };
    let input = out.input();
    input.skip_blank(&mut below);
    // Text right under the name is content too, if the directive takes no further argument.
    let candidates = [Some(below).filter(|_| call.options.is_empty()), Some(call.content)];
    let content = candidates.into_iter().flatten().find(|&block| {
        let lines = input.lines(block).take(JUDGED_LINES).map(|line| input.content(line));
        call.site.substitution.is_none() && is_markup(&Vec::from_iter(lines))
    });
    let Some(content) = content else { return out.pass_on(call) };
    let directive = Tag::Directive(Box::new(call.to_directive(BodyKind::Markup)));
    let steps = vec![(Step::Start(directive, Attributes::new()), None), (Step::Body, None)];
    let contexts = contexts(Some(Leniency::Titles), call.site.context);
    let body = (Content::Lines(content), BodyKind::Markup);
    out.stream(Stream::Expansion(Expanding::new(steps, body, contexts, call.span)));
    Ok(())
}

/// Where the content of a directive at `site` stands if no element is around it, and if one is.
pub(super) fn contexts(leniency: Option<Leniency>, site: Context) -> (Context, Context) {
    match leniency {
        None => (site, Context::Nested),
        Some(Leniency::Sections | Leniency::Subsections) if site.allows_sections() => {
            (Context::Structure, Context::Headed)
        }
        Some(Leniency::Titles | Leniency::Sections | Leniency::Subsections) => {
            (Context::Headed, Context::Headed)
        }
        Some(Leniency::SharedDefinitions) => (Context::Glossary, Context::Glossary),
    }
}

/// Gathers the texts that a handler may read. Returns `None` if no host can read one of its files.
fn handler_input<'a>(
    call: &Call<'a>,
    spec: &DirectiveSpec,
    content: Content<'a>,
    out: &mut Builder<'_, 'a>,
) -> Outcome<Option<Expansion<'a>>> {
    let mut given = Expansion::empty();
    for name in &spec.file_options {
        let Some(file) = File::from_option(call, name)? else { continue };
        let Some(file) = out.read_file(file, Level::Error)? else { return Ok(None) };
        check_size(Content::File(file), call, out.input())?;
        given
            .files
            .extend(text_of(Content::File(file), out).map(|text| (name.clone().into(), text)));
    }
    call.parts().try_for_each(|part| check_size(Content::Lines(part.lines), call, out.input()))?;
    given.is_markdown = out.input().source().is_markdown();
    if spec.shows_content {
        check_size(content, call, out.input())?;
        given.content = text_of(content, out);
        given.lines = line_spans(call.content, out.input());
    }
    given.has_content = spec.reads_file || call.has_content();
    Ok(Some(given))
}

fn line_spans(mut lines: Block, input: &Input<'_>) -> Vec<Span> {
    let mut spans = Vec::with_capacity(input.listed_after(&lines).len() + 1);
    while !lines.is_done() {
        spans.push(input.span(input.margin_offset(&lines), lines.line.end));
        input.advance(&mut lines);
    }
    spans
}

fn check_size(content: Content<'_>, call: &Call<'_>, input: &Input<'_>) -> Outcome {
    let excess = match content {
        Content::Lines(_) if call.span.range().len() <= HANDLER_LIMIT => false,
        Content::Lines(block) => input.lines(block).nth(HANDLER_LIMIT).is_some(),
        Content::File(file) => lines(file.text, file.whole()).nth(HANDLER_LIMIT).is_some(),
    };
    if !excess {
        return Ok(());
    }
    let fault = format!("is given more than the limit of {HANDLER_LIMIT} lines");
    Err(call.fault(Code::LimitExceeded, call.name.span, &fault).into())
}

fn text_of<'a>(content: Content<'a>, out: &mut Builder<'_, 'a>) -> Option<Spanned<'a>> {
    match content {
        Content::Lines(lines) if lines.is_done() => None,
        Content::Lines(lines) => Some(out.indented_text_of(lines)),
        Content::File(file) => {
            let (text, span) = (&file.text[file.whole()], Span::new(file.id, file.whole()));
            let has_returns = text.contains('\r');
            let unified = || text.replace("\r\n", "\n").replace('\r', "\n").into();
            Some(Spanned { text: if has_returns { unified() } else { text.into() }, span })
        }
    }
}
