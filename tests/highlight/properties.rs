//! What holds for any code in any language.

use std::collections::BTreeSet;
use std::thread;

use proptest::prelude::*;
use pulldown_rst::highlight::{ClassNames, Lexers, STYLESHEET};
use pulldown_rst::html::Highlighter;

use crate::page;

/// The delimiters and first words that lexers look for.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n", "\n  ", " ", " ", "\t", "a", "B", "é", "語", "🫖", "0", "0x", "1.5e", "\"", "'", "`",
    "\"\"\"", "\\", "\\x", "/", "//", "/*", "*/", "#", "#!", "--", ";", ":", "::", "=", ",", ".", "-",
    "*", "(", ")", "[", "]", "{", "}", "<", ">", "</", "<!--", "<<", "<<A", "&", "|", "%", "@", "$",
    "${", "$(", "#{", "{{", "}}", "{%", "%}", "<%", "<?php", "?>", "f'", "r", "def ", "match ", "$ ",
    ">>> ", "... ", "In [1]: ", "PS> ", "a=# ", "File \"", "Traceback (", "<script>", "url(", "```",
    ".. ", ".. code:: ", "rst", "md", "GET ", "HTTP/", "RUN ", "export", "---", "!", "?", "_", "~",
    "{% raw %}", "{% comment %}", "\nA\n", " |", "> ", "\u{a0}",
];

/// Each language by its first name.
fn languages() -> Vec<&'static str> {
    let rows = include_str!("../../src/highlight/tables/names.rs").lines();
    let names = rows.filter_map(|row| match *Vec::from_iter(row.split(' ')) {
        [_, language, number] => number.parse::<usize>().ok().map(|_| language),
        _ => None,
    });
    Vec::from_iter(BTreeSet::from_iter(names))
}

fn code() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(PIECES), 0..30).prop_map(|it| it.concat())
}

fn without_spans(html: &str) -> String {
    let html = html.replace("</span>", "");
    let mut parts = html.split("<span class=\"");
    let first = parts.next().into_iter();
    first.chain(parts.map(|part| part.split_once("\">").unwrap().1)).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, ..ProptestConfig::default() })]

    #[test]
    fn the_text_of_a_block_never_changes(code in code()) {
        let inside = |language| {
            let html = page(language, &[&code], ClassNames::Long);
            html.split_once("<code>").unwrap().1.replace("&#64;", "@")
        };
        let plain = inside("text");
        for language in languages() {
            prop_assert_eq!(&without_spans(&inside(language)), &plain, "{}", language);
        }
    }

    #[test]
    fn tokens_are_in_order_and_whole(code in code()) {
        for language in languages() {
            let mut end = 0;
            for (range, _) in Lexers::default().highlight(language, &code) {
                prop_assert!(range.start >= end && code.get(range.clone()).is_some_and(|it| !it.is_empty()));
                end = range.end;
            }
        }
    }
}

#[test]
fn more_than_five_hundred_languages_have_colours() {
    let code = "# a\n// a\n-- a\n; a\nif (b == 12) { return \"c\"; }\n<d e='f'>{{ g }}\nh: i\n$ j";
    let has_colours = |language: &&str| {
        let tokens = Lexers::default().highlight(language, code);
        tokens.iter().any(|(_, class)| !matches!(*class, "name" | "operator" | "punctuation"))
    };
    let count = languages().into_iter().filter(has_colours).count();
    assert!(count > 500, "{count}");
}

#[test]
fn deep_nesting_fits_a_small_stack() {
    let nest = || {
        for (language, opener) in [
            ("js", "`${"),
            ("jsx", "<a b={"),
            ("bash", "\"$("),
            ("python", "f'{"),
            ("php", "<?php "),
            ("html+mako", "<%a b={"),
            ("rst", ".. code:: rst\n :a:\n "),
            ("md", "```md\n~~~md\n"),
            ("ipython", "In [1]: "),
        ] {
            assert!(!Lexers::default().highlight(language, &opener.repeat(5000)).is_empty());
        }
    };
    thread::Builder::new().stack_size(128 * 1024).spawn(nest).unwrap().join().unwrap();
}

#[test]
fn the_style_sheet_has_both_kinds_of_name() {
    let code = "@a\ndef f(): return len('b\\n') + 1 # c";
    for names in [ClassNames::Long, ClassNames::Short] {
        for (range, class) in Lexers::new(names).highlight("python", code) {
            let is_styled = class.split(' ').any(|name| {
                [",", ")"].iter().any(|end| STYLESHEET.contains(&format!(".{name}{end}")))
            });
            let is_mark = code[range].bytes().all(|byte| b"():+".contains(&byte));
            assert!(is_styled || is_mark, "{class}");
        }
    }
}
