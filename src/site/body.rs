//! A page's own content, as HTML.

use super::readers::{self, Remarks};
use super::search::Text;
use crate::project::{Content, Settings};
use crate::text::words::{Word, Words};
use crate::{Event, Meta, Render, Tag, TagEnd, html};

pub struct Body {
    pub html: String,
    pub text: Text,
    /// The name and the content of each `<meta>`.
    pub meta: Vec<(String, String)>,
}

pub fn render(
    content: &Content<'_>,
    settings: &Settings,
    mut options: html::Options,
    remarks: &mut Remarks,
) -> Body {
    options.language = content.options().language;
    let mut writer = html::Writer::with_options(options);
    let (mut text, mut meta) = (Text::default(), Vec::new());
    let label = Words::of(&settings.language).get(Word::LinkToHere);
    // That of the open heading or signature.
    let mut anchor = String::new();
    readers::visit(content, settings, remarks, |event, span| {
        let mut push = |event: &Event<'_>| Render::push(&mut writer, event, span);
        text.push(event);
        match event {
            Event::Start(Tag::Section { .. } | Tag::Term, attributes) => {
                anchor.clear();
                anchor.extend(attributes.ids().first().map(|id| &**id));
            }
            Event::End(TagEnd::Title | TagEnd::Term) if !anchor.is_empty() => {
                push(&Event::Html(link_to_self(&anchor, label).into()));
                anchor.clear();
            }
            // A table can't scroll by itself and stay a table.
            Event::Start(Tag::Table { .. }, _) => {
                push(&Event::Html("<div class=\"site-table\">\n".into()))
            }
            Event::End(TagEnd::Table) => {
                push(event);
                return push(&Event::Html("</div>\n".into()));
            }
            // The template has the `<main>`.
            Event::Start(Tag::Document { .. }, _) | Event::End(TagEnd::Document) => return,
            Event::Start(Tag::Meta(found), _) => meta.extend(named(found)),
            _ => {}
        }
        push(event);
    });
    remarks.diagnostics.extend(writer.take_diagnostics());
    Body { html: writer.finish(), text, meta }
}

/// The style sheet gives the link its sign, so that copied text doesn't have it.
fn link_to_self(anchor: &str, label: &str) -> String {
    let mut link = ["<a class=\"headerlink\" aria-label=\"", label, "\" href=\"#"].concat();
    html::escape(&mut link, anchor);
    link + "\"></a>"
}

/// The other kinds of `<meta>` can redirect the reader.
fn named(meta: &Meta) -> Option<(String, String)> {
    let (_, name) = meta.properties.iter().find(|(key, _)| key == "name")?;
    Some((name.clone(), meta.content.clone()))
}
