//! Drop-downs, asides, steps and the other plain containers.

use super::parts::{add_title, block, classes, link, titled, with_looks, with_name};
use crate::options::State;
use crate::sphinx::parts::{Outcome, class, number, plain, with_common};
use crate::{
    Attributes, BodyKind, Directive, EnumeratorFormat, Expansion, Extensions, Image, Sequence, Tag,
};

const DROPDOWN: &str =
    "animate chevron class-body class-container class-title color icon margin name open";
const ASIDE: &str = "align class class-body class-title margin name width";
const ARTICLE: &str = "\
    author avatar avatar-alt avatar-link avatar-outline class-avatar class-container date read-time";

/// The next number of each list of steps that is open.
#[derive(Default)]
struct Numbers(Vec<u64>);

pub fn register(extensions: &mut Extensions) {
    extensions.add_directive("dropdown", titled(DROPDOWN).handler(dropdown));
    extensions.add_directive("accordion", block("class flush").handler(accordion));
    extensions.add_directive("aside", titled(ASIDE).handler(aside));
    extensions.add_directive("div", titled("name style").handler(div));
    extensions.add_directive("steps", block("class color start").handler(steps));
    extensions.add_directive("step", titled("class class-content class-title").handler(step));
    extensions.add_directive("article-info", plain(BodyKind::None, ARTICLE).handler(article_info));
}

fn dropdown<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let whole = classes("design-dropdown", "class-container class-body", directive);
    let whole =
        with_looks(whole, "color", directive).collapsible(directive.option("open").is_some());
    let title = classes("design-dropdown-title", "class-title", directive);
    let (whole, title) = with_name((whole, title), directive);
    out.start_with(Tag::Container, whole);
    add_title(title, directive, out);
    // A rubric that begins the content isn't the summary.
    out.start_with(Tag::Container, class("design-dropdown-body")).body();
    Ok(())
}

fn accordion<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    out.start_with(Tag::Container, classes("design-accordion", "class", directive)).body();
    Ok(())
}

fn aside<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let whole = classes("sidebar", "class class-body", directive);
    let title = classes("sidebar-title", "class-title", directive);
    let (whole, title) = with_name((whole, title), directive);
    out.start_with(Tag::Container, whole);
    add_title(title, directive, out);
    out.body();
    Ok(())
}

/// Its argument is its classes.
fn div<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let names = directive.arguments.iter().flat_map(|it| it.text.split_whitespace());
    let attributes = names.map(str::to_lowercase).fold(Attributes::new(), Attributes::with_class);
    out.start_with(Tag::Container, with_common(attributes, directive)).body();
    Ok(())
}

fn steps<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let start = number(directive, "start")?.unwrap_or(1);
    out.state::<Numbers>().0.push(start);
    out.finish = Some(|state: &mut State| _ = state.get_mut::<Numbers>().0.pop());
    out.start_with(Tag::Container, classes("design-steps", "class", directive)).body();
    Ok(())
}

/// Each is a list of one item, since other elements may stand between them.
fn step<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let next = out.state::<Numbers>().0.last_mut();
    let start = next.map_or(1, |next| std::mem::replace(next, next.saturating_add(1)));
    let (sequence, format) = (Sequence::Arabic, EnumeratorFormat::Period);
    let list = Tag::EnumeratedList { sequence, format, start, simple: false };
    out.start_with(list, classes("design-step", "class class-content", directive));
    out.start(Tag::ListItem);
    add_title(classes("design-step-title", "class-title", directive), directive, out);
    out.body();
    Ok(())
}

fn article_info<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    out.start_with(Tag::Container, classes("design-article", "class-container", directive));
    if let Some(uri) = directive.option("avatar").filter(|uri| !uri.text.is_empty()) {
        let mut image = Image::new(uri.text.clone());
        image.span = uri.span;
        image.alt =
            Some(directive.option("avatar-alt").map(|it| it.text.clone()).unwrap_or_default());
        let target = directive.option("avatar-link");
        if let Some(target) = target {
            out.start(link(None, target, true));
        }
        out.start(Tag::Image(Box::new(image))).at(uri.span).end();
        if target.is_some() {
            out.end();
        }
    }
    for text in ["author", "date", "read-time"].into_iter().filter_map(|it| directive.option(it)) {
        out.start(Tag::Paragraph).markup(text).end();
    }
    Ok(())
}
