//! Which events does a file give? Prints each with its range of bytes.
//!
//! ```sh
//! cargo run --example events examples/sample.rst
//! ```

use std::error::Error;
use std::io::{self, Write};
use std::{env, fs};

use pulldown_rst::{Event, Parser};

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args_os().nth(1).ok_or("usage: events FILE")?;
    Ok(print_events(&fs::read_to_string(path)?, io::stdout().lock())?)
}

pub(crate) fn print_events(source: &str, mut out: impl Write) -> io::Result<()> {
    let mut indent = 0;
    for (event, range) in Parser::new(source).into_offset_iter() {
        if let Event::End(_) = event {
            indent -= 2;
        }
        write!(out, "{:>5}..{:<5} {:indent$}", range.start, range.end, "")?;
        match event {
            Event::Start(tag, _) => {
                indent += 2;
                writeln!(out, "Start({tag:?})")?;
            }
            other => writeln!(out, "{other:?}")?,
        }
    }
    Ok(())
}
