//! Which names can be changed, to what, and with which edits.

use std::ops::Range;

use super::error::RenameError;
use super::redraw::redraw;
use crate::NameKind;
use crate::editor::location::Location;
use crate::editor::occurrences::{Occurrence, Occurrences};
use crate::editor::pointed::Pointed;
use crate::editor::spelling::{as_link_name, find_name, is_simple};
use crate::editor::view::View;
use crate::editor::written::{Key, Part, Written, key_of};
use crate::project::{Page, Project};
use crate::text::has_word;
use crate::text::name::collapse_spaces;

/// The labels that every project has.
const BUILT_IN: &str = "genindex modindex py-modindex search";

/// The bytes of the name at `offset`, if it can be renamed.
///
/// # Errors
///
/// If it can't, whatever the new name is.
pub fn renamable(view: &View<'_>, offset: usize) -> Result<Range<usize>, RenameError> {
    let (range, found) = find(view, offset)?;
    let part =
        view.text().get(range.clone()).and_then(|typed| find_name(typed, found.keys[0].name()));
    Ok(part.map_or(range.clone(), |part| range.start + part.start..range.start + part.end))
}

/// The edits that give the label, target, substitution or note at `offset` another name in the
/// whole project. They are in the order of their files, and none overlaps another.
///
/// A drawn table keeps its borders, and a title's underline grows with it.
///
/// # Errors
///
/// If the name can't be changed, or the new one is taken or can't be written in every place.
pub fn rename(
    view: &View<'_>,
    offset: usize,
    name: &str,
) -> Result<Vec<(Location, String)>, RenameError> {
    let (_, found) = find(view, offset)?;
    let name = &*collapse_spaces(name.trim());
    found.all.iter().try_for_each(|it| check_spelling(it, found.keys[0].name(), name))?;
    if is_taken(view, &found, name) {
        return Err(RenameError::Taken(name.to_owned()));
    }
    let mut edits = Vec::new();
    for file in found.all.chunk_by(|a, b| a.location.path() == b.location.path()) {
        let in_file = file.iter().map(|it| edit(it, found.keys[0].name(), name));
        let mut in_file = in_file.collect::<Result<Vec<_>, _>>()?;
        in_file.dedup_by(|next, last| next.0.start < last.0.end);
        let location = &file[0].location;
        if location.is_in_markup() {
            let unfit = |range| RenameError::Unfit(location.at(range));
            in_file = redraw(location.text(), in_file, view.document().options()).map_err(unfit)?;
        }
        edits.extend(in_file.into_iter().map(|(range, text)| (location.at(range), text)));
    }
    Ok(edits)
}

fn find<'a>(
    view: &View<'a>,
    offset: usize,
) -> Result<(Range<usize>, Occurrences<'a>), RenameError> {
    let pointed =
        Pointed::at(view, &Written::of(view.document()), offset).ok_or(RenameError::NoName)?;
    let found = Occurrences::of(view, &pointed);
    let has = |part| found.all.iter().any(|it| it.part == part);
    if found.keys.is_empty() {
        Err(RenameError::NoName)
    } else if has(Part::Title) || !has(Part::Definition) {
        Err(RenameError::NotDefined)
    } else if found.is_partial {
        Err(RenameError::InSettings)
    } else {
        Ok((pointed.range, found))
    }
}

/// Whether `new` can be written in the place of `old`, and makes the same kind of element there.
fn check_spelling(occurrence: &Occurrence, old: &str, new: &str) -> Result<(), RenameError> {
    let is_number = |name: &str| name.bytes().all(|byte| byte.is_ascii_digit());
    let is_mark = |c: char| "`\\<>|".contains(c) || c.is_control();
    let (is_valid, rule) = match occurrence.kind {
        NameKind::Footnote if is_number(old) => (is_number(new), "a number"),
        NameKind::Footnote | NameKind::Citation => {
            (is_simple(new) && !is_number(new), "one word that is no number")
        }
        // Markdown's links and Python's strings end at other characters too.
        _ if !occurrence.location.is_in_markup() => {
            (is_simple(new), "letters and digits, joined by one of `-_.+:`")
        }
        _ => {
            let is_plain =
                !new.contains(is_mark) && !new.starts_with(['!', '~']) && !new.ends_with('_');
            (is_plain, "free of the characters `<>|\\ and of a first ! or ~ and a last _")
        }
    };
    match new.is_empty() {
        true => Err(RenameError::Invalid("at least one character long")),
        false => is_valid.then_some(()).ok_or(RenameError::Invalid(rule)),
    }
}

fn is_taken(view: &View<'_>, found: &Occurrences<'_>, name: &str) -> bool {
    let presets = view.document().options().extensions.presets();
    let is_taken = |key: Key| {
        let mut definitions =
            view.project.into_iter().flat_map(Project::pages).flat_map(Page::definitions);
        let is_same = |it: &crate::sphinx::facts::Definition| {
            found.defined.iter().any(|own| own.kind == it.kind) && key_of(it).as_ref() == Some(&key)
        };
        found.neighbours.contains(&key)
            || match &key {
                Key::Target(name) => {
                    definitions.any(is_same)
                        || !found.defined.is_empty() && has_word(BUILT_IN, name)
                }
                Key::Substitution(name) => {
                    presets.iter().flat_map(|it| &it.substitutions).any(|it| it.0 == name)
                }
            }
    };
    found
        .keys
        .iter()
        .map(|key| key.renamed(name))
        .filter(|key| !found.keys.contains(key))
        .any(is_taken)
}

fn edit(
    occurrence: &Occurrence,
    old: &str,
    new: &str,
) -> Result<(Range<usize>, String), RenameError> {
    let Occurrence { location, kind, .. } = occurrence;
    // An escape may part the name, and in a table so may the cells beside its own.
    let typed = location.typed();
    let is_escaped =
        || crate::normalize_name(&typed.replace('\\', "")) == crate::normalize_name(old);
    let part = find_name(typed, old).or_else(|| is_escaped().then_some(0..typed.len()));
    let part = part.ok_or_else(|| RenameError::Unfit(location.clone()))?;
    let range = location.range.start + part.start..location.range.start + part.end;
    let text = match kind {
        NameKind::Link => as_link_name(location.text(), range.clone(), new),
        _ => new.to_owned(),
    };
    Ok((range, text))
}
