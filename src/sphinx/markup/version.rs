//! The notes that say in which version something was added, changed, deprecated or removed.

use crate::sphinx::config::Config;
use crate::sphinx::facts::Change;
use crate::sphinx::parts::{Outcome, argument, class, headed};
use crate::sphinx::registry::Registry;
use crate::text::words::Word;
use crate::{BodyKind, Directive, Expansion, Tag};

const NAMES: &str = "\
    versionadded versionchanged deprecated versionremoved \
    version-added version-changed version-deprecated version-removed";

pub fn register(registry: &mut Registry<'_>) {
    registry.directive(NAMES, headed(BodyKind::Markup, "").arguments(1, 1), note);
}

fn note<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let (class_name, word) = match directive.name.text.trim_start_matches("version") {
        "added" | "-added" => ("versionadded", Word::Added),
        "changed" | "-changed" => ("versionchanged", Word::Changed),
        "removed" | "-removed" => ("versionremoved", Word::Removed),
        _ => ("deprecated", Word::Deprecated),
    };
    let label = config.words.get(word);
    let (before, after) = label.split_once("%s").unwrap_or((label, ""));
    let (version, remark) = (argument(directive), directive.arguments.get(1));
    let mark = if remark.is_some() || out.has_content() { ":" } else { "." };
    let change =
        Change { version: version.text.to_string(), is_deprecation: word == Word::Deprecated };
    out.start_with(Tag::Container, class(class_name).with_data(change)).start(Tag::Paragraph);
    out.start_with(Tag::Inline, class("versionmodified"));
    out.text(before).written(version).text(after).text(mark).end();
    if let Some(remark) = remark {
        out.text(" ").markup(remark);
    }
    out.end().body();
    Ok(())
}
