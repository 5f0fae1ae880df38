//! Puts a function's annotations among the fields of its description.

use super::config::{Config, HintTarget};
use super::hints;
use super::lines::{escape, field_name, indent, is_blank, trim};
use super::signature::Shown;
use crate::python::modules::Traced;

const PARAMETER_WORDS: [&str; 7] =
    ["param", "parameter", "arg", "argument", "keyword", "kwarg", "kwparam"];

/// A field at the top level of a description.
struct Field {
    /// The words of its name, without the stars of a parameter.
    words: Vec<String>,
    /// The line after the list that holds it.
    list_end: usize,
}

impl Field {
    fn is(&self, kinds: &[&str]) -> bool {
        self.words.first().is_some_and(|it| kinds.contains(&it.as_str()))
    }

    fn is_about(&self, name: &str) -> bool {
        self.words.len() > 1 && self.words.last().is_some_and(|it| it == name)
    }
}

fn fields(lines: &[Traced]) -> Vec<Field> {
    let (mut fields, mut at) = (Vec::new(), 0);
    while at < lines.len() {
        let begins = field_name(&lines[at]).is_some()
            && (at == 0 || is_blank(&lines[at - 1]) || indent(&lines[at - 1]) > 0);
        let is_inside = |it: &&Traced| is_blank(it) || indent(it) > 0 || field_name(it).is_some();
        let length = if begins { lines[at..].iter().take_while(is_inside).count() } else { 0 };
        let list = trim(&lines[at..at + length]);
        fields.extend(list.iter().filter_map(|it| field_name(it)).map(|name| Field {
            words: name.split_whitespace().map(|it| it.replace(['\\', '*'], "")).collect(),
            list_end: at + list.len(),
        }));
        at += length.max(1);
    }
    fields
}

/// Where a new list goes: before the first object that is described inside, or else at the end.
fn free_place(lines: &[Traced]) -> usize {
    let is_object = |line: &Traced| {
        let name =
            line.strip_prefix(".. ").and_then(|it| it.split_once("::")).map_or("", |it| it.0);
        name.starts_with("py:")
            || name.starts_with("auto") && name != "autosummary"
            || matches!(name, "attribute" | "method" | "property" | "class" | "function" | "data")
    };
    lines.iter().position(is_object).unwrap_or(lines.len())
}

pub fn add_hints(lines: &mut Vec<Traced>, signature: &Shown, config: &Config) {
    let fields = fields(lines);
    let first = |kinds: &[&str]| fields.iter().find(|it| it.is(kinds));
    let main = first(&PARAMETER_WORDS)
        .or_else(|| fields.iter().find(|it| !it.is(&["meta"])))
        .map(|it| it.list_end);
    let mut added = Vec::new();
    for parameter in &signature.parameters {
        let Some(hint) = &parameter.annotation else { continue };
        let bare = parameter.name.trim_start_matches('*');
        let about = |kinds: &[&str]| fields.iter().find(|it| it.is(kinds) && it.is_about(bare));
        let (described, hint) = (about(&PARAMETER_WORDS), hints::field(hint, config));
        if about(&["type", "paramtype", "kwtype"]).is_some() && described.is_some() {
            continue;
        }
        match described {
            Some(field) if field.words.len() > 2 => {}
            Some(field) => {
                let written = lines[..field.list_end]
                    .iter()
                    .rev()
                    .filter_map(|it| field_name(it)?.split_once(' '));
                let written =
                    written.map(|it| it.1.trim()).find(|it| it.replace(['\\', '*'], "") == bare);
                let word = if field.is(&PARAMETER_WORDS[4..]) { "kwtype" } else { "type" };
                added.push((
                    Some(field.list_end),
                    format!(":{word} {}: {hint}", written.unwrap_or(bare)),
                ));
            }
            None if config.hint_target == HintTarget::All => {
                let name = escape(bare);
                added.extend([
                    (main, format!(":param {name}:")),
                    (main, format!(":type {name}: {hint}")),
                ]);
            }
            None => {}
        }
    }
    if let Some(hint) = signature.returns.as_ref().filter(|_| first(&["rtype"]).is_none()) {
        let described = first(&["return", "returns"]).map(|it| it.list_end);
        let is_wanted = match config.hint_target {
            HintTarget::All => true,
            HintTarget::Documented => described.is_some(),
            HintTarget::DocumentedParameters => described.is_some() || !hint.is("None"),
        };
        added.extend(
            is_wanted
                .then(|| (described.or(main), format!(":rtype: {}", hints::field(hint, config)))),
        );
    }
    let free = free_place(lines);
    let mut added = Vec::from_iter(added.into_iter().map(|(at, line)| (at.unwrap_or(free), line)));
    added.sort_by_key(|it| it.0);
    for group in added.chunk_by(|a, b| a.0 == b.0).rev() {
        let fields = group.iter().map(|it| it.1.as_str());
        lines.splice(
            group[0].0..group[0].0,
            [""].into_iter().chain(fields).chain([""]).map(Traced::from),
        );
    }
}
