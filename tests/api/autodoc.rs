//! The directives, their options and their settings.

use crate::manual::{EVERYTHING, Manual};

const POT: &str = r#""""Things for tea."""
from os.path import join

#: Minutes.
STEEP = 3
unlisted = 4

class Ware:
    """Breaks."""
    def wash(self):
        """Washes."""

class Pot(Ware):
    """Holds tea."""
    def __init__(self, cups: int = STEEP) -> None:
        """Makes one."""
    def pour(self, into: Ware) -> bool:
        """Pours.

        :param into: Where to.
        """
    def bare(self): ...
    def _rinse(self):
        """Rinses."""
    def __len__(self):
        """Counts."""
    def hidden(self):
        """:meta private:"""
    @classmethod
    def buy(cls):
        """Buys."""
"#;

/// The signatures of the members that these options choose.
fn members(conf: &str, options: &[&str]) -> Vec<String> {
    let options = String::from_iter(options.iter().map(|it| format!("   {it}\n")));
    let manual = Manual::of(conf, POT, &format!(".. autoclass:: tea.Pot\n{options}"));
    assert_eq!(manual.mistakes("index"), []);
    let text = manual.text("index");
    let signatures = text.lines().filter(|it| it.starts_with("  ") && !it.starts_with("   "));
    signatures.filter_map(|it| Some(it.split_once('(')?.0.trim().to_owned())).collect()
}

#[test]
fn a_module_shows_its_documented_members() {
    Manual::of(
        "",
        POT,
        ".. automodule:: tea\n   :members:\n   :show-inheritance:\n\n   Own text.\n",
    )
    .shows(&[
        "Things for tea.",
        "Own text.",
        "class Pot(cups: int = 3)",
        "  Bases: Ware",
        "  Holds tea.",
        "  classmethod buy()",
        "    Buys.",
        "  pour(into: Ware) → bool",
        "    Pours.",
        "    Parameters: into – Where to.",
        "STEEP = 3",
        "  Minutes.",
        "class Ware",
        "  Bases: object",
        "  Breaks.",
        "  wash()",
        "    Washes.",
    ]);
}

#[test]
fn options_choose_and_order_the_members() {
    let cases: [(&[&str], &[&str]); 10] = [
        (&[], &[]),
        (&[":members: pour, _rinse"], &["_rinse", "pour"]),
        (&[":members:", ":undoc-members:"], &["bare", "classmethod buy", "pour"]),
        (&[":members:", ":private-members:"], &["_rinse", "classmethod buy", "hidden", "pour"]),
        (&[":members:", ":special-members: __len__"], &["__len__", "classmethod buy", "pour"]),
        (&[":special-members: __init__"], &["__init__"]),
        (&[":members:", ":exclude-members: buy"], &["pour"]),
        (&[":inherited-members:"], &["classmethod buy", "pour", "wash"]),
        (&[":members:", ":inherited-members: Ware"], &["classmethod buy", "pour"]),
        (&[":members:", ":member-order: bysource"], &["pour", "classmethod buy"]),
    ];
    for (options, expected) in cases {
        assert_eq!(members("", options), expected, "{options:?}");
    }
    let grouped =
        members("autodoc_member_order = 'groupwise'", &[":members: bare, buy", ":undoc-members:"]);
    assert_eq!(grouped, ["classmethod buy", "bare"]);
}

#[test]
fn default_options_can_be_replaced_extended_and_turned_off() {
    let conf = "autodoc_default_options = {'members': 'pour', 'undoc-members': True}";
    assert_eq!(members(conf, &[]), ["pour"]);
    assert_eq!(members(conf, &[":members: bare"]), ["bare"]);
    assert_eq!(members(conf, &[":members: +bare"]), ["bare", "pour"]);
    assert_eq!(members(conf, &[":members: +bare", ":no-undoc-members:"]), ["pour"]);
}

#[test]
fn a_class_can_show_its_constructor_in_three_ways() {
    let page = ".. autoclass:: tea.Pot\n";
    let head = "class Pot(cups: int = 3)";
    Manual::of("autoclass_content = 'both'", POT, page).shows(&[
        head,
        "  Holds tea.",
        "  Makes one.",
    ]);
    Manual::of("", POT, &format!("{page}   :class-doc-from: init\n"))
        .shows(&[head, "  Makes one."]);
    Manual::of("autodoc_class_signature = 'separated'", POT, page).shows(&[
        "class Pot",
        "  Holds tea.",
        "  __init__(cups: int = 3) → None",
        "    Makes one.",
    ]);
    Manual::of("autodoc_preserve_defaults = True", POT, page)
        .shows(&["class Pot(cups: int = STEEP)", "  Holds tea."]);
}

#[test]
fn names_start_at_the_current_module_and_class() {
    let page = ".. currentmodule:: tea\n\n.. autoclass:: Pot(size)\n\n   .. automethod:: wash\n\n\
                .. automethod:: Pot.buy\n.. autodata:: tea::STEEP\n   :annotation: = three\n";
    let manual = Manual::of("", POT, page);
    manual.shows(&[
        "class Pot(size)",
        "  Holds tea.",
        "  wash()",
        "    Washes.",
        "classmethod Pot.buy()",
        "  Buys.",
        "STEEP = three",
        "  Minutes.",
    ]);
    let mut names = Vec::from_iter(
        manual.0.objects().map(|it| it.name.to_owned()).filter(|it| it.starts_with("tea")),
    );
    names.sort();
    assert_eq!(names, ["tea.Pot", "tea.Pot.buy", "tea.Pot.wash", "tea.STEEP"]);
}

#[test]
fn annotations_can_move_to_the_description() {
    let module = "def brew(leaves: str, *more: int, hot=True) -> list[str]:\n    ''':param leaves: Which.'''";
    let page = ".. autofunction:: tea.brew\n";
    let (bare, leaves) = ("brew(leaves, *more, hot=True)", "  Parameters: leaves (str) – Which.");
    for conf in ["autodoc_typehints = 'description'", "extensions = ['sphinx_autodoc_typehints']"] {
        Manual::of(conf, module, page).shows(&[
            bare,
            leaves,
            "  more (int)",
            "  Return type: list[str]",
        ]);
    }
    let conf = "autodoc_typehints = 'description'\nautodoc_typehints_description_target = ";
    Manual::of(&format!("{conf}'documented'"), module, page).shows(&[bare, leaves]);
    Manual::of(&format!("{conf}'documented_params'"), module, page).shows(&[
        bare,
        leaves,
        "  Return type: list[str]",
    ]);
    Manual::of("autodoc_typehints = 'none'", module, page)
        .shows(&[bare, "  Parameters: leaves – Which."]);
}

#[test]
fn annotations_are_linked_and_can_be_renamed() {
    let module = "from __future__ import annotations\nimport typing as t\nclass Cup: ...\n\
                  Cups = t.Optional[t.List[Cup]]\ndef fill(cups: Cups): ...";
    let manual = Manual::of("", module, EVERYTHING);
    manual.shows(&["class Cup", "fill(cups: List[Cup] | None)"]);
    assert_eq!(manual.links("index"), ["#tea.Cup"]);
    Manual::of("autodoc_typehints_format = 'fully-qualified'", module, EVERYTHING)
        .shows(&["class Cup", "fill(cups: List[tea.Cup] | None)"]);
    Manual::of("autodoc_type_aliases = {'Cups': 'tea.Cups'}", module, EVERYTHING)
        .shows(&["class Cup", "fill(cups: Cups)"]);
}

#[test]
fn a_docstring_can_begin_with_signatures() {
    let module = "def brew(*args):\n    '''brew(a) -> int\n    brew(a, b)\n\n    Brews.'''";
    Manual::of("", module, EVERYTHING).shows(&["brew(a) → int", "brew(a, b)", "  Brews."]);
    Manual::of("autodoc_docstring_signature = False", module, EVERYTHING).shows(&[
        "brew(*args)",
        "  brew(a) -> int brew(a, b)",
        "  Brews.",
    ]);
}

#[test]
fn the_titles_of_a_module_open_sections() {
    let manual =
        Manual::of("", "'''Kinds\n=====\n\nGreen.'''", "Tea\n===\n\n.. automodule:: tea\n");
    let page = manual.0.page("index").unwrap();
    let outline = Vec::from_iter(page.outline().iter().map(|it| (it.level, it.title.to_string())));
    assert_eq!(outline[1].1, "Kinds");
    assert!(outline[1].0 > outline[0].0);
}
