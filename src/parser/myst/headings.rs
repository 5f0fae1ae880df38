//! Headings: sections where those may stand, and rubrics elsewhere.

use super::frame::Frame;
use crate::cmark::myst::phrases::{Phrase, plain_text};
use crate::cmark::myst::slug::{Slug, Slugs};
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{Attributes, Span, Spanned, Tag, TagEnd};
use crate::parser::block::section::Sections;
use crate::parser::input::Input;
use crate::parser::output::Output;

#[derive(Default)]
pub(super) struct Headings {
    /// The level of each heading whose section may be open, and how many sections lie around that.
    levels: Vec<(u32, usize)>,
    slugs: Slugs,
    /// The title that the front matter gives.
    title: Option<Spanned<'static>>,
}

impl Headings {
    pub fn defer_title(&mut self, title: Spanned<'static>) {
        self.title = Some(title);
    }

    pub fn add_deferred_title<'a>(
        &mut self,
        frame: &Frame<'a>,
        sections: &mut Sections,
        input: &Input<'a>,
        out: &mut Output<'a>,
    ) {
        let Some(Spanned { text, span }) = self.title.take() else { return };
        let (attributes, _) = self.anchor(1, &text, Attributes::new(), out);
        self.open_section(1, (attributes, span), frame.ends.0, (sections, input), out);
        out.tape.start_tag(Tag::title(), span);
        out.tape.text(text, span);
        out.tape.end(TagEnd::Title, span);
    }

    pub fn add<'a>(
        &mut self,
        level: u32,
        phrases: Vec<Phrase>,
        span: Span,
        frame: &mut Frame<'a>,
        (sections, input): (&mut Sections, &Input<'a>),
        out: &mut Output<'a>,
    ) {
        let level = level.saturating_add(out.page().surroundings.heading_offset);
        let (classes, title) =
            (frame.take_classes(out), plain_text(&phrases, frame.copy.text(), ""));
        let (mut attributes, slug) = self.anchor(level, &title, classes, out);
        if !frame.context().allows_sections() {
            slug.into_iter().for_each(|slug| attributes.push_id(slug));
            out.tape.start_with(Tag::Rubric, attributes, span);
            out.phrases(&frame.copy, phrases);
            out.tape.end(TagEnd::Rubric, span);
            return out.flush_messages();
        }
        self.open_section(level, (attributes, span), frame.ends.0, (sections, input), out);
        // The section's own id comes first, so a slug that differs is an anchor of the title.
        let (mut anchor, options) = (Attributes::new(), out.options());
        let own_id = options.id_for(&title);
        let own_id = own_id.strip_prefix(&options.id_prefix).unwrap_or_default();
        if let Some(slug) = slug.filter(|slug| !is_numbered(slug, own_id)) {
            anchor.push_id(slug);
        }
        out.tape.start_with(Tag::title(), anchor, span);
        out.phrases(&frame.copy, phrases);
        out.tape.end(TagEnd::Title, span);
        out.flush_messages();
    }

    /// Adds the heading's slug to `attributes`, if its level gets one.
    fn anchor<'a>(
        &mut self,
        level: u32,
        title: &str,
        attributes: Attributes<'a>,
        out: &mut Output<'a>,
    ) -> (Attributes<'a>, Option<String>) {
        let myst = &out.page().myst;
        let slug = (level <= myst.heading_anchors).then(|| self.slugs.make(title, myst.slug_style));
        match slug.filter(|slug| !slug.is_empty()) {
            Some(slug) => (attributes.with_data(Slug(slug.clone())), Some(slug)),
            None => (attributes, None),
        }
    }

    /// `end` is where the text before the heading ends.
    fn open_section<'a>(
        &mut self,
        level: u32,
        (attributes, span): (Attributes<'a>, Span),
        end: u32,
        (sections, input): (&mut Sections, &Input<'a>),
        out: &mut Output<'a>,
    ) {
        // An included text may have levels of its own, which begin inside the sections around it.
        let (base, depth) = (sections.base(), sections.depth());
        let is_over =
            |&mut (own, outer): &mut (u32, usize)| outer >= depth || outer >= base && own >= level;
        while self.levels.pop_if(is_over).is_some() {}
        let parent = self.levels.last().copied().filter(|&(_, outer)| outer >= base);
        let (above, parents) = parent.map_or((0, base), |(above, outer)| (above, outer + 1));
        // Only where a page begins, or a level is first skipped.
        let is_skipped = level > above + 1 && parents == depth && (parent.is_some() || base == 0);
        if is_skipped && out.page().myst.checks_levels {
            let message = match above {
                0 => format!("the page's first heading is of level {level}"),
                _ => {
                    format!("this heading is of level {level}, but the one above of level {above}")
                }
            };
            let diagnostic = Diagnostic::new(Code::SkippedTitleLevel, span, message)
                .with_hint(format!("give it the level {}", above + 1));
            out.messages.push(diagnostic.with_level(Level::Warning).in_category("myst.header"));
        }
        self.levels.push((level, parents));
        sections.close(parents, end, input, &mut out.tape);
        sections.open(attributes, span, &mut out.tape);
    }
}

/// Whether `slug` is `id`, perhaps with the number that equal titles get.
fn is_numbered(slug: &str, id: &str) -> bool {
    let is_number = |rest: &str| rest.strip_prefix('-').is_some_and(|it| it.parse::<u32>().is_ok());
    !id.is_empty() && slug.strip_prefix(id).is_some_and(|rest| rest.is_empty() || is_number(rest))
}
