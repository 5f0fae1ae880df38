//! Sphinx's directives and roles.

use std::io;
use std::sync::Arc;

use pulldown_rst::{Code, Document, Event, Loader, Options, Request, Resource, Tag, html, sphinx};

const SCRIPT: &str = "\
import time

class Timer:
    @property
    def now(self):
        # start
        return time.time()
        # stop

    def reset(
        self,
    ):
        pass

print(Timer().now)
";

struct Script;

impl Loader for Script {
    fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
        match request.location {
            "timer.py" => Ok(Resource::new("timer.py", SCRIPT)),
            _ => Err(io::ErrorKind::NotFound.into()),
        }
    }
}

fn options() -> Options {
    let mut options = Options::default();
    options.loader = Some(Arc::new(Script));
    sphinx::configure(&mut options);
    options
}

fn codes(source: &str, options: &Options) -> Vec<Code> {
    Document::with_options(source, options).diagnostics().map(|it| it.code).collect()
}

/// The HTML of a document without mistakes.
#[track_caller]
fn render(source: &str) -> String {
    assert_eq!(codes(source, &options()), [], "{source}");
    let mut out = String::new();
    html::push_html(&mut out, Document::with_options(source, &options()).events());
    out
}

/// The text of a document without mistakes.
#[track_caller]
fn text(source: &str, options: &Options) -> String {
    assert_eq!(codes(source, options), [], "{source}");
    let document = Document::with_options(source, options);
    let texts = document.events().filter_map(|event| match event {
        Event::Text(text) => Some(String::from(text)),
        _ => None,
    });
    texts.collect()
}

/// The role, target and typed target of each cross-reference, and whether it has a title.
fn references(source: &str) -> Vec<(String, String, &str, bool)> {
    let document = Document::with_options(source, &options());
    let found = document.events().filter_map(|event| match event {
        Event::Start(Tag::CrossReference { role, target, explicit_title, span }, _) => {
            Some((role.into(), target.into(), &source[span.range()], explicit_title))
        }
        _ => None,
    });
    found.collect()
}

#[track_caller]
fn assert_renders(cases: &[(&str, &str)]) {
    for (source, part) in cases {
        let html = render(source);
        assert!(html.contains(part), "{source:?} gives no {part:?}:\n{html}");
    }
}

#[test]
fn cross_references_are_typed() {
    for (source, role, target, shown, has_title) in [
        (":ref:`setup`", "ref", "setup", "setup", false),
        (":doc:`the guide <guide/index>`", "doc", "guide/index", "the guide", true),
        (":py:meth:`~queue.Queue.get`", "py:meth", "queue.Queue.get", "get()", false),
        (":class:`.Queue`", "class", ".Queue", "Queue", false),
        (":py:deco:`cache`", "py:deco", "cache", "@cache", false),
        (":cpp:class:`~ns::Box`", "cpp:class", "ns::Box", "Box", false),
        (":download:`../data.csv`", "download", "../data.csv", "../data.csv", false),
        (":external+py:std:doc:`x <y>`", "external+py:std:doc", "y", "x", true),
        (".. toctree::\n\n   Start <intro>", "doc", "intro", "Start", true),
        (".. autosummary::\n\n   ~os.path", "py:obj", "os.path", "os.path", false),
    ] {
        assert_eq!(references(source), [(role.into(), target.into(), target, has_title)]);
        assert_eq!(text(source, &options()), shown);
    }
}

#[test]
fn marks_in_a_cross_reference() {
    assert_eq!(references(":func:`!print`"), []);
    assert_eq!(text(":func:`!print`", &options()), "print()");
    assert_eq!(references(":cpp:type:`Box\\<int>`")[0].1, "Box<int>");
    assert_eq!(references(":term:`event\nloop`")[0].1, "event loop");
    assert_eq!(references(".. default-role:: any\n\n`thing`")[0].0, "any");
}

#[test]
fn roles_for_text() {
    assert_renders(&[
        (":abbr:`RAM (memory)`", "<abbr>RAM</abbr> (memory)"),
        (":command:`ls`", "<strong class=\"command\">ls</strong>"),
        (":file:`lib/{name}.so`", "lib/<em>name</em>.so"),
        (":samp:`a\\\\{b}{}`", ">a{b}{}<"),
        (":guilabel:`&Save && go`", "<span class=\"accelerator\">S</span>ave &amp; go"),
        (":menuselection:`File --> Open`", "File ‣ Open"),
        (":index:`loops <pair: loop; for>`", ">loops<"),
        (":pep:`8#naming`", "href=\"https://peps.python.org/pep-0008/#naming\">PEP 8#naming<"),
        (":rfc:`HTTP <9110>`", "rfc9110.html\">HTTP<"),
        (":cwe:`79`", "definitions/79.html\">CWE 79<"),
    ]);
}

#[test]
fn directives_for_text() {
    assert_renders(&[
        (".. versionadded:: 2.1", "Added in version 2.1.</span>"),
        (".. deprecated:: 3 Use\n   *that*.", "since version 3:</span> Use\n<em>that</em>."),
        (".. version-changed:: 4\n\n   Faster.", "<p>Faster.</p>"),
        (".. seealso:: *That*", "See also</p>\n<p><em>That</em></p>"),
        (".. note::\n   :collapsible:\n   :name: N\n\n   Hot.", "id=\"n\" open="),
        (".. only:: html\n\n   Web\n   ---\n\n   Text.", "<p class=\"rubric\">Web</p>"),
        (".. rst-class:: wide\n\nText.", "<p class=\"wide\">"),
        (
            ".. glossary::\n\n   a\n   b\n      Both.",
            "a</dt>\n<dt id=\"term-b\">b</dt>\n<dd><p>Both.",
        ),
        (".. toctree::\n   :caption: *More*\n\n   Site <https://a.example>", "example\">Site</a>"),
        (".. productionlist:: g\n   sum: `a` + b\n      : | c", "a</span> + b\n        | c"),
        (".. math:: x\n   :label: one\n\n   y", "id=\"equation-one\""),
        ("|release| |today|", "release today"),
    ]);
}

#[test]
fn objects() {
    assert_renders(&[
        (".. function:: f(*a)\n   g(b, \\\n   c)", r#"<dt class="sig" id="g">"#),
        (".. py:method:: run()\n   :async:\n\n   :param x: *Why*.", "async</em> <strong"),
        (".. class:: Box\n\n   .. attribute:: size\n      :type: int", r#"id="Box.size""#),
        (".. autoclass:: pkg.Box\n   :members: open, shut", "open, shut"),
        (".. confval:: depth\n   :default: *none*", "<em>none</em>"),
        (".. rst:directive:: box", ">.. box::<"),
        (".. module:: pkg\n   :synopsis: Boxes.", "Boxes."),
        (".. c:struct:: Box\n\n   .. _in: https://a.example\n\nin_", "href=\"https://a.example\""),
    ]);
}

#[test]
fn settings_leave_the_title_in_its_place() {
    let source = ".. highlight:: c\n.. index:: single: box\n.. module:: box\n\nBoxes\n=====\n";
    assert!(render(source).contains("<h1 class=\"title\">Boxes</h1>"));
}

#[test]
fn code_blocks() {
    assert_renders(&[
        (".. code-block:: c\n   :caption: *a.c*\n\n   *x;", "<em>a.c</em></p>\n<pre"),
        (".. code-block::\n   :lineno-start: 9\n\n   a\n   b", "<small class=\"ln\">10 </small>"),
        (".. code-block::\n   :dedent: 2\n\n      a\n       b", "<code> a\n  b</code>"),
        (".. testcode::\n\n   *x", "<code>*x</code>"),
    ]);
}

#[test]
fn literalinclude_picks_a_part() {
    for (options_typed, expected) in [
        (&[][..], SCRIPT.trim_end()),
        (&[":lines: 1,15-"], "import time\nprint(Timer().now)"),
        (&[":start-after: # start", ":end-before: # stop", ":dedent:"], "return time.time()"),
        (&[":start-at: import", ":end-at: time", ":append: ..."], "import time\n..."),
        (&[":pyobject: Timer.now", ":lines: 1", ":lineno-match:"], "4     @property"),
        (&[":pyobject: Timer.reset", ":dedent: 4"], "def reset(\n    self,\n):\n    pass"),
    ] {
        let source = format!(".. literalinclude:: timer.py\n   {}", options_typed.join("\n   "));
        assert_eq!(text(&source, &options()), expected);
    }
}

#[test]
fn literalinclude_needs_a_loader() {
    let mut options = options();
    options.loader = None;
    assert_eq!(codes(".. literalinclude:: timer.py", &options), [Code::FileAccessDisabled]);
}

#[test]
fn a_document_may_open_with_an_include() {
    let source = ".. include:: timer.py\n   :end-line: 1\n";
    assert_eq!(text(source, &options()), "import time");
}

#[test]
fn unknown_names_pass_with_their_text() {
    assert_renders(&[
        (":issue:`42`", ">42<"),
        (".. recipe:: Soup\n   :serves: 2\n\n   Boil *it.", "Boil *it."),
        (".. tab:: Unix\n\n   Run *it*.", "Unix</p>\n<p>Run <em>it</em>."),
    ]);
}

#[test]
fn mistakes_are_reported() {
    for (source, code) in [
        (".. versionadded::", Code::InvalidArgument),
        (".. seealso::", Code::InvalidContent),
        (".. toctree::\n   :maxdepth: deep", Code::InvalidOption),
        (".. code-block:: c\n   :linenumbers:\n\n   x", Code::InvalidOption),
        (".. py:function:: f()\n   :final:", Code::InvalidOption),
        (".. py:function:: f()\n\n   *open", Code::UnclosedMarkup),
        (".. literalinclude:: other.py", Code::UnreadableFile),
        (".. literalinclude:: timer.py\n   :pyobject: Clock", Code::UnreadableFile),
        (".. literalinclude:: timer.py\n   :lines: 99", Code::InvalidOption),
        (".. literalinclude:: timer.py\n   :lines: 1,1,1,1,1,1,1,1,1", Code::LimitExceeded),
        (":pep:`eight`", Code::InvalidRoleContent),
    ] {
        assert_eq!(codes(source, &options()), [code], "{source}");
    }
}

#[test]
fn the_prelude_gives_the_default_substitutions_their_values() {
    let mut options = Options::default();
    options.prelude = Some(".. |version| replace:: 1.2\n".into());
    sphinx::configure(&mut options);
    assert_eq!(text("|version| |release|", &options), "1.2 release");
}
