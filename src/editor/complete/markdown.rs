//! What is being typed in MyST Markdown.

use super::rst;
use super::wanted::{Begun, Open, Wanted, in_directive, in_role, open_backquotes, value};
use crate::editor::heads::{Value, fence, head};
use crate::lint::lines::{is_name_char, line_before, trailing};

pub(super) fn begun(text: &str, offset: usize) -> Option<Begun<'_>> {
    let line = line_before(text, offset);
    let around = fence_around(&text[..offset - line.len()]);
    if let Some((_, info)) = fence(line) {
        let info = info.trim_start();
        return match (head(line, true), info.strip_prefix('{')) {
            (Some((directive, rest)), _) => value(Value::of_argument(directive), rest),
            (None, Some(name)) => Wanted::Directive.begun(name, "} "),
            // Without a language it may as well close the fence.
            (None, None) => Wanted::Language.begun(info, "").filter(|_| !info.is_empty()),
        };
    }
    match around {
        Some(Fence { directive: None, .. }) => None,
        Some(Fence { directive: Some("eval-rst"), .. }) => rst::begun(text, offset),
        Some(Fence { directive: Some(name), is_head, .. }) => {
            in_directive(name, is_head, line).or_else(|| inline(text, offset))
        }
        None => inline(text, offset),
    }
}

struct Fence<'t> {
    marks: &'t str,
    directive: Option<&'t str>,
    /// Whether only options have followed it.
    is_head: bool,
}

/// The innermost fence that the text `above` leaves open.
fn fence_around(above: &str) -> Option<Fence<'_>> {
    let mut open = Vec::<Fence<'_>>::new();
    for line in above.lines() {
        let is_code = open.last().is_some_and(|it| it.directive.is_none());
        if let Some(last) = open.last_mut() {
            last.is_head &= line.trim_start().starts_with(':');
        }
        let Some((marks, info)) = fence(line) else { continue };
        let closed =
            open.iter().position(|it| marks.starts_with(it.marks) && info.trim().is_empty());
        match closed {
            Some(position) => open.truncate(position),
            None if is_code => {}
            None => open.push(Fence {
                marks,
                directive: head(line, true).map(|it| it.0),
                is_head: true,
            }),
        }
    }
    open.pop()
}

fn inline(text: &str, offset: usize) -> Option<Begun<'_>> {
    if let Some(Open { before, content, .. }) = open_backquotes(text, offset) {
        return in_role(before.strip_suffix('}')?.rsplit_once('{')?.1, content);
    }
    let line = line_before(text, offset);
    if let Some((_, address)) = line.rsplit_once("](").filter(|(_, it)| !it.contains([')', ' '])) {
        return match address.split_once('#') {
            Some((path, anchor)) => Wanted::Anchor(path).begun(anchor, ")"),
            None => Wanted::Path.begun(address, ")"),
        };
    }
    let name = trailing(line, is_name_char);
    let before = &line[..line.len() - name.len()];
    if before.trim_end().ends_with("{{") {
        Wanted::Substitution.begun(name, if before.ends_with(' ') { " }}" } else { "}}" })
    } else if before.ends_with('{') {
        Wanted::Role.begun(name, "}`")
    } else {
        Wanted::Note.begun(name, "]").filter(|_| before.ends_with("[^"))
    }
}
