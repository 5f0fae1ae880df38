//! Interpreted text: what each role makes of it.

use std::ops::Range;

use smallvec::SmallVec;

use super::reference::without_leading_zeros;
use super::writer::Writer;
use crate::diagnostic::{Code, Diagnostic, RAW_HINT};
use crate::event::{Attributes, CowStr, Destination, Span, Spanned, Spelling, Tag, TagEnd};
use crate::options::{Expansion, Options, RoleHandler, RoleUse, Step};
use crate::parser::allowance::Allowance;
use crate::parser::messages::Outcome;
use crate::parser::placement::{add_text, place};
use crate::parser::role::{Meaning, Role, Roles};
use crate::parser::syntax::lower_case;
use crate::parser::{draft, trust};
use crate::text::class::is_space;

/// One piece of interpreted text.
pub(super) struct Interpreted<'a> {
    /// In lower case. It is empty for the default role.
    role: Spanned<'a>,
    content: Range<usize>,
    whole: Span,
}

impl<'a> Interpreted<'a> {
    pub fn new(
        out: &Writer<'_, 'a>,
        mut name: Range<usize>,
        mut content: Range<usize>,
        whole: &Range<usize>,
    ) -> Self {
        if name.is_empty() {
            name = whole.start..whole.start;
            let typed = out.passage.slice(content.clone());
            if let Some((role, text)) = draft::inner_role(out.options, typed) {
                name = content.start + role.start..content.start + role.end;
                content = content.start + text.start..content.start + text.end;
            }
        }
        let role =
            Spanned { span: out.span_of(&name), text: out.passage.loose(name).map(lower_case) };
        Interpreted { role, content, whole: out.span_of(whole) }
    }

    /// In Markdown, a role's text is as that of a code span.
    #[inline]
    fn has_escape(&self, out: &Writer<'_, 'a>) -> bool {
        out.has_escape(&self.content) && !out.passage.source().is_markdown()
    }

    /// Adds what the role makes of the text. On a mistake, nothing is added.
    pub fn add(
        self,
        out: &mut Writer<'_, 'a>,
        roles: &mut Roles,
        allowance: &mut Allowance,
    ) -> Outcome {
        if out.options.as_written {
            self.keep(out);
            return Ok(());
        }
        let (options, Spanned { text: name, span }) = (out.options, &self.role);
        let found = match name.is_empty() {
            true => Some(roles.default_role()),
            false => roles.find(name, *span, options, out.messages),
        };
        if let Some(role) = found {
            allowance.repeat(role.repeated_bytes(), out.passage.source(), self.whole)?;
            return apply_role(out, &role, self);
        }
        if !options.allow_unknown {
            let diagnostic = roles.unknown(name, *span, options, allowance);
            if options.resolving {
                return Err(diagnostic.into());
            }
            out.messages.push(diagnostic);
        }
        pass_role(out, self, Attributes::new());
        Ok(())
    }

    /// Adds the text as it was typed, since what a backslash means in it depends on the role.
    #[cold]
    fn keep(self, out: &mut Writer<'_, 'a>) {
        let Spanned { text: name, span } = self.role;
        let spelling = Spelling::Role { suffix: span.start > out.span_of(&self.content).start };
        let attributes = Attributes::new().with_spelling(spelling);
        out.tape.start_with(Tag::Role { name, span }, attributes, self.whole);
        out.emit(self.content, false);
        out.tape.end(TagEnd::Role, self.whole);
    }
}

fn apply_role<'a>(out: &mut Writer<'_, 'a>, role: &Role, mut text: Interpreted<'a>) -> Outcome {
    let (attributes, whole) = (role.attributes(), text.whole);
    let tag = match &role.meaning {
        &Meaning::Element(element) => {
            let first = out.tape.tokens.len();
            let unescape = element != TagEnd::Math && text.has_escape(out);
            out.enclosed(element, whole, text.content, unescape);
            if !attributes.is_empty() {
                out.tape.edit_attributes(first, |place| *place = attributes);
            }
            return Ok(());
        }
        Meaning::Code => Tag::Code { language: role.language() },
        Meaning::Raw => Tag::Raw { format: raw_format(role, whole, out.options)? },
        Meaning::Pep => return pep_reference(out, text, attributes),
        Meaning::Rfc => return rfc_reference(out, text, attributes),
        Meaning::Reserved => {
            let message = "this role's name is reserved, but it has no meaning yet";
            return Err(Diagnostic::new(Code::UnknownRole, whole, message).into());
        }
        Meaning::Extension(name, handler) => {
            if text.role.text != **name {
                text.role.text = name.to_string().into();
            }
            match handler {
                Some(handler) => expand_role(out, &**handler, text, &attributes)?,
                None => pass_role(out, text, attributes),
            }
            return Ok(());
        }
    };
    let element = tag.to_end();
    out.tape.start_with(tag, attributes, whole);
    out.emit(text.content, false);
    out.tape.end(element, whole);
    Ok(())
}

fn raw_format(role: &Role, span: Span, options: &Options) -> Outcome<CowStr<'static>> {
    let (code, message, hint) = match role.format() {
        _ if !options.raw_enabled => {
            (Code::RawDisabled, "this role makes raw content, which is off", RAW_HINT)
        }
        Some(format) => return Ok(format),
        None => (
            Code::InvalidRoleContent,
            "this raw text has no output format",
            "derive a role with `.. role:: name(raw)` and give it a `:format:`",
        ),
    };
    Err(Diagnostic::new(code, span, message).with_hint(hint).into())
}

fn pep_reference<'a>(
    out: &mut Writer<'_, 'a>,
    text: Interpreted<'a>,
    attributes: Attributes<'a>,
) -> Outcome {
    let content = out.unescaped(&text.content);
    let Some(number) =
        content.text.trim_matches(is_space).parse().ok().filter(|&number| number <= 9999)
    else {
        let message = "a PEP's number is from 0 to 9999";
        return Err(Diagnostic::new(Code::InvalidRoleContent, content.span, message).into());
    };
    numbered_reference(out, Destination::Pep(number), "PEP ", content, attributes, text.whole);
    Ok(())
}

fn rfc_reference<'a>(
    out: &mut Writer<'_, 'a>,
    text: Interpreted<'a>,
    attributes: Attributes<'a>,
) -> Outcome {
    let Spanned { text: content, span } = out.unescaped(&text.content);
    let content = content.map(|text| without_leading_zeros(text.strip_prefix('+').unwrap_or(text)));
    let number =
        content.clone().map(|text| text.split_once('#').map_or(text, |(number, _)| number).into());
    if !number.parse().is_ok_and(|number: u128| number > 0) {
        let message = "an RFC's number is 1 or more, and `#` and a section may follow it";
        return Err(Diagnostic::new(Code::InvalidRoleContent, span, message).into());
    }
    numbered_reference(
        out,
        Destination::Rfc(content),
        "RFC ",
        Spanned { text: number, span },
        attributes,
        text.whole,
    );
    Ok(())
}

fn numbered_reference<'a>(
    out: &mut Writer<'_, 'a>,
    destination: Destination<'a>,
    series: &'static str,
    number: Spanned<'a>,
    attributes: Attributes<'a>,
    whole: Span,
) {
    let span = number.span;
    out.tape.start_with(
        Tag::Reference { destination, name: CowStr::default(), anonymous: false, span },
        attributes,
        whole,
    );
    out.tape.text(series, Span { end: span.start, ..span });
    out.tape.text(number.text, span);
    out.tape.end(TagEnd::Reference, whole);
}

/// Leaves the text to the caller.
fn pass_role<'a>(out: &mut Writer<'_, 'a>, text: Interpreted<'a>, attributes: Attributes<'a>) {
    let unescape = text.has_escape(out);
    let tag = Tag::Role { name: text.role.text, span: text.role.span };
    out.tape.start_with(tag, attributes, text.whole);
    out.emit(text.content, unescape);
    out.tape.end(TagEnd::Role, text.whole);
}

fn expand_role<'a>(
    out: &mut Writer<'_, 'a>,
    handler: &RoleHandler,
    text: Interpreted<'a>,
    classes: &Attributes<'a>,
) -> Outcome {
    let (raw_content, whole) = (out.passage.exact(text.content.clone()), text.whole);
    let mut content = Spanned { text: raw_content.clone(), span: out.span_of(&text.content) };
    if text.has_escape(out) {
        content = out.unescaped(&text.content);
    }
    let usage = RoleUse { name: text.role, content, raw_content };
    let (mut expansion, mut open) = (Expansion::empty(), SmallVec::<[(TagEnd, Span); 4]>::new());
    handler(&usage, &mut expansion)?;
    expansion.check_size(whole)?;
    let source = out.passage.source().text;
    place(&mut expansion.steps, whole, Some(usage.content.span), source);
    for (step, span) in expansion.steps {
        let span = span.unwrap_or(whole);
        match step {
            Step::Start(mut tag, mut attributes) => {
                if open.is_empty() && !classes.is_empty() {
                    attributes.extend(classes);
                }
                trust::vet_link(&mut tag, whole, out.options, out.messages);
                open.push((tag.to_end(), span));
                out.tape.start_any(tag, attributes, span);
            }
            Step::End => {
                open.pop().into_iter().for_each(|(element, span)| out.tape.end(element, span))
            }
            Step::Text(piece) => add_text(piece, span, source, out.tape),
            Step::Report(diagnostic) => out.messages.push(*diagnostic),
            // Inline markup doesn't nest, so a role's content is always plain.
            Step::Markup(_) | Step::Body | Step::Lines(_) => {
                add_text(usage.content.text.clone(), span, source, out.tape)
            }
            Step::Parse(text) => out.tape.text(text.as_str().to_owned(), span),
        }
    }
    open.into_iter().rev().for_each(|(element, span)| out.tape.end(element, span));
    Ok(())
}
