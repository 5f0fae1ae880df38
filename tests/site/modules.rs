//! The pages with the source of Python modules.

use crate::preview::Preview;
use crate::sandbox::{Run, Sandbox, assert_has, assert_lacks};
use crate::{assert_has_all, project, run};

const MODULE: &str = "\"\"\"Tea &\nmore.\"\"\"\n\n\nclass Pot:\n    \"Round.\"\n\n    @staticmethod\n    def pour():\n        \"Hot.\"\n\n\nx = 1 < 2";

fn package(conf: &str) -> Sandbox {
    let conf = format!("extensions = ['sphinx.ext.autodoc', 'sphinx.ext.viewcode']\n{conf}");
    let page = "Cups\n====\n\n.. automodule:: tea.pots\n   :members:\n";
    project(
        &conf,
        &[("docs/ware/cups.rst", page), ("code/tea/__init__.py", ""), ("code/tea/pots.py", MODULE)],
    )
}

/// The text of the first `<pre>`, as far as its markup is sound.
fn shown(page: &str) -> String {
    let block = &page[page.find("<pre").unwrap()..page.find("</pre>").unwrap() + 6];
    let block = roxmltree::Document::parse(block).unwrap();
    block.descendants().filter(|it| it.is_text()).filter_map(|it| it.text()).collect()
}

#[test]
fn a_description_and_its_source_link_to_each_other() {
    let sandbox = package("");
    run(&sandbox, "build docs --out-dir site -W --python-path code", 0);
    assert_has(&sandbox.read("site/ware/cups.html"), "href=\"../_modules/tea/pots.html#Pot.pour\"");
    assert_has(&sandbox.read("site/ware/cups.html"), "<a href=\"#tea.pots.Pot.pour\">pour()</a>");
    assert_has(&sandbox.read("site/_modules/index.html"), "<a href=\"tea/pots.html\">tea.pots</a>");
    let source = sandbox.read("site/_modules/tea/pots.html");
    let back = "id=\"Pot.pour\"><a href=\"../../ware/cups.html#tea.pots.Pot.pour\"";
    assert_has_all(&source, &[back, "<span class=\"keyword\">class</span>"]);
    assert_eq!(shown(&source).replace("[docs]", "").trim_start(), MODULE);
    assert_lacks(&sandbox.read("site/_search/ware/cups.html.js"), "[source]");

    Run::of(
        sandbox.command("docs --writer=markdown --out-dir md --trusted").env("PYTHONPATH", "code"),
        b"",
    )
    .clean();
    assert_has(&sandbox.read("md/ware/cups.md"), "Hot.");
    assert_lacks(&sandbox.read("md/ware/cups.md"), "source");
}

#[test]
fn lines_can_have_numbers() {
    let sandbox = package("viewcode_line_numbers = True");
    run(&sandbox, "build docs --out-dir site -W -b dirhtml --python-path code", 0);
    let source = shown(&sandbox.read("site/_modules/tea/pots/index.html"));
    assert_has_all(&source, &["\n 2 more.", "\n[docs] 5 class Pot:", "\n13 x = 1 < 2"]);
}

#[test]
fn the_preview_follows_python_modules() {
    let sandbox = package("");
    let preview = Preview::start(&sandbox, "--python-path code");
    sandbox.write("code/tea/pots.py", MODULE.replace("Hot.", "Cold."));
    preview.await_page("/ware/cups.html", "Cold.");
    assert_has(&preview.get("/_modules/tea/pots.html"), "Cold.");
    sandbox.write("docs/ware/cups.rst", "Cups\n====\n\n.. automodule:: tea.jugs\n");
    preview.await_terminal("tea.jugs");
    sandbox.write("code/tea/jugs.py", "'Tall.'");
    preview.await_page("/ware/cups.html", "Tall.");
}
