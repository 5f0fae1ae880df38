//! `sphinx_design`, but for its tabs.

use crate::manual::{Manual, listing};
use crate::sandbox::assert_has;

fn design() -> Manual<'static> {
    listing("sphinx_design")
}

#[test]
fn a_card_has_its_parts_in_both_languages() {
    let card = "<div class='design-card'><div class='design-card-header'><p><em>Top</em></p></div>\
        <p class='design-card-title rubric'>Green <em>tea</em></p><p>One.</p><p>Two.</p>\
        <div class='design-card-footer'><p>End</p></div></div>";
    let rst = ".. card:: Green *tea*\n\n   *Top*\n   ^^^\n   One.\n\n   Two.\n   +++\n   End\n";
    design().rst(rst).shows(&[card]);
    design().md("```{card} Green *tea*\n_Top_\n^^^\nOne.\n\nTwo.\n+++\nEnd\n```").shows(&[card]);
    design()
        .rst(".. card:: Green *tea*\n   :header: *Top*\n   :footer: End\n\n   One.\n\n   Two.")
        .shows(&[card]);
}

#[test]
fn a_mistake_in_a_footer_has_its_place() {
    design()
        .rst(".. card::\n\n   Text.\n   +++\n   See :doc:`gone`.")
        .reports(&["unknown-reference gone"]);
}

#[test]
fn rules_in_any_order_lose_no_text() {
    for content in
        ["^^^", "+++", "a\n   +++\n   b\n   ^^^\n   c", "^^^\n   +++", "a\n   ^^^\n\n   +++\n   c"]
    {
        let page = design().rst(&format!(".. card::\n\n   {content}\n"));
        for word in content.split_whitespace().filter(|it| it.len() == 1) {
            assert!(
                page.html.contains(&format!(">{word}")) || page.html.contains(&format!("{word}<"))
            );
        }
    }
}

#[test]
fn a_card_keeps_its_link() {
    for (options, link) in [
        (
            ":link: https://tea.example/a\n      b",
            "<a href='https://tea.example/ab'>https://tea.example/a\nb</a>",
        ),
        (":link: cups\n   :link-type: doc", "<a href='cups.html'>All cups</a>"),
        (
            ":link: Cup-Sizes\n   :link-type: ref\n   :link-alt: Sizes",
            "<a href='cups.html#cup-sizes'>Sizes</a>",
        ),
        (":link: cup-sizes\n   :link-type: any", "<a href='cups.html#cup-sizes'>All cups</a>"),
    ] {
        let page = design().rst(&format!(".. card:: Cups\n   {options}\n\n   Text."));
        page.shows(&[&format!("<p>Text.</p><p class='design-card-link'>{link}</p>")]);
    }
    design()
        .rst(".. card::\n   :link: gone\n   :link-type: doc")
        .reports(&["unknown-reference gone"]);
    design()
        .rst(".. card::\n   :link: cups\n   :link-type: page")
        .reports(&["invalid-option page"]);
}

#[test]
fn no_link_runs_a_script() {
    for text in [
        ".. card::\n   :link: javascript:go()",
        ".. card::\n   :img-top: javascript:go()",
        ".. button-link:: java\n   script:go()",
        ":bdg-link:`Go <javascript:go()>`",
    ] {
        let page = design().rst(text);
        assert!(page.mistakes[0].starts_with("unsafe-uri") && !page.html.contains("='javascript"));
    }
}

#[test]
fn a_name_is_a_label_with_the_title() {
    for name in ["card", "dropdown", "aside", "tab-item"] {
        let page = design()
            .rst(&format!(".. {name}:: Hot *water*\n   :name: hot\n\n   Text.\n\n:ref:`hot`"));
        page.shows(&["id='hot'", "<a href='#hot'>Hot water</a>"]);
    }
}

#[test]
fn a_dropdown_is_details() {
    let open = "<details class='design-dropdown design-color-info' open='open'>\
        <summary class='design-dropdown-title'>More</summary>";
    design().md("```{dropdown} More\n:open:\n:color: info\n:icon: gear\nText.\n```").shows(&[open]);
    let untitled = design().rst(".. dropdown::\n\n   .. rubric:: Inside");
    untitled.shows(&[
        "<details class='design-dropdown'><div class='design-dropdown-body'><p class='rubric'>",
    ]);
}

#[test]
fn a_grid_has_columns_for_four_widths() {
    let page = design().rst(
        ".. grid:: 1 2 auto 4\n   :gutter: 3\n\n   .. grid-item::\n      :columns: 6\n\n      A",
    );
    page.shows(&[
        "'design-grid design-xs-1 design-sm-2 design-lg-4'",
        "'design-item design-xs-6 design-sm-6 design-md-6 design-lg-6'",
    ]);
    let wrong = design().rst(".. grid:: 1 13\n\n   Kept.");
    wrong.reports(&["invalid-argument 1 13"]);
}

#[test]
fn badges_and_buttons_are_text_or_links() {
    design().rst(":bdg-danger-line:`hot ; 90 <C>` :bdg-link:`https://t.example/a;b` :bdg-ref-info:`cups`").shows(&[
        "<span class='design-badge design-color-danger design-outline' title='90 &lt;C&gt;'>hot</span>",
        "<a href='https://t.example/a;b'>",
        "<a href='cups.html'>All cups</a>",
    ]);
    let button = "<span class='design-button'><a href='cups.html'>See <em>all</em></a></span>";
    design().rst(".. button-ref:: cups\n   :ref-type: doc\n\n   See *all*").shows(&[button]);
    design().md("```{button-ref} cups.rst\n:ref-type: myst\nSee _all_\n```").shows(&[button]);
}

#[test]
fn an_icon_is_a_character_or_nothing() {
    let page = design().rst(
        ":octicon:`check;1em;sd-text-success` :fab:`python;big` :material-regular:`arrow_back`",
    );
    assert_has(
        &page.html,
        "'design-icon'>✓</span> <span class='design-icon fab fa-python'></span> <span class='design-icon'>←<",
    );
}

#[test]
fn steps_count_in_their_own_list() {
    let inner = "      .. steps::\n\n         .. step:: Inner";
    let page = design()
        .rst(&format!(".. steps::\n   :start: 4\n\n   .. step:: A\n\n{inner}\n\n   .. step:: B"));
    page.shows(&[
        "start='4'><li><p class='design-step-title rubric'>A",
        "start='5'><li><p class='design-step-title rubric'>B",
    ]);
    assert_eq!(page.html.matches("start=").count(), 2);
}

#[test]
fn an_extension_is_off_unless_it_is_listed() {
    listing("")
        .rst(":bdg:`new`\n\n.. mermaid::\n\n   graph")
        .reports(&["unknown-role bdg", "unknown-directive mermaid"]);
}
