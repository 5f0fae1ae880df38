//! How do I add my own markup? Defines a `:crate:` role and a `spoiler` directive.
//!
//! ```sh
//! cargo run --example extensions
//! ```

use pulldown_rst::{
    BodyKind, Code, Diagnostic, Directive, DirectiveSpec, Document, Event, Expansion, Options,
    RoleUse, Tag, TagEnd, html,
};

pub(crate) const SOURCE: &str = "\
.. spoiler:: Which crate finds a byte fastest?
   :open:

   Try :crate:`memchr`.
";

fn main() {
    print!("{}", render(SOURCE));
}

pub(crate) fn render(source: &str) -> String {
    let spoiler = DirectiveSpec::new(BodyKind::Markup)
        .arguments(1, 0)
        .spaces_in_last_argument()
        .options(&["open"]);
    let mut options = Options::default();
    options.extensions.add_directive("spoiler", spoiler);
    options.extensions.add_role_handler("crate", crate_role);

    let document = Document::with_options(source, &options);
    let mut writer = html::Writer::new();
    // An `End` doesn't name its directive, so this tells of each open one whether it is ours.
    let mut is_spoiler = Vec::new();
    for event in document.body() {
        if let Event::Start(Tag::Directive(directive), _) = &event {
            is_spoiler.push(directive.name.text == "spoiler");
        }
        writer.push(match event {
            Event::Start(Tag::Directive(it), _) if it.name.text == "spoiler" => details(&it),
            Event::End(TagEnd::Directive) if is_spoiler.pop() == Some(true) => {
                Event::Html("</details>\n".into())
            }
            other => other,
        });
    }
    writer.finish()
}

/// A handler expands markup into standard elements, which every writer knows.
fn crate_role<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>) -> Result<(), Box<Diagnostic>> {
    let name = &role.content.text;
    if !name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_')) {
        let message = format!("`{name}` can't be the name of a crate");
        return Err(Diagnostic::new(Code::InvalidRoleContent, role.content.span, message).into());
    }
    out.start(Tag::link(format!("https://docs.rs/{name}"))).start(Tag::Literal).text(name.clone());
    Ok(())
}

/// A directive without a handler arrives as events, for a renderer to write in its own way.
fn details(spoiler: &Directive<'_>) -> Event<'static> {
    let open = if spoiler.option("open").is_some() { " open" } else { "" };
    let mut start = format!("<details{open}><summary>");
    html::escape(&mut start, &spoiler.arguments[0].text);
    Event::Html((start + "</summary>\n").into())
}
