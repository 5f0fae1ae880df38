//! The directives for the elements that have no other markup.

use super::call::Call;
use super::held::{Node, Nodes};
use super::state::State;
use super::{inline, leaf, link};
use crate::event::{AdmonitionKind, Tag, TagEnd};
use crate::text::class::is_space;
use crate::text::name::make_id;

/// A directive with the options `:class:` and `:name:`.
pub(super) fn common(name: &str, argument: String, node: Node<'_>, state: &State) -> Call {
    let classes = node.attributes().classes().iter().map(|class| &**class);
    let call = Call::new(name, argument).words("class", classes);
    call.option("name", state.links.own_names(node.attributes()).first())
}

/// The markup of the child of this kind.
pub(super) fn part(node: Node<'_>, element: TagEnd, state: &mut State) -> String {
    node.child(element).map_or_else(String::new, |it| inline::markup(it.children(), state))
}

pub(super) fn is_contents(node: Node<'_>) -> bool {
    node.is(TagEnd::Topic) && node.attributes().classes().iter().any(|class| *class == "contents")
}

/// The directive for an element that groups blocks, perhaps under a title.
pub(super) fn group(node: Node<'_>, state: &mut State) -> Call {
    let (title, classes) = (part(node, TagEnd::Title, state), node.attributes().classes());
    let name = state.links.own_names(node.attributes()).first().copied();
    match node.tag() {
        Some(Tag::Topic) if is_contents(node) => leaf::contents(node, title),
        Some(Tag::Admonition(AdmonitionKind::Generic))
            if classes == [format!("admonition-{}", make_id(&title))] =>
        {
            Call::new("admonition", title).option("name", name)
        }
        Some(Tag::Admonition(kind)) if title.is_empty() && *kind != AdmonitionKind::Generic => {
            common(kind.as_str(), title, node, state)
        }
        Some(Tag::Admonition(_)) => common("admonition", or_nothing(title), node, state),
        Some(Tag::Topic) => common("topic", or_nothing(title), node, state),
        Some(Tag::Sidebar) => {
            let subtitle = part(node, TagEnd::Subtitle, state);
            common("sidebar", title, node, state).words("subtitle", [subtitle.as_str()])
        }
        Some(Tag::Compound) => common("compound", title, node, state),
        Some(Tag::Header) => Call::new("header", ""),
        Some(Tag::Footer) => Call::new("footer", ""),
        _ => Call::new("container", classes.join(" ")).option("name", name),
    }
}

/// A directive's title can't be left out, but an escaped space is nothing.
fn or_nothing(title: String) -> String {
    if title.trim().is_empty() { "\\".into() } else { title }
}

/// The directive for a figure that begins with an image.
pub(super) fn figure(node: Node<'_>, state: &State) -> Option<Call> {
    let Tag::Figure { align, width } = node.tag()? else { return None };
    let call = link::picture("figure", node.children().peek()?, state)?
        .option("align", align.map(|align| align.as_str()))
        .option("figwidth", width.as_ref())
        .words("figclass", node.attributes().classes().iter().map(|class| &**class));
    Some(call.option("figname", state.links.own_names(node.attributes()).first()))
}

/// The directive that gives all of a substitution's `content` in its head, if there is one.
///
/// Only `unicode` can trim, or stand for white space.
pub(super) fn substitute(content: Nodes<'_>, trim: (bool, bool), state: &State) -> Option<Call> {
    let (text, only) = (content.text(), content.peek().filter(|_| content.count() == 1));
    let is_spaced = text.starts_with(is_space) || text.ends_with(is_space);
    if content.elements().next().is_some() || (!is_spaced && trim == (false, false)) {
        return link::picture("image", only?, state);
    }
    let codes = Vec::from_iter(text.chars().map(|c| format!("U+{:04X}", u32::from(c))));
    Some(Call::new("unicode", codes.join(" ")).flag("ltrim", trim.0).flag("rtrim", trim.1))
}
