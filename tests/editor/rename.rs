//! Renaming.

use std::collections::BTreeMap;

use pulldown_rst::editor::{self, RenameError};

use crate::Fixture;

/// The new text of each file that changes.
fn renamed(files: &[(&str, &str)], name: &str) -> Result<Vec<String>, RenameError> {
    let (it, mut texts) = (Fixture::new(files), BTreeMap::new());
    for (location, text) in editor::rename(&it.view(), it.offset, name)?.into_iter().rev() {
        let file = texts.entry(location.path().unwrap().to_owned());
        file.or_insert_with(|| location.text().to_owned())
            .replace_range(location.range.clone(), &text);
    }
    Ok(texts.into_values().collect())
}

fn in_page(text: &str, name: &str) -> Result<String, RenameError> {
    Ok(renamed(&[("index.rst", text)], name)?.concat())
}

#[test]
fn a_label_changes_in_every_page_and_in_no_code() {
    let files = [
        ("conf.py", "extensions = ['myst_parser']"),
        ("a.rst", ".. _size:\n\nCups\n====\n\nSize_ ``size_``"),
        ("b.rst", ":ref:`si‸ze` :ref:`size <SIZE>`\n\n.. _sizes: a.html"),
        ("c.md", "{ref}`size` [size](#size)"),
        ("d.rst", "size_\n\n.. _size: https://a.org"),
    ];
    let expected = [
        ".. _volume:\n\nCups\n====\n\nvolume_ ``size_``",
        ":ref:`volume` :ref:`size <volume>`\n\n.. _sizes: a.html",
        "{ref}`volume` [size](#volume)",
    ];
    assert_eq!(renamed(&files, "volume").unwrap(), expected);
}

#[test]
fn each_place_gets_the_spelling_that_it_needs() {
    for (text, name, expected) in [
        (
            "a‸_ `a`_ `x <a_>`__\n\n.. _a: u\n.. _b: a_",
            "c d",
            "`c d`_ `c d`_ `x <c d_>`__\n\n.. _c d: u\n.. _b: `c d`_",
        ),
        ("a_\n\n.. _a‸: u", "c: d", "`c: d`_\n\n.. _`c: d`: u"),
        ("`a\nb‸`_\n\n.. _a b: u", "c", "`c`_\n\n.. _c: u"),
        ("a‸_\n\n.. note:: x\n   :name: a", "b", "b_\n\n.. note:: x\n   :name: b"),
        ("|A‸| a_\n\n.. |a| replace:: x\n.. _a: u", "b", "|b| a_\n\n.. |b| replace:: x\n.. _a: u"),
        ("|a‸|_\n\n.. |a| replace:: x\n.. _a: u", "b", "|b|_\n\n.. |b| replace:: x\n.. _b: u"),
        ("[#a‸]_ a_\n\n.. [#a] x", "b", "[#b]_ b_\n\n.. [#b] x"),
        ("[1‸]_\n\n.. [1] x", "2", "[2]_\n\n.. [2] x"),
        ("[A‸]_\n\n.. [A] x", "Bo", "[Bo]_\n\n.. [Bo] x"),
        ("a‸_\n\n.. _a: u", "A", "A_\n\n.. _A: u"),
    ] {
        assert_eq!(in_page(text, name).as_deref(), Ok(expected));
    }
}

#[test]
fn a_name_in_a_shared_file_changes_in_all_that_include_it() {
    let files = [
        ("a.rst", ".. include:: names.inc\n\n|T‸|"),
        ("b.rst", ".. include:: names.inc\n\n|T|"),
        ("c.rst", ".. |T| replace:: own\n\n|T|"),
        ("names.inc", ".. |T| replace:: tea"),
    ];
    let expected =
        [".. include:: names.inc\n\n|U|", ".. include:: names.inc\n\n|U|", ".. |U| replace:: tea"];
    assert_eq!(renamed(&files, "U").unwrap(), expected);
}

#[test]
fn tables_and_titles_stay_well_drawn() {
    let target = "\n\n.. _ab: u";
    let drawn = |text: &str, name| {
        in_page(&[text, target].concat(), name)
            .map(|it| it.split("\n\n").next().unwrap().to_owned())
    };
    let grid = "+-------+---+\n| ab‸_   | x |\n+-------+---+";
    assert_eq!(drawn(grid, "茶茶").unwrap(), "+-------+---+\n| 茶茶_ | x |\n+-------+---+");
    assert_eq!(drawn(grid, "a").unwrap(), "+-------+---+\n| a_    | x |\n+-------+---+");
    assert!(matches!(drawn(grid, "much-longer"), Err(RenameError::Unfit(_))));
    let simple = "=====  ===\nab‸_    ab_\n=====  ===";
    assert_eq!(drawn(simple, "abcd").unwrap(), "=====  ===\nabcd_  abcd_\n=====  ===");
    assert_eq!(drawn("======\nOn ab‸_\n======", "abcd").unwrap(), "========\nOn abcd_\n========");
}

#[test]
fn a_name_that_is_taken_is_refused() {
    let taken = |name: &str| Err(RenameError::Taken(name.into()));
    assert_eq!(in_page("a‸_\n\n.. _a: u\n.. _b: v", "B"), taken("B"));
    assert_eq!(in_page("Tea\n===\n\na‸_\n\n.. _a: u", "tea"), taken("tea"));
    assert_eq!(in_page("|a‸|\n\n.. |a| replace:: x", "release"), taken("release"));
    let files = [("a.rst", ".. _a‸:\n\nA\n="), ("b.rst", ".. _other:\n\nB\n=")];
    assert_eq!(renamed(&files, "other"), Err(RenameError::Taken("other".into())));
}

#[test]
fn what_has_no_name_of_its_own_or_gets_a_wrong_one_is_refused() {
    assert_eq!(in_page("Pla‸in.", "b"), Err(RenameError::NoName));
    assert_eq!(in_page(".. function:: f‸()", "b"), Err(RenameError::NoName));
    assert_eq!(in_page("Tea\n===\n\nTe‸a_", "b"), Err(RenameError::NotDefined));
    assert_eq!(in_page("|rele‸ase|", "b"), Err(RenameError::NotDefined));
    for (text, name) in [
        ("a‸_\n\n.. _a: u", " "),
        ("a‸_\n\n.. _a: u", "b`c"),
        ("[A‸]_\n\n.. [A] x", "7"),
        ("[#a‸]_\n\n.. [#a] x", "b c"),
    ] {
        assert!(matches!(in_page(text, name), Err(RenameError::Invalid(_))), "{name}");
    }
}

#[test]
fn the_epilog_and_the_labels_of_every_project_count() {
    let page = ("index.rst", ".. _a‸:\n\nA\n=\n\nText.");
    assert_eq!(renamed(&[page], "genindex"), Err(RenameError::Taken("genindex".into())));
    let conf = ("conf.py", "rst_epilog = 'See :ref:`a`.'");
    assert_eq!(renamed(&[conf, page], "b"), Err(RenameError::InSettings));
}
