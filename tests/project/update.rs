//! An updated project is a new project, and says what has changed.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use pulldown_rst::html;
use pulldown_rst::project::{Change, Project, Settings, Sources};

const CONF: &str = "\
extensions = ['sphinx.ext.todo', 'sphinx.ext.autodoc', 'sphinx.ext.autosummary', 'sphinx.ext.viewcode']
numfig = todo_include_todos = nitpicky = True
rst_epilog = '.. include:: /epilog.txt'";

const PATHS: [&str; 10] = [
    "index.rst",
    "a.rst",
    "A.rst",
    "b/c.rst",
    "b/d.rst",
    "e.md",
    "part.txt",
    "epilog.txt",
    "cup.png",
    "tea.py",
];

/// `N` stands for one of a few numbers, so that names meet and miss.
const BLOCKS: [&str; 24] = [
    "Title N\n=======",
    "Part N\n------",
    "Plain text N.",
    ".. _label-N:\n\nLabelled N\n----------",
    "See :ref:`label-N`, :numref:`label-N` and :doc:`/a`.",
    "See :func:`tea.fN`, :func:`.fN`, :term:`term N` and :eq:`eN`.",
    ".. function:: tea.fN()",
    ".. autofunction:: tea.fN",
    ".. autosummary::\n   :toctree: made\n\n   tea.fN",
    ".. glossary::\n\n   term N\n      Text.",
    ".. math:: x\n   :label: eN",
    ".. _label-N:\n\n.. figure:: /cup.png\n\n   Cup N",
    ".. toctree::\n   :numbered:\n\n   /a\n   /e",
    ".. toctree::\n   :glob:\n\n   /b/*",
    ".. toctree::\n   :maxdepth: N\n\n   /b/c\n   /index",
    ".. include:: /part.txt",
    ".. include:: /b/d.rst",
    ".. literalinclude:: /tea.py",
    ".. todo:: Mend :ref:`label-N`.",
    ".. todolist::",
    "[CN]_ and `a page <a.rst>`__ and :download:`/part.txt`",
    ".. [CN] A book.",
    ".. index:: word N",
    "*open N",
];

fn content(path: &str, blocks: &[(usize, u8)]) -> String {
    let block = |&(at, number): &(usize, u8)| match path {
        "tea.py" => format!("def f{number}():\n    \"\"\"See :ref:`label-{}`.\"\"\"", at % 3),
        "e.md" => format!("(label-{number})=\n# Head {at}\n\n{{ref}}`label-{}`", at % 3),
        _ => BLOCKS[at].replace('N', &number.to_string()),
    };
    Vec::from_iter(blocks.iter().map(block)).join("\n\n") + "\n"
}

fn build(files: &BTreeMap<String, String>, budget: usize) -> Project {
    let builder =
        Project::builder(Sources::memory(files.clone()), Settings::from_conf(CONF, &[]).0);
    builder.threads(1).memory_budget(budget).build()
}

/// All that can be asked of each page.
fn pages(project: &Project) -> BTreeMap<String, String> {
    let pages = project.pages().map(|page| {
        let (content, mut all) = (page.read(), String::new());
        html::push_html(&mut all, content.events().map(|(event, _)| event));
        let around =
            [page.parent(), page.previous(), page.next()].map(|it| it.map(|it| it.title()));
        all += &format!(
            "{:?}",
            (page.address(), around, page.toctrees(), page.outline(), content.diagnostics())
        );
        (page.name().to_owned(), all)
    });
    pages.collect()
}

fn rest(project: &Project) -> String {
    let (index, inventory) = (Vec::from_iter(project.index()), project.inventory());
    format!("{:?}", (index, inventory, project.assets(), project.problems(), project.unfilled()))
}

/// A file with its new blocks, or with none if it is removed.
fn edit() -> impl Strategy<Value = (usize, Option<Vec<(usize, u8)>>)> {
    let blocks = prop::collection::vec((0..BLOCKS.len(), 1..4u8), 0..6);
    (0..PATHS.len(), prop::option::weighted(0.85, blocks))
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(18), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_updates_give_a_fresh_build(
        steps in prop::collection::vec(prop::collection::vec(edit(), 1..3), 1..16),
        keeps_titles: bool,
        budget in prop::sample::select(vec![0, 20_000, usize::MAX / 2]),
    ) {
        let mut files = BTreeMap::new();
        let mut project = build(&files, budget);
        for edits in steps {
            let changes = edits.into_iter().map(|(path, blocks)| {
                let path = PATHS[path].to_owned();
                let Some(blocks) = blocks else {
                    files.remove(&path);
                    return Change::Removed(path);
                };
                // A new title changes all pages, and so would hide a page that isn't named.
                let title = if keeps_titles && path.ends_with(".rst") { "Same\n====\n\n" } else { "" };
                files.insert(path.clone(), title.to_owned() + &content(&path, &blocks));
                Change::Unsaved(path.clone(), files[&path].clone().into())
            });
            let before = pages(&project);
            let affected = project.update(Vec::from_iter(changes));
            let (after, fresh) = (pages(&project), build(&files, usize::MAX / 2));
            prop_assert_eq!(&after, &pages(&fresh));
            prop_assert_eq!(rest(&project), rest(&fresh));
            let names = BTreeSet::from_iter(before.keys().chain(after.keys()));
            for name in names.into_iter().filter(|&name| before.get(name) != after.get(name)) {
                prop_assert!(affected.contains(name), "{name} isn't among {affected:?} for {files:#?}");
            }
        }
    }
}

#[test]
fn only_the_pages_that_change_are_affected() {
    let files = [
        ("index.rst", "Tea\n===\n\n.. toctree::\n   :maxdepth: 1\n\n   cups\n   pots\n   shop\n"),
        ("cups.rst", "Cups\n====\n\n.. _big:\n\nBig\n---\n"),
        ("pots.rst", "Pots\n====\n\nSee :ref:`big`.\n"),
        ("shop.rst", "Shop\n====\n\n.. include:: hours.txt\n"),
    ];
    let mut project = Project::new(Sources::memory(files), Settings::default());
    let mut edit =
        |path: &str, text: &str| project.update([Change::Unsaved(path.into(), text.into())]);
    assert_eq!(edit("cups.rst", "Cups\n====\n\nNew text.\n\n.. _big:\n\nBig\n---\n"), ["cups"]);
    assert_eq!(edit("cups.rst", "Cups\n====\n\n.. _big:\n\nHuge\n----\n"), ["cups", "pots"]);
    assert_eq!(edit("hours.txt", "From nine."), ["shop"]);
    assert_eq!(edit("notes.txt", "Nobody includes this."), [""; 0]);
    assert_eq!(edit("cups.rst", "Mugs\n====\n"), ["cups", "index", "pots", "shop"]);
}

#[test]
fn the_disk_counts_again_once_a_file_is_saved_or_its_folder_changes() {
    let folder = tempfile::tempdir().unwrap();
    let write = |path: &str, text: &str| std::fs::write(folder.path().join(path), text).unwrap();
    write("index.rst", "Tea\n===\n");
    let builder = Project::builder(Sources::folder(&folder).unwrap(), Settings::default());
    let mut project = builder.shared_addresses(|name| format!("{name}/")).build();
    project.update([Change::Unsaved("index.rst".into(), "Draft\n=====\n".into())]);
    assert_eq!(project.root().unwrap().title(), "Draft");

    std::fs::create_dir(folder.path().join("ware")).unwrap();
    write("ware/cups.rst", "Cups\n====\n");
    let ware = project.sources().inner_path(&folder.path().canonicalize().unwrap().join("ware"));
    project.update([Change::OnDisk("index.rst".into()), Change::OnDisk(ware)]);
    let pages = Vec::from_iter(project.pages().map(|page| (page.title(), page.address())));
    assert_eq!(pages, [("Tea", "index/"), ("Cups", "ware/cups/")]);
}
