//! Google's and NumPy's docstrings.

use crate::manual::Manual;

fn manual(settings: &str, doc: &str) -> Manual {
    let conf = format!("extensions = ['sphinx.ext.napoleon']\n{settings}");
    Manual::of(
        &conf,
        &format!("class Pot:\n '''\n{doc}'''\n size: int"),
        ".. autoclass:: tea.Pot\n",
    )
}

#[track_caller]
fn shows(settings: &str, doc: &str, expected: &[&str]) {
    let lines = Vec::from_iter(
        ["class Pot".to_owned()].into_iter().chain(expected.iter().map(|it| format!("  {it}"))),
    );
    manual(settings, doc).shows(&Vec::from_iter(lines.iter().map(String::as_str)));
}

const GOOGLE: &str = "Brews.\n\nArgs:\n  a (int, optional): First,\n    and more.\n  *rest: Others.\n\n\
    Returns:\n  bool: Whether: yes.\n\nRaises:\n  OSError: If cold.\n\nNotes:\n  Hot.";
const NUMPY: &str = "Brews.\n\nParameters\n----------\na : int, optional\n  First,\n  and more.\n*rest\n  Others.\n\n\
    Returns\n-------\nbool\n  Whether: yes.\n\nRaises\n------\nOSError\n  If cold.\n\nNotes\n-----\nHot.";

#[test]
fn both_styles_give_the_same_fields() {
    for doc in [GOOGLE, NUMPY] {
        shows(
            "",
            doc,
            &[
                "Brews.",
                "Parameters: a (int, optional) – First, and more.",
                "*rest – Others.",
                "Returns: Whether: yes.",
                "Return type: bool",
                "Raises: OSError – If cold.",
                "Notes",
                "Hot.",
            ],
        );
        shows(
            "napoleon_use_param = False\nnapoleon_use_rtype = False",
            doc,
            &[
                "Brews.",
                "Parameters: a (int, optional) -- First, and more.",
                "*rest -- Others.",
                "Returns: bool -- Whether: yes.",
                "Raises: OSError – If cold.",
                "Notes",
                "Hot.",
            ],
        );
    }
}

#[test]
fn a_style_can_be_turned_off() {
    shows("napoleon_google_docstring = False", "Args:\n  a: One.", &["Args:", "  a: One."]);
}

#[test]
fn attributes_become_objects_or_fields() {
    let doc = "Attributes:\n  size: In cups.";
    shows("", doc, &["size", "  In cups.", "  Type: int"]);
    shows("napoleon_attr_annotations = False", doc, &["size", "  In cups."]);
    shows("napoleon_use_ivar = True", doc, &["Variables: size (int) – In cups."]);
}

#[test]
fn see_also_and_types_link_to_objects() {
    let doc = "See Also\n--------\nPot : Itself.\nnothing, tea.Pot";
    shows("", doc, &["See also", "Pot", "  Itself.", "nothing, tea.Pot"]);
    assert_eq!(manual("", doc).links("index"), ["#tea.Pot", "#tea.Pot"]);
    let settings =
        "napoleon_preprocess_types = True\nnapoleon_type_aliases = {'pot-like': 'tea.Pot'}";
    let doc = "Yields\n------\npot-like or {'a', 'b'}, optional\n  One.";
    shows(settings, doc, &["Yields: tea.Pot or {'a', 'b'}, optional -- One."]);
    assert_eq!(manual(settings, doc).links("index"), ["#tea.Pot"]);
}

#[test]
fn sections_can_be_added() {
    let settings =
        "napoleon_custom_sections = ['Lore', ('Needs', 'params_style'), ('Takes', 'Args')]";
    let doc = "Lore:\n  Old.\nNeeds:\n  a (int): One.\nTakes:\n  b: Two.";
    shows(settings, doc, &["Lore", "Old.", "Needs: a (int) -- One.", "Parameters: b – Two."]);
}

#[test]
fn only_a_type_is_taken_from_the_start_of_a_property() {
    let module = "class Pot:\n @property\n def a(self): 'list of int: Cups.'\n @property\n def b(self): 'Note this well: hot.'";
    Manual::of("extensions = ['numpydoc']", module, ".. autoclass:: tea.Pot\n   :members:\n")
        .shows(&[
            "class Pot",
            "  property a",
            "    Cups.",
            "    Type: list of int",
            "  property b",
            "    Note this well: hot.",
        ]);
}

#[test]
fn a_mistake_keeps_its_place_through_the_conversion() {
    let mistakes = manual("", "Args:\n  a (int): One *two.").mistakes("index");
    assert!(matches!(&mistakes[..], [(_, it)] if it.starts_with("tea.py:4:16 ")), "{mistakes:?}");
}

#[test]
fn numpydoc_keeps_the_references_of_docstrings_apart() {
    let function = |name| format!("def {name}():\n '''See [1]_.\n\n .. [1] On {name}.\n '''\n");
    let manual = Manual::of(
        "extensions = ['numpydoc']",
        &(function("a") + &function("b")),
        ".. automodule:: tea\n   :members:\n",
    );
    assert_eq!(manual.mistakes("index"), []);
    assert!(manual.text("index").contains("See 2."), "{}", manual.text("index"));
}

#[test]
fn numpydoc_leaves_a_listed_member_to_its_own_description() {
    let module = "class Pot:\n '''\n Attributes\n ----------\n lid\n size\n '''\n @property\n def size(self): 'Cups.'";
    let manual = Manual::of(
        "extensions = ['numpydoc']",
        module,
        ".. autoclass:: tea.Pot\n   :members:\n\n:attr:`tea.Pot.lid`\n",
    );
    manual.shows(&["class Pot", "  lid", "  size", "  property size", "    Cups.", "tea.Pot.lid"]);
    assert_eq!(manual.links("index"), ["#tea.Pot.lid"]);
}
