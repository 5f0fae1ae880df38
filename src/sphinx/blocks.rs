//! Directives for paragraphs, boxes and lists.

use super::Outcome;
use super::parts::{add, argument, class, headed, hidden, number, plain, with_common};
use crate::BodyKind::{Markup, None as Empty};
use crate::{
    AdmonitionKind, Attributes, Code, Destination, Diagnostic, Directive, Expansion, Extensions,
    Pending, Tag, normalize_name,
};

const ADMONITIONS: &str = "attention caution danger error hint important note tip warning";
const VERSION_NOTES: &str = "\
    versionadded versionchanged deprecated versionremoved \
    version-added version-changed version-deprecated version-removed";
/// These set something for the builder, or for the directives after them.
const SETTINGS: &str = "\
    currentmodule py:currentmodule default-domain program std:program tabularcolumns \
    namespace namespace-push c:namespace c:namespace-push cpp:namespace cpp:namespace-push";

pub fn register(extensions: &mut Extensions) {
    let mut add = |names, spec| add(extensions, names, &spec);
    let boxed = "class name collapsible";
    add(ADMONITIONS, plain(Markup, boxed).handler(admonition));
    add("seealso todo", plain(Markup, boxed).handler(admonition));
    add("admonition", headed(Markup, boxed).handler(admonition));
    add(VERSION_NOTES, headed(Markup, "").arguments(1, 1).handler(version_note));
    add("sectionauthor moduleauthor codeauthor", headed(Empty, "").handler(author));
    add("rubric", headed(Empty, "class name heading-level").handler(rubric));
    add("centered", headed(Empty, "").handler(centered));
    add("hlist", plain(Markup, "columns").handler(container));
    add("acks", plain(Markup, "").handler(container));
    add("glossary std:glossary", plain(Markup, "sorted").shared_definitions().handler(container));
    add("only ifconfig", headed(Markup, "").titles_as_rubrics().handler(conditional));
    add("rst-class cssclass", headed(Markup, "").titles_as_rubrics().handler(classes));
    add("index", headed(Empty, "name").handler(index));
    add(SETTINGS, headed(Empty, "").handler(hidden));
    add("namespace-pop c:namespace-pop cpp:namespace-pop", plain(Empty, "").handler(hidden));
    add("todolist", plain(Empty, "").handler(hidden));
}

fn admonition<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let name = &directive.name;
    if !out.has_content() {
        let message = format!("the `{}` directive needs content", name.text);
        let diagnostic = Diagnostic::new(Code::InvalidContent, name.span, message);
        return Err(diagnostic.with_hint("indent the text that belongs to it").into());
    }
    let title = Tag::title();
    let kind = AdmonitionKind::from_keyword(&name.text);
    let own_class = if kind.is_none() { class(name.text.clone()) } else { Attributes::new() };
    let tag = Tag::Admonition(kind.unwrap_or(AdmonitionKind::Generic));
    out.start_with(tag, with_common(own_class, directive));
    match &*name.text {
        "admonition" => out.start(title).markup(&argument(directive)).end(),
        "seealso" => out.start(title).text("See also").end(),
        "todo" => out.start(title).text("Todo").end(),
        _ => out,
    }
    .body();
    Ok(())
}

fn version_note<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let (class_name, label) = match directive.name.text.trim_start_matches("version") {
        "added" | "-added" => ("versionadded", "Added in version "),
        "changed" | "-changed" => ("versionchanged", "Changed in version "),
        "removed" | "-removed" => ("versionremoved", "Removed in version "),
        _ => ("deprecated", "Deprecated since version "),
    };
    let remark = directive.arguments.get(1);
    let mark = if remark.is_some() || out.has_content() { ":" } else { "." };
    out.start_with(Tag::Container, class(class_name)).start(Tag::Paragraph);
    out.start_with(Tag::Inline, class("versionmodified"));
    out.text(label).text(argument(directive).text).text(mark).end();
    if let Some(remark) = remark {
        out.text(" ").markup(remark);
    }
    out.end().body();
    Ok(())
}

fn author<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let label = match &*directive.name.text {
        "sectionauthor" => "Section author: ",
        "moduleauthor" => "Module author: ",
        _ => "Code author: ",
    };
    out.start(Tag::Paragraph).start(Tag::Emphasis).text(label).markup(&argument(directive));
    Ok(())
}

fn rubric<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    number::<u8>(directive, "heading-level")?;
    out.start_with(Tag::Rubric, with_common(Attributes::new(), directive));
    out.markup(&argument(directive));
    Ok(())
}

fn centered<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    out.start_with(Tag::Paragraph, class("centered")).markup(&argument(directive));
    Ok(())
}

fn container<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    number::<u32>(directive, "columns")?;
    let name = directive.name.text.trim_start_matches("std:");
    out.start_with(Tag::Container, class(name.to_owned())).body();
    Ok(())
}

/// The condition depends on the build, so the content is always shown.
fn conditional<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    hidden(directive, out.start_with(Tag::Container, class(directive.name.text.clone())))?;
    out.body();
    Ok(())
}

/// The standard `class` directive, whose own name describes a Python class in Sphinx.
fn classes<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let names = argument(directive).text;
    let names = names.split_whitespace().map(str::to_lowercase);
    if out.has_content() {
        let attributes = names.fold(Attributes::new(), Attributes::with_class);
        out.start_with(Tag::Container, attributes).body();
    } else {
        out.start(Tag::Pending(Box::new(Pending::Class(names.collect()))));
    }
    Ok(())
}

fn index<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    hidden(directive, out)?;
    if let Some(name) = directive.option("name") {
        let (name, span) = (normalize_name(&name.text).into_owned().into(), name.span);
        out.start(Tag::Target { name, destination: Destination::Implied, span });
    }
    Ok(())
}
