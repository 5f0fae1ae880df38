//! `build` and `check` read the same definitions.

use crate::sandbox::{Sandbox, assert_has, assert_lacks};

const BUILD: &str = "build docs --out-dir site -W";

fn project(conf: &str, settings: (&str, &str), text: &str) -> Sandbox {
    let page = format!("Tea\n===\n\n{text}\n");
    Sandbox::with(&[("docs/conf.py", conf), settings, ("docs/index.rst", &page), (".git/HEAD", "")])
}

#[test]
fn both_commands_know_what_pyproject_defines() {
    let settings = "[tool.pulldown-rst]\nmarkup-directives = ['recipe']\nroles = ['cup']\n\
        directive.brew.object = 'brew'\nrole.page.same-as = 'doc'";
    let text = ".. recipe:: green\n\n   *Soft* :cup:`x`.\n\n.. brew:: sencha\n\n:brew:`sencha` :page:`index`";
    let sandbox = project("nitpicky = True", ("pyproject.toml", settings), text);
    for command in [BUILD, "check docs"] {
        let run = sandbox.run(command);
        assert_eq!(run.status, 0, "{run:?}");
    }
    for part in ["<em>Soft</em>", "href=\"#brew-sencha\""] {
        assert_has(&sandbox.read("site/index.html"), part);
    }
    sandbox.write("docs/index.rst", "Tea\n===\n\n:page:`gone` :brew:`none`\n");
    for command in [BUILD, "check docs"] {
        let run = sandbox.run(command);
        assert_eq!((run.out + &run.err).matches("[unknown-").count(), 2);
    }
}

#[test]
fn a_wrong_definition_stops_a_build() {
    let sandbox = project("", ("pulldown-rst.toml", "[role]\nbug.link = 7"), "");
    assert_has(&sandbox.run(BUILD).failure(), "pulldown-rst.toml:2:12: `link` takes a string");
}

#[test]
fn a_name_that_is_only_declared_gives_way_to_its_extension() {
    let settings = ("pulldown-rst.toml", "directives = ['tab']");
    let sandbox = project("extensions = ['sphinx_inline_tabs']", settings, ".. tab:: A\n\n   *B*");
    let run = sandbox.run(BUILD);
    assert_lacks(&run.err, "no effect");
    assert_has(&sandbox.read("site/index.html"), "<em>B</em>");
    assert_has(&sandbox.read("site/_site/site.js"), "tab-page");
    assert_lacks(&sandbox.read("site/_site/site.css"), "design-card");
}

#[test]
fn an_unknown_name_points_to_its_extension_or_to_the_settings() {
    let run = project("", ("pulldown-rst.toml", ""), ":bdg:`new`\n\n.. recipe::").run(BUILD);
    assert_has(&run.err, "add `sphinx_design` to `extensions`");
    assert_has(&run.err, "`pulldown-rst.toml` can define a directive");
}

#[test]
fn the_formatter_leaves_the_rules_of_a_card() {
    let text = ".. card::\n\n   A\n   ^^^\n\n   B\n\n.. card::\n\n   Some text\n   +++\n   End";
    let sandbox = project("extensions = ['sphinx_design']", ("pulldown-rst.toml", ""), text);
    assert_eq!(sandbox.run("fmt --wrap 60 docs").status, 0);
    assert_has(&sandbox.read("docs/index.rst"), text);
}
