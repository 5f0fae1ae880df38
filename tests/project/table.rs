//! Small projects, with what each page must hold. They are in `cases/`.
//!
//! A case has a `conf`, its `files`, and what is expected of the page `index`; `on.NAME` has the
//! same for another page. The `links` are those that Sphinx 9 gives, outside signatures and fields,
//! except for the spelling of serial anchors, of a page's link to itself and of a download's
//! folder. No page may have a mistake that isn't listed.

use std::collections::BTreeMap;

use pulldown_rst::project::{Page, Project, Settings, Sources};
use pulldown_rst::{Destination, Event, Tag, TagEnd, html};
use serde::Deserialize;

#[derive(Deserialize)]
struct Table {
    case: Vec<Case>,
}

#[derive(Deserialize)]
struct Case {
    name: String,
    #[serde(default)]
    conf: String,
    files: BTreeMap<String, String>,
    /// Some entries of the general index. If the list is empty, so must the index be.
    index: Option<Vec<String>>,
    /// Some of the objects, each as its kind and its name.
    #[serde(default)]
    objects: Vec<String>,
    #[serde(default)]
    on: BTreeMap<String, Expected>,
    #[serde(flatten)]
    own: Expected,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Expected {
    /// All links, each as `text -> destination`.
    links: Option<Vec<String>>,
    /// Phrases of its text, and phrases that it lacks.
    shows: Vec<String>,
    hides: Vec<String>,
    html: Vec<String>,
    /// All codes.
    mistakes: Vec<String>,
}

fn links(page: Page<'_>) -> Vec<String> {
    let (content, mut links, mut open, mut skipped) = (page.read(), Vec::new(), None, 0);
    for (event, _) in content.events() {
        match event {
            Event::Start(..) if skipped > 0 => skipped += 1,
            Event::End(_) if skipped > 0 => skipped -= 1,
            Event::Start(Tag::FieldList { .. }, _) => skipped = 1,
            Event::Start(_, own) if own.classes().iter().any(|it| *it == "sig") => skipped = 1,
            Event::Start(Tag::Reference { destination: Destination::Id(id), .. }, _) => {
                open = Some((String::new(), format!("#{id}")));
            }
            Event::Start(Tag::Reference { destination, .. }, _) => {
                open = Some((String::new(), destination.uri().unwrap().to_string()));
            }
            Event::Text(text) => open.iter_mut().for_each(|(all, _)| all.push_str(&text)),
            Event::SoftBreak => open.iter_mut().for_each(|(all, _)| all.push(' ')),
            Event::End(TagEnd::Reference) => {
                let link = open.take().filter(|(text, _)| !text.is_empty());
                links.extend(link.map(|(text, to)| format!("{} -> {to}", text.replace('\n', " "))));
            }
            _ => {}
        }
    }
    links
}

fn text(page: Page<'_>) -> String {
    let content = page.read();
    let pieces = content.events().map(|(event, _)| match event {
        Event::Text(text) => text.to_string(),
        Event::SoftBreak => " ".into(),
        Event::End(end) if !end.is_inline() => " ".into(),
        _ => String::new(),
    });
    Vec::from_iter(String::from_iter(pieces).split_whitespace()).join(" ")
}

fn faults_of_page(page: Page<'_>, expected: &Expected) -> Vec<String> {
    let (content, text, mut markup) = (page.read(), text(page), String::new());
    html::push_html(&mut markup, content.events().map(|(event, _)| event));
    let mut faults = Vec::new();
    let lacking = expected.shows.iter().filter(|it| !text.contains(*it));
    faults.extend(lacking.map(|it| format!("lacks {it:?} in {text:?}")));
    let shown = expected.hides.iter().filter(|it| text.contains(*it));
    faults.extend(shown.map(|it| format!("shows {it:?} in {text:?}")));
    let lacking = expected.html.iter().filter(|it| !markup.contains(*it));
    faults.extend(lacking.map(|it| format!("lacks {it:?} in\n{markup}")));
    if expected.links.as_ref().is_some_and(|it| *it != links(page)) {
        faults.push(format!("has the links {:#?}", links(page)));
    }
    let diagnostics = content.diagnostics();
    let mut codes = Vec::from_iter(diagnostics.iter().map(|it| it.code.as_str()));
    codes.sort_unstable();
    if codes != expected.mistakes {
        faults.push(format!("has the mistakes {diagnostics:#?}"));
    }
    let among_events = content.events().filter_map(|(event, _)| match event {
        Event::Diagnostic(diagnostic) => Some(*diagnostic),
        _ => None,
    });
    if !among_events.eq(diagnostics) {
        faults.push("has other diagnostics among its events".to_owned());
    }
    faults
}

fn faults(case: &Case) -> Vec<String> {
    let (settings, diagnostics) = Settings::from_conf(&case.conf, &[]);
    let project = Project::new(Sources::memory(case.files.clone()), settings);
    let problems = project.problems().iter().map(|it| &it.diagnostic);
    let mut faults = Vec::from_iter(diagnostics.iter().chain(problems).map(ToString::to_string));
    assert!(case.on.keys().all(|name| project.page(name).is_some()), "{}", case.name);
    for page in project.pages() {
        let (name, nothing) = (page.name(), Expected::default());
        let expected =
            case.on.get(name).unwrap_or(if name == "index" { &case.own } else { &nothing });
        faults.extend(faults_of_page(page, expected).into_iter().map(|it| format!("{name} {it}")));
    }
    let entries = project
        .index()
        .map(|it| Vec::from_iter([it.term].into_iter().chain(it.subterm)).join("; "));
    let entries = Vec::from_iter(entries);
    if let Some(index) = &case.index
        && (index.is_empty() != entries.is_empty() || !index.iter().all(|it| entries.contains(it)))
    {
        faults.push(format!("the index has {entries:?}"));
    }
    let objects = Vec::from_iter(project.objects().map(|it| format!("{} {}", it.kind, it.name)));
    if !case.objects.iter().all(|it| objects.contains(it)) {
        faults.push(format!("the objects are {objects:?}"));
    }
    faults
}

fn check(table: &str) {
    let Table { case: cases } = toml::from_str(table).unwrap();
    let all = cases
        .iter()
        .flat_map(|case| faults(case).into_iter().map(|it| format!("{}: {it}\n", case.name)));
    let all = String::from_iter(all);
    assert!(all.is_empty(), "{all}");
}

#[test]
fn structure() {
    check(include_str!("cases/structure.toml"));
}

#[test]
fn references() {
    check(include_str!("cases/references.toml"));
}

#[test]
fn domains() {
    check(include_str!("cases/domains.toml"));
}

#[test]
fn text_and_code() {
    check(include_str!("cases/text.toml"));
}
