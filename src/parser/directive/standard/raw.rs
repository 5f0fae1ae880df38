//! `raw`.

use crate::diagnostic::{Code, Level, RAW_HINT};
use crate::event::Tag;
use crate::parser::directive::builder::{Builder, Standard};
use crate::parser::directive::call::Call;
use crate::parser::directive::file::File;
use crate::parser::directive::head::Shape;
use crate::parser::directive::stream::{Excerpt, Stream};
use crate::parser::directive::value;
use crate::parser::messages::Outcome;

pub(super) const RAW: Standard = Standard {
    shape: Shape::TEXT.options(&["class", "encoding", "file", "url"]).content(),
    run: raw,
};

fn raw<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let attributes = call.attributes()?;
    if !out.options().raw_enabled {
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
        out.open(tag, attributes, call.span);
        out.verbatim(call.content);
        return Ok(());
    };
    let Some(file) = out.read_file(file, Level::Error)? else { return out.pass_on(call) };
    out.open(tag, attributes, call.span);
    out.stream(Stream::Excerpt(Excerpt::of_whole(file)));
    Ok(())
}
