//! What the fuzzer checks, on a fixed sample. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` try others.

use arbitrary::Unstructured;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngSeed, contextualize_config};

use crate::shared::Case;
use crate::shared::markdown::check_markdown;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n", "\n", "\n\n", "\n  ", "\n    ", " ", " ", "\t", "\r\n", "\r", "\0", "\u{a0}", "\u{2028}", "a", "b", "1", "é",
    "*", "**", "_", "`", "``", "~~", "\\", "\"", ",", "&amp;", "(c)", "--", "www.a.com", "a@b.co",
    "[", "]", "](a)", "![", "[^a]", "\n[^a]: ", "\n[a]: b", "<", ">", "<a:b>", "<b>", "<!--", "-->",
    "\n> ", "\n- ", "\n1. ", "\n- [x] ", "\n# ", "\n## ", "\n---\n", "\n===\n", "|", "\n|-|-|\n", "\n: ", "\n~ ", "\n:a: ",
    "\n% ", "\n(a)=\n", "\n+++", "$", "$$", "\n$$", "$$ (a)\n", "\n\\begin{align}", "\\end{align}\n",
    "{", "}", "{.a}", "{#a}", "\n{attribution=\"*a*\"}\n", "\n{lineno-start=2}\n", "\n{.glossary}\n", "{{a}}", "{{b}}", "{{", "}}",
    "{sub}`", "{ref}`", "{sub-ref}`", "\n```", "\n```\n", "\n:::", "\n:::\n", "\n::::", "\n```{note}", "\n:::{admonition} ",
    "\n:::{eval-rst}\n", "\n:::{include} a\n:::\n", "\n:::{csv-table}\n", "\n:::{list-table}\n* - ", "\n:::{table}\n",
    "\n:::{figure} a\n", "\n:::{figure-md}\n", "\n:::{glossary}\n", "\n:::{epigraph}\n", "\n:::{parsed-literal}\n",
    "\n:::{code-block} c\n", "\n:::{only} a\n", "\n:::{x}", "\n:class: ", "\n:caption: ", "\n:header: ", "\nname: ", ".. note:: ",
    "\n<img src=a>", "\n<div class=admonition>", "<p class=title>", "<p>", "</p>", "</div>\n",
];

const FRONT: &str = "---\nmyst:\n  heading_anchors: 2\n  substitutions: {a: '*{ref}`a`* {{b}}', b: \"- a\\n\\n# [^a]\"}\n---\n";

pub fn config(cases: u32) -> ProptestConfig {
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(2020), None);
    contextualize_config(ProptestConfig {
        cases,
        rng_seed,
        failure_persistence,
        ..Default::default()
    })
}

fn scraps() -> impl Strategy<Value = String> {
    let pieces = (select(&["", FRONT, "---\n"][..]), vec(select(PIECES), 0..60));
    pieces.prop_map(|(front, pieces)| front.to_owned() + &pieces.concat())
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn hold_for_scraps_of_markdown(
        text in scraps(),
        file in scraps(),
        settings in vec(any::<u8>(), 0..32),
        left_out in prop_oneof![Just(0), any::<u32>()],
    ) {
        let settings = Unstructured::new(&settings).arbitrary().unwrap_or_default();
        check_markdown(&Case { text, file, settings }, left_out);
    }
}
