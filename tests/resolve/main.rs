//! The deferred pass, as tables of input and expected tree: one file a concern.
//!
//! A case is `## rule`, the input, `=>`, and the tree that docutils gives. The trees leave out the
//! words of messages and the numbers in their ids, which are our own.

use pulldown_rst::{Document, Event, Options, SmartQuotes, pseudoxml};

fn without_problem_numbers(line: &str) -> String {
    ["problematic-", "system-message-"].iter().fold(line.to_owned(), |line, stem| {
        let mut parts = line.split(stem);
        let head = parts.next().unwrap_or_default().to_owned();
        parts.fold(head, |all, part| all + stem + "N" + part.trim_start_matches(char::is_numeric))
    })
}

fn tree(input: &str, options: &Options) -> String {
    let mut all = String::new();
    pseudoxml::push_pseudoxml(&mut all, Document::with_options(input, options).events());
    let (mut tree, mut hidden_below, mut previous) = (String::new(), usize::MAX, "");
    for line in all.lines() {
        let (content, indent) = (line.trim_start(), line.len() - line.trim_start().len());
        if indent > hidden_below {
            continue;
        }
        let level =
            content.strip_prefix("<system_message").and_then(|it| it.split("level=").nth(1));
        let is_tail_title = previous.contains("system-messages");
        hidden_below = if level.is_some() || is_tail_title { indent } else { usize::MAX };
        match level {
            Some(level) => {
                tree += &format!("{}<system_message level={}>", &line[..indent], &level[..3])
            }
            None => tree += without_problem_numbers(line).trim_end(),
        }
        tree.push('\n');
        previous = line;
    }
    tree
}

fn check(table: &str, change: impl FnOnce(&mut Options)) {
    let mut options = Options::default();
    change(&mut options);
    let mut reparsing = options.clone();
    reparsing.replay_bytes = 0;
    let cases: Vec<&str> = table.split("## ").skip(1).collect();
    assert!(!cases.is_empty());
    for case in cases {
        let (rule, rest) = case.split_once('\n').expect("a rule");
        let (input, expected) = rest.split_once("\n=>\n").expect("an arrow");
        assert_eq!(tree(input, &options).trim_end(), expected.trim_end(), "{rule}");
        assert_eq!(tree(input, &reparsing).trim_end(), expected.trim_end(), "{rule}, parsed twice");
    }
}

macro_rules! tables {
    ($($name:ident $(($change:expr))?,)*) => {$(
        #[test]
        fn $name() {
            check(include_str!(concat!(stringify!($name), ".txt")), |_options| {
                $(($change as fn(&mut Options))(_options);)?
            });
        }
    )*};
}

tables! {
    ids,
    links,
    footnotes,
    substitutions,
    front,
    contents,
    transitions,
    classes,
    smart_quotes(|options| options.smart_quotes = SmartQuotes::On),
    id_prefix(|options| options.id_prefix = "p-".into()),
}

#[test]
fn lists_are_simple_when_their_items_are_short() {
    for (input, expected) in [
        ("- rye\n- oat\n", true),
        ("- rye\n\n  - oat\n", true),
        ("- rye\n\n  .. A comment.\n", true),
        ("- rye\n\n  oat\n", false),
        ("- rye\n\n  oat\n    a grain\n", false),
        ("- rye\n\n  - oat\n\n    spelt\n", false),
        ("- *rye\n", false),
        ("*rye* : grain\n  dark\n", true),
        ("rye : *grain*\n  dark\n", false),
        ("rye : _`grain` |g|\n  dark\n\n.. |g| replace:: grass\n", true),
        (":version: 2\n", true),
        (":revision: 2\n", false),
        (":authors: Mill; Bakery\n", false),
    ] {
        let document = Document::new(input);
        let first = document.events().nth(1);
        let Some(Event::Start(tag, _)) = &first else { panic!("{input}: {first:?}") };
        assert!(format!("{tag:?}").contains(&format!("simple: {expected}")), "{input}: {tag:?}");
    }
}

#[test]
fn a_long_document_is_the_same_replayed_and_parsed_twice() {
    let chapter = include_str!("../../benches/documents/prose.rst");
    let chapters = (0..60).map(|n| chapter.replace("{n}", &n.to_string()));
    let input: String =
        [".. contents::\n.. sectnum::\n\n".to_owned()].into_iter().chain(chapters).collect();
    let replayed = Document::new(&input);
    for replay_bytes in [0, input.len()] {
        let mut options = Options::default();
        options.replay_bytes = replay_bytes;
        let reparsed = Document::with_options(&input, &options);
        assert!(reparsed.events().into_offset_iter().eq(replayed.events().into_offset_iter()));
    }
    assert_eq!(replayed.outline().len(), 60);
}
