//! Outlines, symbols, folds and links.

use pulldown_rst::editor::{self, Target};

use crate::{Fixture, shown};

const PAGE: &str = "\
Tea
===

See :doc:`cups` and `a shop <https://a.org>`_, but not `this <javascript:x()>`_.

.. _brewing:

*Hot* water
-----------

.. class:: Pot

   .. method:: pour()

      Gently.

.. A remark
   of two lines.

Cake
----

.. include:: part.inc
";

fn fixture() -> Fixture {
    Fixture::new(&[
        ("index.rst", PAGE),
        ("cups.rst", "Pots and cups\n============="),
        ("part.inc", "Text."),
    ])
}

#[test]
fn an_outline_has_sections_and_objects_within_each_other() {
    let outline = editor::outline(&fixture().view());
    let lines =
        Vec::from_iter(outline.iter().map(|it| format!("{} {:?} {}", it.depth, it.kind, it.name)));
    assert_eq!(
        lines,
        [
            "0 Section Tea",
            "1 Section Hot water",
            "2 Class Pot",
            "3 Function Pot.pour",
            "1 Section Cake"
        ]
    );
    assert!(PAGE[outline[1].whole.clone()].ends_with("of two lines."));
    assert_eq!(&PAGE[outline[1].location.range.clone()], "*Hot* water");
}

#[test]
fn a_search_finds_the_best_names_first() {
    let it = fixture();
    let found = |query, most| {
        let symbols = editor::project_symbols(&it.project, query, most);
        shown(&Vec::from_iter(symbols.into_iter().map(|it| it.location)))
    };
    assert_eq!(
        found("pot", 9),
        ["index.rst:11 Pot", "index.rst:13 pour()", "cups.rst:1 Pots and cups"]
    );
    assert_eq!(found("POT", 1), ["index.rst:11 Pot"]);
    assert_eq!(found("brwng", 9), ["index.rst:6 brewing"]);
}

#[test]
fn blocks_of_several_lines_fold() {
    let line = |offset: usize| PAGE[..offset].matches('\n').count() + 1;
    let folds = editor::folds(&fixture().view());
    let folds = Vec::from_iter(
        folds.iter().map(|it| (line(it.range.start), line(it.range.end), it.is_comment)),
    );
    assert_eq!(
        folds,
        [
            (1, 23, false),
            (8, 18, false),
            (11, 15, false),
            (13, 15, false),
            (17, 18, true),
            (20, 23, false)
        ]
    );
}

#[test]
fn pages_files_and_addresses_are_links() {
    let links = editor::links(&fixture().view());
    let links = Vec::from_iter(links.into_iter().map(|it| (&PAGE[it.range], it.target)));
    let expected = [
        ("cups", Target::File("cups.rst".into())),
        ("`a shop <https://a.org>`_", Target::Url("https://a.org".into())),
        ("part.inc", Target::File("part.inc".into())),
    ];
    assert_eq!(links, expected);
}
