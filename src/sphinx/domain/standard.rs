//! The domain `std`: labels, terms, options, variables, and the kinds that a project adds.

use super::subject::{Anchor, Described, OtherName, Subject};
use super::text::Text;
use crate::normalize_name;
use crate::sphinx::kinds::Domain;
use crate::sphinx::names::Defined;
use crate::sphinx::names::{LABEL, Names, OPTION, TERM};
use crate::sphinx::scope::{Scope, dotted};

/// How many words before an option can name its program.
const MOST_COMMANDS: usize = 10;

pub fn describe(subject: &Subject, written: &str, text: &mut Text) -> Option<Described> {
    let mut added = subject.config.object_types.iter();
    let added = added.find(|it| it.directive.eq_ignore_ascii_case(subject.kind));
    let name = Vec::from_iter(written.split_whitespace()).join(" ");
    let entry = match (subject.kind, added) {
        (_, Some(added)) if added.index_template.contains(':') => {
            added.index_template.replace("%s", &name)
        }
        (_, Some(added)) => format!("single: {}", added.index_template.replace("%s", &name)),
        ("option" | "cmdoption", _) => return Some(options(subject, written, text)),
        ("envvar", _) => format!("single: environment variable; {name}"),
        ("confval", _) => format!("pair: {name}; configuration value"),
        // Of a kind such as `http:get`, the method is a part of what is described.
        (kind, _) if let Some((_, method)) = kind.split_once(':') => {
            text.qualifier(&format!("{} ", method.to_uppercase()));
            text.name(written);
            return Some(Described::default());
        }
        _ => return None,
    };
    text.name(written);
    let kind = format!("std:{}", subject.kind);
    let is_mere_target = added.is_some_and(|it| it.is_target_only);
    Some(Described {
        anchors: vec![Anchor::made(if is_mere_target { &kind } else { subject.kind }, &name)],
        kind,
        index: vec![entry],
        outline_title: (subject.kind == "confval" && subject.config.toc_object_entries.is_some())
            .then(|| name.clone()),
        name,
        ..Described::default()
    })
}

/// `-o FILE, --output=FILE`
fn options(subject: &Subject, written: &str, text: &mut Text) -> Described {
    let program = &*subject.scope.nesting(Domain::Standard).module;
    let mut described = Described { kind: OPTION.into(), ..Described::default() };
    for option in written.split(", ").map(str::trim) {
        let mut end = option.find(|c: char| c == '=' || c.is_whitespace()).unwrap_or(option.len());
        end -= usize::from(option[..end].ends_with('[') && option.ends_with(']'));
        let (own, argument) = option.split_at(end);
        text.mark(if described.anchors.is_empty() { "" } else { ", " });
        text.name(own);
        if subject.config.option_emphasise_placeholders {
            // What stands between braces is the part that varies.
            for (position, part) in argument.split(['{', '}']).enumerate() {
                if position % 2 == 1 { text.parameter(part) } else { text.plain(part) }
            }
        } else {
            text.parameter(argument);
        }
        if own.is_empty() {
            continue;
        }
        let parts = ["cmdoption", program, if own.starts_with(['-', '/']) { "" } else { "arg" }];
        let prefix = Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join("-");
        described.anchors.push(Anchor::made(&prefix, own));
        described.index.push(format!("pair: {program} command line option; {own}"));
        let name = dotted(&[program, own]);
        if described.name.is_empty() {
            described.name = name;
        } else {
            described.other_names.push(OtherName { kind: OPTION.into(), name, is_alias: false });
        }
    }
    described
}

/// The kind that a role refers to, without the domain.
pub fn kind_of(role: &str) -> &str {
    match role {
        "ref" | "numref" | "keyword" => "label",
        "option" => "cmdoption",
        _ => role,
    }
}

pub fn find<'p>(names: &'p Names, scope: &Scope, role: &str, target: &str) -> Option<&'p Defined> {
    match role {
        "ref" | "numref" | "keyword" => names.get(LABEL, &normalize_name(target)),
        "term" => names.term(target),
        "option" => option(names, &scope.nesting(Domain::Standard).module, target.trim()),
        "token" => names.get("std:token", target.trim_start_matches(':')),
        "any" => {
            let roles = ["ref", "option", "term", "token", "confval", "envvar"];
            roles.into_iter().find_map(|role| match role {
                // As in Sphinx, this finds no term that has a capital.
                "term" => names.get(TERM, &target.to_lowercase()),
                _ => find(names, scope, role, target),
            })
        }
        _ => names.get(&format!("std:{role}"), target),
    }
}

/// The target may have a value after the option, or the name of a program before it.
fn option<'p>(names: &'p Names, program: &str, target: &str) -> Option<&'p Defined> {
    let get = |program: &str, option: &str| names.get(OPTION, &dotted(&[program, option]));
    let stems = ["=", "[=", " "].into_iter().filter_map(|mark| Some(target.split_once(mark)?.0));
    [target].into_iter().chain(stems).find_map(|option| get(program, option)).or_else(|| {
        let mut spaces = target.match_indices(' ').take(MOST_COMMANDS);
        spaces.find_map(|(at, _)| get(&target[..at].replace(' ', "-"), &target[at + 1..]))
    })
}
