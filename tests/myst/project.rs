use std::fs;
use std::process::Command;

use pulldown_rst::project::{Change, Inventory, InventoryEntry, Project, Settings, Sources};
use pulldown_rst::{Code, Destination, Event, Tag, TagEnd};

const CONF: &str = "extensions = ['myst_parser']\nmyst_heading_anchors = 2\n";

const FILES: [(&str, &str); 4] = [
    (
        "ware/cups.md",
        "(china)=\n# Cups\n\n## 1. Big\n\n### Huge\n\n```{note}\n## Care\n```\n\n```{py:function} fill()\n```",
    ),
    ("pots.rst", "Pots\n====\n\n.. _lid:\n\nLids\n----\n\nSee :ref:`china` and :py:func:`fill`."),
    ("menu one.pdf", ""),
    ("LICENSE", ""),
];

fn project(conf: &str, index: &str) -> Project {
    let (settings, diagnostics) = Settings::from_conf(&[CONF, conf].concat(), &[]);
    assert_eq!(diagnostics, []);
    let index = format!("{index}\n\n```{{toctree}}\n:hidden:\nware/cups\npots\n```");
    Project::new(Sources::memory(FILES.into_iter().chain([("index.md", &*index)])), settings)
}

/// A page's links, each as `text -> destination`.
fn links(project: &Project, name: &str) -> Vec<String> {
    let (content, mut links, mut open) = (project.page(name).unwrap().read(), Vec::new(), None);
    for (event, _) in content.events() {
        match event {
            Event::Start(Tag::Reference { destination: Destination::Id(id), .. }, _) => {
                open = Some((String::new(), format!("#{id}")));
            }
            Event::Start(Tag::Reference { destination, .. }, _) => {
                open = Some((String::new(), destination.uri().unwrap().to_string()));
            }
            Event::Text(text) => open.iter_mut().for_each(|(all, _)| all.push_str(&text)),
            Event::End(TagEnd::Reference) => {
                links.extend(open.take().map(|(text, to)| format!("{text} -> {to}")));
            }
            _ => {}
        }
    }
    links
}

fn mistakes(project: &Project) -> Vec<(Code, Option<String>)> {
    let diagnostics = project.page("index").unwrap().read().diagnostics().into_iter();
    diagnostics.map(|it| (it.code, it.suggestion().map(str::to_owned))).collect()
}

#[test]
fn links_lead_to_pages_headings_labels_objects_and_files() {
    for (link, expected) in [
        ("[](ware/cups.md)", "Cups -> ware/cups.html"),
        ("[*a*](/ware/cups)", "a -> ware/cups.html"),
        ("<project:pots.rst>", "Pots -> pots.html"),
        ("[](ware/cups.md#1-big)", "1. Big -> ware/cups.html#big"),
        ("[](ware/cups.md#huge)", "Huge -> ware/cups.html#huge"),
        ("[](ware/cups.md#care)", "Care -> ware/cups.html#care"),
        ("[](pots.rst#lid)", "Lids -> pots.html#lid"),
        ("[a](pots.rst#lids)", "a -> pots.html#lids"),
        ("[](#2-tea)", "2. Tea -> #tea"),
        ("[](#China)", "Cups -> ware/cups.html#china"),
        ("[](lid)", "Lids -> pots.html#lid"),
        ("[](#fill)", "fill -> ware/cups.html#fill"),
        ("[a](menu%20one.pdf)", "a -> _downloads/0/menu%20one.pdf"),
        ("[](LICENSE)", "LICENSE -> _downloads/0/LICENSE"),
        ("<path:LICENSE>", "LICENSE -> _downloads/0/LICENSE"),
    ] {
        let project = project("", &format!("# 2. Tea\n\n{link}"));
        assert_eq!((links(&project, "index"), mistakes(&project)), (vec![expected.into()], vec![]));
    }
}

#[test]
fn restructuredtext_finds_what_markdown_defines() {
    let project = project("", "# Tea");
    let expected = ["Cups -> ware/cups.html#china", "fill() -> ware/cups.html#fill"];
    assert_eq!(links(&project, "pots"), expected);
    assert!(project.inventory().entries.iter().all(|entry| !entry.kind.starts_with("myst")));
}

#[test]
fn a_dead_link_is_reported_and_keeps_its_destination() {
    for (target, destination, suggestion) in [
        ("ware/cup.md", "ware/cup.md", Some("ware/cups.md")),
        ("ware/cups.md#1-bog", "ware/cups.html#1-bog", Some("ware/cups.md#1-big")),
        ("#tee", "#tee", Some("#tea")),
        ("chine", "chine", Some("china")),
        ("extra/a.html", "extra/a.html", None),
        ("irc://a", "irc://a", None),
    ] {
        let page = format!("# Tea\n\n[a]({target})");
        let dead = project("", &page);
        assert_eq!(
            mistakes(&dead),
            [(Code::UnknownReference, suggestion.map(Into::into))],
            "{target}"
        );
        assert_eq!(links(&dead, "index"), [format!("a -> {destination}")]);
        assert_eq!(mistakes(&project("suppress_warnings = ['myst.xref_missing']", &page)), []);
    }
    assert_eq!(links(&project("", "[a](javascript:b) [c](<java\tscript:d>)"), "index"), [""; 0]);
}

#[test]
fn a_link_follows_the_heading_that_it_names() {
    let mut project = project("", "# Tea\n\n[](ware/cups.md#care)");
    let change = Change::Unsaved("ware/cups.md".into(), "# Cups\n\n## Washing".into());
    assert!(project.update([change]).contains(&"index".to_owned()));
    assert_eq!(mistakes(&project), [(Code::UnknownReference, None)]);
}

#[test]
fn links_lead_into_inventories() {
    let mut inventory = Inventory::default();
    inventory.entries.push(InventoryEntry::new("int", "py:class", "a.html#int"));
    let conf = [CONF, "intersphinx_mapping = {'py': ('https://b/', 'py.inv')}"].concat();
    let page = "<inv:py:py:class#int> [a](inv:#int) [](#int) <inv:py:std#int>";
    let files = [("py.inv", inventory.to_bytes()), ("index.md", page.into())];
    let project = Project::new(Sources::memory(files), Settings::from_conf(&conf, &[]).0);
    let expected = ["int", "a", "int"].map(|text| format!("{text} -> https://b/a.html#int"));
    assert_eq!(links(&project, "index"), expected);
    assert_eq!(mistakes(&project), [(Code::UnknownReference, None)]);
}

#[test]
fn settings_and_front_matter_reach_the_page() {
    let conf = "project = 'Tea'\nmine = ['x']\nmyst_enable_extensions = {'substitution'}\n\
        myst_substitutions = {'a': '[b](https://c)', 'd': 1}\nrst_prolog = 'Prolog_'";
    let page = "---\ntocdepth: 1\nmyst:\n  substitutions: {d: 2}\n---\n\
        # {{ env.config.project }} {{ env.docname }} {{ d }} {{ env.config.mine[0] }}\n{{ a }}";
    let project = project(conf, page);
    let index = project.page("index").unwrap();
    assert_eq!((index.title(), index.field("tocdepth")), ("Tea index 2 x", Some("1")));
    assert_eq!(
        (links(&project, "index"), mistakes(&project)),
        (vec!["b -> https://c".into()], vec![])
    );
}

#[test]
fn a_substitution_that_needs_python_is_reported_as_that() {
    let conf = "import tea\nmyst_enable_extensions = ['substitution']\nmyst_substitutions = {'a': tea.f()}";
    assert_eq!(mistakes(&project(conf, "# A\n\n{{ a }}")), [(Code::OmittedContent, None)]);
}

#[test]
fn links_look_only_in_the_listed_domains() {
    let found = |conf| mistakes(&project(conf, "# A\n\n[](fill) [](china)")).len();
    assert_eq!(["myst_ref_domains = ['py']", "myst_ref_domains = ['c']"].map(found), [0, 1]);
}

#[test]
fn environments_count_among_the_equations() {
    let environment = |name| format!("\\begin{{{name}}}a\\end{{{name}}}\n\n");
    let page = environment("align") + &environment("align*") + "$$b$$ (c)\n\n{eq}`c`";
    let project = project("myst_enable_extensions = ['amsmath', 'dollarmath']", &page);
    assert_eq!(links(&project, "index"), ["(2) -> #equation-c"]);
}

#[test]
fn a_table_of_contents_leads_to_a_headings_label() {
    let project = project("", "# A\n```{contents}\n:local:\n```\n(b)=\n## B\n(d)=\n## C\n## E");
    assert_eq!(links(&project, "index"), ["B -> #b", "C -> #d", "E -> #e"]);
}

#[test]
fn a_term_is_no_rival_of_a_call_or_a_class() {
    let page = "# A\n```{glossary}\nfill\n  a\n\nPot\n  b\n```\n```{py:class} Pot\n```\n{any}`fill()` {any}`Pot`";
    let project = project("", page);
    assert_eq!(links(&project, "index"), ["fill() -> ware/cups.html#fill", "Pot -> #Pot"]);
    assert_eq!(mistakes(&project), []);
}

/// What the program says about a project of these files.
fn run(arguments: &[&str], files: &[(&str, &str)]) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("docs")).unwrap();
    files.iter().for_each(|(path, text)| fs::write(folder.path().join(path), text).unwrap());
    let mut program = Command::new(env!("CARGO_BIN_EXE_pulldown-rst"));
    let output = program.args(arguments).current_dir(&folder).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn check_reads_a_project_without_restructuredtext() {
    let page = "# Tea\n\n[a](gone.md) {ref}`no` {sbu}`x`\n\n```{nte}\nb\n```\n\n- `c`_ and *d\n";
    let said = run(
        &["check", "--format", "short", "docs"],
        &[("docs/conf.py", CONF), ("docs/index.md", page)],
    );
    let places =
        said.lines().filter_map(|line| line.strip_prefix("docs/index.md:")?.split_once(": "));
    assert_eq!(Vec::from_iter(places.map(|it| it.0)), ["3:5", "3:20", "3:25", "5:5"], "{said}");
}

#[test]
fn what_has_no_effect_is_reported() {
    let conf = "myst_links_external_new_tab = True\nmyst_enable_extensions = ['colon_fense']";
    let said = project(conf, "# A").settings().review().diagnostics;
    assert!(said.len() == 2 && said.iter().all(|it| it.code == Code::UnusableSetting), "{said:?}");
    assert!(said.iter().any(|it| it.message.contains("`colon_fence`")), "{said:?}");
}

#[test]
fn an_included_readme_links_back_into_the_project() {
    let files = [
        ("docs/conf.py", CONF),
        ("docs/index.md", "```{include} ../README.md\n:relative-docs: docs/\n```"),
        ("README.md", "# Tea\n\n[a](docs/index.md#tea)"),
    ];
    let said = run(&["build", "docs", "--out-dir", "site", "--trusted"], &files);
    assert!(said.contains("built") && !said.contains("warning:"), "{said}");
}
