//! `toctree`. On its own it is a list of cross-references, and a project makes the tree of them.

use crate::parser::can_run_script;
use crate::sphinx::config::Config;
use crate::sphinx::facts::{Fact, Toctree, ToctreeEntry};
use crate::sphinx::parts::{
    Outcome, caption, class, entry_lines, number, plain, split_at_bracket, with_common,
};
use crate::sphinx::registry::Registry;
use crate::{BodyKind, Code, CowStr, Destination, Diagnostic, Directive, Expansion, Spanned, Tag};

/// Sphinx lacks `no-typesetting`, which a summary's toctree needs: it shows nothing in its place,
/// but the toctrees above it show its entries.
const OPTIONS: &str = "\
    caption class glob hidden includehidden maxdepth name no-typesetting numbered reversed titlesonly";

/// A line, with its title if it has one, and its target.
struct Line<'a> {
    whole: Spanned<'a>,
    title: Option<Spanned<'a>>,
    target: Spanned<'a>,
}

pub fn register(registry: &mut Registry<'_>) {
    registry.directive("toctree", plain(BodyKind::Literal, OPTIONS), toctree);
}

fn toctree<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let toctree = read_options(directive)?;
    let mut lines = Vec::from_iter(entry_lines(out).map(|whole| {
        // A title may hold angle brackets, but no page's name does.
        let (title, target) = split_at_bracket(&whole, whole.text.rfind('<').filter(|&at| at > 0));
        Line { whole, title, target }
    }));
    if config.project.is_some() {
        let entries = lines.into_iter().filter_map(|line| entry(line, out)).collect();
        let mut attributes = with_common(class("toctree-wrapper"), directive);
        if let Some(caption) = &toctree.caption {
            attributes = attributes.with_label_title(caption);
        }
        if toctree.is_hidden || directive.option("no-typesetting").is_some() {
            attributes = attributes.with_data(Fact::Untypeset);
        }
        let fact = Fact::Toctree(Toctree { entries, ..toctree });
        out.start_with(Tag::Container, attributes.with_data(fact));
        return Ok(());
    }
    out.start_with(Tag::Container, with_common(class("toctree"), directive));
    caption(directive, class("caption"), out);
    if toctree.is_reversed {
        lines.reverse();
    }
    if !lines.is_empty() {
        out.start(Tag::BulletList { bullet: None, simple: false });
        lines.into_iter().for_each(|line| add_item(line, out));
    }
    Ok(())
}

fn read_options(directive: &Directive<'_>) -> Result<Toctree, Box<Diagnostic>> {
    let has = |option| directive.option(option).is_some();
    let max_depth = number::<i64>(directive, "maxdepth")?.and_then(|it| u32::try_from(it).ok());
    let numbered = match directive.option("numbered") {
        Some(depth) if depth.text.is_empty() => u32::MAX,
        _ => number(directive, "numbered")?.unwrap_or(0),
    };
    let caption = directive.option("caption").map(|caption| caption.text.replace('\n', " "));
    Ok(Toctree {
        caption: caption.filter(|caption| !caption.is_empty()),
        entries: Vec::new(),
        max_depth: max_depth.filter(|&depth| depth > 0),
        numbered,
        is_glob: has("glob"),
        is_hidden: has("hidden"),
        is_reversed: has("reversed"),
        includes_hidden: has("includehidden"),
        has_titles_only: has("titlesonly"),
    })
}

fn entry(Line { title, target, .. }: Line<'_>, out: &mut Expansion<'_>) -> Option<ToctreeEntry> {
    if target.text.contains("://") && can_run_script(&target.text) {
        let message = "this entry could run a script, so it is left out";
        out.report(Diagnostic::new(Code::UnsafeUri, target.span, message));
        return None;
    }
    let title = title.map(|title| title.text.into());
    Some(ToctreeEntry { title, target: target.text.into(), span: target.span })
}

fn add_item<'a>(Line { whole, title, target }: Line<'a>, out: &mut Expansion<'a>) {
    let (span, explicit_title) = (target.span, title.is_some());
    let shown = title.unwrap_or_else(|| target.clone());
    let tag = if target.text.contains("://") {
        let destination = Destination::Uri(target.text);
        Tag::Reference { destination, name: CowStr::default(), anonymous: false, span }
    } else {
        Tag::CrossReference { role: "doc".into(), target: target.text, explicit_title, span }
    };
    out.start(Tag::ListItem).start(Tag::Paragraph).start(tag).at(whole.span);
    out.written(shown).end().end().end();
}
