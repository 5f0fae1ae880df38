//! The options of Sphinx's code blocks, and its equations.

use std::io;
use std::sync::Arc;

use pulldown_rst::{
    Code, Document, Event, Level, Loader, Options, Request, Resource, Tag, TagEnd, html, sphinx,
};

const PYTHON: &str = r#"import a
@timed(
    unit="s",
)
# Why.
@b
async def pour():
    note = "\
def rinse():"
    return note

class Pot:
    if a:
        def lid(self): ...
    @overload
    def fill(self): ...
    def fill(self):
        pass
"#;

struct Files;

impl Loader for Files {
    fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
        let text = match request.location {
            "tea.py" => PYTHON,
            "old.py" => "def f():\n    print 'a'\n\ndef g(): pass\n",
            "old" => "a\nb\nc\nd\ne\nf\ng\nh\ni\nj\nk\nl\nm\n",
            "new" => "a\nB\nc\nd\ne\nf\ng\nh\ni\nj\nk\nl\n",
            _ => "a\tb\n",
        };
        Ok(Resource::new(request.location, text))
    }
}

fn with_document<T>(source: &str, read: impl FnOnce(&Document) -> T) -> T {
    let mut options = Options::default();
    options.loader = Some(Arc::new(Files));
    sphinx::configure(&mut options);
    read(&Document::with_options(source, &options))
}

/// Each block of code or formula, with its language before it.
fn blocks(source: &str) -> Vec<String> {
    with_document(source, |document| {
        let (mut blocks, mut open) = (Vec::new(), None);
        for event in document.events() {
            match event {
                Event::Start(Tag::CodeBlock { language: Some(language) }, _) => {
                    open = Some(format!("{language}: "));
                }
                Event::Start(Tag::CodeBlock { .. } | Tag::DoctestBlock | Tag::MathBlock, _) => {
                    open = Some(String::new());
                }
                Event::Text(text) => open.iter_mut().for_each(|open| open.push_str(&text)),
                Event::End(TagEnd::CodeBlock | TagEnd::DoctestBlock | TagEnd::MathBlock) => {
                    blocks.extend(open.take());
                }
                _ => {}
            }
        }
        blocks
    })
}

fn include(file: &str, options: &[&str]) -> String {
    format!(".. literalinclude:: {file}\n   {}", options.join("\n   "))
}

fn messages(source: &str) -> Vec<(Code, Level)> {
    with_document(source, |document| document.diagnostics().map(|it| (it.code, it.level)).collect())
}

#[test]
fn options_of_an_included_file() {
    let diff = "udiff: --- old\n+++ new\n@@ -1,5 +1,5 @@\n a\n-b\n+B\n c\n d\n e\n\
        @@ -10,4 +10,3 @@\n j\n k\n l\n-m";
    for (file, options, expected) in [
        ("new", &[":diff: old"][..], diff),
        ("new", &[":lines: 9-10", ":lineno-match:"], " 9 i\n10 j"),
        ("new", &[":start-after: j", ":lineno-start: 4", ":language: c"], "c: 4 k\n5 l"),
        ("tabs", &[":tab-width: 4"], "a   b"),
        ("old.py", &[":pyobject: f"], "def f():\n    print 'a'"),
    ] {
        assert_eq!(blocks(&include(file, options)), [expected]);
    }
}

#[cfg(feature = "python-syntax")]
#[test]
fn an_object_is_whole() {
    let object = |name| blocks(&include("tea.py", &[&format!(":pyobject: {name}"), ":dedent:"]));
    assert_eq!(object("pour"), [&PYTHON["import a\n".len()..PYTHON.find("\n\nclass").unwrap()]]);
    assert_eq!(object("Pot.lid"), ["def lid(self): ..."]);
    assert_eq!(object("Pot.fill"), ["def fill(self):\n    pass"]);
    assert!(object("rinse").is_empty() && object("fill").is_empty());
}

#[test]
fn lines_past_the_end_only_warn() {
    let source = include("new", &[":lines: 2,11-15,20", ":emphasize-lines: 1,9"]);
    assert_eq!(blocks(&source), ["B\nk\nl"]);
    assert_eq!(messages(&source), [(Code::InvalidOption, Level::Warning); 2]);
    assert_eq!(messages(&include("new", &[":lines: 11-"])), []);
    for lines in [":lines: 3-2", ":lines: 0", ":lines: 1,,2", ":lines: 13"] {
        assert_eq!(messages(&include("new", &[lines])), [(Code::InvalidOption, Level::Error)]);
    }
}

#[test]
fn emphasized_lines_are_marked() {
    let source = ".. code-block::\n   :emphasize-lines: 2,4-\n\n   a\n   b\n   c\n   d";
    let mut page = String::new();
    with_document(source, |document| html::push_html(&mut page, document.body()));
    assert!(page.contains("a\n<span class=\"hll\">b\n</span>c\n<span class=\"hll\">d</span>"));
}

#[test]
fn highlight_sets_the_language_of_what_follows() {
    let source = ".. highlight:: c\n   :linenothreshold: 2\n\n::\n\n  a\n\n\
        .. code-block::\n\n  b\n  c\n\n.. highlight:: none\n\n.. literalinclude:: tabs";
    assert_eq!(blocks(source), ["c: a", "c: 1 b\n2 c", "none: a\tb"]);
}

#[test]
fn what_only_doctest_needs_is_hidden() {
    let session = "\n\n   >>> f('#')  #doctest: +SKIP\n   <BLANKLINE>\n   a";
    for (head, expected) in [
        (".. doctest::", &["pycon: >>> f('#')\n\na"][..]),
        (".. note::", &[">>> f('#')\n\na"]),
        (".. highlight:: python\n\n::", &["python: >>> f('#')\n\na"]),
        (".. highlight:: rst\n\n::", &["rst: >>> f('#')  #doctest: +SKIP\n<BLANKLINE>\na"]),
        (".. code-block:: python", &["python: >>> f('#')\n\na"]),
        (".. doctest::\n   :no-trim-doctest-flags:", &["pycon: >>> f('#')  #doctest: +SKIP\n\na"]),
        (".. code-block:: rst", &["rst: >>> f('#')  #doctest: +SKIP\n<BLANKLINE>\na"]),
        (".. testsetup:: *", &[]),
        (".. testcleanup::", &[]),
        (".. testoutput::\n   :hide:", &[]),
    ] {
        assert_eq!(blocks(&[head, session].concat()), expected, "{head}");
    }
}

#[test]
fn equations_are_aligned_together() {
    let aligned = "\\begin{aligned}\na &= b\n\\\\{}\n[c] &= d \n\\end{aligned}";
    assert_eq!(blocks(".. math:: a &= b\n\n   [c] &= d \\\\"), [aligned]);
    let matrix = r"\begin{matrix} a & b \end{matrix}";
    assert_eq!(blocks(&format!(".. math::\n\n   {matrix}\n\n   c \\& d")), [matrix, r"c \& d"]);
}
