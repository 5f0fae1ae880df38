//! The names and sections of a document, where they are written.

use hashbrown::{HashMap, HashSet};

use crate::sphinx::facts::{Definition, Fact};
use crate::sphinx::names::{CITATION, LABEL};
use crate::text::name::collapse_spaces;
use crate::{Document, Event, NameKind, Span, TagEnd, normalize_name};

/// What makes two names the same. Notes and targets share their names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Target(String),
    Substitution(String),
}

impl Key {
    pub fn target(name: &str) -> Self {
        Key::Target(normalize_name(name).into_owned())
    }

    /// The key that `name` would have in the place of this one.
    pub fn renamed(&self, name: &str) -> Self {
        match self {
            Key::Target(_) => Key::target(name),
            Key::Substitution(_) => Key::Substitution(collapse_spaces(name).into_owned()),
        }
    }

    pub fn name(&self) -> &str {
        let (Key::Target(name) | Key::Substitution(name)) = self;
        name
    }
}

/// What a name of one document does where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Use,
    Definition,
    /// A section's title defines it.
    Title,
}

/// A name that a document defines or uses by itself, without a project.
#[derive(Clone, Debug)]
pub(super) struct Local {
    pub key: Key,
    pub text: String,
    pub kind: NameKind,
    pub part: Part,
    pub span: Span,
    /// The element that has it.
    pub element: Span,
}

#[derive(Clone, Debug)]
pub(super) struct Section {
    pub title: String,
    /// The title's text.
    pub name: Span,
    pub whole: Span,
}

/// The description of an object, or the entry of a glossary.
#[derive(Clone, Debug)]
pub(super) struct Described {
    pub definition: Definition,
    pub whole: Span,
}

#[derive(Debug, Default)]
pub(super) struct Written {
    pub names: Vec<Local>,
    pub sections: Vec<Section>,
    pub described: Vec<Described>,
}

impl Written {
    pub fn of(document: &Document<'_>) -> Self {
        let mut written = Written::default();
        // The positions of the open sections, and of the one whose title is being read.
        let (mut open, mut titled) = (Vec::new(), None);
        // How many definitions came before each open item.
        let mut items = Vec::new();
        document.visit_written(|event, span| {
            if let Some(section) = titled.map(|at: usize| &mut written.sections[at]) {
                section.add_to_title(event, span);
            }
            match event {
                Event::Start(tag, _) if tag.to_end() == TagEnd::Section => {
                    titled = Some(written.sections.len());
                    open.push(written.sections.len());
                    let name = span.at(span.start);
                    written.sections.push(Section { title: String::new(), name, whole: span });
                }
                Event::Start(tag, attributes) => {
                    items.extend(
                        (tag.to_end() == TagEnd::DefinitionListItem)
                            .then_some(written.described.len()),
                    );
                    written.add_names(document, event, span);
                    for fact in attributes.data::<Fact>() {
                        if let Fact::Defines(definition) = fact {
                            written.described.push(Described {
                                definition: definition.clone(),
                                whole: definition.span,
                            });
                        }
                    }
                }
                Event::End(TagEnd::DefinitionListItem) => {
                    let inner = &mut written.described[items.pop().unwrap_or_default()..];
                    let own = inner
                        .iter_mut()
                        .filter(|it| it.whole == it.definition.span && span.contains(it.whole));
                    own.for_each(|it| it.whole = span);
                }
                Event::End(TagEnd::Title) => titled = None,
                Event::End(TagEnd::Section) => {
                    let section = open.pop().map(|at| &mut written.sections[at]);
                    if let Some(section) = section.filter(|it| it.whole.source() == span.source()) {
                        section.whole.end = span.end.max(section.whole.end);
                    }
                }
                _ => {}
            }
        });
        written.add_titles();
        written.match_substitutions();
        written
    }

    fn add_names(&mut self, document: &Document<'_>, event: &Event<'_>, element: Span) {
        let source = document.source(element.source()).map_or("", |source| source.text());
        for name in event.names(source).filter(|name| name.kind != NameKind::CrossReference) {
            self.names.push(Local {
                key: match name.kind {
                    NameKind::Substitution => Key::Substitution(collapse_spaces(name.text).into()),
                    _ => Key::target(name.text),
                },
                text: collapse_spaces(name.text).into_owned(),
                kind: name.kind,
                part: if name.is_definition { Part::Definition } else { Part::Use },
                span: Span::new(element.source(), name.range),
                element,
            });
        }
    }

    /// A title is a target, unless an explicit one has its name.
    fn add_titles(&mut self) {
        let defined = self.names.iter().filter(|name| name.part == Part::Definition);
        let defined = HashSet::<_>::from_iter(defined.map(|name| name.key.clone()));
        let titles = self.sections.iter().map(|Section { title, name, whole }| Local {
            key: Key::target(title),
            text: title.clone(),
            kind: NameKind::Link,
            part: Part::Title,
            span: *name,
            element: *whole,
        });
        self.names.extend(titles.filter(|title| !defined.contains(&title.key)));
    }

    /// A substitution is found in any letter case, if none has the very one.
    fn match_substitutions(&mut self) {
        let is_substitution = |name: &Local| name.kind == NameKind::Substitution;
        let defined = self.names.iter().filter(|it| is_substitution(it) && it.part != Part::Use);
        let exact = HashSet::<_>::from_iter(defined.clone().map(|it| it.key.clone()));
        let folded =
            HashMap::<_, _>::from_iter(defined.map(|it| (it.text.to_lowercase(), it.key.clone())));
        for name in
            self.names.iter_mut().filter(|it| is_substitution(it) && !exact.contains(&it.key))
        {
            if let Some(key) = folded.get(&name.text.to_lowercase()) {
                name.key = key.clone();
            }
        }
    }

    /// Where the name of one of the page's definitions is written.
    pub fn name_of(&self, definition: &Definition) -> Span {
        let own =
            key_of(definition).and_then(|key| self.definitions(&key).next().map(|it| it.span));
        own.unwrap_or(definition.span)
    }

    /// Where `key` is defined.
    pub fn definitions<'s>(&'s self, key: &'s Key) -> impl Iterator<Item = &'s Local> {
        self.names.iter().filter(move |name| name.key == *key && name.part != Part::Use)
    }
}

impl Section {
    fn add_to_title(&mut self, event: &Event<'_>, span: Span) {
        match event {
            Event::Text(text) => self.title.push_str(text),
            Event::Start(tag, _) if tag.to_end().is_inline() => {}
            _ => return,
        }
        if self.whole.contains(span) && span.start < span.end {
            let start = if self.name.start == self.name.end { span.start } else { self.name.start };
            self.name =
                Span { start: start.min(span.start), end: self.name.end.max(span.end), ..span };
        }
    }
}

/// The name by which its own document knows a definition of the project.
pub(super) fn key_of(definition: &Definition) -> Option<Key> {
    matches!(&*definition.kind, LABEL | CITATION).then(|| Key::target(&definition.name))
}
