//! Interpreted text: what each role makes of it.

use std::ops::Range;

use super::reference::without_leading_zeros;
use crate::diagnostic::{Code, Diagnostic, RAW_HINT};
use crate::event::{Attributes, CowStr, Destination, Span, Spanned, Tag, TagEnd};
use crate::options::{Expansion, RoleHandler, RoleUse, Step};
use crate::parser::draft;
use crate::parser::machine::Machine;
use crate::parser::role::{Meaning, Role};
use crate::parser::syntax::{lower_case, unescape};
use crate::text::class::is_space;

type Outcome = Result<(), Box<Diagnostic>>;

/// One piece of interpreted text.
struct Interpreted<'a> {
    role: Spanned<'a>,
    content: Range<usize>,
    whole: Span,
}

impl<'a> Machine<'a> {
    pub(super) fn interpreted_text(
        &mut self,
        mut name: Range<usize>,
        mut content: Range<usize>,
        whole: Range<usize>,
    ) {
        if name.is_empty() {
            name = whole.start..whole.start;
            if let Some((role, text)) = draft::inner_role(&self.options, self.typed_text(&content))
            {
                name = content.start + role.start..content.start + role.end;
                content = content.start + text.start..content.start + text.end;
            }
        }
        let role = Spanned {
            span: self.span_of(&name),
            text: self.passage.loose(name, &self.input).map(lower_case),
        };
        let found = if role.text.is_empty() {
            Some(self.roles.default_role())
        } else {
            self.find_role(&role.text, role.span)
        };
        let text = Interpreted { role, content, whole: self.span_of(&whole) };
        let outcome = match found {
            Some(role) => self.apply_role(&role, text),
            None => self.unknown_role(text),
        };
        if let Err(diagnostic) = outcome {
            self.problematic(whole, *diagnostic);
        }
    }

    fn apply_role(&mut self, role: &Role, mut text: Interpreted<'a>) -> Outcome {
        self.repeat(role.repeated_bytes(), text.whole)?;
        let (attributes, whole) = (role.attributes(), text.whole);
        let tag = match &role.meaning {
            Meaning::Element(element) => {
                let first = self.tape.tokens.len();
                self.tape.start(*element, whole);
                if !attributes.is_empty() {
                    self.tape.edit_attributes(first, |place| *place = attributes);
                }
                let unescape = *element != TagEnd::Math && self.has_escape(&text.content);
                self.emit(text.content, unescape);
                self.tape.end(*element, whole);
                return Ok(());
            }
            Meaning::Code => Tag::Code { language: role.language() },
            Meaning::Raw => Tag::Raw { format: self.raw_format(role, whole)? },
            Meaning::Pep => return self.pep_reference(text, attributes),
            Meaning::Rfc => return self.rfc_reference(text, attributes),
            Meaning::Reserved => {
                let message = "this role's name is reserved, but it has no meaning yet";
                return Err(Diagnostic::new(Code::UnknownRole, whole, message).into());
            }
            Meaning::Extension(name, handler) => {
                if text.role.text != **name {
                    text.role.text = name.to_string().into();
                }
                return match handler {
                    Some(handler) => self.expand_role(&**handler, text, &attributes),
                    None => {
                        self.pass_role(text, attributes);
                        Ok(())
                    }
                };
            }
        };
        let element = tag.to_end();
        self.tape.start_with(tag, attributes, whole);
        self.emit(text.content, false);
        self.tape.end(element, whole);
        Ok(())
    }

    fn raw_format(&self, role: &Role, span: Span) -> Result<CowStr<'a>, Box<Diagnostic>> {
        if !self.options.raw_enabled {
            let diagnostic = Diagnostic::new(
                Code::RawDisabled,
                span,
                "this role makes raw content, which is off",
            );
            return Err(diagnostic.with_hint(RAW_HINT).into());
        }
        role.format().ok_or_else(|| {
            let diagnostic = Diagnostic::new(
                Code::InvalidRoleContent,
                span,
                "this raw text has no output format",
            );
            diagnostic
                .with_hint("derive a role with `.. role:: name(raw)` and give it a `:format:`")
                .into()
        })
    }

    fn pep_reference(&mut self, text: Interpreted<'a>, attributes: Attributes<'a>) -> Outcome {
        let content = self.unescaped(&text.content);
        let Some(number) =
            content.text.trim_matches(is_space).parse().ok().filter(|&number| number <= 9999)
        else {
            let message = "a PEP's number is from 0 to 9999";
            return Err(Diagnostic::new(Code::InvalidRoleContent, content.span, message).into());
        };
        self.numbered_reference(Destination::Pep(number), "PEP ", content, attributes, text.whole);
        Ok(())
    }

    fn rfc_reference(&mut self, text: Interpreted<'a>, attributes: Attributes<'a>) -> Outcome {
        let Spanned { text: content, span } = self.unescaped(&text.content);
        let content =
            content.map(|text| without_leading_zeros(text.strip_prefix('+').unwrap_or(text)));
        let number = content.clone().map(|text| text.split('#').next().unwrap_or(text).into());
        if !number.parse().is_ok_and(|number: u128| number > 0) {
            let message = "an RFC's number is 1 or more, and `#` and a section may follow it";
            return Err(Diagnostic::new(Code::InvalidRoleContent, span, message).into());
        }
        self.numbered_reference(
            Destination::Rfc(content),
            "RFC ",
            Spanned { text: number, span },
            attributes,
            text.whole,
        );
        Ok(())
    }

    fn numbered_reference(
        &mut self,
        destination: Destination<'a>,
        series: &'static str,
        number: Spanned<'a>,
        attributes: Attributes<'a>,
        whole: Span,
    ) {
        let span = number.span;
        self.tape.start_with(
            Tag::Reference { destination, name: CowStr::default(), anonymous: false, span },
            attributes,
            whole,
        );
        self.tape.text(series, Span { end: span.start, ..span });
        self.tape.text(number.text, span);
        self.tape.end(TagEnd::Reference, whole);
    }

    fn unescaped(&self, range: &Range<usize>) -> Spanned<'a> {
        Spanned {
            text: self.passage.exact(range.clone(), &self.input).map(unescape),
            span: self.span_of(range),
        }
    }

    /// Leaves the text to the caller.
    fn pass_role(&mut self, text: Interpreted<'a>, attributes: Attributes<'a>) {
        self.tape.start_with(
            Tag::Role { name: text.role.text, span: text.role.span },
            attributes,
            text.whole,
        );
        self.emit_unescaped(text.content);
        self.tape.end(TagEnd::Role, text.whole);
    }

    fn unknown_role(&mut self, text: Interpreted<'a>) -> Outcome {
        if !self.options.allow_unknown {
            let diagnostic = self.no_such_role(&text.role.text, text.role.span);
            if self.resolving {
                return Err(diagnostic.into());
            }
            self.messages.push(diagnostic);
        }
        self.pass_role(text, Attributes::new());
        Ok(())
    }

    fn expand_role(
        &mut self,
        handler: &RoleHandler,
        text: Interpreted<'a>,
        classes: &Attributes<'a>,
    ) -> Outcome {
        let raw_content = self.passage.exact(text.content.clone(), &self.input);
        let usage =
            RoleUse { name: text.role, content: self.unescaped(&text.content), raw_content };
        let (mut expansion, mut open) = (Expansion::empty(), Vec::new());
        handler(&usage, &mut expansion)?;
        expansion.check_size(text.whole)?;
        for step in expansion.steps {
            match step {
                Step::Start(mut tag, mut attributes) => {
                    if open.is_empty() {
                        attributes.extend(classes);
                    }
                    self.vet_link(&mut tag, text.whole);
                    open.push(tag.to_end());
                    self.tape.start_with(tag, attributes, text.whole);
                }
                Step::End => {
                    open.pop().into_iter().for_each(|element| self.tape.end(element, text.whole))
                }
                Step::Text(piece) => self.tape.text(piece, text.whole),
                Step::Report(diagnostic) => self.messages.push(*diagnostic),
                // Inline markup doesn't nest, so a role's content is always plain.
                Step::Markup(_) | Step::Body => {
                    self.tape.text(usage.content.text.clone(), text.whole)
                }
            }
        }
        open.into_iter().rev().for_each(|element| self.tape.end(element, text.whole));
        Ok(())
    }
}
