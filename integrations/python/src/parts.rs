//! A page in the parts of docutils' `publish_parts`.
//!
//! Each part is written by itself, so that no raw content can be taken for a seam.

use std::iter;

use pulldown_rst::html::{self, Page, Stylesheet};
use pulldown_rst::{Document, Event, Render, Tag, TagEnd, inner_events};

use crate::options::Settings;

/// The events of what stands before the body.
#[derive(Default)]
struct Front<'a> {
    root: Vec<Event<'a>>,
    title: Vec<Event<'a>>,
    subtitle: Vec<Event<'a>>,
    meta: Vec<Event<'a>>,
    header: Vec<Event<'a>>,
    footer: Vec<Event<'a>>,
    docinfo: Vec<Event<'a>>,
}

impl<'a> Front<'a> {
    fn of(document: &'a Document<'_>) -> Self {
        let (mut front, mut events) = (Front::default(), document.events());
        front.root.extend(events.next());
        while let Some(event) = events.next() {
            let element = match &event {
                Event::Start(tag, _) => tag.to_end(),
                Event::End(TagEnd::Decoration) => continue,
                _ => break,
            };
            let part = match element {
                TagEnd::Decoration => continue,
                TagEnd::Title => &mut front.title,
                TagEnd::Subtitle => &mut front.subtitle,
                TagEnd::Meta => &mut front.meta,
                TagEnd::Header => &mut front.header,
                TagEnd::Footer => &mut front.footer,
                TagEnd::Docinfo => &mut front.docinfo,
                _ => break,
            };
            part.push(event);
            part.extend(inner_events(&mut events).chain([Event::End(element)]));
        }
        front
    }
}

/// The HTML of elements as children of the root, without the root's tags.
fn children<'a>(writer: &mut html::Writer, events: impl IntoIterator<Item = Event<'a>>) -> String {
    let html = writer.render(iter::once(Event::start(Tag::Document { title: None })).chain(events));
    between(&html, "<main>\n", "</main>\n").to_owned()
}

/// What is after the first `start` and before the last `end`.
fn between<'t>(html: &'t str, start: &str, end: &str) -> &'t str {
    let rest = html.split_once(start).map_or("", |(_, rest)| rest);
    rest.rsplit_once(end).map_or("", |(inside, _)| inside)
}

pub fn parts(document: &Document<'_>, settings: &Settings) -> Vec<(&'static str, String)> {
    let front = Front::of(document);
    let mut options = settings.html.clone();
    let writer = &mut html::Writer::with_options(options.clone());

    let mut page = Page::default();
    let name = settings.reading.path.as_ref().and_then(|path| path.file_name());
    page.fallback_title = name.map_or("<string>".into(), |name| name.to_string_lossy().into());
    page.stylesheets.clear();
    options.page = Some(page);
    let events = front.root.iter().chain(&front.meta).chain(&front.docinfo);
    let page = html::Writer::with_options(options).render(events);
    let (top, _) = page.split_once("</head>\n").unwrap_or_default();
    let (head_prefix, head) = top.split_at(top.find("<meta").unwrap_or(0));
    let (meta, _) = head.rsplit_once("<title>").unwrap_or_default();
    let stylesheet = format!("<style>\n{}</style>\n", Stylesheet::BUILT_IN);

    let root = writer.render(&front.root);
    let main = root.strip_suffix("</main>\n").unwrap_or(&root);
    let [title, subtitle, header, footer, docinfo] =
        [front.title, front.subtitle, front.header, front.footer, front.docinfo]
            .map(|events| children(writer, events));
    let body = children(writer, document.body());
    let titles = format!("{title}{subtitle}");
    let html_body = format!("{header}{main}{titles}{docinfo}{body}</main>\n{footer}");
    let whole = format!("{top}{stylesheet}</head>\n<body>\n{html_body}</body>\n</html>\n");
    vec![
        ("whole", whole),
        ("head_prefix", head_prefix.into()),
        ("head", head.into()),
        ("stylesheet", stylesheet),
        ("body_prefix", format!("</head>\n<body>\n{header}{main}")),
        ("body_pre_docinfo", titles),
        ("docinfo", docinfo),
        ("body", body.clone()),
        ("body_suffix", format!("</main>\n{footer}</body>\n</html>\n")),
        ("fragment", body),
        ("title", between(&title, ">", "</").into()),
        ("subtitle", between(&subtitle, ">", "</").into()),
        ("header", header),
        ("footer", footer),
        ("meta", meta.into()),
        ("html_prolog", "<!DOCTYPE html>\n".into()),
        ("html_head", head.replacen("utf-8", "%s", 1)),
        ("html_title", title),
        ("html_subtitle", subtitle),
        ("html_body", html_body),
        ("encoding", "utf-8".into()),
        ("errors", "xmlcharrefreplace".into()),
        ("version", env!("CARGO_PKG_VERSION").into()),
    ]
}
