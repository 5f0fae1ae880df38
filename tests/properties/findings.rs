//! Inputs that once broke a property.

use crate::shared::{Case, Settings, check};

fn check_with(settings: Settings, texts: &[&str]) {
    for &text in texts {
        check(&Case { text: text.into(), file: String::new(), settings: settings.clone() });
    }
}

#[test]
fn text_that_is_nested_too_deeply_stays_inside_its_parent() {
    let settings = Settings { tiny_limits: Some([0; 6]), ..Settings::default() };
    check_with(settings, &[" quote\n\n -- author\n", "term\n    deep\n  shallow\n"]);
}

#[test]
fn the_order_of_diagnostics_does_not_depend_on_batches() {
    let settings = Settings { smart_quotes: 1, ..Settings::default() };
    for lines in 110..140 {
        let text = "word\n".repeat(lines) + "\n.. class:: language-zz\n\n- a\n\n  b\n\nunknown_\n";
        check_with(settings.clone(), &[&text]);
    }
}

#[test]
fn a_later_formula_covers_its_indent() {
    check_with(Settings::default(), &[".. math::\n a\n\n  b\n"]);
}

#[test]
fn only_the_exact_type_of_a_raster_image_passes() {
    check_with(Settings::default(), &["`a <data:image/épng,>`_", "`a <data:image/p\\ ng,>`_"]);
}

#[test]
fn no_span_joins_the_offsets_of_two_files() {
    let settings = Settings { loader: true, smart_quotes: 1, ..Settings::default() };
    let trimmed = ".. |b| unicode:: 65\n   :ltrim:\n";
    for (text, file) in [
        ("a |b|\n\n.. include:: a", format!("{}\n\n.. |b| replace:: c.", "word ".repeat(20))),
        ("éé |c|\\ |b|\n\n.. include:: a", format!("x\n\n.. |c| replace:: \\ \\\t\n{trimmed}")),
        (":Author: A. .. include:: é\n", format!("{}a", "\n".repeat(26))),
    ] {
        check(&Case { text: text.into(), file, settings: settings.clone() });
    }
}

#[test]
fn the_text_of_a_cell_may_begin_below_that_of_the_next() {
    check_with(Settings::default(), &["+---+---+\n|   | b |\n| a |   |\n+---+---+\n"]);
}
