//! Changes a document through its events, and writes it back as reStructuredText.
//!
//! It drops comments and `todo` directives, and makes links to `http://` use `https://`.
//!
//!     cargo run --example filter < page.rst

use std::io;

use pulldown_rst::{Destination, Event, Options, Parser, Tag, inner_events, rst, sphinx};

fn main() -> io::Result<()> {
    print!("{}", filtered(&io::read_to_string(io::stdin())?));
    Ok(())
}

pub(crate) fn filtered(source: &str) -> String {
    let mut options = Options::default();
    sphinx::configure(&mut options);
    options.as_written = true;

    let mut events = Parser::with_options(source, &options);
    let mut writer = rst::Writer::new();
    while let Some(mut event) = events.next() {
        if is_private(&event) {
            inner_events(&mut events).for_each(drop);
            continue;
        }
        if let Event::Start(Tag::Reference { destination, .. } | Tag::Target { destination, .. }, _) =
            &mut event
            && let Destination::Uri(uri) = destination
            && let Some(rest) = uri.strip_prefix("http://")
        {
            *uri = format!("https://{rest}").into();
        }
        writer.push(event);
    }
    writer.finish()
}

fn is_private(event: &Event<'_>) -> bool {
    match event {
        Event::Start(Tag::Directive(directive), _) => directive.name.text == "todo",
        Event::Start(tag, _) => *tag == Tag::Comment,
        _ => false,
    }
}
