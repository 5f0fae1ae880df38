//! `role` and `default-role`.

use super::{Call, Outcome, Shape, Site, Standard, value};
use crate::diagnostic::Code;
use crate::event::{Pending, Span};
use crate::parser::machine::Machine;
use crate::parser::role::Role;
use crate::parser::syntax::{is_simple_name, lower_case};
use crate::text::class::is_space;

/// Its options depend on the base role, so its head is read once that is known.
pub(super) const ROLE: Standard = Standard { shape: Shape::BARE.content(), run: role };
pub(super) const DEFAULT_ROLE: Standard =
    Standard { shape: Shape::OPTIONAL_WORD, run: default_role };

/// Reads `name` or `name(base)`.
fn scan_names(line: &str) -> Option<(&str, Option<&str>)> {
    let (name, base) = match line.split_once('(') {
        Some((name, base)) => (name, Some(base.strip_suffix(')')?.trim_matches(is_space))),
        None => (line, None),
    };
    let name = name.trim_end_matches(is_space);
    (is_simple_name(name) && base.is_none_or(is_simple_name)).then_some((name, base))
}

fn role<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let line = call.content.line;
    let is_on_first_line = call.has_content() && line.start < call.lines.line.end;
    let span = if is_on_first_line { machine.input.line_span(line) } else { call.name.span };
    let text = machine.input.content(line);
    let (name, base) = scan_names(text).filter(|_| is_on_first_line).ok_or_else(|| {
        call.fault(Code::InvalidArgument, span, "needs `name` or `name(base)` right after the `::`")
    })?;
    let base = match base {
        Some(base) => {
            let start = line.start + text.rfind(base).unwrap_or(0) as u32;
            existing_role(machine, base, machine.input.span(start, start + base.len() as u32))?
        }
        None => Role::generic(),
    };

    let site = Site { substitution: None, ..call.site };
    let rest = machine.input.after(call.content);
    let mut head = Call::new(call.name.clone(), call.span, call.lines, rest, site);
    head.read_head(&Shape::BARE.options(base.options()), machine)?;
    let classes = match head.get("class", value::classes)? {
        Some(classes) => classes,
        None => value::classes(name).map_err(|_| {
            let fault = "can't make a class name of this name";
            call.fault(Code::InvalidArgument, span, fault).with_hint("give it a `:class:`")
        })?,
    };
    let setting = |name| head.option(name).map(|part| part.value.text.to_string());
    let role = base.derive(name, classes, setting("language"), setting("format"));
    machine.roles.define(name, role);
    machine.flush_messages();
    machine.pending(Pending::Role(name.to_lowercase()), call.span);
    Ok(())
}

fn default_role<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let name = call.arguments.first().map(|name| &name.value);
    let role = name.map(|name| existing_role(machine, &name.text, name.span)).transpose()?;
    machine.roles.set_default(role);
    machine.flush_messages();
    machine.pending(Pending::DefaultRole(name.map(|name| name.text.to_lowercase())), call.span);
    Ok(())
}

fn existing_role(machine: &mut Machine<'_>, name: &str, span: Span) -> Outcome<Role> {
    let name = lower_case(name);
    match machine.roles.find(&name, span, &machine.options, &mut machine.messages) {
        Some(role) => Ok(role.into_owned()),
        None if machine.options.allow_unknown => Ok(Role::left_to_caller(&name)),
        None => {
            Err(machine.roles.unknown(&name, span, &machine.options, &mut machine.allowance).into())
        }
    }
}
