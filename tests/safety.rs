//! Untrusted input is the default. Pages are read here by a real HTML parser.

use std::fs;
use std::sync::Arc;

use html5ever::tendril::TendrilSink;
use markup5ever_rcdom::{Handle, NodeData, RcDom};
use pulldown_rst::{Code, Document, FileLoader, LinkFallback, Options, html, sphinx, xml};

/// Spellings of a URI that runs a script.
const SCRIPTS: &[&str] = &[
    "javascript:run()",
    "JaVaScRiPt:run()",
    "vbscript:run()",
    "java script:run()",
    "java\tscript:run()",
    "java\\script:run()",
    "javascript\\:run()",
    "\\ javascript:run()",
    "\x01javascript:run()",
    "\x1b\\ \x02javascript:run()",
    "java\n   script:run()",
    "javascript://example.org/%0arun()",
    "javascript:run()//a@example.org",
    "data:text/html,run",
    "DATA:text/html;base64,AAAA",
    "data:,run",
    "data:image/svg+xml,run",
    "data:image/pngx/../html,run",
    "data:text/html;image/png,run",
];

/// Ways to make a link or an image of `URI`.
const ROUTES: &[&str] = &[
    "URI",
    "<URI>",
    "`go <URI>`_",
    "`go <URI>`__",
    "`<URI>`_",
    "`a <URI>`_ and a_",
    "go_\n\n.. _go: URI",
    "go__\n\n__ URI",
    "go__\n\n.. __: URI",
    "go_\n\n.. _go: next_\n.. _next: URI",
    "go_\n\n.. _go:\n.. _next: URI",
    "`go <next_>`_\n\n.. _next: URI",
    "|go|_\n\n.. |go| replace:: go\n.. _go: URI",
    "|go|\n\n.. |go| replace:: `go <URI>`__",
    "|go|\n\n.. |go| image:: URI",
    "|go|\n\n.. |go| image:: a.png\n   :target: URI",
    ".. image:: URI",
    ".. image:: URI.mp4",
    ".. image:: a.png\n   :target: URI",
    ".. image:: a.png\n   :target: go_\n.. _go: URI",
    ".. figure:: URI\n\n   Caption",
    ".. figure:: a.png\n   :target: URI",
    "go_\n\n.. _go: URI\n.. target-notes::",
    "[1]_ [go]_\n\n.. _1: URI\n.. _go: URI",
    ":Contact: `go <URI>`_",
    ".. header:: `go <URI>`_",
    ".. contents:: `go <URI>`_\n\nA\n=",
    ".. parsed-literal::\n\n   `go <URI>`_",
    ".. csv-table::\n   :delim: |\n\n   `go <URI>`_",
];

/// Text that tries to leave an element, attribute, comment, style or formula.
const BREAKOUTS: &[&str] = &[
    "<script>run()</script>",
    "\"><script>run()</script>",
    "'><script>run()</script>",
    "x\"onclick=\"run()",
    "x\" onclick=\"run()",
    "--><script>run()</script>",
    "--!><script>run()</script>",
    "><script>run()</script>",
    "]]></title></style></math><script>run()</script>",
    "1px;background:url(a)",
];

/// Places where an author's `TEXT` is written.
const PLACES: &[&str] = &[
    "TEXT *TEXT* ``TEXT`` `TEXT` _`TEXT` `TEXT`_ |TEXT| *TEXT",
    "TEXT\n============================================================",
    ".. title:: TEXT",
    ".. TEXT",
    "..\n   -\n   TEXT",
    ":Author: TEXT\n:Date: ``TEXT``\n:TEXT: TEXT",
    "`a <https://example.org/TEXT>`_ b_\n\n.. _b: TEXT",
    ".. _`TEXT`:\n\nText.",
    ".. class:: TEXT language-TEXT field-indent-TEXT\n\n:a: b",
    ".. note:: Text.\n   :name: TEXT\n   :class: TEXT",
    ".. image:: TEXT\n   :alt: TEXT",
    ".. image:: TEXT.mp4\n   :alt: TEXT",
    ".. image:: a.png\n   :width: TEXT",
    ".. figure:: a.png\n   :figwidth: TEXT",
    ".. list-table:: TEXT\n   :width: TEXT\n\n   * - a",
    ".. code:: TEXT\n   :number-lines:\n\n   TEXT",
    ".. code:: html\n\n   TEXT",
    ".. role:: r(code)\n   :language: TEXT\n\n:r:`TEXT`",
    ":math:`TEXT` :math:`\\text{TEXT}` :math:`\\operatorname{TEXT}` :math:`\\mathrm{TEXT}`",
    ".. math:: \\color{TEXT} a\n\n   \\begin{equation} a \\tag{TEXT} \\label{TEXT} \\end{equation}",
    ".. meta::\n   :description: TEXT\n   :TEXT: a\n   :name=TEXT: a\n   :name=a TEXT=b: c",
    ".. sectnum::\n   :prefix: TEXT\n.. contents:: TEXT\n\nA\n=",
    ":rfc:`1#TEXT` :unknown:`TEXT` :ref:`TEXT` :pep:`8#TEXT` :cve:`1#TEXT` :abbr:`a (TEXT)`",
    ".. unknown:: TEXT\n   :TEXT: TEXT\n\n   TEXT",
    ".. raw:: html\n\n   TEXT",
    "-a <TEXT>  Text.",
    "|u|\n\n.. |u| unicode:: U+3C script U+3E TEXT",
];

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn trusted() -> Options {
    options(|options| options.raw_enabled = true)
}

fn page(source: &str, options: &Options) -> String {
    let mut html_options = html::Options::default();
    html_options.page.insert(html::Page::default()).stylesheets.clear();
    let (mut writer, mut out) = (html::Writer::with_options(html_options), String::new());
    writer.push_html(&mut out, Document::with_options(source, options).events());
    out
}

/// Whatever in the page could run a script, load something active or redirect.
fn hazards(source: &str, options: &Options) -> Vec<String> {
    let dom = html5ever::parse_document(RcDom::default(), Default::default());
    let dom = dom.one(page(source, options));
    let (mut found, mut nodes) = (Vec::new(), Vec::<Handle>::from([dom.document.clone()]));
    while let Some(node) = nodes.pop() {
        nodes.extend(node.children.borrow().iter().cloned());
        let NodeData::Element { name, attrs, .. } = &node.data else { continue };
        let active =
            ["script", "style", "link", "base", "iframe", "object", "embed", "form", "svg"];
        found.extend(active.contains(&&*name.local).then(|| name.local.to_string()));
        for attribute in attrs.borrow().iter() {
            let (name, value) = (&*attribute.name.local, attribute.value.to_ascii_lowercase());
            let is_hazard = match name {
                "href" | "src" => runs_script(&value),
                "style" => value.contains('('),
                "http-equiv" => value.trim() == "refresh",
                _ => name.starts_with("on"),
            };
            found.extend(is_hazard.then(|| format!("{name}={value}")));
        }
    }
    found
}

/// Reads a URL's scheme as a browser does.
fn runs_script(url: &str) -> bool {
    let url = url.trim_start_matches(|c| c <= ' ').replace(['\t', '\n', '\r'], "");
    let is_raster = url.starts_with("data:image/png;") || url.starts_with("data:image/gif,");
    !is_raster && ["javascript:", "vbscript:", "data:"].iter().any(|it| url.starts_with(it))
}

#[track_caller]
fn assert_safe(source: &str, options: &Options) {
    assert_eq!(hazards(source, options), [""; 0], "from {source:?}");
}

/// Checks that the source is a hazard only when trusted, and that a hint says how to trust it.
#[track_caller]
fn assert_needs_trust(source: &str, code: Code) {
    assert_safe(source, &Options::default());
    assert_ne!(hazards(source, &trusted()), [""; 0], "from {source:?}");
    let diagnostic = Document::new(source).diagnostics().find(|it| it.code == code);
    let words = diagnostic.map(|it| it.message + &it.hint.unwrap_or_default());
    assert!(words.is_some_and(|words| words.contains("--raw-enabled")), "from {source:?}");
}

#[test]
fn no_spelling_of_a_script_becomes_a_link_by_any_route() {
    for route in ROUTES {
        for script in SCRIPTS {
            assert_safe(&route.replace("URI", script), &Options::default());
        }
    }
}

#[test]
fn trust_opens_every_route() {
    for route in ROUTES {
        assert_needs_trust(&route.replace("URI", "javascript:run/a"), Code::UnsafeUri);
    }
}

#[test]
fn harmless_uris_pass() {
    for uri in [
        "https://example.org/javascript:a",
        "javascript.html",
        "./data:a",
        "#javascript:a",
        "data:image/png;base64,AAAA",
        "data:image/gif,a",
    ] {
        let html = page(&format!(".. image:: {uri}\n   :target: {uri}"), &Options::default());
        assert!(
            html.contains(&format!("href=\"{uri}\"")) && html.contains(&format!("src=\"{uri}\""))
        );
    }
}

#[test]
fn a_refused_link_keeps_its_text() {
    let html = page("`the *words* <javascript:run()>`_", &Options::default());
    assert!(html.contains("the *words*"), "{html}");
}

#[test]
fn a_name_that_the_caller_turns_into_a_uri_is_checked_too() {
    let fallback = LinkFallback::new(|name| Some(format!("{name}.html")));
    let options = options(|options| options.link_fallback = Some(fallback));
    assert!(page("pier_", &options).contains("href=\"pier.html\""));
    assert_safe("`javascript:run()//`_ a_\n\n.. _a: `javascript:run()//`_", &options);
}

#[test]
fn raw_content_needs_trust() {
    for source in [
        ".. raw:: html\n\n   <script>run()</script>",
        ".. RAW:: latex HTML\n\n   <script>run()</script>",
        "|a|\n\n.. |a| raw:: html\n\n   <script>run()</script>",
        ".. role:: a(raw)\n   :format: html\n\n:a:`<script>run()</script>`",
        ".. role:: a(raw)\n   :format: html\n.. default-role:: a\n\n`<script>run()</script>`",
        ".. role:: a(raw)\n.. role:: b(a)\n   :format: html\n\n:b:`<script>run()</script>`",
    ] {
        assert_needs_trust(source, Code::RawDisabled);
    }
}

#[test]
fn meta_cannot_redirect_or_handle_events() {
    for name in [
        "http-equiv=refresh",
        "HTTP-EQUIV=Refresh",
        "name=a http-equiv=\"refresh\"",
        "http-equiv=a http-equiv=refresh",
        "http-equiv=re\\fresh",
    ] {
        let source = format!(".. meta::\n   :{name}: 0; url=https://example.org/");
        assert_needs_trust(&source, Code::UnsafeUri);
    }
    assert_safe(".. meta::\n   :name=a onclick=run() style=b(): c", &Options::default());
}

#[test]
fn text_stays_text_in_every_place() {
    for options in [Options::default(), options(sphinx::configure)] {
        for place in PLACES {
            for breakout in BREAKOUTS {
                let source = place.replace("TEXT", breakout);
                assert_safe(&source, &options);
                let mut out = String::new();
                xml::push_xml(&mut out, Document::with_options(&source, &options).events());
                let with_dtd = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
                let tree = roxmltree::Document::parse_with_options(&out, with_dtd).expect(&source);
                assert!(!tree.descendants().any(|node| node.has_tag_name("script")), "{source}");
            }
        }
    }
}

#[test]
fn no_file_is_read_without_a_loader() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("log.txt"), "hidden").unwrap();
    let mut options = trusted();
    sphinx::configure(&mut options);
    options.path = Some(folder.path().join("index.rst"));
    let mut with_loader = options.clone();
    with_loader.loader = Some(Arc::new(FileLoader::confined(folder.path()).unwrap()));
    for (source, content) in [
        (".. include:: log.txt", "hidden"),
        (".. include:: log.txt\n   :literal:", "hidden"),
        (".. literalinclude:: log.txt", "hidden"),
        (".. raw:: html\n   :file: log.txt", "hidden"),
        (".. csv-table::\n   :file: log.txt", "hidden"),
        (".. image:: log.txt\n   :loading: embed", "aGlkZGVu"),
    ] {
        assert!(!page(source, &options).contains(content), "{source}");
        assert!(page(source, &with_loader).contains(content), "{source}");
    }
}
