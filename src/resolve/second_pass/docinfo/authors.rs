//! The field `Authors`: a paragraph of names, a paragraph for each name, or a bullet list.

use super::fields::{Element, Fault, Field, Fields, inside};
use crate::event::{BibliographicKind, Tag, TagEnd};
use crate::parser::tape::Tape;
use crate::resolve::second_pass::escapes::{read_marked, split_marked};
use crate::text::class::is_space;

/// Each name becomes an element, and all are held at once.
const MOST_NAMES: usize = 100_000;

impl<'a> Fields<'_, 'a> {
    pub(super) fn authors(&self, field: &Field, out: &mut Tape<'a>) -> Result<(), Fault> {
        const FAULT: Fault = "isn't a paragraph of names, a paragraph for each or a bullet list";
        let (mut authors, author) =
            (Tape::default(), Tag::Bibliographic(BibliographicKind::Author));
        let paragraphs = match &field.children[..] {
            [] => return Err("is empty"),
            [only] if self.is(only, TagEnd::Paragraph) => {
                let mut text = String::new();
                read_marked(&mut text, &self.tape.tokens[inside(only)], self.tape, self.files);
                let separators = self.options.language.author_separators();
                let is_flood = |at| text.matches(at).nth(MOST_NAMES - 1).is_some();
                if self.options.language.author_separators().any(is_flood) {
                    return Err("has more than the limit of 100000 names");
                }
                let names = separators.map(|at| split_marked(&text, at)).find(|all| all.len() > 1);
                let span = self.first(only).span();
                for name in names.unwrap_or_else(|| split_marked(&text, '\0')) {
                    let name = name.trim_matches(is_space);
                    if name.is_empty() {
                        continue;
                    }
                    authors.start_tag(author.clone(), span);
                    authors.text(name.to_owned(), span);
                    authors.end(TagEnd::Bibliographic, span);
                }
                Vec::new()
            }
            [only] if self.is(only, TagEnd::BulletList) => {
                let sole_child = |item| <[Element; 1]>::try_from(self.children(item)).ok();
                let items = self.children(only);
                let children = items.iter().map(|item| sole_child(item).map(|[child]| child));
                children.collect::<Option<_>>().ok_or(FAULT)?
            }
            [_] => return Err(FAULT),
            all => all.iter().filter(|child| !self.is(child, TagEnd::Comment)).cloned().collect(),
        };
        for paragraph in paragraphs {
            if !self.is(&paragraph, TagEnd::Paragraph) {
                return Err(FAULT);
            }
            authors.start_tag(author.clone(), self.first(&paragraph).span());
            self.copy(inside(&paragraph), &mut authors);
            authors.end(TagEnd::Bibliographic, self.first(&paragraph).span());
        }
        if authors.tokens.is_empty() {
            return Err(FAULT);
        }
        let span = self.first(&field.whole).span();
        out.start_tag(Tag::Bibliographic(BibliographicKind::Authors), span);
        out.append(&authors);
        out.end(TagEnd::Bibliographic, span);
        Ok(())
    }
}
