//! Random edits and questions. Every answer is one, and the diagnostics are a fresh `check`'s.

use std::collections::BTreeMap;
use std::process::Command;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::client::{Client, PROGRAM, position};

const FILES: [(&str, &str); 5] = [
    (
        "index.rst",
        "Tea\n===\n\n.. toctree::\n\n   cups\n   pots\n\nSee :ref:`size` and :func:`tea.steep`.\n\n.. |T| replace:: tea\n.. include:: part.rst\n",
    ),
    (
        "cups.rst",
        ".. _size:\r\n\r\nCups 😀\r\n=======\r\n\r\n.. function:: tea.steep()\r\n\r\n   Waits [#n]_.\r\n\r\n.. [#n] Long.\r\n",
    ),
    ("part.rst", "Drink |T| from :doc:`cups`.\n\n+-------+\n| size_ |\n+-------+\n"),
    ("pots.md", "(pots)=\n# Pots\n\n{ref}`size` and [cups](cups.rst)\n\n```{note}\nHot.\n```\n"),
    ("../lone.rst", "Lone\n====\n\nSee a_ and |b|.\n\n.. _a: https://a.org\n.. |b| replace:: c\n"),
];
const PIECES: &[&str] = &[
    "",
    "",
    "\n",
    "\n\n",
    "\r\n",
    " ",
    "   ",
    "😀",
    "é",
    "`",
    "``",
    "*",
    "_",
    "|",
    ":",
    "::",
    "<",
    ">",
    "[",
    "]_",
    "{",
    "}",
    "```",
    ".. ",
    "size",
    "cups",
    "tea",
    ":ref:`",
    ":doc:`pots`",
    ":term:`x`",
    "\n\n.. _size:\n\n",
    "\n\nA\n=\n\n",
    "\n\n.. toctree::\n\n   part\n\n",
    "\n\n.. include:: cups.rst\n\n",
    "\n\n.. notes::\n\n",
    "\n\n.. image:: ",
    "\n\n.. glossary::\n\n   x\n      y\n\n",
    "(size)=\n",
    "func:`f`",
];
const QUESTIONS: &[&str] = &[
    "codeAction",
    "completion",
    "definition",
    "documentLink",
    "documentSymbol",
    "foldingRange",
    "formatting",
    "hover",
    "prepareRename",
    "references",
    "rename",
];

/// The file, the start and the length of what is replaced, the new text, and where to ask.
type Step = (Index, Index, usize, &'static str, Index);

fn steps() -> impl Strategy<Value = Vec<Step>> {
    prop::collection::vec(
        (any::<Index>(), any::<Index>(), 0..6usize, select(PIECES), any::<Index>()),
        40,
    )
}

fn position_in(text: &str, offset: usize) -> Value {
    let before = text[..offset].replace("\r\n", "\n");
    let lines = Vec::from_iter(before.split(['\n', '\r']));
    position(lines.len() - 1, lines[lines.len() - 1].encode_utf16().count())
}

/// An offset near `offset` that a position can name.
fn place(text: &str, offset: usize) -> usize {
    let offset = text.floor_char_boundary(offset);
    offset - usize::from(text[..offset].ends_with('\r') && text[offset..].starts_with('\n'))
}

fn ask_all(client: &mut Client, name: &str, position: Value) {
    let more = json!({
        "newName": "fresh",
        "range": {"start": position, "end": position},
        "context": {"includeDeclaration": true, "diagnostics": [], "triggerKind": 1},
        "options": {"tabSize": 3, "insertSpaces": true},
    });
    for question in QUESTIONS {
        let response = client.request(
            &format!("textDocument/{question}"),
            client.at(name, position.clone(), more.clone()),
        );
        let may_refuse =
            question.to_lowercase().ends_with("rename") && response["error"]["code"] == -32803;
        assert!(response.get("result").is_some() || may_refuse, "{question}: {response}");
    }
    client.result("workspace/symbol", json!({"query": "s"}));
}

/// What `check` says of these texts once they are saved, in the protocol's terms.
fn checked(texts: &[(String, String)], conf: (&str, &str)) -> BTreeMap<String, Vec<String>> {
    let files = Vec::from_iter(texts.iter().map(|(name, text)| (&**name, &**text)).chain([conf]));
    let copy = Client::spawn(&files, &[]);
    let mut command = Command::new(PROGRAM);
    let output =
        command.args(["check", "--format=json"]).current_dir(copy.path("")).output().unwrap();
    let mut all = BTreeMap::from_iter(texts.iter().map(|(name, _)| (name.clone(), Vec::new())));
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let it: Value = serde_json::from_str(line).unwrap();
        let name = it["file"].as_str().unwrap().replace('\\', "/");
        let Some((_, text)) = texts.iter().find(|(other, _)| *other == name) else { continue };
        let [start, end] =
            [0, 1].map(|at| position_in(text, it["range"][at].as_u64().unwrap() as usize));
        let words =
            Vec::from_iter([&it["message"], &it["hint"]].into_iter().filter_map(Value::as_str));
        all.get_mut(&name)
            .unwrap()
            .push(json!([start, end, it["code"], words.join("; ")]).to_string());
    }
    all.values_mut().for_each(|it| it.sort());
    all
}

fn published(client: &Client, name: &str) -> Option<Vec<String>> {
    let all = client.published.get(&client.uri(name))?["diagnostics"].as_array()?.iter();
    let mut all = Vec::from_iter(all.map(|it| {
        json!([it["range"]["start"], it["range"]["end"], it["code"], it["message"]]).to_string()
    }));
    all.sort();
    Some(all)
}

fn config() -> ProptestConfig {
    let seed = std::env::var("PROPTEST_RNG_SEED").map_or(23, |seed| seed.parse().unwrap());
    let cases = std::env::var("PROPTEST_CASES").map_or(4, |cases| cases.parse().unwrap());
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        max_shrink_iters: 0,
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn edits_and_questions_at_random_places(steps in steps()) {
        let conf = ("docs/conf.py", "extensions = ['myst_parser']");
        let name = |name: &str| name.strip_prefix("../").map_or(format!("docs/{name}"), str::to_owned);
        let mut texts = Vec::from(FILES.map(|(path, text)| (name(path), text.to_owned())));
        let mut client = Client::start(&[conf]);
        for (name, text) in &texts {
            client.write(name, text);
            client.open(name, text);
        }
        for (turn, (file, start, length, piece, asked)) in steps.into_iter().enumerate() {
            let (name, text) = file.get_mut(&mut texts);
            let start = place(text, start.index(text.len() + 1));
            let end = place(text, start + length * length / 4).max(start);
            let range = [start, end].map(|offset| position_in(text, offset));
            text.replace_range(start..end, piece);
            match turn % 7 {
                0 => client.change(name, None, text),
                _ => client.change(name, Some(range), piece),
            };
            // Half of the questions are where one is typing.
            let asked = if turn % 2 == 0 { start + piece.len() } else { asked.index(text.len() + 1) };
            ask_all(&mut client, name, position_in(text, place(text, asked)));
            if turn % 4 == 3 {
                let expected = checked(&texts, conf);
                client.wait(&(&texts, &expected), |client| {
                    expected.iter().all(|(name, it)| published(client, name).as_ref() == Some(it))
                });
            }
        }
    }
}
