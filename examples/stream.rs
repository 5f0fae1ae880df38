//! How do I convert a file that is too big to hold? Streams its HTML to standard output.
//!
//! ```sh
//! cargo run --release --example stream huge.rst > huge.html
//! ```

use std::env;
use std::error::Error;
use std::io::{self, Write};
use std::path::Path;

use pulldown_rst::{Document, Options, SourceFile, html};

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args_os().nth(1).ok_or("usage: stream FILE")?;
    Ok(convert(path.as_ref(), io::stdout().lock())?)
}

pub(crate) fn convert(path: &Path, out: impl Write) -> io::Result<()> {
    // A copy of a large file is mapped, and each pass gives back the pages that it has left.
    let file = SourceFile::open(path, None)?;
    // The first pass keeps only what one place needs from another: names, targets and notes.
    let document = Document::from_file(&file, &Options::default());
    // The second hands its events to the writer, which hands its text on in chunks.
    html::write_html_io(out, document.events())
}
