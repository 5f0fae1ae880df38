//! Each of the `Limits` gives a diagnostic that names it and keeps the text, and nothing needs a
//! large stack.

use std::sync::Arc;
use std::{io, thread};

use pulldown_rst::{
    Code, Document, Event, Limits, Loader, Options, Parser, Request, Resource, html, json,
    pseudoxml, sphinx, xml,
};

/// The file `N` has a line of text, and then includes the file `N + 1` as often as it is told.
struct Chain(usize);

impl Loader for Chain {
    fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
        let number: u32 = request.location.parse().map_err(io::Error::other)?;
        let include = format!(".. include:: {}\n", number + 1).repeat(self.0);
        Ok(Resource::new(request.location, format!("File {number}.\n\n{include}")))
    }
}

fn limited(change: impl FnOnce(&mut Limits)) -> Options {
    let mut options = Options::default();
    change(&mut options.limits);
    options
}

/// The messages about limits, and all the text that a reader is shown.
fn read(source: &str, options: &Options) -> (Vec<String>, String) {
    let (mut messages, mut shown) = (Vec::new(), String::new());
    for event in Document::with_options(source, options).events() {
        match event {
            Event::Text(text) => shown.push_str(&text),
            Event::Diagnostic(diagnostic) => {
                shown.extend(diagnostic.text);
                if diagnostic.code == Code::LimitExceeded {
                    messages.push(diagnostic.message);
                }
            }
            _ => {}
        }
    }
    (messages, shown)
}

#[track_caller]
fn assert_within(source: &str, options: &Options) {
    assert_eq!(read(source, options).0, [""; 0], "{source}");
}

/// Returns the text that is shown.
#[track_caller]
fn assert_past(limit: &str, source: &str, options: &Options, kept: &str) -> String {
    let (messages, shown) = read(source, options);
    assert!(!messages.is_empty(), "`{limit}` isn't reported for {source:.200}");
    for message in messages {
        assert!(
            message.contains(&format!("`{limit}`")) || message.contains(&format!("of {limit}")),
            "{message}"
        );
    }
    assert!(shown.contains(kept), "{kept:?} is lost from {source:.200}");
    shown
}

/// A document with `depth` levels around the word "core", for each construct that nests.
fn nestings(depth: usize) -> Vec<String> {
    let stairs = |line: &dyn Fn(usize) -> String| (0..depth).map(line).collect::<String>();
    let indent = " ".repeat(depth);
    let markers = ["- ", "1. ", ":a: ", ".. [#] ", ".. note:: ", ".. header:: "];
    let mut sources: Vec<_> = markers.map(|marker| marker.repeat(depth) + "core\n").into();
    sources.extend([
        stairs(&|level| format!("{:level$}quote\n\n", "")) + &indent + "core\n",
        stairs(&|level| format!("{:level$}term\n", "")) + &indent + "core\n",
        stairs(&|level| format!("{:level$}.. class:: a\n\n", "")) + &indent + "core\n",
        stairs(&|level| format!("| {:level$}verse\n", "")) + "| " + &indent + "core\n",
    ]);
    sources
}

fn substitutions(depth: usize, uses: usize) -> String {
    let define = |n| format!(".. |s{n}| replace::{}\n", format!(" |s{}|", n + 1).repeat(uses));
    format!("|s1|\n\n{}.. |s{depth}| replace:: core\n", (1..depth).map(define).collect::<String>())
}

#[test]
fn nesting_depth_bounds_body_elements() {
    let options = Options::default();
    nestings(100).iter().for_each(|source| assert_within(source, &options));
    for source in nestings(101) {
        assert_past("nesting_depth", &source, &options, "core");
    }
}

#[test]
fn nesting_depth_bounds_substitutions() {
    assert_within(&substitutions(100, 1), &Options::default());
    assert_past("nesting_depth", &substitutions(101, 1), &Options::default(), "|s1|");
}

#[test]
fn nesting_depth_bounds_includes() {
    let options = with_loader(Options::default(), Chain(1));
    let shown = assert_past("nesting_depth", ".. include:: 1\n", &options, ".. include:: 101");
    assert!(shown.contains("File 100."));
}

fn with_loader(mut options: Options, loader: Chain) -> Options {
    options.loader = Some(Arc::new(loader));
    options
}

#[test]
fn table_cells_bounds_every_kind_of_table() {
    for source in [
        "+---+---+\n| a | b |\n+---+---+\n| c | z |\n+---+---+\n",
        "=== ===\na   b\nc   z\n=== ===\n",
        ".. csv-table::\n\n   a,b\n   c,z\n",
        ".. csv-table::\n\n   a,b\n   z\n",
        ".. list-table::\n\n   * - a\n     - b\n   * - c\n     - z\n",
    ] {
        assert_within(source, &limited(|limits| limits.table_cells = 4));
        assert_past("table_cells", source, &limited(|limits| limits.table_cells = 3), "z");
    }
}

#[test]
fn table_cells_bounds_the_padding_of_all_tables_together() {
    let table = format!(".. csv-table::\n\n   {}\n{}\n", ",".repeat(9), "   z\n".repeat(9));
    let options = limited(|limits| limits.table_cells = 100);
    assert_within(&table, &options);
    assert_past("table_cells", &table.repeat(2), &options, "z");
}

#[test]
fn inline_mistakes_bounds_one_text() {
    assert_within(&format!("{}\n\n", "*a ".repeat(1000)).repeat(2), &Options::default());
    let source = "*a ".repeat(5000) + "end";
    assert_past("inline_mistakes", &source, &Options::default(), &source);
}

#[test]
fn inline_mistakes_counts_references_that_lead_nowhere() {
    for reference in ["a_ ", "a__ ", "[1]_ ", "[#]_ ", "|a| "] {
        assert_within(&format!("{}\n\n", reference.repeat(1000)).repeat(2), &Options::default());
        let flood = reference.repeat(3000) + "end";
        let source = format!("{flood}\n\nnext_");
        assert_past("inline_mistakes", &source, &Options::default(), &flood);
        let diagnostics: Vec<_> = Document::new(&source).diagnostics().collect();
        assert!(diagnostics.len() <= 1003, "{reference}");
        assert!(diagnostics.iter().any(|it| it.message.contains("`next`")), "{reference}");
    }
}

#[test]
fn a_long_name_keeps_its_id_to_itself() {
    let source = format!("_`a{0}` _`a` _`b` _`b{0}`", "!".repeat(1000));
    let document = Document::new(&source);
    let ids = document.events().filter_map(|event| match event {
        Event::Start(_, attributes) => attributes.ids().first().map(|id| id.to_string()),
        _ => None,
    });
    assert_eq!(Vec::from_iter(ids), ["a", "a-1", "b", "b-1"]);
}

#[test]
fn included_bytes_counts_each_use_of_a_file() {
    let options = limited(|limits| (limits.included_bytes, limits.nesting_depth) = (9000, 1000));
    let options = with_loader(options, Chain(2));
    let shown = assert_past("included_bytes", ".. include:: 1\n", &options, ".. include::");
    assert!(shown.matches("File").count() < 9000 / 40);
}

#[test]
fn included_bytes_bounds_one_file() {
    let source = ".. include:: 1\n";
    let options = |bytes| with_loader(limited(|limits| limits.included_bytes = bytes), Chain(0));
    assert_within(source, &options("File 1.\n\n".len()));
    assert_past("included_bytes", source, &options(8), ".. include:: 1");
}

#[test]
fn substitution_bytes_bounds_doubling() {
    assert_within(&substitutions(10, 2), &Options::default());
    let shown =
        assert_past("substitution_bytes", &substitutions(70, 2), &Options::default(), "|s1|");
    assert!(shown.len() < 1 << 20);
}

/// Documents that show `LONG` once for each repeat of their second part.
const MULTIPLIERS: &[(&str, &str)] = &[
    (".. _a: https://example.org/LONG\n\n", "word a_\n\n"),
    (".. _a: https://example.org/LONG\n\n", "__ a_\n\nword\n\n"),
    (".. |a| replace:: LONG\n\n", "word |a|\n\n"),
    (".. |a| image:: LONG\n\n", "word |a|\n\n"),
    ("LONG\n====\n\nb\n=\n\n", ".. contents::\n\nword\n\n"),
    (".. contents:: LONG\n   :backlinks: top\n\n", "word\n====\n\n"),
    (".. sectnum::\n   :prefix: LONG\n\n", "word\n====\n\n"),
    (".. _a: https://example.org/LONG\n\na_\n\n", ".. target-notes::\n\nword\n\n"),
    (".. class:: LONG\n\n", "   word\n\n"),
    (".. math::\n   :class: LONG\n\n", "   word\n\n"),
    (".. role:: a\n   :class: LONG\n\n", ":a:`word`\n\n"),
    (".. role:: a(code)\n   :language: LONG\n\n", ":a:`word`\n\n"),
    (".. role:: LONG\n.. default-role:: LONG\n\n", "`word`\n\n"),
];

#[test]
fn repeated_bytes_bounds_output_that_multiplies() {
    let options = limited(|limits| (limits.repeated_bytes, limits.repetition_factor) = (50_000, 0));
    for (once, often) in MULTIPLIERS {
        let source = |count| once.replace("LONG", &"x".repeat(5000)) + &often.repeat(count);
        assert_within(&source(2), &options);
        let source = source(300);
        let shown = assert_past("repeated_bytes", &source, &options, "word");
        assert!(shown.matches("word").count() >= 300, "{once}");

        let mut out = String::new();
        xml::push_xml(&mut out, Document::with_options(&source, &options).events());
        assert!(out.len() < 300_000, "{once} gives {} bytes", out.len());
    }
}

#[test]
fn repetition_factor_lets_a_longer_document_repeat_more() {
    let source = format!(".. _a: {}\n\n{}", "x".repeat(20), "a_ ".repeat(100));
    let options =
        |factor| limited(|limits| (limits.repeated_bytes, limits.repetition_factor) = (0, factor));
    assert_within(&source, &options(8));
    assert_past("repeated_bytes", &source, &options(4), "a_");
}

fn write_in_every_way(source: &str, options: &Options) {
    assert!(Parser::with_options(source, options).count() > 0);
    let document = Document::with_options(source, options);
    html::write_html_io(io::sink(), document.events()).unwrap();
    xml::write_xml_io(io::sink(), document.events()).unwrap();
    pseudoxml::write_pseudoxml_io(io::sink(), document.events()).unwrap();
    json::write_json_io(io::sink(), document.events()).unwrap();
}

#[test]
fn nothing_overflows_a_stack_of_256_kb() {
    const DEPTH: usize = 300;
    let mut sources = nestings(DEPTH);
    sources.extend([
        substitutions(DEPTH, 1),
        (0..5000).map(|n| format!(".. _t{n}: t{}_\n", n + 1)).collect(),
        ".. include:: 1\n".into(),
        format!(":math:`{}a`", "\\sqrt".repeat(900)),
        format!(":math:`{}`", "{".repeat(5000)),
    ]);
    let mut deep = limited(|limits| limits.nesting_depth = DEPTH as u32);
    sphinx::configure(&mut deep);
    let work = move || {
        for options in [Options::default(), deep].map(|it| with_loader(it, Chain(1))) {
            sources.iter().for_each(|source| write_in_every_way(source, &options));
        }
    };
    thread::Builder::new().stack_size(256 * 1024).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_name_that_one_text_repeats_is_reported_up_to_a_limit() {
    let options = limited(|limits| limits.inline_mistakes = 2);
    let codes = |source: &str| {
        Vec::from_iter(Document::with_options(source, &options).diagnostics().map(|it| it.code))
    };
    let (clash, limit) = (Code::DuplicateTarget, Code::LimitExceeded);
    assert_eq!(codes("_`a` _`a` _`a`\n\n_`a` _`a`"), [clash; 4]);
    let flood = "_`a` ".repeat(9) + "_`last`\n\n_`a` last_";
    assert_eq!(codes(&flood), [clash, clash, limit, clash]);
    assert_past("inline_mistakes", &flood, &options, "a last");
}

#[test]
fn a_huge_opening_field_list_stays_an_ordinary_one() {
    let source = ":a:\n".repeat(150_000) + ":Author: last";
    assert_past("1000000 events", &source, &Options::default(), "Authorlast");
}

#[test]
fn too_many_authors_stay_an_ordinary_field() {
    let source = format!(":Authors: {}z", "a,".repeat(100_000));
    let document = Document::new(&source);
    assert!(document.diagnostics().any(|it| it.message.contains("limit of 100000 names")));
    assert!(document.field("authors").unwrap().contains("a,a,z"));
}

#[test]
fn what_a_handler_reads_and_builds_is_limited() {
    let mut options = Options::default();
    sphinx::configure(&mut options);
    let toctree = format!(".. toctree::\n\n{} last", " a\n".repeat(1_000_000));
    assert_past("1000000 lines", &toctree, &options, "last");
    let sample = format!(":samp:`{}last`", "{a}".repeat(340_000));
    assert_past("1000000 parts", &sample, &options, "{a}last");
}

#[test]
fn meta_fields_are_limited() {
    let most = format!(".. meta::\n{}", " :a: b\n".repeat(100_000));
    assert_within(&most, &Options::default());
    assert_past("meta", &format!("{most} :last: one\n"), &Options::default(), ":last: one");
}
