//! The server's life, bad messages, and the shape of each answer.

use serde_json::json;

use crate::client::{Client, position};

#[test]
fn it_begins_and_ends_as_the_protocol_says() {
    let mut client = Client::spawn(&[], &["--stdio"]);
    assert_eq!(client.request("shutdown", json!(null))["error"]["code"], -32002);
    let mut client = client.initialized(None);
    assert_eq!(client.request("initialize", json!({"capabilities": {}}))["error"]["code"], -32600);
    assert_eq!(client.result("shutdown", json!(null)), json!(null));
    assert_eq!(client.request("workspace/symbol", json!({"query": ""}))["error"]["code"], -32600);
    client.notify("exit", json!(null));
    assert_eq!(client.end(), 0);

    let mut client = Client::start(&[]);
    client.notify("exit", json!(null));
    assert_eq!(client.end(), 1);

    let mut client = Client::start(&[]);
    client.send_raw(b"Content-Length: 99\r\n\r\n{");
    assert_eq!(client.end(), 0);
}

#[test]
fn a_malformed_message_gets_an_error_and_the_next_an_answer() {
    let mut client = Client::start(&[]);
    for (body, code) in [
        ("{", -32700),
        ("[]", -32600),
        (r#"{"id": 7}"#, -32600),
        (r#"{"id": {}, "method": "a"}"#, -32600),
    ] {
        client.send_body(body);
        assert_eq!(client.response()["error"]["code"], code, "{body}");
    }
    client.send_raw(b"Content-Length: many\r\n\r\n{}");
    assert_eq!(client.response()["error"]["code"], -32700);
    assert_eq!(client.request("tea/brew", json!({}))["error"]["code"], -32601);
    assert_eq!(
        client.request("textDocument/hover", json!({"position": -1}))["error"]["code"],
        -32602
    );
    client.notify("textDocument/didOpen", json!(7));
    client.change("never-opened.rst", None, "a_");
    client.open("a.rst", "a_");
    client.expect("a.rst", &["0:0 unknown-target"]);
}

#[test]
fn every_question_has_its_answer() {
    let index = "Tea\n===\n\n:ref:`size` https://a.org/é\n\nPots\n------\n\n\n\n.. toctree::\n\n   my cups\n";
    let cups = "\u{feff}.. _size:\n\nCups *[1]*\n==========\n\n<b>Big</b>\n";
    let mut client = Client::start(&[
        ("conf.py", ""),
        ("index.rst", ""),
        ("my cups.rst", cups),
        ("other/conf.py", ""),
        ("other/index.rst", "Sizes\n====="),
    ]);
    client.open("index.rst", index);
    let (index_uri, cups_uri) = (client.uri("index.rst"), client.uri("my cups.rst"));
    let mut ask = |question, more| client.ask(question, "index.rst", position(3, 8), more);
    let label = json!({"start": position(0, 4), "end": position(0, 8)});

    assert_eq!(ask("definition", json!({})), json!([{"uri": cups_uri, "range": label}]));
    assert_eq!(
        ask("references", json!({"context": {"includeDeclaration": false}}))[0]["uri"],
        index_uri
    );
    assert_eq!(
        ask("hover", json!({}))["contents"]["value"],
        "**Cups \\[1\\]**\n\n\\<b\\>Big\\<\\/b\\>"
    );
    assert_eq!(ask("completion", json!({}))["items"][0]["label"], "size");
    assert_eq!(ask("prepareRename", json!({}))["start"], position(3, 6));
    assert_eq!(
        ask("rename", json!({"newName": "a"}))["changes"][&cups_uri],
        json!([{"range": label, "newText": "a"}])
    );
    assert_eq!(ask("documentSymbol", json!({}))[0]["children"][0]["name"], "Pots");
    assert_eq!(ask("foldingRange", json!({}))[1], json!({"startLine": 5, "endLine": 12}));
    assert_eq!(ask("documentLink", json!({}))[1]["target"], cups_uri);
    let edits = ask("formatting", json!({"options": {"tabSize": 4, "insertSpaces": true}}));
    assert_eq!(
        (&edits[0]["range"]["start"], &edits[0]["newText"]),
        (&position(6, 0), &json!("----\n"))
    );

    let symbols = client.result("workspace/symbol", json!({"query": "size"}));
    assert_eq!([&symbols[0]["name"], &symbols[1]["name"]], ["size", "Sizes"]);
    let refused = client.at("index.rst", position(3, 8), json!({"newName": "a|b"}));
    assert_eq!(client.request("textDocument/rename", refused)["error"]["code"], -32803);
}

#[test]
fn in_a_folder_a_name_reaches_the_documents_that_share_its_file() {
    let page = ".. include:: names.txt\n\n|T|";
    let mut client = Client::start(&[
        ("a.rst", page),
        ("sub/b.rst", &page.replace("names", "../names")),
        ("names.txt", ".. |T| replace:: tea"),
    ]);
    let edit = client.ask("rename", "a.rst", position(2, 1), json!({"newName": "U"}));
    let files = Vec::from_iter(
        edit["changes"]
            .as_object()
            .unwrap()
            .keys()
            .cloned()
            .collect::<std::collections::BTreeSet<_>>(),
    );
    assert_eq!(files, ["a.rst", "names.txt", "sub/b.rst"].map(|name| client.uri(name)));
}
