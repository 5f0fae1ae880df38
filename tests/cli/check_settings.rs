//! The settings file of `check`. Users keep it in their repositories, so its keys are fixed.

use crate::check_project::places;
use crate::sandbox::{Sandbox, assert_has, assert_lacks};

const EVERY_KEY: &str = r#"
ignore = ["unknown-target"]
enable = ["long-line"]
max-line-length = 20
exclude = ["old/", "*.gen.rst"]
directives = ["diagram"]
markup-directives = ["recipe"]
roles = ["brand"]
nitpicky = true
"#;
const PAGE: &str = "\
nowhere_ :brand:`x`

A line that is too long.

.. diagram:: a b
   :size: 3

   *open

.. recipe::

   *open

:func:`gone`
";

#[test]
fn every_key_has_its_effect_in_either_file() {
    let in_pyproject = format!("[project]\nname = 'tea'\n[tool.pulldown-rst]{EVERY_KEY}");
    for settings in [("pulldown-rst.toml", EVERY_KEY), ("pyproject.toml", &in_pyproject)] {
        let sandbox = Sandbox::with(&[
            settings,
            ("docs/conf.py", ""),
            ("docs/index.rst", PAGE),
            ("old/a.rst", "*open"),
            ("new/b.gen.rst", "*open"),
        ]);
        assert_eq!(
            places(&sandbox, ""),
            ["docs/index.rst:3", "docs/index.rst:12", "docs/index.rst:14"]
        );
        assert_eq!(sandbox.run("check old/a.rst").status, 0);
    }
}

#[test]
fn the_example_of_the_manual_is_read() {
    let manual = include_str!("../../docs/check.md");
    let example = manual.split_once("```toml").unwrap().1.split_once("```").unwrap().0;
    let sandbox = Sandbox::with(&[("pulldown-rst.toml", example), ("a.rst", "Tea. \n")]);
    assert_has(&sandbox.run("check").out, "trailing-whitespace");
}

#[test]
fn the_nearest_file_counts_and_flags_have_the_last_word() {
    let sandbox = Sandbox::with(&[
        ("pulldown-rst.toml", "\u{feff}ignore = ['unknown-target']\r\n"),
        ("a.rst", "a_"),
        ("other/pyproject.toml", "[project]\ndependencies = ['pulldown-rst']"),
        ("other/b.rst", "b_"),
        ("own/pulldown-rst.toml", ""),
        ("own/c.rst", "c_"),
    ]);
    assert_eq!(places(&sandbox, ""), ["own/c.rst:1"]);
    assert_eq!(places(&sandbox, "--settings pulldown-rst.toml"), [""; 0]);
    assert_eq!(places(&sandbox, "--no-settings").len(), 3);
    assert_eq!(places(&sandbox, "--enable unknown-target").len(), 3);
}

#[test]
fn a_wrong_key_or_value_is_an_error_with_its_place_and_a_hint() {
    for (settings, message) in [
        (
            "\nignroe = []",
            "pulldown-rst.toml:2:1: there is no setting `ignroe`; did you mean `ignore`?",
        ),
        (
            "ignore = ['long-lines']",
            ":1:11: there is no code `long-lines`; did you mean `long-line`?",
        ),
        ("ignore = 'long-line'", "takes a list of strings"),
        ("max-line-length = -1", "takes a number above 0"),
        ("nitpicky = 'yes'", "takes `true` or `false`"),
        ("roles = [", "pulldown-rst.toml:1:"),
        ("roles = [':zz:']", ":1:10: `roles` takes names, and `:zz:` is none; did you mean `zz`?"),
        ("directives = ['.. tea::']", "did you mean `tea`?"),
        ("markup-directives = ['hot tea']", "a name is letters and digits"),
        ("trusted = true", "only the command line grants trust"),
        ("include-root = ['..']", "only the command line grants trust"),
    ] {
        let sandbox = Sandbox::with(&[("pulldown-rst.toml", settings), ("a.rst", "a_")]);
        let run = sandbox.run("check");
        assert_lacks(&run.out, "a.rst");
        assert_has(&run.failure(), message);
    }
}

#[test]
fn a_misspelt_table_is_an_error() {
    let sandbox = Sandbox::with(&[("pyproject.toml", "[tool.pulldown_rst]"), ("a.rst", "Tea.")]);
    let message = ":1:7: `[tool.pulldown_rst]` isn't read; write `[tool.pulldown-rst]`";
    assert_has(&sandbox.run("check").failure(), message);
}
