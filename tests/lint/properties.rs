//! What holds for any text.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use pulldown_rst::Code;
use pulldown_rst::lint::Rules;

use crate::{findings, mended, repaired};

fn sources() -> impl Strategy<Value = String> {
    const PIECES: &[&str] = &[
        "\n",
        "\n",
        "\n\n",
        "\r\n",
        "\r",
        " ",
        " ",
        "   ",
        "\t",
        "\u{a0}",
        ".. ",
        "..",
        "…",
        ":",
        "::",
        "`",
        "``",
        "```",
        "_",
        "*",
        "**",
        "\\",
        "|",
        "<",
        ">",
        "[",
        "](",
        ")",
        "#",
        "- ",
        "1. ",
        "é",
        "茶",
        "note",
        "func",
        ":func:",
        "py",
        "a",
        "https://a.org",
        "====",
        "+--+",
        ".. code:: ",
        ".. tea::",
        "Now boil it.",
        ".. function:: f",
        ".. versionadded:: 1",
        ".. pulldown-rst: ignore",
        ".. |a| replace:: ",
        "\u{feff}",
    ];
    prop::collection::vec(prop::sample::select(PIECES), 0..30).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn ranges_are_in_the_text(source in sources()) {
        let mut rules = Rules::default();
        rules.enabled = Code::ALL.to_vec();
        rules.max_line_length = 9;
        for finding in findings(&source, &rules) {
            prop_assert!(source.get(finding.diagnostic.span.range()).is_some(), "{finding:?}");
            prop_assert!(finding.fix.is_sorted_by(|a, b| a.range.end <= b.range.start), "{finding:?}");
            prop_assert!(finding.fix.iter().all(|it| source.get(it.range.clone()).is_some()), "{finding:?}");
        }
    }

    #[test]
    fn repairs_end_and_keep_every_letter(source in sources()) {
        let rounds = Vec::from_iter(std::iter::successors(Some(source), |it| repaired(it)).take(20));
        prop_assert!(rounds.len() < 20, "{rounds:?}");
        let letters = |text: &str| String::from_iter(text.chars().filter(|c| c.is_alphanumeric()));
        prop_assert_eq!(letters(&rounds[0]), letters(&rounds[rounds.len() - 1]));
    }

    #[test]
    fn mending_ends_in_one_run_and_brings_no_mistake(source in sources()) {
        let Some(once) = mended(&source) else { return Ok(()) };
        prop_assert_eq!(mended(&once), None);
        let codes = |text| findings(text, &Rules::default()).into_iter().map(|it| it.diagnostic.code);
        let mut before = Vec::from_iter(codes(&source));
        for code in codes(&once) {
            let position = before.iter().position(|old| *old == code);
            prop_assert!(position.is_some(), "{code} is new in {once:?}");
            before.swap_remove(position.unwrap());
        }
    }
}
