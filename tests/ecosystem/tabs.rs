//! The markup of the three kinds of tabs.

use crate::manual::listing;

fn tab(classes: &str, label: &str) -> String {
    format!("<div class='tab-page{classes}'><p class='tab-label rubric'>{label}</p>")
}

#[test]
fn a_tab_of_sphinx_tabs_has_its_first_line_as_the_label() {
    let tabs = listing("sphinx_tabs.tabs");
    let parts = [
        &*(tab("", "<em>Green</em>") + "<p>Mild.</p>"),
        &(tab(" tab-key-Black", "Black") + "<p>Strong.</p>"),
    ];
    tabs.rst(
        ".. tabs::\n\n   .. tab:: *Green*\n\n      Mild.\n\n   .. group-tab:: Black\n      Strong.",
    )
    .shows(&parts);
    tabs.md("````{tabs}\n```{tab} _Green_\nMild.\n```\n```{group-tab} Black\n\nStrong.\n```\n````")
        .shows(&parts);
    tabs.rst(".. tabs::\n\n   .. tab::").reports(&["invalid-content tab"]);
}

#[test]
fn a_code_tab_is_a_block_of_code_that_goes_with_its_group() {
    let text = ".. code-tab:: py\n   :emphasize-lines: 1\n\n   go()\n\n.. code-tab:: c My *own*\n\n   go();\n\n.. code-tab:: c++\n\n   go();";
    listing("sphinx_tabs.tabs").rst(text).shows(&[
        &(tab(" tab-key-Python", "Python")
            + "<pre class='code py literal-block'><code><span class='hll'>go()"),
        "My <em>own</em></p><pre class='code c ",
        &tab(" tab-key-C_2b__2b_", "C++"),
    ]);
}

#[test]
fn inline_tabs_go_by_their_labels() {
    let parts = [&*tab(" tab-key-A", "A"), &tab(" tab-key-B tab-first", "B")];
    let tabs = listing("sphinx_inline_tabs");
    tabs.rst(".. tab:: A\n\n   One.\n\n.. tab:: B\n   :new-set:\n\n   Two.").shows(&parts);
    tabs.md("```{tab} A\nOne.\n```\n```{tab} B\n:new-set:\nTwo.\n```").shows(&parts);
}

#[test]
fn a_set_of_code_has_a_tab_for_each_block() {
    let page = listing("sphinx_design").md("````{tab-set-code}\n```rust\ngo();\n```\nText.\n```{code-block} c\n:caption: Old\ngo();\n```\n````");
    page.shows(&[
        &format!("<div class='tab-set tab-group-code'>{}<pre", tab(" tab-key-rust", "RUST")),
        &format!("</div><p>Text.</p>{}<div", tab(" tab-key-c", "C")),
    ]);
}

#[test]
fn what_a_tab_holds_can_be_referred_to() {
    let text = ".. tab:: A\n\n   .. py:function:: steep()\n\n   Hot [#n]_.\n\n:func:`steep`\n\n.. [#n] Very.";
    for extension in ["sphinx_inline_tabs", "sphinx_tabs.tabs"] {
        listing(extension).rst(text).shows(&["<a href='#steep'>", "href='#n'"]);
    }
}
