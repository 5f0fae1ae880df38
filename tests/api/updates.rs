//! A changed module updates its pages, and no others.

use pulldown_rst::project::Change;

use crate::manual::Manual;

fn written(path: &str, text: &str) -> [Change; 1] {
    [Change::Unsaved(path.to_owned(), text.into())]
}

fn manual() -> Manual {
    Manual::new(
        "",
        &[
            ("tea/__init__.py", "from .base import Ware\nclass Pot(Ware):\n  def wash(self): ..."),
            ("tea/base.py", "class Ware:\n  def wash(self): 'By hand.'"),
            ("other.py", "def f(): ..."),
            ("index.rst", ".. autoclass:: tea.Pot\n   :members:\n"),
            ("late.rst", ":orphan:\n\n.. autofunction:: late.g\n"),
            ("other.rst", ".. autofunction:: other.f\n"),
            ("all.rst", ".. autosummary::\n   :toctree: made\n   :recursive:\n\n   tea\n"),
        ],
    )
}

#[test]
fn a_change_reaches_the_pages_that_inherit_from_it() {
    let mut manual = manual();
    let affected =
        manual.0.update(written("tea/base.py", "class Ware:\n  def wash(self): 'By machine.'"));
    assert!(affected.contains(&"index".to_owned()) && !affected.contains(&"other".to_owned()));
    assert_eq!(manual.text("index"), "class Pot\n  wash()\n    By machine.");
}

#[test]
fn modules_can_come_and_go() {
    let mut manual = manual();
    assert_eq!(manual.mistakes("late").len(), 1);
    manual.0.update(written("late.py", "def g(a): ..."));
    assert_eq!((manual.text("late"), manual.mistakes("late")), ("g(a)".to_owned(), vec![]));

    manual.0.update(written("tea/cups.py", "'Cups.'"));
    assert_eq!(manual.text("made/tea.cups"), "tea.cups\nCups.");
    manual.0.update([Change::Removed("tea/cups.py".to_owned())]);
    assert!(manual.0.page("made/tea.cups").is_none());
}
