//! `table` and `list-table`, which judge their content by what it parses to.

use crate::diagnostic::Level;
use crate::parser::body::Context;
use crate::parser::directive::builder::{Builder, Standard};
use crate::parser::directive::call::Call;
use crate::parser::directive::head::Shape;
use crate::parser::directive::held::Held;
use crate::parser::directive::table_options::TableOptions;
use crate::parser::messages::Outcome;

pub(super) const TABLE: Standard = Standard {
    shape: Shape::OPTIONAL_TEXT.options(&["align", "class", "name", "width", "widths"]).content(),
    run: table,
};

pub(super) const LIST_TABLE: Standard = Standard {
    shape: Shape::OPTIONAL_TEXT
        .options(&["align", "class", "header-rows", "name", "stub-columns", "width", "widths"])
        .content(),
    run: list_table,
};

fn table<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let mut options = TableOptions::read(call)?;
    options.title = out.parse_title(call);
    if !call.has_content() {
        return Err(call.missing_content().with_level(Level::Warning).into());
    }
    out.held_body(Held::Table(options), call.content, Context::Nested);
    Ok(())
}

fn list_table<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let mut options = TableOptions::read(call)?;
    options.title = out.parse_title(call);
    call.require_content()?;
    out.held_body(Held::ListTable(options), call.content, Context::Nested);
    Ok(())
}
