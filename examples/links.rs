//! Where does a file link to? Prints each URI with the line and column where it is written.
//!
//! ```sh
//! cargo run --example links examples/sample.rst
//! ```

use std::error::Error;
use std::io::{self, Write};
use std::{env, fs};

use pulldown_rst::{Event, Locator, Parser, Tag};

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args_os().nth(1).ok_or("usage: links FILE")?;
    Ok(print_links(&fs::read_to_string(path)?, io::stdout().lock())?)
}

pub(crate) fn print_links(source: &str, mut out: impl Write) -> io::Result<()> {
    let mut locator = Locator::new(source);
    let mut previous = None;
    // One pass is enough: a reference by name has no URI here, but its target has.
    for event in Parser::new(source) {
        let (uri, span) = match event {
            Event::Start(Tag::Reference { destination, span, .. }, _)
            | Event::Start(Tag::Target { destination, span, .. }, _) => (destination.uri(), span),
            Event::Start(Tag::Image(image), _) => (Some(image.uri), image.span),
            _ => continue,
        };
        // `text <uri>`_ is both a reference and a target, with one span.
        if let Some(uri) = uri
            && previous.replace(span) != Some(span)
        {
            writeln!(out, "{}: {uri}", locator.position(span.range().start))?;
        }
    }
    Ok(())
}
