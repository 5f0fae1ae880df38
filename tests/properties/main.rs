//! The properties that the fuzz targets check, on a fixed sample of inputs.
//!
//! `PROPTEST_CASES=100000 PROPTEST_RNG_SEED=7 cargo test --release --test properties` tries others.

#[cfg(feature = "format")]
mod editing;
mod findings;
mod shared;

use arbitrary::{Arbitrary, Unstructured};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngSeed, contextualize_config};

use self::shared::{Case, Generated, Settings, check, check_parser, check_resolver};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n", "\n\n", "\n\n", "\n  ", "\n\n   ", " ", " ", "\t", "\r", "a", "b", "1", "é", "潮", "*", "**",
    "`", "``", "_", "__", "|", "\\", ":", "::", "<", ">", "[", "]_", "]", "#", "- ", "1. ", ".. ", ".. _",
    "====", "== ==", "----", "+--+", "| ", ">>> ", "-- ", "@", "http://", "note:: ", "replace:: ",
];

fn config() -> ProptestConfig {
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(2001), None);
    contextualize_config(ProptestConfig { rng_seed, failure_persistence, ..Default::default() })
}

fn from_bytes<T: for<'a> Arbitrary<'a>>(bytes: &[u8]) -> T {
    Unstructured::new(bytes).arbitrary().expect("any bytes make a value")
}

fn settings() -> impl Strategy<Value = Settings> {
    vec(any::<u8>(), 0..32).prop_map(|bytes| from_bytes(&bytes))
}

fn scraps() -> impl Strategy<Value = String> {
    vec(select(PIECES), 0..200).prop_map(|pieces| pieces.concat())
}

fn generated(most_bytes: usize) -> impl Strategy<Value = Case> {
    vec(any::<u8>(), 0..most_bytes).prop_map(|bytes| from_bytes::<Generated>(&bytes).0)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn hold_for_any_characters(text in any::<Vec<char>>(), settings in settings()) {
        check(&Case { text: text.into_iter().collect(), settings, ..Case::default() });
    }

    #[test]
    fn hold_for_scraps_of_markup(text in scraps(), file in scraps(), settings in settings()) {
        check(&Case { text, file, settings });
    }

    #[test]
    fn hold_for_documents_with_the_default_options(case in generated(600)) {
        check(&Case { settings: Settings::default(), ..case });
    }

    #[test]
    fn hold_for_documents_with_any_options(case in generated(600)) {
        check(&case);
    }
}

#[test]
fn hold_for_the_seeds_of_the_fuzzers() {
    // A published package has no fuzzers.
    let Ok(seeds) = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/fuzz/seeds/text"))
    else {
        return;
    };
    for seed in seeds {
        let case = Case::from_bytes(&std::fs::read(seed.unwrap().path()).unwrap());
        [check_parser, check_resolver, check].iter().for_each(|check| check(&case));
    }
}
