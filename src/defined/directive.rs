//! What a directive can be defined as.

use super::jinja::Template;
use super::object::{self, ObjectKind};
use super::template;
use crate::sphinx::as_admonition;
use crate::sphinx::parts::{Outcome, argument, caption, class, unseen, with_common};
use crate::{
    AdmonitionKind, Attributes, BodyKind, Directive, DirectiveOption, DirectiveSpec, Expansion,
    Extensions, Spanned, Tag,
};

#[derive(Clone, Debug)]
pub enum DirectiveMeaning {
    /// The argument, or else `title`, is its heading.
    Container {
        classes: Vec<String>,
        title: Option<String>,
    },
    Admonition {
        kind: AdmonitionKind,
        title: Option<String>,
    },
    /// In this language, or else in that of its argument.
    Code(Option<String>),
    Nothing,
    Object(ObjectKind),
    Template(Template),
    /// Another directive, with options that hold unless the author gives them.
    SameAs {
        other: String,
        options: Vec<(String, String)>,
    },
}

/// What a directive takes, where its definition says so.
#[derive(Clone, Debug, Default)]
pub struct Shape {
    /// The fewest and the most. The last may hold spaces.
    pub arguments: Option<(u8, u8)>,
    pub options: Option<Vec<String>>,
    pub content: Option<BodyKind>,
}

impl Shape {
    fn spec(&self, content: BodyKind, arguments: (u8, u8)) -> DirectiveSpec {
        let (fewest, most) = self.arguments.unwrap_or(arguments);
        let spec = DirectiveSpec::new(self.content.unwrap_or(content)).titles_as_rubrics();
        let spec = spec.arguments(fewest, most - fewest).spaces_in_last_argument();
        match &self.options {
            Some(names) => spec.options(&Vec::from_iter(names.iter().map(String::as_str))),
            None => spec.any_options(),
        }
    }
}

pub fn define(name: &str, shape: &Shape, meaning: &DirectiveMeaning, extensions: &mut Extensions) {
    use BodyKind::{Literal, Markup};
    let spec = match meaning.clone() {
        DirectiveMeaning::Container { classes, title } => {
            shape.spec(Markup, (0, 1)).handler(move |directive, out| {
                let own = classes.iter().cloned().fold(Attributes::new(), Attributes::with_class);
                out.start_with(Tag::Container, with_common(own, directive));
                add_title(Tag::Rubric, title.as_deref(), directive, out);
                out.body();
                Ok(())
            })
        }
        DirectiveMeaning::Admonition { kind, title } => {
            // As in a note, the text may begin on the first line.
            let takes_title = title.as_ref().is_some_and(|title| title.contains("%s"));
            let spec = shape.spec(Markup, if takes_title { (1, 1) } else { (0, 0) });
            spec.handler(move |directive, out| admonition(kind, title.as_deref(), directive, out))
        }
        DirectiveMeaning::Code(language) => shape
            .spec(Literal, (0, 1))
            .handler(move |directive, out| code(language.as_deref(), directive, out)),
        DirectiveMeaning::Nothing => shape.spec(Literal, (0, 1)).handler(|directive, out| {
            unseen(directive, Attributes::new(), out);
            Ok(())
        }),
        DirectiveMeaning::Object(kind) => {
            object::with_kind(shape.spec(Markup, (1, 1)), kind, extensions)
        }
        DirectiveMeaning::Template(text) => {
            // What it wouldn't show it doesn't take, so that no text is lost without a word.
            let content = if text.uses("content") { Markup } else { BodyKind::None };
            let most = u8::from(text.uses("argument") || text.uses("arguments"));
            let options = shape.options.clone().or((!text.uses("options")).then(Vec::new));
            let spec = Shape { options, ..*shape }.spec(content, (0, most));
            template::with_template(spec, text, extensions)
        }
        DirectiveMeaning::SameAs { .. } => return,
    };
    extensions.add_directive(name, spec);
}

/// What a second name for `other` takes and does, if that is one of the `known` directives.
pub fn alias(
    other: &str,
    options: &[(String, String)],
    known: &Extensions,
) -> Option<DirectiveSpec> {
    let spec = DirectiveSpec::clone(known.directive(other)?);
    let (handler, other, options) = (spec.handler.clone()?, other.to_owned(), options.to_vec());
    Some(spec.handler(move |written, out| {
        let at_name =
            |text: &String| Spanned { text: text.clone().into(), span: written.name.span };
        let mut directive = Directive { name: at_name(&other), ..written.clone() };
        for (name, value) in options.iter().filter(|(name, _)| written.option(name).is_none()) {
            directive.options.push(DirectiveOption { name: at_name(name), value: at_name(value) });
        }
        handler(&directive, out)
    }))
}

fn admonition<'a>(
    kind: AdmonitionKind,
    title: Option<&str>,
    directive: &Directive<'a>,
    out: &mut Expansion<'a>,
) -> Outcome {
    let mut attributes = class(directive.name.text.replace(':', "-"));
    // Only the generic kind has a title of its own, so it is told which to look like.
    if title.is_some() && kind != AdmonitionKind::Generic {
        attributes.push_class(kind.as_str());
    }
    let kind = if title.is_some() { AdmonitionKind::Generic } else { kind };
    out.start_with(Tag::Admonition(kind), as_admonition(attributes, directive)?);
    add_title(Tag::title(), title, directive, out);
    out.body();
    Ok(())
}

/// Adds the title with the argument in the place of its `%s`, or else after it.
fn add_title<'a>(
    tag: Tag<'a>,
    title: Option<&str>,
    directive: &Directive<'a>,
    out: &mut Expansion<'a>,
) {
    let has_argument = !directive.arguments.is_empty();
    if title.is_none() && !has_argument {
        return;
    }
    let (before, gap, after) = match title.map(|title| (title, title.split_once("%s"))) {
        Some((_, Some((before, after)))) => (before, "", after),
        Some((title, None)) if has_argument => (title, ": ", ""),
        Some((title, None)) => (title, "", ""),
        None => ("", "", ""),
    };
    out.start(tag).text([before, gap].concat());
    out.markup(&argument(directive)).text(after.to_owned()).end();
}

/// With a language, the argument is a caption.
fn code<'a>(language: Option<&str>, directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let (written, attributes) = (directive.arguments.first(), class("code-caption"));
    match written.filter(|_| language.is_some()) {
        Some(title) => _ = out.start_with(Tag::Paragraph, attributes).markup(title).end(),
        None => caption(directive, attributes, out),
    }
    let language = language.map(|it| it.to_owned().into()).or(written.map(|it| it.text.clone()));
    let block = Tag::CodeBlock { language: language.or_else(|| out.code_language()) };
    if out.has_content() {
        out.start_with(block, with_common(Attributes::new(), directive)).body();
    }
    Ok(())
}
