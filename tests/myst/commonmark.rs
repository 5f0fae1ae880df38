//! MyST's own blocks are found before pulldown-cmark reads the text, so the two must agree on where
//! a block can begin.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use pulldown_rst::cmark::pulldown_cmark as md;
use pulldown_rst::{Event, Parser, Tag};

use crate::notation::options;
use crate::properties::config;

#[rustfmt::skip]
const PREFIXES: &[&str] = &["", "", " ", "  ", "   ", "    ", "> ", ">", "- ", "-   ", "1. ", "2) "];
#[rustfmt::skip]
const LINES: &[&str] = &["", "", "a", "a", "(x)=", "(x)=", "```", "````", "~~~", "===", "***", "<div>", "<b>", "<!--", "-->"];

proptest! {
    #![proptest_config(config(2000))]

    /// A target begins exactly where a heading would.
    #[test]
    fn a_target_is_found_where_a_block_begins(lines in vec((vec(select(PREFIXES), 0..3), select(LINES)), 0..10)) {
        let text = String::from_iter(lines.iter().map(|(prefix, line)| prefix.concat() + line + "\n"));
        let (twin, mut options) = (text.replace("(x)=", "# xx"), options(""));
        options.raw_enabled = true;
        let headings = md::Parser::new(&twin).into_offset_iter().filter(|(event, range)| {
            matches!(event, md::Event::Start(md::Tag::Heading { .. })) && twin[range.clone()].trim_end() == "# xx"
        });
        let targets = Parser::with_options(&text, &options).into_offset_iter();
        let targets = targets.filter(|(event, _)| matches!(event, Event::Start(Tag::Target { .. }, _)));
        prop_assert_eq!(
            Vec::from_iter(targets.map(|(_, range)| range.start)),
            Vec::from_iter(headings.map(|(_, range)| range.start)),
            "{:?}", text
        );
    }
}
