//! What the writer remembers from one block to the next.

use hashbrown::{HashMap, HashSet};

use super::call::Call;
use super::escape::{in_backquotes, target_name};
use super::held::{Node, Nodes};
use super::lines::Lines;
use super::title::Titles;
use crate::adapt::holds_line;
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{Attributes, Event, Span, Tag, TagEnd};
use crate::text::name::make_id;
use crate::text::{Language, normalize_name};

#[derive(Default)]
pub(super) struct State {
    pub titles: Titles,
    pub links: Links,
    pub roles: Roles,
    /// The images that stand in text, each of which needs a substitution.
    images: Vec<Call>,
    pub diagnostics: Vec<Diagnostic>,
}

impl State {
    /// Reports content that the result lacks.
    pub fn lose(&mut self, span: Span, message: &str) {
        self.diagnostics.push(Diagnostic::new(Code::OmittedContent, span, message));
    }

    /// Reports a style that the result lacks, though it has the text.
    pub fn simplify(&mut self, span: Span, message: &str) {
        let diagnostic = Diagnostic::new(Code::OmittedContent, span, message);
        self.diagnostics.push(diagnostic.with_level(Level::Info));
    }

    /// Returns the name of a new substitution for `image`.
    pub fn substitute(&mut self, image: Call) -> String {
        let name = format!("image-{}", self.images.len() + 1);
        self.images.push(image.defining(&name));
        name
    }

    /// Writes what the text so far relies on, at the document's end.
    pub fn write_definitions(&self, out: &mut Lines) {
        for call in self.images.iter().chain(&self.titles.numbering()) {
            out.blank();
            call.write(out, 0);
        }
        self.links.write_aliases(out);
    }
}

/// The names of a document, by which resolved links are written again.
#[derive(Default)]
pub(super) struct Links {
    /// Those that a target has been written for.
    targets: HashSet<String>,
    /// A name for each id.
    names: HashMap<String, String>,
    /// Every name that an element with an id has.
    defined: HashSet<String>,
    /// The names that links have used, and the ids that they must lead to.
    used: Vec<(String, String)>,
}

impl Links {
    /// Notes the ids and names of an element.
    pub fn note(&mut self, attributes: &Attributes<'_>) {
        let Some(name) = attributes.names().last() else { return };
        self.names.extend(attributes.ids().iter().map(|id| (id.to_string(), name.to_string())));
        self.defined.extend(attributes.names().iter().map(ToString::to_string));
    }

    pub fn note_target(&mut self, name: &str) {
        self.targets.insert(normalize_name(name).into_owned());
    }

    /// The names of an element that it didn't get from a target before it.
    pub fn own_names<'e>(&self, attributes: &'e Attributes<'_>) -> Vec<&'e str> {
        let names = attributes.names().iter().chain(attributes.duplicate_names());
        names.map(|name| &**name).filter(|name| !self.targets.contains(*name)).collect()
    }

    /// Makes sure that `name` leads to the element with this id.
    pub fn lead(&mut self, name: &str, id: &str) {
        self.used.push((normalize_name(name).into_owned(), id.to_owned()));
    }

    pub fn name_of(&self, id: &str) -> Option<&str> {
        self.names.get(id).map(String::as_str)
    }

    fn write_aliases(&self, out: &mut Lines) {
        let mut written = HashSet::new();
        out.blank();
        for (name, id) in &self.used {
            let is_known = self.targets.contains(name) || self.defined.contains(name);
            if !is_known && written.insert(name) {
                let link = match self.name_of(id) {
                    Some(own) => format!("`{}`_", in_backquotes(own)),
                    None => format!("#{id}"),
                };
                out.line(0, &format!(".. _{}: {link}", target_name(name)));
            }
        }
    }
}

/// What a custom role gives its text.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Meaning {
    /// The role that it derives from, or nothing.
    base: &'static str,
    classes: String,
    /// The language of code, or the format of raw text.
    setting: Option<(&'static str, String)>,
}

impl Meaning {
    /// The meaning of an inline element that no standard role gives.
    fn of(node: Node<'_>) -> Option<Self> {
        let (classes, raw) =
            (node.attributes().classes().join(" "), |it: &str| ("format", it.into()));
        let (base, setting) = match node.event() {
            Event::Html(_) => ("raw", Some(raw("html"))),
            Event::Start(Tag::Raw { format }, _) => ("raw", Some(raw(format))),
            Event::Start(Tag::Code { language }, _)
                if language.is_some() || !classes.is_empty() =>
            {
                ("code", Some(("language", language.as_deref().unwrap_or("none").into())))
            }
            _ if classes.is_empty() => return None,
            _ => (standard_role(node.element()?)?, None),
        };
        Some(Meaning { base, classes, setting })
    }
}

/// The role that makes an element. That of `Inline` has no name.
pub(super) fn standard_role(element: TagEnd) -> Option<&'static str> {
    Some(match element {
        TagEnd::Abbreviation => "abbreviation",
        TagEnd::Acronym => "acronym",
        TagEnd::Code => "code",
        TagEnd::Emphasis => "emphasis",
        TagEnd::Inline => "",
        TagEnd::Literal => "literal",
        TagEnd::Math => "math",
        TagEnd::Strong => "strong",
        TagEnd::Subscript => "sub",
        TagEnd::Superscript => "sup",
        TagEnd::TitleReference => "title-reference",
        _ => return None,
    })
}

/// The roles that the writer has defined, for text that has classes or is raw.
#[derive(Default)]
pub(super) struct Roles {
    names: HashMap<Meaning, String>,
    taken: HashSet<String>,
    /// Whether a directive has changed what text without a role means.
    pub has_other_default: bool,
}

impl Roles {
    /// Defines the roles that `nodes` need. Returns whether any are new.
    pub fn define(&mut self, nodes: Nodes<'_>, out: &mut Lines) -> bool {
        let before = self.names.len();
        let texts = nodes.walk().filter(|node| node.element().is_some_and(holds_text));
        for meaning in texts.flat_map(|text| text.children().walk()).filter_map(Meaning::of) {
            if !self.names.contains_key(&meaning) && meaning.classes != "ln" {
                let name = self.free_name(&meaning);
                let base =
                    if meaning.base.is_empty() { "".into() } else { format!("({})", meaning.base) };
                let classes = Some(&meaning.classes).filter(|it| !it.is_empty() && **it != name);
                let mut call = Call::new("role", format!("{name}{base}")).option("class", classes);
                if let Some((option, value)) = &meaning.setting {
                    call = call.option(option, Some(value));
                }
                out.blank();
                call.write(out, 0);
                self.taken.insert(name.clone());
                self.names.insert(meaning, name);
            }
        }
        self.names.len() > before
    }

    fn free_name(&self, Meaning { base, classes, setting }: &Meaning) -> String {
        let setting = setting.as_ref().map_or("", |(_, value)| value);
        let stem = make_id(&if classes.is_empty() {
            format!("{base} {setting}")
        } else {
            classes.clone()
        });
        let is_free = !stem.is_empty()
            && !self.taken.contains(&stem)
            && Language::ENGLISH.role(&stem).is_none();
        if is_free { stem } else { format!("role-{}", self.taken.len() + 1) }
    }

    /// The role that has been defined for an element.
    pub fn name_for(&self, node: Node<'_>) -> Option<&str> {
        self.names.get(&Meaning::of(node)?).map(String::as_str)
    }
}

/// Whether an element is a block whose children are text and inline elements.
fn holds_text(element: TagEnd) -> bool {
    holds_line(element) || element == TagEnd::SubstitutionDefinition
}
