//! Diagnostics as one types, and as files change.

use std::fs;

use serde_json::json;

use crate::client::{Client, position};

const INDEX: &str = "Tea\n===\n\n.. toctree::\n\n   cups\n\n:ref:`size`\n";
const CUPS: &str = ".. _size:\n\nCups\n====\n";
const DEAD: &[&str] = &["7:6 unknown-reference"];

fn project() -> Client {
    let mut client =
        Client::start(&[("docs/conf.py", ""), ("docs/index.rst", INDEX), ("docs/cups.rst", CUPS)]);
    client.open("docs/index.rst", INDEX);
    client.expect("docs/index.rst", &[]);
    client
}

#[test]
fn a_label_that_is_removed_shows_in_the_other_open_pages() {
    let mut client = project();
    client.open("docs/cups.rst", CUPS);
    client.change("docs/cups.rst", Some([position(0, 0), position(2, 0)]), "");
    client.expect("docs/index.rst", DEAD);
    // The file on disk has it still.
    client.close("docs/cups.rst");
    client.expect("docs/index.rst", &[]);
}

#[test]
fn changes_on_disk_are_noticed() {
    let mut client = project();
    client.write("docs/cups.rst", "Cups\n====\n");
    client.expect("docs/index.rst", DEAD);
    client.write("docs/new/more.rst", CUPS);
    client.expect("docs/index.rst", &[]);
    fs::rename(client.path("docs/new"), client.path("away")).unwrap();
    client.expect("docs/index.rst", DEAD);
    client.write("pulldown-rst.toml", "ignore = ['unknown-reference']");
    client.expect("docs/index.rst", &[]);
}

#[test]
fn a_broken_conf_or_settings_file_stops_no_answer() {
    let mut client = project();
    client.write("docs/conf.py", "project = (");
    client.write("pulldown-rst.toml", "\nignroe = []");
    client.expect("pulldown-rst.toml", &["1:0 unusable-setting"]);
    let found = client.ask("definition", "docs/index.rst", position(7, 8), json!({}));
    assert_eq!(found[0]["uri"], client.uri("docs/cups.rst"));
    fs::remove_file(client.path("pulldown-rst.toml")).unwrap();
    client.expect("pulldown-rst.toml", &[]);
}

#[test]
fn a_page_may_be_open_before_it_is_saved() {
    let mut client = project();
    client.open("docs/pots.rst", ":ref:`size`");
    client.expect("docs/pots.rst", &["0:0 orphan-page"]);
    client.change("docs/index.rst", Some([position(6, 0), position(6, 0)]), "   pots\n");
    client.expect("docs/pots.rst", &[]);
}

#[test]
fn an_included_file_is_checked_where_it_is_included() {
    for other in ["conf.py", "notes.txt"] {
        let index = ".. |pot| replace:: pot\n.. include:: part.rst\n\n|lid|";
        let mut client = Client::start(&[(other, ""), ("index.rst", index), ("part.rst", "")]);
        client.open("part.rst", "|pot| |mug|");
        client.expect("part.rst", &["0:6 unknown-substitution"]);
        client.open("index.rst", index);
        client.expect("index.rst", &["3:0 unknown-substitution"]);
        client.change("part.rst", None, ".. |lid| replace:: lid");
        client.expect("index.rst", &[]);
    }
}

#[test]
fn columns_count_utf16_and_lines_end_in_three_ways() {
    let mut client = Client::start(&[]);
    for name in ["a b/é#%.rst", "untitled:Untitled-1"] {
        client.open(name, "x\r\n\r😀é a_\u{2028}b_\n");
        client.expect(name, &["2:4 unknown-target", "2:7 unknown-target"]);
        client.change(name, Some([position(2, 2), position(2, 6)]), "😀");
        client.expect(name, &["2:5 unknown-target"]);
        client.change(name, Some([position(2, 99), position(99, 0)]), "\r\n\r\n.. _b: u");
        client.expect(name, &[]);
    }
}

#[test]
fn markdown_is_checked_only_as_a_page() {
    let conf = ("docs/conf.py", "extensions = ['myst_parser']");
    let mut client = Client::start(&[conf, ("docs/index.md", ""), ("README.md", "")]);
    client.open("README.md", "# Tea\n\n[a](b.md) `c");
    client.open("docs/index.md", "# Tea\n\n{ref}`gone` [a](https://a.org)");
    client.expect("docs/index.md", &["2:6 unknown-reference"]);
    client.expect("README.md", &[]);
}

#[test]
fn nothing_outside_the_workspace_is_read_unless_a_flag_allows_it() {
    let text = ".. include:: ../names.txt\n\n|T|";
    let files = [
        ("names.txt", ".. |T| replace:: tea"),
        ("pulldown-rst.toml", "enable = ['missing-final-newline']"),
        ("work/a.rst", text),
    ];
    for root in [Some("work"), None] {
        let mut client = Client::spawn(&files, &[]).initialized(root);
        client.open("work/a.rst", text);
        client.expect("work/a.rst", &["0:13 unreadable-file", "2:0 unknown-substitution"]);
        let outside = client.at("names.txt", position(0, 4), json!({}));
        assert_eq!(client.request("textDocument/hover", outside)["error"]["code"], -32803);
    }
    let mut client = Client::spawn(&files, &["--include-root", "."]).initialized(Some("work"));
    client.open("work/a.rst", text);
    client.expect("work/a.rst", &["2:3 missing-final-newline"]);
}

#[test]
fn repairs_and_near_names_are_quick_fixes() {
    let mut client = project();
    client.change("docs/index.rst", None, &format!("{INDEX}\n😀 func:`f` :ref:`a <sise>`\n"));
    let range = json!({"start": position(9, 0), "end": position(9, 0)});
    let more = json!({"range": range, "context": {"diagnostics": []}});
    let actions = client.ask("codeAction", "docs/index.rst", json!(null), more);
    let edit = |at: usize| {
        let edit = &actions[at]["edit"]["changes"][client.uri("docs/index.rst")][0];
        json!([
            edit["range"]["start"]["character"],
            edit["range"]["end"]["character"],
            edit["newText"]
        ])
    };
    assert_eq!([edit(0), edit(1)], [json!([3, 3, ":"]), json!([21, 25, "size"])]);
}
