//! `table` and `list-table`.

use pulldown_rst::{Code, Level, Options};

use crate::{assert_errors, assert_mistakes, assert_trees, codes, options};

#[test]
fn drawn_tables() {
    assert_trees(
        &Options::default(),
        &[
            (
                "
.. table:: *Odd* sizes
   :widths: 1, 3
   :width: 80%
   :align: center
   :class: plain
   :name: sizes

   === ===
   a   b
   === ===
",
                r#"
<table align="center" classes="plain colwidths-given" ids="sizes" names="sizes" width="80%">
    <title>
        <emphasis>
            Odd
         sizes
    <tgroup cols="2">
        <colspec colwidth="1">
        <colspec colwidth="3">
        <tbody>
            <row>
                <entry>
                    <paragraph>
                        a
                <entry>
                    <paragraph>
                        b
"#,
            ),
            (
                "
.. table::
   :widths: auto

   +---+
   | a |
   +---+
",
                r#"
<table classes="colwidths-auto">
    <tgroup cols="1">
        <colspec colwidth="3">
        <tbody>
            <row>
                <entry>
                    <paragraph>
                        a
"#,
            ),
        ],
    );
}

#[test]
fn list_tables() {
    assert_trees(
        &Options::default(),
        &[(
            "
.. list-table:: Fruit
   :header-rows: 1
   :stub-columns: 1
   :widths: 2 5
   :class: plain

   * - Name
     - Taste
   * - Lime
     -
",
            r#"
<table classes="colwidths-given plain">
    <title>
        Fruit
    <tgroup cols="2">
        <colspec colwidth="2" stub="1">
        <colspec colwidth="5">
        <thead>
            <row>
                <entry>
                    <paragraph>
                        Name
                <entry>
                    <paragraph>
                        Taste
        <tbody>
            <row>
                <entry>
                    <paragraph>
                        Lime
                <entry>
"#,
        )],
    );
}

#[test]
fn cells_have_a_limit() {
    let tight = options(|options| options.limits.table_cells = 2);
    assert_eq!(codes(".. list-table::\n\n   * - a\n     - b", &tight), []);
    assert_eq!(
        codes(".. list-table::\n\n   * - a\n     - b\n     - c", &tight),
        [Code::LimitExceeded]
    );
}

#[test]
fn mistakes() {
    assert_mistakes(
        &Options::default(),
        Level::Warning,
        &[(".. table:: Empty", Code::InvalidContent, "table")],
    );
    assert_errors(&[
        (".. table::\n\n   Text.", Code::InvalidContent, "Text."),
        (".. table::\n\n   = =\n   a b\n   = =\n\n   More.", Code::InvalidContent, "More."),
        (".. table::\n   :widths: 1 2 3\n\n   = =\n   a b\n   = =", Code::InvalidOption, "1 2 3"),
        (".. table::\n   :widths: 0 1\n\n   = =\n   a b\n   = =", Code::InvalidOption, "0 1"),
        (".. list-table::", Code::InvalidContent, "list-table"),
        (".. list-table::\n\n   * flat", Code::InvalidContent, "flat"),
        (".. list-table::\n\n   * - a\n     - b\n   * - c", Code::InvalidContent, "* - c"),
        (".. list-table::\n   :header-rows: 1\n\n   * - a", Code::InvalidOption, "1"),
        (".. list-table::\n   :stub-columns: 1\n\n   * - a", Code::InvalidOption, "1"),
        (".. list-table::\n   :widths: grid\n\n   * - a", Code::InvalidOption, "grid"),
    ]);
}
