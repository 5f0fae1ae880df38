//! Links from one page to the other parts of its site.

use crate::project::assets::Unreadable;
use crate::project::model::Model;
use crate::project::pages::PageId;
use crate::project::paths;
use crate::project::read::FileUse;
use crate::{Code, Destination, Diagnostic, Sought, Span};

/// The way from the page `from` to an anchor of the page `to`, or to its top if that is empty.
pub fn place(model: &Model, from: PageId, to: PageId, anchor: &str) -> Destination<'static> {
    if from == to && !anchor.is_empty() {
        return Destination::Id(anchor.to_owned().into());
    }
    at_address(model, from, &model.pages[to].address, anchor)
}

/// The same for any address in the site.
pub fn at_address(
    model: &Model,
    from: PageId,
    address: &str,
    anchor: &str,
) -> Destination<'static> {
    let mut uri = paths::link(&model.pages[from].address, address);
    if !anchor.is_empty() {
        uri.extend(["#", anchor]);
    }
    Destination::Uri(uri.into())
}

/// The link from the page `from` to the copy of a file that the page `author` names as `path`.
pub fn file(
    model: &Model,
    from: PageId,
    (author, position): (PageId, usize),
    path: &str,
    span: Span,
) -> Result<String, Box<Diagnostic>> {
    let Unreadable { reason, cause, nearest } = match model.assets.of(author, position) {
        Ok(asset) => return Ok(paths::link(&model.pages[from].address, &asset.address)),
        Err(unreadable) => unreadable,
    };
    let (category, noun) = match model.pages[author].offer.files[position].usage {
        FileUse::Image => ("image.not_readable", "image"),
        FileUse::Download => ("download.not_readable", "download"),
    };
    let message = format!("the {noun} `{path}` can't be read: {reason}");
    let diagnostic = Diagnostic::new(Code::MissingFile, span, message).missing(Sought::File, path);
    let nearest = nearest.as_ref().map(|name| [paths::folder(path), name].concat());
    Err(diagnostic.with_cause(*cause).with_suggestion(nearest).in_category(category).into())
}
