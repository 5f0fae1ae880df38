//! The top of the document: its title, subtitle, `meta` fields, header, footer and bibliography.

use super::docinfo::Bibliography;
use super::resolver::Resolver;
use crate::event::{Attributes, Tag, TagEnd};
use crate::resolve::index::Index;
use crate::resolve::index::fragments::{Fragment, Fragments, Front};

/// Opens the document, and adds everything that comes before its body.
pub(super) fn add<'a>(index: &'a Index<'a>, resolver: &mut Resolver<'a>) {
    let Index { front, fragments, input, .. } = index;
    let attributes =
        front.title.map_or_else(Attributes::new, |it| resolver.section_attributes(it.ordinal));
    let bibliography = front.docinfo.map_or_else(Bibliography::default, |list| {
        let fields = resolver.play_apart(&fragments.content(list));
        Bibliography::read(&fields, fragments.span(list), front, input)
    });
    let title = match (&front.window_title, front.title) {
        (Some(title), _) => Some(title.as_str().into()),
        (None, Some(head)) => Some(resolver.plain_text(&fragments.content(head)).into()),
        (None, None) => {
            let field = &bibliography.title;
            let text = input.files.plain_text(field, 0..field.tokens.len());
            (!text.is_empty()).then(|| text.into())
        }
    };
    resolver.out.tape.start_with(Tag::Document { title }, attributes, input.files.main_span());
    match front.title {
        Some(head) => promoted_title(head, Tag::title(), Attributes::new(), fragments, resolver),
        None => resolver.out.tape.append(&bibliography.title),
    }
    match front.subtitle {
        Some(head) => {
            let attributes = resolver.section_attributes(head.ordinal);
            promoted_title(head, Tag::Subtitle, attributes, fragments, resolver);
        }
        None => resolver.out.tape.append(&bibliography.subtitle),
    }
    for token in front.meta.iter().flat_map(|meta| &fragments.tape.tokens[meta.range()]) {
        resolver.out.tape.copy(*token, &fragments.tape);
    }
    decoration(front, fragments, resolver);
    resolver.out.tape.append(&bibliography.rest);
}

fn promoted_title<'a>(
    head: Fragment,
    tag: Tag<'a>,
    own: Attributes<'a>,
    fragments: &Fragments<'a>,
    resolver: &mut Resolver<'a>,
) {
    let title = Fragment { start: head.start + 1, ordinal: head.ordinal + 1, ..head };
    let (element, span) = (tag.to_end(), fragments.span(title));
    resolver.out.tape.start_with(tag, own, span);
    resolver.play(&fragments.content(title));
    resolver.out.tape.end(element, span);
}

fn decoration<'a>(front: &Front, fragments: &Fragments<'a>, resolver: &mut Resolver<'a>) {
    let Some(&first) = front.header.first().or(front.footer.first()) else { return };
    let span = fragments.span(first);
    resolver.out.tape.start(TagEnd::Decoration, span);
    for (element, parts) in [(TagEnd::Header, &front.header), (TagEnd::Footer, &front.footer)] {
        let Some(span) = parts.first().map(|&part| fragments.span(part)) else { continue };
        resolver.out.tape.start(element, span);
        for &part in parts {
            resolver.play(&fragments.content(part));
        }
        resolver.out.tape.end(element, span);
    }
    resolver.out.tape.end(TagEnd::Decoration, span);
}
