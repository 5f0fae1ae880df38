//! `role` and `default-role`.

use crate::diagnostic::Code;
use crate::event::Pending;
use crate::invariant::certain;
use crate::parser::directive::builder::{Builder, Standard};
use crate::parser::directive::call::Call;
use crate::parser::directive::head::Shape;
use crate::parser::directive::value;
use crate::parser::messages::Outcome;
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

fn role<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let line = call.content.line;
    let is_on_first_line = call.has_content() && line.start < call.lines.line.end;
    let span = if is_on_first_line { out.input().line_span(line) } else { call.name.span };
    let text = out.input().content(line);
    let (name, base) = scan_names(text).filter(|_| is_on_first_line).ok_or_else(|| {
        call.fault(Code::InvalidArgument, span, "needs `name` or `name(base)` right after the `::`")
    })?;
    let base = match base {
        Some(base) => {
            let start = line.start + certain(text.rfind(base), "a name is gone") as u32;
            out.existing_role(
                &lower_case(base),
                out.input().span(start, start + base.len() as u32),
            )?
        }
        None => Role::generic(),
    };

    let mut head = Call { content: out.input().after(call.content), ..call.clone() };
    out.read_head(&mut head, &Shape::BARE.options(base.options()))?;
    let classes = match head.get("class", value::classes)? {
        Some(classes) => classes,
        None => value::classes(name).map_err(|_| {
            let fault = "can't make a class name of this name";
            call.fault(Code::InvalidArgument, span, fault).with_hint("give it a `:class:`")
        })?,
    };
    let setting = |name| head.option(name).map(|part| part.value.text.to_string());
    let role = base.derive(name, classes, setting("language"), setting("format"));
    out.roles().define(name, role);
    out.flush_messages();
    out.pending(Pending::Role(name.to_lowercase()), call.span);
    Ok(())
}

fn default_role<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let name = call.arguments.first().map(|name| &name.value);
    let role =
        name.map(|name| out.existing_role(&lower_case(&name.text), name.span)).transpose()?;
    out.roles().set_default(role);
    out.flush_messages();
    out.pending(Pending::DefaultRole(name.map(|name| name.text.to_lowercase())), call.span);
    Ok(())
}
