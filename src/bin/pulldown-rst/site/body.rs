//! A page's own content, as HTML.

use std::mem;

use pulldown_rst::project::{Content, Settings};
use pulldown_rst::{Attributes, CowStr, Destination, Event, Meta, Render, Span, Tag, TagEnd, html};

use super::search::Text;
use crate::report::Report;

/// The id of what [`note`] gives.
pub const NOTE: &str = "marked-text";

pub struct Body {
    pub html: String,
    pub text: Text,
    /// The name and the content of each `<meta>`.
    pub meta: Vec<(String, String)>,
}

/// The events for a reader of the page. Mistakes are for its author, and go to the `report`.
pub fn for_readers<'a>(
    content: &'a Content<'_>,
    settings: &Settings,
    report: &mut Report<'_>,
    mut push: impl FnMut(&Event<'a>, Span),
) {
    let is_unknown =
        |role: &str| !settings.roles.contains(role) && !content.options().extensions.has_role(role);
    let (mut has_problem, mut in_unknown_role) = (false, false);
    for (event, span) in content.events() {
        match event {
            Event::Diagnostic(diagnostic) => {
                report.record(&diagnostic);
                if let Some(text) = diagnostic.text {
                    push(&Event::Start(Tag::LiteralBlock, Attributes::new()), span);
                    push(&Event::Text(text.into()), span);
                    push(&Event::End(TagEnd::LiteralBlock), span);
                }
            }
            Event::Start(Tag::Problematic { .. }, attributes) => {
                push(&mark(attributes, span), span);
                has_problem = true;
            }
            Event::End(TagEnd::Problematic) => push(&Event::End(TagEnd::Reference), span),
            // Its text alone, such as the number in :issue:`12`, may mean nothing.
            Event::Start(Tag::Role { name, .. }, attributes) if is_unknown(&name) => {
                push(&mark(attributes, span), span);
                push(&Event::Text(format!(":{name}:`").into()), span);
                (has_problem, in_unknown_role) = (true, true);
            }
            Event::End(TagEnd::Role) if mem::take(&mut in_unknown_role) => {
                push(&Event::Text("`".into()), span);
                push(&Event::End(TagEnd::Reference), span);
            }
            Event::End(TagEnd::Document) if has_problem => {
                note().iter().chain([&event]).for_each(|event| push(event, span));
            }
            _ => push(&event, span),
        }
    }
}

/// Starts a link to the [`note`].
fn mark(attributes: Attributes<'_>, span: Span) -> Event<'_> {
    let (destination, name) = (Destination::Id(NOTE.into()), CowStr::default());
    let link = Tag::Reference { destination, name, anonymous: false, span };
    Event::Start(link, attributes.with_class("problematic"))
}

/// Tells a reader why some text looks like source code.
fn note() -> [Event<'static>; 3] {
    let mut attributes = Attributes::new().with_class("system-message");
    attributes.push_id(NOTE);
    let text =
        "Marked text is shown as it was typed, since its markup is unknown or has a mistake.";
    [
        Event::Start(Tag::Paragraph, attributes),
        Event::Text(text.into()),
        Event::End(TagEnd::Paragraph),
    ]
}

pub fn render(
    content: &Content<'_>,
    settings: &Settings,
    mut options: html::Options,
    report: &mut Report<'_>,
) -> Body {
    options.language = content.options().language;
    let mut writer = html::Writer::with_options(options);
    let (mut text, mut meta) = (Text::default(), Vec::new());
    // That of the open heading or signature.
    let mut anchor: Option<CowStr<'_>> = None;
    for_readers(content, settings, report, |event, span| {
        match event {
            Event::Start(Tag::Section { .. } | Tag::Term, attributes) => {
                anchor = attributes.ids().first().cloned();
                anchor.iter().for_each(|anchor| text.begin(anchor));
            }
            Event::End(TagEnd::Title | TagEnd::Term) => {
                if let Some(anchor) = anchor.take() {
                    Render::push(&mut writer, &Event::Html(link_to_self(&anchor).into()), span);
                }
            }
            // The template has the `<main>`.
            Event::Start(Tag::Document { .. }, _) | Event::End(TagEnd::Document) => return,
            Event::Start(Tag::Meta(found), _) => meta.extend(named(found)),
            _ => {}
        }
        text.push(event);
        Render::push(&mut writer, event, span);
    });
    writer.take_diagnostics().iter().for_each(|diagnostic| report.record(diagnostic));
    Body { html: writer.finish(), text, meta }
}

/// The style sheet gives the link its sign, so that copied text doesn't have it.
fn link_to_self(anchor: &str) -> String {
    let mut link = String::from(r##"<a class="headerlink" aria-label="Link to here" href="#"##);
    html::escape(&mut link, anchor);
    link + "\"></a>"
}

/// The other kinds of `<meta>` can redirect the reader.
fn named(meta: &Meta) -> Option<(String, String)> {
    let (_, name) = meta.properties.iter().find(|(key, _)| key == "name")?;
    Some((name.clone(), meta.content.clone()))
}
