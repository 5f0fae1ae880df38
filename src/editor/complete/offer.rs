//! The names that fit what has been begun.

use std::ops::Range;

use super::wanted::{Begun, Wanted};
use super::{markdown, rst};
use crate::editor::kind::{Kind, rank};
use crate::editor::spelling::is_simple;
use crate::editor::view::{Unit, View};
use crate::editor::written::{Part, Written};
use crate::lint::lines::{line_after, line_before};
use crate::project::{Page, Project, paths, uses};
use crate::{Event, Language, NameKind, TagEnd, highlight, parser};

/// How many names are given at once.
const MOST: usize = 200;

/// The names that may take the place of what has been typed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completions {
    /// The bytes that each would replace. They are on one line, and end at the cursor.
    pub range: Range<usize>,
    /// The best first.
    pub items: Vec<Completion>,
    /// Whether there may be others once more is typed.
    pub is_partial: bool,
}

/// One of [`Completions`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// The name.
    pub name: String,
    /// What to insert: the name, and the marks that close it unless they are there.
    pub text: String,
    /// What it names.
    pub kind: Kind,
    /// Its title, or its kind in a domain.
    pub detail: Option<String>,
}

/// Gathers the names that fit.
struct Offer {
    /// What has been typed, in lower case.
    typed: String,
    ranked: Vec<(u8, Completion)>,
}

impl Offer {
    fn add(&mut self, name: &str, kind: Kind, detail: Option<&str>) {
        if let Some(rank) = rank(&self.typed, name) {
            let (name, text, detail) = (name.to_owned(), String::new(), detail.map(str::to_owned));
            self.ranked.push((rank, Completion { name, text, kind, detail }));
        }
    }

    fn add_all<'n>(&mut self, names: impl IntoIterator<Item = &'n str>, kind: Kind) {
        // `wiki:*` stands for a family of roles.
        names
            .into_iter()
            .filter(|name| !name.ends_with('*'))
            .for_each(|name| self.add(name, kind, None));
    }
}

/// The directives, options, roles, languages, paths or names that may be meant at `offset`.
///
/// ```
/// use pulldown_rst::Document;
/// use pulldown_rst::editor::{View, complete};
///
/// let document = Document::new(".. warn");
/// let completions = complete(&View::alone(&document), 7);
/// assert_eq!((completions.range, &*completions.items[0].text), (3..7, "warning:: "));
/// ```
pub fn complete(view: &View<'_>, offset: usize) -> Completions {
    let (text, offset) = (view.text(), view.text().floor_char_boundary(offset));
    let begun =
        if view.is_markdown() { markdown::begun(text, offset) } else { rst::begun(text, offset) };
    let is_on_line = |it: &Begun<'_>| it.typed.len() <= line_before(text, offset).len();
    let Some(Begun { wanted, mut typed, closing }) =
        begun.filter(is_on_line).filter(|it| !is_in_code(view, offset, it.wanted))
    else {
        return Completions { range: offset..offset, ..Completions::default() };
    };
    let folder = if wanted == Wanted::Path { paths::folder(typed) } else { "" };
    typed = &typed[folder.len()..];
    let mut offer = Offer { typed: typed.to_lowercase(), ranked: Vec::new() };
    match wanted {
        Wanted::Directive | Wanted::Option(_) | Wanted::Role => {
            add_markup(view, wanted, &mut offer)
        }
        Wanted::Language => {
            offer.add_all(highlight::names().map(|name| name as &str), Kind::Language)
        }
        Wanted::Path => add_files(view, folder, &mut offer),
        Wanted::Anchor(path) => add_anchors(view, path, &mut offer),
        Wanted::Reference(role) => add_references(view, role, typed, &mut offer),
        Wanted::Substitution | Wanted::Target | Wanted::Word | Wanted::Note => {
            add_locals(view, wanted, &mut offer)
        }
    }
    let mut ranked = offer.ranked;
    ranked.retain(|(rank, _)| *rank == 0 || wanted != Wanted::Word);
    ranked.sort_by(|(a, x), (b, y)| (a, x.name.len(), &x.name).cmp(&(b, y.name.len(), &y.name)));
    ranked.dedup_by(|(_, next), (_, last)| next.name == last.name);
    let is_partial = ranked.len() > MOST || wanted == Wanted::Path;
    let rest = line_after(text, offset);
    let is_closed =
        closing.trim().chars().next().is_some_and(|mark| rest.trim_start().starts_with(mark));
    let items = ranked.into_iter().take(MOST).map(|(_, item)| {
        let closing = if is_closed || item.kind == Kind::Folder { "" } else { closing };
        Completion { text: [&item.name, closing].concat(), ..item }
    });
    Completions { range: offset - typed.len()..offset, items: items.collect(), is_partial }
}

/// Whether `offset` is in the text of a block of code or a comment, where nothing is markup.
fn is_in_code(view: &View<'_>, offset: usize, wanted: Wanted<'_>) -> bool {
    // A directive is a comment until it has its colons.
    let is_verbatim = |element: TagEnd| {
        element.is_verbatim() && (element != TagEnd::Comment || wanted != Wanted::Directive)
    };
    let (mut is_open, mut is_in) = (false, false);
    view.document().visit_written(|event, span| match event {
        Event::Start(tag, _) => is_open |= is_verbatim(tag.to_end()),
        Event::End(element) => is_open &= !element.is_verbatim(),
        Event::Text(_) if is_open && span.source() == view.source => {
            is_in |= span.range().start < offset && offset <= span.range().end;
        }
        _ => {}
    });
    // An option that is half typed is read as the directive's content.
    is_in && !matches!(wanted, Wanted::Option(_) | Wanted::Language | Wanted::Path)
}

fn add_markup(view: &View<'_>, wanted: Wanted<'_>, offer: &mut Offer) {
    let options = view.document().options();
    let (extensions, languages) = (&options.extensions, [Language::ENGLISH, options.language]);
    let settings = view.project.map(|project| project.settings());
    match wanted {
        Wanted::Option(directive) => match extensions.directive(&directive.to_lowercase()) {
            Some(spec) => {
                offer.add_all(spec.options.iter().flatten().map(String::as_str), Kind::Option)
            }
            None => {
                let english =
                    languages.into_iter().find_map(|language| language.directive(directive));
                offer.add_all(
                    english.into_iter().flat_map(parser::option_names).copied(),
                    Kind::Option,
                );
            }
        },
        Wanted::Directive => {
            let standard =
                languages.into_iter().flat_map(Language::directive_names).map(|name| name as &str);
            let registered = settings.iter().flat_map(|it| &it.directives).map(String::as_str);
            offer.add_all(
                standard.chain(extensions.directive_names()).chain(registered),
                Kind::Directive,
            );
        }
        _ => {
            let standard =
                languages.into_iter().flat_map(Language::role_names).map(|name| name as &str);
            let registered = settings.iter().flat_map(|it| &it.roles).map(String::as_str);
            let own = crate::lint::lines::sources(view.document())
                .flat_map(|(_, text)| defined_roles(text));
            offer.add_all(
                standard.chain(extensions.role_names()).chain(registered).chain(own),
                Kind::Role,
            );
        }
    }
}

/// The names that `role` directives give. They leave no event.
fn defined_roles(text: &str) -> impl Iterator<Item = &str> {
    let arguments = text.split(".. role::").skip(1);
    arguments
        .map(|rest| crate::lint::lines::leading_name(rest.trim_start()))
        .filter(|name| !name.is_empty())
}

fn add_files(view: &View<'_>, folder: &str, offer: &mut Offer) {
    let Some((files, from)) = view.files() else { return };
    for (name, is_folder) in
        files.list(&paths::join(from, &[folder, "."].concat())).unwrap_or_default()
    {
        match is_folder {
            _ if name.starts_with('.') && !offer.typed.starts_with('.') => {}
            true => offer.add(&(name + "/"), Kind::Folder, None),
            false => offer.add(&name, Kind::File, None),
        }
    }
}

fn add_references(view: &View<'_>, role: &str, typed: &str, offer: &mut Offer) {
    let Some(page) = view.unit.page() else { return };
    uses::candidates(page, role, typed.starts_with('/'), &mut |name, kind, title| {
        offer.add(name, Kind::of_definition(kind), Some(title.unwrap_or(kind)));
    });
}

fn add_anchors(view: &View<'_>, path: &str, offer: &mut Offer) {
    let Some((project, own)) = view.project.zip(view.unit.page()) else { return };
    let page = match path {
        "" => Some(own),
        _ => project.pages().find(|page| page.path() == paths::join(own.path(), path)),
    };
    for (anchor, title) in page.into_iter().flat_map(uses::headings) {
        offer.add(anchor, Kind::Section, title);
    }
    if path.is_empty() {
        add_references(view, "ref", "", offer);
    }
}

fn add_locals(view: &View<'_>, wanted: Wanted<'_>, offer: &mut Offer) {
    let Written { names, .. } = Written::of(view.document());
    for name in names.iter().filter(|name| name.part != Part::Use) {
        let (text, is_number) = (&*name.text, name.text.bytes().all(|byte| byte.is_ascii_digit()));
        let kind = if name.part == Part::Title { Kind::Section } else { Kind::Label };
        match (wanted, name.kind) {
            (Wanted::Substitution, NameKind::Substitution) => {
                offer.add(text, Kind::Substitution, None)
            }
            (Wanted::Target, NameKind::Link) => offer.add(text, kind, None),
            (Wanted::Word, NameKind::Link) if is_simple(text) => offer.add(text, kind, None),
            (Wanted::Note, NameKind::Footnote) if !is_number && !view.is_markdown() => {
                offer.add(&["#", text].concat(), Kind::Note, None)
            }
            (Wanted::Note, NameKind::Footnote | NameKind::Citation) => {
                offer.add(text, Kind::Note, None)
            }
            _ => {}
        }
    }
    if wanted == Wanted::Substitution {
        let presets = view.document().options().extensions.presets();
        for (name, text) in presets.iter().flat_map(|it| &it.substitutions) {
            offer.add(name, Kind::Substitution, Some(text));
        }
    } else if wanted == Wanted::Note && !view.is_markdown() {
        let has_note = |page: &Page<'_>| {
            page.definitions().any(|it| Kind::of_definition(&it.kind) == Kind::Note)
        };
        // The project knows their names only in lower case.
        for page in view.project.into_iter().flat_map(Project::pages).filter(has_note) {
            let Written { names, .. } = Written::of(Unit::of_page(page).document());
            let citations =
                names.iter().filter(|it| it.kind == NameKind::Citation && it.part != Part::Use);
            offer.add_all(citations.map(|it| &*it.text), Kind::Note);
        }
    }
}
