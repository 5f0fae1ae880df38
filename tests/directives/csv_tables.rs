use pulldown_rst::{Code, Document, Event, Level, Options, Parser, TagEnd};

use crate::{assert_errors, assert_mistakes, assert_trees, codes, options, trusting};

const FILES: &[(&str, &[u8])] = &[
    ("unix.csv", "é,b\n\"c\nd\",e\n".as_bytes()),
    ("windows.csv", "\u{feff}é,b\r\n\"c\r\nd\",e\r\n".as_bytes()),
    ("latin.csv", b"\xe9,b\r\"c\rd\",e"),
    ("tabs.csv", b"\tb\nc\t\n"),
    ("empty.csv", b""),
];

/// The text of a table, with a bar after each cell and a slash after each row.
fn cells(rest: &str) -> String {
    let mut out = String::new();
    for event in
        Document::with_options(&format!(".. csv-table::\n{rest}"), &trusting(FILES)).events()
    {
        match event {
            Event::Text(text) => out.push_str(&text),
            Event::SoftBreak => out.push('\n'),
            Event::End(TagEnd::Entry) => out.push('|'),
            Event::End(TagEnd::Row) => out.push('/'),
            Event::Diagnostic(diagnostic) => panic!("{diagnostic}"),
            _ => {}
        }
    }
    out
}

#[test]
fn cells_hold_body_elements() {
    assert_trees(
        &Options::default(),
        &[(
            r#"
.. csv-table:: Stock
   :header: Item, "*Notes*"
   :widths: auto

   Nails, "- short
   - long"
   Glue
"#,
            r#"
<table classes="colwidths-auto">
    <title>
        Stock
    <tgroup cols="2">
        <colspec colwidth="50">
        <colspec colwidth="50">
        <thead>
            <row>
                <entry>
                    <paragraph>
                        Item
                <entry>
                    <paragraph>
                        <emphasis>
                            Notes
        <tbody>
            <row>
                <entry>
                    <paragraph>
                        Nails
                <entry>
                    <bullet_list bullet="-">
                        <list_item>
                            <paragraph>
                                short
                        <list_item>
                            <paragraph>
                                long
            <row>
                <entry>
                    <paragraph>
                        Glue
                <entry>
"#,
        )],
    );
}

#[test]
fn dialects() {
    for (rest, expected) in [
        ("\n   a, \"b, \"\"c\"\"\", d\"e", "a|b, \"c\"|d\"e|/"),
        ("\n   a,\n\n   ,b", "a||/||/|b|/"),
        ("   :header:\n\n   a", "|/a|/"),
        ("   :delim: ;\n\n   a,b;c", "a,b|c|/"),
        ("   :delim: space\n\n   a   b", "a|b|/"),
        ("   :delim: U+2192\n\n   a→b", "a|b|/"),
        ("   :quote: '\n\n   'a,b',\"c\"", "a,b|\"c\"|/"),
        ("   :escape: ^\n\n   a^,b,\"c^\"d^^\"", "a,b|c\"d^|/"),
        ("   :keepspace:\n\n   a, \"b\"", "a|\"b\"|/"),
    ] {
        assert_eq!(cells(rest), expected, "{rest}");
    }
}

#[test]
fn files_are_read_however_they_are_saved() {
    for file in ["unix.csv", "windows.csv", "latin.csv\n   :encoding: latin-1"] {
        assert_eq!(
            cells(&format!("   :header: x,y\n   :file: {file}")),
            "x|y|/é|b|/c\nd|e|/",
            "{file}"
        );
    }
    assert_eq!(cells("   :file: tabs.csv\n   :delim: tab"), "|b|/c||/");
    assert_eq!(cells("   :file: tabs.csv"), "\tb|/c|/");
}

#[test]
fn text_in_cells_has_exact_ranges() {
    let input = ".. csv-table::\n\n   a, \"b \"\"c\"\"\n   *d*\"";
    let mut texts = Vec::new();
    for (event, range) in Parser::new(input).into_offset_iter() {
        if let Event::Text(text) = event {
            assert_eq!(text, input[range]);
            texts.push(text.to_string());
        }
    }
    assert_eq!(texts.concat(), "ab \"c\"d");
}

#[test]
fn padding_counts_towards_the_limit() {
    let tight = options(|options| options.limits.table_cells = 6);
    let table = ".. csv-table::\n\n   a,b,c\n   d\n";
    assert_eq!(codes(table, &tight), []);
    assert_eq!(codes(&format!("{table}   e\n"), &tight), [Code::LimitExceeded]);
    assert_eq!(codes(&table.repeat(4), &tight), [Code::LimitExceeded]);
}

#[test]
fn mistakes() {
    assert_errors(&[
        (".. csv-table::\n\n   a, \"b", Code::InvalidContent, "\""),
        (".. csv-table::\n\n   \"a\"b", Code::InvalidContent, "b"),
        (".. csv-table::\n   :delim: ab\n\n   a", Code::InvalidOption, "ab"),
        (".. csv-table::\n   :widths: 7\n\n   a,b", Code::InvalidOption, "7"),
        (".. csv-table::\n   :file: a.csv\n\n   a", Code::InvalidOption, "a.csv"),
        (".. csv-table::\n   :file: a.csv\n   :url: b.csv", Code::InvalidOption, "b.csv"),
    ]);
    assert_mistakes(
        &Options::default(),
        Level::Warning,
        &[
            (".. csv-table::", Code::InvalidContent, "csv-table"),
            (".. csv-table::\n   :file: unix.csv", Code::FileAccessDisabled, "unix.csv"),
        ],
    );
    assert_mistakes(
        &trusting(FILES),
        Level::Severe,
        &[(".. csv-table::\n   :file: lost.csv", Code::UnreadableFile, "lost.csv")],
    );
    assert_eq!(
        codes(".. csv-table::\n   :file: empty.csv", &trusting(FILES)),
        [Code::InvalidContent]
    );
}
