//! Lists of other documents and objects. Each entry is a cross-reference.

use super::Outcome;
use super::parts::{add, caption, class, number, plain, title_and_target, with_common};
use crate::BodyKind::Literal;
use crate::{CowStr, Destination, Directive, Expansion, Extensions, Tag};

const TOCTREE: &str =
    "caption class glob hidden includehidden maxdepth name numbered reversed titlesonly";
const AUTOSUMMARY: &str = "caption class nosignatures recursive signatures template toctree";

pub fn register(extensions: &mut Extensions) {
    add(extensions, "toctree", &plain(Literal, TOCTREE).handler(entries));
    add(extensions, "autosummary", &plain(Literal, AUTOSUMMARY).handler(entries));
}

fn entries<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    number::<i32>(directive, "maxdepth")?;
    let role = if directive.name.text == "toctree" { "doc" } else { "py:obj" };
    let mut lines = out.lines();
    lines.retain(|line| !line.text.trim().is_empty());
    if directive.option("reversed").is_some() {
        lines.reverse();
    }
    out.start_with(Tag::Container, with_common(class(directive.name.text.clone()), directive));
    caption(directive, "caption", out);
    if lines.is_empty() {
        return Ok(());
    }
    out.start(Tag::BulletList { bullet: None, simple: false });
    for line in lines {
        let start = line.text.len() - line.text.trim_start_matches([' ', '~']).len();
        let (title, target) = title_and_target(&line.slice(start..line.text.len()));
        let (span, explicit_title) = (target.span, title.is_some());
        let text = title.map_or_else(|| target.text.clone(), |title| title.text);
        let tag = if target.text.contains("://") {
            let destination = Destination::Uri(target.text);
            Tag::Reference { destination, name: CowStr::default(), anonymous: false, span }
        } else {
            Tag::CrossReference { role: role.into(), target: target.text, explicit_title, span }
        };
        out.start(Tag::ListItem).start(Tag::Paragraph).start(tag).text(text).end().end().end();
    }
    Ok(())
}
