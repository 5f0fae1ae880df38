//! What is reported in a project, and where only Sphinx could know.

use pulldown_rst::Options;
use pulldown_rst::lint::{ProjectLinter, Rules};
use pulldown_rst::project::{Project, Settings, Sources};

const INTERSPHINX: &str = "extensions = ['sphinx.ext.intersphinx']
intersphinx_mapping = {'py': ('https://docs.python.org/3', None)}";
const EXTENDED: &str = "extensions = ['teapot']";
const UNSEEN: &str = "from shared import *";

/// The text that each finding marks in a page that ends with `text`.
fn marked(conf: &str, text: &str) -> Vec<String> {
    let index = format!("Tea\n===\n\n.. toctree::\n\n   kettles\n\n{text}\n");
    let files = [("index.rst", &*index), ("kettles.rst", ".. _big-kettles:\n\nKettles\n=======\n")];
    let (rules, mut options) = (Rules::default(), Options::default());
    rules.configure(&mut options);
    let settings = Settings::from_conf(conf, &[]).0;
    let project = Project::builder(Sources::memory(files), settings).options(options).build();
    let mut marked = Vec::new();
    ProjectLinter::new(&project).check(&project.root().unwrap().read(), &rules, |it| {
        marked.push(index[it.diagnostic.span.range()].to_owned());
    });
    marked
}

#[test]
fn a_label_may_be_another_projects_unless_it_is_very_near() {
    let text = ":ref:`big-kettles` :ref:`big-ketlles` :ref:`The\ntutorial <tutorial>`";
    assert_eq!(marked("", text), ["big-ketlles", "tutorial"]);
    for conf in [INTERSPHINX, UNSEEN] {
        assert_eq!(marked(conf, text), ["big-ketlles"], "{conf}");
    }
}

#[test]
fn a_plural_or_a_short_name_may_be_another_projects() {
    let text = ":ref:`big-kettle` :mod:`abc`\n\n.. function:: abs()";
    assert_eq!(marked("nitpicky = True", text), ["big-kettle", "abc"]);
    assert_eq!(marked(&format!("nitpicky = True\n{INTERSPHINX}"), text), [""; 0]);
}

#[test]
fn a_page_of_another_project_has_its_prefix() {
    let text = ":doc:`Home <py:index>` :doc:`gone` :doc:`/ketles`";
    assert_eq!(marked("", text), ["py:index", "gone", "/ketles"]);
    for conf in [INTERSPHINX, EXTENDED] {
        assert_eq!(marked(conf, text), ["gone", "/ketles"], "{conf}");
    }
    assert_eq!(marked("extensions = ['autoapi.extension']", text), ["/ketles"]);
}

#[test]
fn docstrings_may_hold_labels() {
    let conf = "extensions = ['sphinx.ext.autodoc']";
    assert_eq!(marked(conf, ":ref:`inside`"), ["inside"]);
    assert_eq!(marked(conf, ":ref:`inside`\n\n.. automodule:: tea"), [""; 0]);
}

#[test]
fn with_unknown_extensions_only_a_near_name_is_a_mistake() {
    let text = ".. teapot::\n\n.. ntoe:: Hot.\n\n:brand:`x` :fucn:`f`\n\n.. toctree::\n   :shiny:\n\n.. toctree::\n   :hiden:";
    assert_eq!(marked(EXTENDED, text), ["ntoe", "fucn", "hiden"]);
    assert_eq!(marked("", text), ["teapot", "ntoe", "brand", "fucn", "shiny", "hiden"]);
}

#[test]
fn a_name_that_is_registered_or_used_often_is_meant() {
    let conf = "def setup(app):\n    app.add_directive('notes', Notes)";
    assert_eq!(marked(conf, ".. notes::"), [""; 0]);
    assert_eq!(marked(EXTENDED, ".. notes::"), ["notes"]);
    assert_eq!(marked(EXTENDED, &".. notes::\n".repeat(3)), [""; 0]);
    assert_eq!(marked(EXTENDED, &(".. teapot::\n".repeat(3) + ".. taepot::")), ["taepot"]);
}

#[test]
fn a_check_finds_what_a_build_does() {
    let text = "\
.. module:: a\n.. function:: f()\n.. module:: b\n.. function:: f()\n\n:func:`f`\n
.. currentmodule:: None\n\n:func:`.f` [Gone]_ :download:`a.zip` *open\n\n.. image:: a.png\n
.. todo:: :ref:`todo`\n\n.. only:: latex\n\n   :ref:`hidden`\n
.. _table:\n.. list-table:: Caption\n\n   * - :term:`cell`\n";
    for text in [text.to_owned(), format!("{text}\n:numref:`{{name}} {{oops}} <table>`")] {
        let conf = "extensions = ['sphinx.ext.todo']\ntodo_include_todos = True\nnumfig = True";
        let (settings, mut options) = (Settings::from_conf(conf, &[]).0, Options::default());
        Rules::default().configure(&mut options);
        let sources = Sources::memory([("index.rst", text)]);
        let project = Project::builder(sources, settings).options(options).build();
        let (content, mut checked) = (project.root().unwrap().read(), Vec::new());
        ProjectLinter::new(&project)
            .check(&content, &Rules::default(), |it| checked.push(it.diagnostic.message));
        assert!(checked.len() >= 7, "{checked:?}");
        assert_eq!(checked, Vec::from_iter(content.diagnostics().into_iter().map(|it| it.message)));
    }
}

#[test]
fn objects_are_looked_up_only_if_nitpicky() {
    assert_eq!(marked("", ":func:`steep`"), [""; 0]);
    assert_eq!(marked("nitpicky = True", ":func:`steep`"), ["steep"]);
}

#[test]
fn code_that_is_not_run_may_define_substitutions() {
    assert_eq!(marked("rst_epilog = '.. |a| replace:: A'", "|a| |brand|"), ["|brand|"]);
    assert_eq!(marked(UNSEEN, "|brand|"), [""; 0]);
}

#[test]
fn what_conf_py_may_write_or_rewrite_is_no_mistake() {
    let text = ".. include:: made.txt\n\n.. image:: gone.png";
    assert_eq!(marked("", text), ["made.txt", "gone.png"]);
    assert_eq!(marked("open('made.txt', 'w').write('Tea.')", text), ["gone.png"]);

    let text = "{% for cup in cups %}\n   {{ cup }}\n{% endfor %}\n\nAn *open start.";
    assert_eq!(marked("", text).len(), 2);
    let conf = "def setup(app):\n    app.connect('source-read', render)";
    assert_eq!(marked(conf, text), ["*"]);
}
