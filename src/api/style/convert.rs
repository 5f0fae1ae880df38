//! What each kind of section becomes.

use super::entries::{Entry, entries, results, split_at_colon};
use super::sections::{Section, section};
use super::settings::{Meaning, Style, Styles};
use super::{references, see_also, types};
use crate::api::lines::{dedent, indent, indented, is_blank, trim};
use crate::python::modules::Traced;

/// How deeply the descriptions of entries may have sections of their own.
const MOST_DEPTH: usize = 4;

/// What a docstring belongs to.
pub struct Context<'c> {
    pub name: &'c str,
    /// Whether it is a variable or a property, whose docstring may begin with a type.
    pub is_variable: bool,
    /// The options for the objects that its sections describe.
    pub options: &'c [&'c str],
    /// Whether one of its members gets a description of its own as well.
    pub is_described: &'c dyn Fn(&str) -> bool,
    /// The annotation of one of its attributes.
    pub annotation: &'c dyn Fn(&str) -> Option<String>,
}

pub fn convert(mut lines: Vec<Traced>, styles: &Styles, context: &Context<'_>) -> Vec<Traced> {
    if styles.is_numpydoc {
        references::make_local(&mut lines, context.name);
    }
    let typed = lines
        .first()
        .filter(|_| context.is_variable && !styles.enabled.is_empty())
        .and_then(split_at_colon);
    let kind = typed.filter(|it| types::is_type(&it.0) && !it.1.is_empty()).map(|(kind, rest)| {
        lines[0] = rest;
        types::prepared(&kind, styles).between(":type: ", "")
    });
    for &style in &styles.enabled {
        lines = Converter { style, styles, context, depth: 0 }.lines(&lines);
    }
    lines.extend(kind.into_iter().flat_map(|it| [Traced::default(), it]));
    lines
}

#[derive(Clone, Copy)]
struct Converter<'c> {
    style: Style,
    styles: &'c Styles,
    context: &'c Context<'c>,
    depth: usize,
}

impl Converter<'_> {
    fn lines(&self, mut lines: &[Traced]) -> Vec<Traced> {
        let mut out = Vec::new();
        while let Some(line) = lines.first() {
            if let Some(section) = section(lines, self.style, self.styles) {
                out.push(Traced::default());
                out.extend(self.section(&section));
                out.push(Traced::default());
                lines = &lines[section.length..];
            } else {
                out.push(line.clone());
                lines = &lines[1..];
            }
        }
        trim(&out).to_vec()
    }

    fn finished(&self, mut entries: Vec<Entry>) -> Vec<Entry> {
        for entry in &mut entries {
            entry.kind = types::prepared(&entry.kind, self.styles);
            if self.depth < MOST_DEPTH {
                entry.description =
                    Converter { depth: self.depth + 1, ..*self }.lines(&entry.description);
            }
        }
        entries
    }

    fn section(&self, &Section { ref title, meaning, body, .. }: &Section<'_>) -> Vec<Traced> {
        let (style, styles) = (self.style, self.styles);
        let named = || self.finished(entries(body, style, true));
        let text = || dedent(trim(body));
        match meaning {
            Meaning::Parameters(_) if styles.uses_param => fields("param", "type", &named()),
            Meaning::Parameters(label) => listed(label, &named()),
            Meaning::Keywords if styles.uses_keyword => fields("keyword", "kwtype", &named()),
            Meaning::Keywords => listed("Keyword Arguments", &named()),
            Meaning::Listed(label) => listed(label, &named()),
            Meaning::Results(label) => listed(label, &self.finished(results(body, style))),
            Meaning::Returns => returns(self.finished(results(body, style)), styles.uses_rtype),
            Meaning::Raises => entries(body, style, false).iter().flat_map(raises).collect(),
            Meaning::Attributes => self.attributes(named()),
            Meaning::Methods => {
                let methods = self.finished(entries(body, style, false));
                methods
                    .iter()
                    .flat_map(|it| self.object("method", &it.name, &it.description))
                    .collect()
            }
            Meaning::SeeAlso => {
                let list = (style == Style::NumPy).then(|| see_also::content(body)).flatten();
                directive(".. seealso::".into(), &list.unwrap_or_else(text))
            }
            Meaning::Admonition(name) => directive(format!(".. {name}::").into(), &text()),
            Meaning::Prose { is_boxed: true } => {
                directive(title.between(".. admonition:: ", ""), &text())
            }
            Meaning::Prose { is_boxed: false } => {
                [vec![title.between(".. rubric:: ", ""), Traced::default()], text()].concat()
            }
        }
    }

    fn attributes(&self, mut entries: Vec<Entry>) -> Vec<Traced> {
        for entry in
            entries.iter_mut().filter(|it| it.kind.is_empty() && self.styles.reads_annotations)
        {
            entry.kind = (self.context.annotation)(&entry.name).unwrap_or_default().into();
        }
        if self.styles.uses_ivar {
            return fields("ivar", "vartype", &entries);
        }
        let describe = |Entry { name, kind, mut description }| {
            if !kind.is_empty() {
                description.extend([Traced::default(), kind.between(":type: ", "")]);
            }
            self.object("attribute", &name, &description)
        };
        entries.into_iter().flat_map(describe).collect()
    }

    fn object(&self, kind: &str, name: &Traced, content: &[Traced]) -> Vec<Traced> {
        let mut lines = vec![name.between(&format!(".. py:{kind}:: "), "")];
        let (options, bare) = (self.context.options, name.split('(').next().unwrap_or_default());
        // For numpydoc such a list is only a summary, so the member's own description is the target.
        let is_summary = self.styles.is_numpydoc
            && !options.contains(&"no-index")
            && (self.context.is_described)(bare.trim());
        let options = options.iter().chain(is_summary.then_some(&"no-index"));
        lines.extend(options.map(|it| format!("   :{it}:").into()));
        lines.push(Traced::default());
        lines.extend(indented(content, 3).chain([Traced::default()]));
        lines
    }
}

fn directive(head: Traced, content: &[Traced]) -> Vec<Traced> {
    if content.is_empty() {
        return Vec::new();
    }
    [head, Traced::default()].into_iter().chain(indented(content, 3)).collect()
}

/// `head`, with `body` hanging from it. Beginning on a line of its own, the body keeps its shape.
fn hang(head: Traced, body: &[Traced]) -> Vec<Traced> {
    let needs_gap =
        matches!(body, [first, second, ..] if first.ends_with("::") && indent(second) > 0);
    let (first, rest) = body.split_at(usize::from(needs_gap));
    let gap = needs_gap.then(Traced::default);
    [head].into_iter().chain(indented(first, 3)).chain(gap).chain(indented(rest, 3)).collect()
}

/// A name in which `*` and a last `_` aren't markup.
fn escaped(name: &Traced) -> Traced {
    let bare = name.trim_start_matches('*');
    let stem = bare.strip_suffix('_').filter(|it| !it.ends_with('\\'));
    let stars = "\\*".repeat(name.len() - bare.len());
    name.part(stem.unwrap_or(bare)).between(&stars, if stem.is_some() { "\\_" } else { "" })
}

/// A field for each name, and one for its type.
fn fields(word: &str, type_word: &str, entries: &[Entry]) -> Vec<Traced> {
    let mut lines = Vec::new();
    for Entry { name: names, kind, description } in entries {
        for name in names.split(',').map(str::trim).filter(|it| !it.is_empty()).take(64) {
            let name = escaped(&names.part(name));
            lines.extend(hang(name.between(&format!(":{word} "), ":"), description));
            if !kind.is_empty() {
                lines
                    .push(Traced::join([&name, kind], ": ").between(&format!(":{type_word} "), ""));
            }
        }
    }
    lines
}

fn raises(entry: &Entry) -> Vec<Traced> {
    // The field links the name, so a role around it would only be in the way.
    let inner = entry.name.strip_suffix('`').and_then(|it| it.split_once('`')).map(|it| it.1);
    let name = entry.name.part(inner.filter(|it| !it.contains('`')).unwrap_or(&entry.name));
    let head = if name.is_empty() { ":raises:".into() } else { name.between(":raises ", ":") };
    hang(head, &entry.description)
}

/// Whether a description begins with something that can't continue a line.
fn begins_with_block(lines: &[Traced]) -> bool {
    let first = lines.first().map_or("", |it| it);
    let marker = first.split_once(' ').map_or("", |it| it.0);
    let number = marker.strip_suffix(['.', ')']).map(|it| it.trim_start_matches('('));
    matches!(marker, "*" | "-" | "+" | ".." | ">>>")
        || number.is_some_and(|it| it == "#" || it.parse::<u32>().is_ok())
        || lines.get(1).is_some_and(|it| !is_blank(it) && indent(it) > 0)
}

/// An entry as running text: `**name** (*type*) -- description`.
fn running(Entry { name, kind, description }: &Entry) -> Vec<Traced> {
    let emphasis = if kind.contains('`') { "" } else { "*" };
    let mut head =
        if name.is_empty() { Traced::default() } else { escaped(name).between("**", "**") };
    if !kind.is_empty() {
        let (open, close) = if name.is_empty() { ("", "") } else { (" (", ")") };
        head.push(&kind.between(emphasis, emphasis).between(open, close));
    }
    match description.split_first() {
        _ if head.is_empty() => description.clone(),
        None => vec![head],
        Some(_) if begins_with_block(description) => {
            [&[head.between("", " --"), Traced::default()], &description[..]].concat()
        }
        Some((first, rest)) => [&[Traced::join([&head, first], " -- ")], rest].concat(),
    }
}

/// One field that holds all the entries.
fn listed(label: &str, entries: &[Entry]) -> Vec<Traced> {
    let item = |entry: &Entry| {
        let lines = running(entry);
        let Some((first, rest)) = lines.split_first() else { return Vec::new() };
        [first.between("* ", "")].into_iter().chain(indented(rest, 2)).collect()
    };
    let body = match entries {
        [only] => running(only),
        _ => entries.iter().flat_map(item).collect(),
    };
    if body.is_empty() { body } else { hang(format!(":{label}:").into(), &body) }
}

fn returns(mut entries: Vec<Entry>, uses_rtype: bool) -> Vec<Traced> {
    let kind = match &mut entries[..] {
        [only] if uses_rtype => std::mem::take(&mut only.kind),
        _ => Traced::default(),
    };
    let mut lines = listed("returns", &entries);
    lines.extend((!kind.is_empty()).then(|| kind.between(":rtype: ", "")));
    lines
}
