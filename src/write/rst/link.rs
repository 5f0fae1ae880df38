//! References of every kind, and the destinations of targets.

use super::call::Call;
use super::escape::{self, Guards, in_backquotes, is_simple_name, push_text};
use super::held::Node;
use super::state::State;
use crate::event::{Destination, FootnoteKind, Tag, TagEnd};
use crate::text::class::is_uri_scheme;
use crate::text::name::{collapse_spaces, make_id};
use crate::text::normalize_name;

/// How a reference is written.
pub(super) enum Written {
    /// With a start-string and an end-string.
    Marked(String),
    /// `name_`, which the text before it could lengthen.
    Name(String),
    /// A URI or an address, which the text on either side could lengthen.
    Standalone(String),
    /// It leads nowhere.
    Text,
}

/// Writes a reference that shows `text`. `defines` says whether that is the name of a target too.
pub(super) fn reference(node: Node<'_>, text: &str, defines: bool, state: &mut State) -> Written {
    let Some(Tag::Reference { destination, name, anonymous, .. }) = node.tag() else {
        return Written::Text;
    };
    let embedded = |link: String| {
        let text = if text.is_empty() { String::new() } else { in_backquotes(text) + " " };
        Written::Marked(format!("`{text}<{link}>`{}", if defines { "_" } else { "__" }))
    };
    let by_name = |suffix: &str| match is_simple_name(text) {
        true => Written::Name(format!("{text}{suffix}")),
        false => Written::Marked(format!("`{}`{suffix}", in_backquotes(text))),
    };
    let alias =
        |name: &str| embedded(escape::escaped(&collapse_spaces(name), &['`', '<', '>']) + "_");
    match destination {
        _ if *anonymous && !text.is_empty() => by_name("__"),
        Destination::Name(name) if !defines && normalize_name(name) == normalize_name(text) => {
            by_name("_")
        }
        Destination::Name(name) => alias(name),
        Destination::Id(_) if text.is_empty() => Written::Text,
        Destination::Id(id) => match state.links.name_of(id) {
            Some(own) if defines || name.is_empty() => alias(own),
            _ => {
                state.links.lead(text, id);
                by_name("_")
            }
        },
        Destination::Pep(number) if text == format!("PEP {number}") => {
            Written::Marked(format!(":pep:`{number}`"))
        }
        Destination::Rfc(place) if text.strip_prefix("RFC ") == place.split('#').next() => {
            Written::Marked(format!(":rfc:`{}`", in_backquotes(place)))
        }
        _ => match destination.uri() {
            Some(uri) if name.is_empty() && !defines && stands_alone(text, &uri) => {
                let mut escaped = String::new();
                push_text(&mut escaped, text, Guards::default());
                Written::Standalone(escaped)
            }
            Some(uri) if !uri.is_empty() => embedded(escape::uri(&uri)),
            _ => Written::Text,
        },
    }
}

/// Whether `text` alone is read as a link to `uri`.
fn stands_alone(text: &str, uri: &str) -> bool {
    let consists_of = |text: &str, marks: &str| {
        !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c))
    };
    let ends_well =
        |part: &str| part.ends_with(|c: char| c.is_ascii_alphanumeric() || "_~*/=+".contains(c));
    if uri.strip_prefix("mailto:") == Some(text) {
        let is_part =
            |part| consists_of(part, "-_.+%") && !part.starts_with('.') && !part.contains("..");
        return ends_well(text)
            && text.split_once('@').is_some_and(|(a, b)| is_part(a) && is_part(b) && b.len() > 1);
    }
    let Some((scheme, rest)) = text.split_once(':').filter(|_| text == uri) else { return false };
    let (rest, fragment) = rest.split_once('#').map_or((rest, None), |(a, b)| (a, Some(b)));
    let (path, query) = rest.split_once('?').map_or((rest, None), |(a, b)| (a, Some(b)));
    let mut parts = [Some(path), query, fragment].into_iter().flatten();
    is_uri_scheme(scheme)
        && parts.all(|part| consists_of(part, "-_.!~*'()[];/:@&=+$,%") && ends_well(part))
}

/// What follows the colon of a target, or of `:target:`.
pub(super) fn link_block(destination: &Destination<'_>, state: &State) -> String {
    let named = |name: &str| match is_simple_name(name) {
        true => format!("{name}_"),
        false => format!("`{}`_", in_backquotes(&collapse_spaces(name))),
    };
    match destination {
        Destination::Name(name) => named(name),
        Destination::Id(id) => named(state.links.name_of(id).unwrap_or(id)),
        _ => destination.uri().map_or_else(String::new, |uri| escape::uri(&uri)),
    }
}

/// The directive for an image, or for a link that holds just an image.
pub(super) fn picture(name: &str, node: Node<'_>, state: &State) -> Option<Call> {
    let mut children = node.children();
    let (inner, target) = match node.tag() {
        Some(Tag::Reference { destination, .. }) => {
            let inner = children.take_if(TagEnd::Image).filter(|_| children.peek().is_none())?;
            (inner, Some(link_block(destination, state)).filter(|link| !link.is_empty()))
        }
        _ => (node, None),
    };
    let Tag::Image(image) = inner.tag()? else { return None };
    let call = Call::picture(name, image).option("target", target);
    let call = call.words("class", inner.attributes().classes().iter().map(|class| &**class));
    Some(call.option("name", state.links.own_names(inner.attributes()).first()))
}

/// What stands between the brackets of a footnote or of a reference to one.
///
/// `key` is its name, or its id once that is known. `shown` is the text of its label.
pub(super) fn footnote_label(
    kind: FootnoteKind,
    key: Option<&str>,
    is_id: bool,
    shown: &str,
) -> String {
    // The id of a footnote without a name is a number.
    let key = key.filter(|key| !(is_id && key.starts_with("footnote-")));
    match kind {
        FootnoteKind::Symbol => "*".into(),
        FootnoteKind::Manual if !shown.is_empty() => label(shown),
        FootnoteKind::Manual => label(key.unwrap_or("1")),
        FootnoteKind::Auto => format!("#{}", key.map(label).unwrap_or_default()),
    }
}

/// The nearest thing to `name` that can be the label of a note.
pub(super) fn label(name: &str) -> String {
    if is_simple_name(name) { name.into() } else { make_id(&format!("note {name}")) }
}

/// Writes a role such as Sphinx's `:ref:`, which shows `text`.
pub(super) fn cross_reference(
    role: &str,
    target: &str,
    explicit_title: bool,
    text: &str,
) -> String {
    let escaped = |text| escape::escaped(text, &['`', '<']);
    // Markdown has one kind of link for labels, pages and other files.
    let (role, target) = match (role, target.split_once('#').unwrap_or((target, ""))) {
        ("myst:any", ("", label)) => ("ref", label),
        ("myst:any", (page, _)) if let Some(page) = page.strip_suffix(".md") => ("doc", page),
        ("myst:any", _) => ("any", target),
        _ => (role, target),
    };
    if explicit_title {
        return format!(":{role}:`{} <{}>`", escaped(text), escaped(target));
    }
    let shown = text.trim_start_matches('@').trim_end_matches("()");
    let before = target.trim_end_matches("()").strip_suffix(shown).unwrap_or_default();
    let is_short = before.len() > 1 && before.ends_with(['.', ':']) && !shown.is_empty();
    format!(":{role}:`{}{}`", if is_short { "~" } else { "" }, escaped(target))
}
