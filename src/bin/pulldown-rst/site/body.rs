//! A page's own content, as HTML.

use pulldown_rst::project::Content;
use pulldown_rst::{Attributes, CowStr, Event, Meta, Render, Span, Tag, TagEnd, html};

use super::search::Text;
use crate::report::Report;

pub struct Body {
    pub html: String,
    pub text: Text,
    /// The name and the content of each `<meta>`.
    pub meta: Vec<(String, String)>,
}

/// The events for a reader of the page. Mistakes are for its author, and go to the `report`.
pub fn for_readers<'a>(
    content: &'a Content<'_>,
    report: &mut Report<'_>,
    mut push: impl FnMut(&Event<'a>, Span),
) {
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
                push(&Event::Start(Tag::Inline, attributes.with_class("problematic")), span);
            }
            Event::End(TagEnd::Problematic) => push(&Event::End(TagEnd::Inline), span),
            _ => push(&event, span),
        }
    }
}

pub fn render(content: &Content<'_>, mut options: html::Options, report: &mut Report<'_>) -> Body {
    options.language = content.options().language;
    let mut writer = html::Writer::with_options(options);
    let (mut text, mut meta) = (Text::default(), Vec::new());
    // That of the open heading or signature.
    let mut anchor: Option<CowStr<'_>> = None;
    for_readers(content, report, |event, span| {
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
