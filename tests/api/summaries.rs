//! `autosummary`.

use pulldown_rst::Code;

use crate::manual::Manual;

const PACKAGE: [(&str, &str); 4] = [
    (
        "tea/__init__.py",
        "'''All tea.'''\nfrom .ware import Pot\ndef brew(a: int, b=(1, 2), *, c='x,y'):\n  'Brews, e.g. tea. Slowly.'",
    ),
    (
        "tea/ware.py",
        "class Pot:\n  'Holds\\n  tea::\\n\\n    code'\n  size = 1\n  def pour(self): 'Pours.'",
    ),
    ("tea/leaves/__init__.py", "'''Leaves\n======'''"),
    ("tea/_private.py", ""),
];

fn manual(conf: &str, more: &[(&str, &str)]) -> Manual {
    Manual::new(conf, &[&PACKAGE, more].concat())
}

fn pages(manual: &Manual) -> Vec<&str> {
    let mut names = Vec::from_iter(manual.0.pages().map(|it| it.name()));
    names.sort_unstable();
    names
}

#[test]
fn a_table_has_short_signatures_and_first_sentences() {
    let table = |option: &str| {
        let page = format!(
            ".. currentmodule:: tea\n\n.. autosummary::\n   {option}\n\n   brew\n   ~tea.ware.Pot\n   leaves\n"
        );
        manual("", &[("index.rst", &page)])
    };
    let rows = |brew, pot| [brew, "Brews, e.g. tea.", pot, "Holds tea.", "leaves", "Leaves"];
    table("").shows(&rows("brew(a[, b, c])", "Pot()"));
    table(":signatures: short").shows(&rows("brew(…)", "Pot()"));
    table(":nosignatures:").shows(&rows("brew", "Pot"));
    assert_eq!(pages(&table("")), ["index"]);
}

#[test]
fn a_toctree_generates_linked_pages() {
    let page = ".. autosummary::\n   :toctree: made\n\n   tea.brew\n   tea.Pot\n";
    let manual = manual(
        "",
        &[
            ("index.rst", ".. toctree::\n\n   in/api\n"),
            ("in/api.rst", &format!("API\n===\n\n{page}")),
        ],
    );
    assert_eq!(pages(&manual), ["in/api", "in/made/tea.Pot", "in/made/tea.brew", "index"]);
    assert_eq!(
        manual.links("in/api"),
        ["made/tea.brew.html#tea.brew", "made/tea.Pot.html#tea.Pot"]
    );
    assert!(manual.links("index").contains(&"in/made/tea.brew.html".to_owned()));
    let text = manual.text("in/made/tea.Pot");
    assert!(
        text.ends_with("  Methods\n  __init__()\n  pour()\n  Pours.\n  Attributes\n  size"),
        "{text}"
    );
    assert_eq!(manual.mistakes("in/made/tea.Pot"), []);
}

#[test]
fn recursion_reaches_the_public_modules() {
    let page = [("index.rst", ".. autosummary::\n   :toctree:\n   :recursive:\n\n   tea\n")];
    assert_eq!(pages(&manual("", &page)), ["index", "tea", "tea.leaves", "tea.ware"]);
    assert_eq!(pages(&manual("autosummary_generate = False", &page)), ["index"]);
    let renamed = manual("autosummary_filename_map = {'tea.ware': 'pots'}", &page);
    assert_eq!(pages(&renamed), ["index", "pots", "tea", "tea.leaves"]);
}

#[test]
fn templates_replace_and_extend_ours() {
    let class = "{% extends '!autosummary/class.rst' %}{% block methods %}\n   {{ shop }}: \
                 {% for it in methods if not it.startswith('_') %}{{ it }}{% endfor %}\n{% endblock %}\
                 {% block attributes %}{% endblock %}";
    let page = ".. autosummary::\n   :toctree:\n\n   tea.Pot\n\n.. autosummary::\n   :toctree:\n   :template: own.rst\n\n   tea.brew\n";
    let files = [
        ("index.rst", page),
        ("_t/autosummary/class.rst", class),
        ("_t/own.rst", "{{ name | underline('-') }}\n{{ objtype }}"),
    ];
    let manual = manual("templates_path = ['_t']\nautosummary_context = {'shop': 'Ours'}", &files);
    assert!(manual.text("tea.Pot").ends_with("\n  Ours: pour"), "{}", manual.text("tea.Pot"));
    assert_eq!(manual.text("tea.brew"), "brew\nfunction");
}

#[test]
fn a_template_that_fails_or_never_ends_is_reported() {
    let page = ".. autosummary::\n   :toctree: a\n   :template: own.rst\n\n   tea.brew\n";
    let omits = |manual: &Manual| {
        manual.0.problems().iter().any(|it| it.diagnostic.code == Code::OmittedContent)
    };
    let broken =
        manual("templates_path = ['_t']", &[("index.rst", page), ("_t/own.rst", "{% if %}")]);
    assert!(omits(&broken) && broken.text("a/tea.brew").contains("Slowly."));
    let cyclic = "{% set it = namespace() %}{% set it.own = it %}{{ it }}";
    assert!(omits(&manual(
        "templates_path = ['_t']",
        &[("index.rst", page), ("_t/own.rst", cyclic)]
    )));
    let endless = manual("templates_path = ['_t']", &[("index.rst", page), ("_t/own.rst", page)]);
    assert!(pages(&endless).len() < 20 && omits(&endless));
}
