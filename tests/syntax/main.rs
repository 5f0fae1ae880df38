//! The syntax of body elements and inline markup, one module a construct.
//!
//! The expected trees are those that docutils gives, without the words of messages. Inputs and
//! trees begin with a line end, which isn't part of them.

mod dialects;
mod explicit_markup;
mod grid_tables;
mod inline;
mod line_blocks;
mod lists;
mod literal_blocks;
mod paragraphs;
mod quotes;
mod ranges;
mod sections;
mod settings;
mod simple_tables;

use pulldown_rst::{Document, Options, pseudoxml};

/// The pseudo-XML of what the root holds, with two spaces for each level.
fn tree(input: &str, options: &Options) -> String {
    let (mut full, mut tree) = (String::new(), String::new());
    pseudoxml::push_pseudoxml(&mut full, Document::with_options(input, options).events());
    // The depth of the last tag, and of the message that is being skipped.
    let (mut open, mut message) = (0, usize::MAX);
    for line in full.lines().skip(1) {
        let depth = (line.len() - line.trim_start_matches(' ').len()) / 4;
        if depth > message {
            continue;
        }
        let depth = depth.min(open + 1);
        let mut rest = line[depth * 4..].replace(r#" xml:space="preserve""#, "");
        message = usize::MAX;
        if let Some(level) = rest.strip_prefix("<system_message").and_then(level) {
            (rest, message) = (format!(r#"<system_message level="{level}">"#), depth);
        }
        if rest.starts_with('<') {
            open = depth;
        }
        tree.push_str(format!("{}{rest}", "  ".repeat(depth - 1)).trim_end_matches(' '));
        tree.push('\n');
    }
    tree
}

fn level(attributes: &str) -> Option<char> {
    attributes.split_once(r#"level=""#)?.1.chars().next()
}

/// Each input must give its tree, however an editor has saved it.
#[track_caller]
fn assert_trees_with(change: impl FnOnce(&mut Options), cases: &[(&str, &str)]) {
    let mut options = Options::default();
    (options.doc_title, options.doc_info) = (false, false);
    change(&mut options);
    for (input, expected) in cases {
        let input = &input[1..];
        for saved in [
            input.to_owned(),
            input.replace('\n', "\r\n"),
            input.replace('\n', "\r"),
            input.replace('\n', " \t\n"),
            input.trim_end().to_owned(),
            format!("\u{feff}{input}"),
            // The vector scans treat the last bytes of a text apart.
            format!("{input}{}", "\n".repeat(100)),
        ] {
            assert_eq!(tree(&saved, &options), expected[1..], "{saved:?}");
        }
    }
}

#[track_caller]
fn assert_trees(cases: &[(&str, &str)]) {
    assert_trees_with(|_| {}, cases);
}
