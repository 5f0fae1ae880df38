//! A page's events as its readers get them. Mistakes are for its author.

use std::mem;

use crate::project::{Content, Settings};
use crate::text::words::{Word, Words};
use crate::{Attributes, CowStr, Destination, Diagnostic, Event, Span, Tag, TagEnd};

/// The id of what [`note`] gives.
pub const NOTE: &str = "marked-text";

/// What a page's author should hear of.
#[derive(Default)]
pub struct Remarks {
    pub diagnostics: Vec<Diagnostic>,
    /// How many references lead nowhere, with or without a diagnostic.
    pub unlinked: usize,
}

/// Gives `push` the events for a reader of the page, and puts the remarks aside.
pub fn visit(
    content: &Content<'_>,
    settings: &Settings,
    remarks: &mut Remarks,
    mut push: impl FnMut(&Event<'_>, Span),
) {
    let is_unknown =
        |role: &str| !settings.roles.contains(role) && !content.options().extensions.has_role(role);
    let (mut has_problem, mut in_unknown_role) = (false, false);
    content.visit(|event, span| match event {
        Event::Diagnostic(diagnostic) => {
            if let Some(text) = diagnostic.text.as_deref() {
                push(&Event::Start(Tag::LiteralBlock, Attributes::new()), span);
                push(&Event::Text(text.into()), span);
                push(&Event::End(TagEnd::LiteralBlock), span);
            }
            remarks.diagnostics.push(Diagnostic::clone(diagnostic));
        }
        Event::Start(Tag::CrossReference { .. }, _) => {
            remarks.unlinked += 1;
            push(event, span);
        }
        Event::Start(Tag::Problematic { .. }, attributes) => {
            push(&mark(attributes.clone(), span), span);
            has_problem = true;
        }
        Event::End(TagEnd::Problematic) => push(&Event::End(TagEnd::Reference), span),
        // Its text alone, such as the number in :issue:`12`, may mean nothing.
        Event::Start(Tag::Role { name, .. }, attributes) if is_unknown(name) => {
            push(&mark(attributes.clone(), span), span);
            push(&Event::Text(format!(":{name}:`").into()), span);
            (has_problem, in_unknown_role) = (true, true);
        }
        Event::End(TagEnd::Role) if mem::take(&mut in_unknown_role) => {
            push(&Event::Text("`".into()), span);
            push(&Event::End(TagEnd::Reference), span);
        }
        Event::End(TagEnd::Document) if has_problem => {
            note(Words::of(&settings.language)).iter().for_each(|event| push(event, span));
            push(event, span);
        }
        _ => push(event, span),
    });
}

/// Starts a link to the [`note`].
fn mark(attributes: Attributes<'_>, span: Span) -> Event<'_> {
    let (destination, name) = (Destination::Id(NOTE.into()), CowStr::default());
    let link = Tag::Reference { destination, name, anonymous: false, span };
    Event::Start(link, attributes.with_class("problematic"))
}

/// Tells a reader why some text looks like source code.
fn note(words: Words) -> [Event<'static>; 3] {
    let mut attributes = Attributes::new().with_class("system-message");
    attributes.push_id(NOTE);
    [
        Event::Start(Tag::Paragraph, attributes),
        Event::Text(words.get(Word::Marked).into()),
        Event::End(TagEnd::Paragraph),
    ]
}
