//! What the handlers share: reading parts of the markup, and building small elements.

use std::str::FromStr;

use crate::{
    Attributes, BodyKind, Code, CowStr, Diagnostic, Directive, DirectiveOption, DirectiveSpec,
    Expansion, Extensions, Spanned, Tag, normalize_name,
};

pub type Outcome = Result<(), Box<Diagnostic>>;

/// Registers `spec` under each of the names, which are separated by spaces.
pub fn add(extensions: &mut Extensions, names: &str, spec: &DirectiveSpec) {
    for name in names.split_whitespace() {
        extensions.add_directive(name, spec.clone());
    }
}

/// A directive without arguments. The names of its options are separated by spaces.
pub fn plain(body: BodyKind, options: &str) -> DirectiveSpec {
    DirectiveSpec::new(body).options(&Vec::from_iter(options.split_whitespace()))
}

/// A directive with one argument that may hold spaces.
pub fn headed(body: BodyKind, options: &str) -> DirectiveSpec {
    plain(body, options).arguments(1, 0).spaces_in_last_argument()
}

/// The first argument, or an empty one.
pub fn argument<'a>(directive: &Directive<'a>) -> Spanned<'a> {
    directive.arguments.first().cloned().unwrap_or_default()
}

pub fn class<'a>(name: impl Into<CowStr<'a>>) -> Attributes<'a> {
    Attributes::new().with_class(name)
}

/// Adds the values of `:class:` and `:name:` to `attributes`.
pub fn with_common<'a>(
    mut attributes: Attributes<'a>,
    directive: &Directive<'a>,
) -> Attributes<'a> {
    for class in directive.option("class").iter().flat_map(|value| value.text.split_whitespace()) {
        attributes.push_class(class.to_lowercase());
    }
    if let Some(name) = directive.option("name").filter(|name| !name.text.is_empty()) {
        attributes.push_name(normalize_name(&name.text).into_owned());
    }
    attributes
}

/// The value of an option that takes a number.
pub fn number<T: FromStr>(directive: &Directive, name: &str) -> Result<Option<T>, Box<Diagnostic>> {
    let parse = |value: &Spanned| {
        value.text.trim().parse().map_err(|_| invalid(value, format!("`:{name}:` takes a number")))
    };
    directive.option(name).map(parse).transpose()
}

/// Returns `None` for a blank line.
pub fn indent(line: &str) -> Option<usize> {
    line.find(|c| c != ' ' && c != '\t')
}

pub fn invalid(value: &Spanned, message: String) -> Box<Diagnostic> {
    Diagnostic::new(Code::InvalidOption, value.span, message).into()
}

/// Splits `title <target>`. Without that form, the whole text is the target.
pub fn title_and_target<'a>(text: &Spanned<'a>) -> (Option<Spanned<'a>>, Spanned<'a>) {
    split_at_bracket(text, text.text.match_indices('<').map(|(at, _)| at).find(|&at| at > 0))
}

/// Splits `title <target>` at the `<` at `open`.
pub fn split_at_bracket<'a>(
    text: &Spanned<'a>,
    open: Option<usize>,
) -> (Option<Spanned<'a>>, Spanned<'a>) {
    match open.filter(|_| text.text.ends_with('>')) {
        Some(open) => {
            let title = text.slice(0..text.text[..open].trim_end().len());
            (Some(title), text.slice(open + 1..text.text.len() - 1))
        }
        None => (None, text.clone()),
    }
}

/// Adds a paragraph that holds the `:caption:`, if there is one.
pub fn caption<'a>(directive: &Directive<'a>, class_name: &'static str, out: &mut Expansion<'a>) {
    let Some(caption) = directive.option("caption") else { return };
    out.start_with(Tag::Paragraph, class(class_name));
    // An empty caption stands for the file's name.
    if caption.text.is_empty() {
        out.text(argument(directive).text)
    } else {
        out.markup(caption)
    };
    out.end();
}

/// Adds a field list of the options that have a value.
pub fn fields<'a>(options: &[DirectiveOption<'a>], out: &mut Expansion<'a>) {
    let mut options = options.iter().filter(|option| !option.value.text.is_empty()).peekable();
    if options.peek().is_none() {
        return;
    }
    out.start(Tag::FieldList { simple: false });
    for DirectiveOption { name, value } in options {
        out.start(Tag::Field).start(Tag::FieldName).text(name.text.clone()).end();
        out.start(Tag::FieldBody).start(Tag::Paragraph).text(value.text.clone()).end().end().end();
    }
    out.end();
}

/// Keeps a directive that has nothing to show as a comment, with its name as the class.
pub fn hidden<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    out.start_with(Tag::Comment, class(directive.name.text.clone()));
    out.text(argument(directive).text).end();
    Ok(())
}
