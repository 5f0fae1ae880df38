//! The source of a diagram, as a literal block that a script can find by its class.

use crate::sphinx::parts::{Outcome, invalid, with_common};
use crate::{
    Align, Attributes, Code, CowStr, Diagnostic, Directive, Expansion, Generated, Spanned, Tag,
};

/// Whether anything may draw the diagrams of a site.
#[derive(Clone, Copy, PartialEq)]
pub enum Drawing {
    ByScript,
    Never,
}

pub enum Source<'a> {
    Text(CowStr<'a>),
    File(Spanned<'a>),
}

/// The page has been told that its diagrams aren't drawn.
#[derive(Default)]
struct Told(bool);

/// The file that the argument names, or else the content.
pub fn source<'a>(
    directive: &Directive<'a>,
    out: &Expansion<'a>,
) -> Result<Source<'a>, Box<Diagnostic>> {
    match (directive.arguments.first(), out.content()) {
        (Some(path), None) => Ok(Source::File(path.clone())),
        (None, Some(content)) => Ok(Source::Text(content.text)),
        _ => {
            let name = &directive.name;
            let message = format!("the `{}` directive takes either a file or content", name.text);
            Err(Diagnostic::new(Code::InvalidContent, name.span, message).into())
        }
    }
}

/// Adds a figure that holds a block with these `classes`.
pub fn add<'a>(
    source: Source<'a>,
    classes: &[&str],
    drawing: Drawing,
    directive: &Directive<'a>,
    out: &mut Expansion<'a>,
) -> Outcome {
    let figure = Tag::Figure { align: alignment(directive)?, width: None };
    out.start_with(figure, with_common(Attributes::new().with_class("diagram"), directive));
    match source {
        Source::Text(text) => {
            let own = classes.iter().map(|&class| class.to_owned());
            out.start_with(Tag::LiteralBlock, own.fold(Attributes::new(), Attributes::with_class));
            out.text(text).end();
        }
        Source::File(path) => {
            let mut text = Generated::new();
            text.push(".. include:: ").push_written(&path);
            text.push("\n   :literal:\n   :class: ").push(&classes.join(" "));
            out.parse(text);
        }
    }
    if let Some(caption) = directive.option("caption").filter(|it| !it.text.is_empty()) {
        out.start(Tag::Caption).markup(caption).end();
    }
    if drawing == Drawing::Never && !std::mem::replace(&mut out.state::<Told>().0, true) {
        let message = "no script draws the diagrams of this page, so it shows their source";
        let hint = format!("name one in `html_js_files` that draws each `pre.{}`", classes[0]);
        out.report(
            Diagnostic::new(Code::OmittedContent, directive.name.span, message).with_hint(hint),
        );
    }
    Ok(())
}

fn alignment(directive: &Directive<'_>) -> Result<Option<Align>, Box<Diagnostic>> {
    let read = |value: &Spanned| match &*value.text.to_lowercase() {
        "left" => Ok(Align::Left),
        "center" => Ok(Align::Center),
        "right" => Ok(Align::Right),
        _ => Err(invalid(value, "`:align:` takes `left`, `center` or `right`".into())),
    };
    directive.option("align").map(read).transpose()
}
