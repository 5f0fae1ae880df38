//! What the directives of `sphinx_design` share.

use crate::cmark::myst::link::ANY_ROLE;
use crate::sphinx::parts::{argument, class, invalid, plain};
use crate::text::name::collapse_spaces;
use crate::{
    Attributes, BodyKind, CowStr, Destination, Diagnostic, Directive, DirectiveSpec, Expansion,
    Spanned, Tag,
};

pub const COLORS: [&str; 11] = [
    "primary",
    "secondary",
    "success",
    "info",
    "warning",
    "danger",
    "light",
    "muted",
    "dark",
    "white",
    "black",
];

/// A directive that holds markup.
pub fn block(options: &str) -> DirectiveSpec {
    plain(BodyKind::Markup, options).titles_as_rubrics()
}

/// The same, with a title if the author gives one.
pub fn titled(options: &str) -> DirectiveSpec {
    block(options).arguments(0, 1).spaces_in_last_argument()
}

/// The class `own`, and those that these options of the directive name.
pub fn classes<'a>(own: &'static str, options: &str, directive: &Directive<'a>) -> Attributes<'a> {
    with_classes(class(own), options, directive)
}

pub fn with_classes<'a>(
    attributes: Attributes<'a>,
    options: &str,
    directive: &Directive<'a>,
) -> Attributes<'a> {
    let values = options.split(' ').filter_map(|name| directive.option(name));
    let names = values.flat_map(|value| value.text.split_whitespace()).map(str::to_lowercase);
    names.fold(attributes, Attributes::with_class)
}

/// Adds a class such as `design-color-info` for each of these options that is given.
pub fn with_looks<'a>(
    mut attributes: Attributes<'a>,
    options: &str,
    directive: &Directive<'a>,
) -> Attributes<'a> {
    for name in options.split(' ') {
        match directive.option(name).map(|value| value.text.split_whitespace().next_back()) {
            Some(Some(value)) => attributes.push_class(format!("design-{name}-{value}")),
            Some(None) => attributes.push_class(format!("design-{name}")),
            None => {}
        }
    }
    attributes
}

/// Adds the `:name:` to the attributes of the title, so that a link to it shows that. Without a
/// title it goes to those of the whole.
pub fn with_name<'a>(
    (mut whole, mut title): (Attributes<'a>, Attributes<'a>),
    directive: &Directive<'a>,
) -> (Attributes<'a>, Attributes<'a>) {
    if let Some(name) = directive.option("name").filter(|name| !name.text.is_empty()) {
        let named = if directive.arguments.is_empty() { &mut whole } else { &mut title };
        named.push_name(name.to_name());
    }
    (whole, title)
}

/// Adds the argument as a rubric, if there is one.
pub fn add_title<'a>(
    attributes: Attributes<'a>,
    directive: &Directive<'a>,
    out: &mut Expansion<'a>,
) {
    if !directive.arguments.is_empty() {
        out.start_with(Tag::Rubric, attributes).markup(&argument(directive)).end();
    }
}

/// The role that an option such as `:link-type:` names, or `None` for a URL.
pub fn link_role(value: &Spanned<'_>) -> Result<Option<&'static str>, Box<Diagnostic>> {
    Ok(match &*value.text.to_lowercase() {
        "url" => None,
        "any" => Some("any"),
        "doc" => Some("doc"),
        "ref" => Some("ref"),
        "myst" => Some(ANY_ROLE),
        _ => {
            return Err(invalid(
                value,
                "a link is of the type `url`, `ref`, `doc`, `any` or `myst`".into(),
            ));
        }
    })
}

/// A link to a URL, or else a reference with `role`.
pub fn link<'a>(role: Option<&'static str>, target: &Spanned<'a>, has_text: bool) -> Tag<'a> {
    let span = target.span;
    let Some(role) = role else {
        // A long URL may go on in the next line.
        let uri = target.text.clone().map(|uri| String::from_iter(uri.split_whitespace()).into());
        let (destination, name) = (Destination::Uri(uri), CowStr::default());
        return Tag::Reference { destination, name, anonymous: false, span };
    };
    let target = target.text.clone().map(collapse_spaces);
    Tag::CrossReference { role: role.into(), target, explicit_title: has_text, span }
}
