//! `raw`.

use super::excerpt::Excerpt;
use super::file::File;
use super::{Call, Outcome, Shape, Standard, extension, value};
use crate::diagnostic::{Code, Level, RAW_HINT};
use crate::event::Tag;
use crate::parser::machine::Machine;

pub(super) const RAW: Standard = Standard {
    shape: Shape::TEXT.options(&["class", "encoding", "file", "url"]).content(),
    run: raw,
};

fn raw<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let attributes = call.attributes()?;
    if !machine.options.raw_enabled {
        let fault = "makes raw content, which is off";
        return Err(call
            .fault(Code::RawDisabled, call.name.span, fault)
            .with_hint(RAW_HINT)
            .into());
    }
    let format = value::words(&call.argument().text).collect::<Vec<_>>().join(" ").to_lowercase();
    let tag = Tag::Raw { format: format.into() };
    let Some(file) = File::from_options(call)? else {
        call.require_content()?;
        machine.open_with(tag, attributes, call.span);
        machine.push_verbatim(call.content);
        return Ok(());
    };
    let Some(host) = call.site.host else { return extension::leave_to_caller(machine, call) };
    let file = machine.read_file(host, file, Level::Error)?;
    machine.open_with(tag, attributes, call.span);
    Excerpt::of_whole(file).step(machine);
    Ok(())
}
