//! How do I edit a file and keep its layout? Moves links to a new address, and prints the result.
//!
//! ```sh
//! cargo run --example splice examples/sample.rst https://www.rust-lang.org https://rust-lang.org
//! ```

use std::error::Error;
use std::io::{self, Write};
use std::{env, fs};

use pulldown_rst::{Event, Parser, Tag};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, path, old, new] = &Vec::from_iter(env::args())[..] else {
        return Err("usage: splice FILE OLD NEW".into());
    };
    let edited = move_links(&fs::read_to_string(path)?, old, new);
    Ok(io::stdout().write_all(edited.as_bytes())?)
}

/// Replaces `old` at the start of destinations. Code and comments that mention it stay as they are.
pub(crate) fn move_links(source: &str, old: &str, new: &str) -> String {
    let mut starts: Vec<usize> = Parser::new(source)
        .filter_map(|event| match event {
            Event::Start(Tag::Reference { destination, span, .. }, _)
            | Event::Start(Tag::Target { destination, span, .. }, _) => {
                destination.uri().map(|_| span.range())
            }
            Event::Start(Tag::Image(image), _) => Some(image.span.range()),
            _ => None,
        })
        .filter(|range| source[range.clone()].starts_with(old))
        .map(|range| range.start)
        .collect();
    // Events aren't always in the order of the text, and `text <uri>`_ gives two for one place.
    starts.sort_unstable();
    starts.dedup();

    let (mut edited, mut copied) = (String::new(), 0);
    for start in starts {
        edited.extend([&source[copied..start], new]);
        copied = start + old.len();
    }
    edited + &source[copied..]
}
