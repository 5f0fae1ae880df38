//! What the handlers share: reading parts of the markup, and building small elements.

use std::str::FromStr;

use super::facts::Fact;
use super::scope::LONGEST_NAME;
use crate::invariant::certain;
use crate::{
    Attributes, BodyKind, Code, CowStr, Diagnostic, Directive, DirectiveOption, DirectiveSpec,
    Expansion, RoleUse, Spanned, Tag,
};

pub type Outcome = Result<(), Box<Diagnostic>>;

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

/// The argument of a directive that names a module or a like scope, which other names repeat.
pub fn name_argument(directive: &Directive<'_>) -> Result<String, Box<Diagnostic>> {
    let Spanned { text, span } = argument(directive);
    if text.len() > LONGEST_NAME {
        let message = format!("this name is longer than the limit of {LONGEST_NAME} bytes");
        return Err(Diagnostic::new(Code::LimitExceeded, span, message).into());
    }
    Ok(text.trim().to_owned())
}

/// Whether an option is given, with its hyphens or, as it once was spelled, without.
pub fn has_flag(directive: &Directive<'_>, name: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(|&byte| byte != b'-')
    }
    directive.options.iter().any(|option| letters(&option.name.text).eq(letters(name)))
}

/// The lines of literal content that aren't blank, without the white space around them.
pub fn entry_lines<'a>(out: &Expansion<'a>) -> impl Iterator<Item = Spanned<'a>> + use<'a> {
    let lines = out.lines().into_iter().map(|line| part_of(&line, line.text.trim()));
    lines.filter(|line| !line.text.is_empty())
}

/// `part` with its place, if it is a slice of the text of `whole`.
pub fn find_part<'a>(whole: &Spanned<'a>, part: &str) -> Option<Spanned<'a>> {
    let start = part.as_ptr().addr().checked_sub(whole.text.as_ptr().addr())?;
    (start + part.len() <= whole.text.len()).then(|| whole.slice(start..start + part.len()))
}

/// The same for what must be a slice of it.
pub fn part_of<'a>(whole: &Spanned<'a>, part: &str) -> Spanned<'a> {
    certain(find_part(whole, part), "a part isn't one of its text")
}

/// What follows `mark`, if `text` begins with that.
pub fn without_mark<'a>(text: &Spanned<'a>, mark: char) -> Option<Spanned<'a>> {
    text.text.starts_with(mark).then(|| text.slice(mark.len_utf8()..text.text.len()))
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
        attributes.push_name(name.to_name());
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

/// Splits a role's `title <target>`, in which an escaped `<` is a part of the text. Without that
/// form, the whole text is the target.
pub fn split_role<'a>(role: &RoleUse<'a>) -> (Option<Spanned<'a>>, Spanned<'a>) {
    if !role.content.text.ends_with('>') {
        return (None, role.content.clone());
    }
    let (mut count, mut is_escaped) = (0, false);
    let is_found = role.raw_content.char_indices().any(|(at, c)| {
        let opens = c == '<' && !is_escaped && at > 0;
        count += usize::from(c == '<' && !opens);
        is_escaped = c == '\\' && !is_escaped;
        opens
    });
    let open = role.content.text.match_indices('<').nth(count).filter(|_| is_found);
    split_at_bracket(&role.content, open.map(|(at, _)| at))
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
pub fn caption<'a>(directive: &Directive<'a>, attributes: Attributes<'a>, out: &mut Expansion<'a>) {
    let Some(caption) = directive.option("caption") else { return };
    out.start_with(Tag::Paragraph, attributes);
    // An empty caption stands for the file's name.
    if caption.text.is_empty() {
        out.written(argument(directive))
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
        out.start(Tag::Field).start(Tag::FieldName).written(name.clone()).end();
        out.start(Tag::FieldBody).start(Tag::Paragraph).written(value.clone()).end().end().end();
    }
    out.end();
}

/// Keeps a directive that has nothing to show as a comment, with its name as the class.
pub fn unseen<'a>(directive: &Directive<'a>, attributes: Attributes<'a>, out: &mut Expansion<'a>) {
    let attributes = attributes.with_class(directive.name.text.clone()).with_data(Fact::Unseen);
    out.start_with(Tag::Comment, attributes).written(argument(directive)).end();
}
