//! What a cross-reference becomes.

use super::locate::Lead;
use super::places::{at_address, file, place};
use super::wanted::Wanted;
use super::{myst, numbering};
use crate::cmark::myst::slug::HEADING;
use crate::parser::can_run_script;
use crate::project::model::Model;
use crate::project::pages::PageId;
use crate::project::settings::Markup;
use crate::sphinx::domain::shown_name;
use crate::sphinx::facts::Definition;
use crate::sphinx::kinds::Domain;
use crate::sphinx::names::{Defined, LABEL};
use crate::text::uri::is_url;
use crate::{Code, CowStr, Destination, Diagnostic};

#[derive(Debug, PartialEq)]
pub struct Link<'p> {
    pub destination: Destination<'p>,
    pub kind: LinkKind,
    /// What takes the place of the reference's text.
    pub title: Option<CowStr<'p>>,
    /// What is cut from the start of that text.
    pub prefix: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LinkKind {
    Internal,
    External,
    Download,
}

impl<'p> Link<'p> {
    pub fn internal(destination: Destination<'p>, title: Option<&'p str>) -> Self {
        Link { destination, kind: LinkKind::Internal, title: title.map(CowStr::from), prefix: None }
    }

    fn uri(uri: String, kind: LinkKind) -> Self {
        Link { destination: Destination::Uri(uri.into()), kind, title: None, prefix: None }
    }
}

/// The link for a reference that is shown on the page `from`, or why there is none.
pub fn link<'p>(
    model: &'p Model,
    from: PageId,
    wanted: &Wanted<'_>,
    lead: Lead<'p>,
) -> Result<Link<'p>, Box<Diagnostic>> {
    let is_download = wanted.role == "download" || matches!(lead, Lead::File(_));
    let outside = if is_download { LinkKind::Download } else { LinkKind::External };
    let mut link = match lead {
        Lead::Definition(best, _) => {
            let title = title(model, wanted, best)?;
            Link { title, ..Link::internal(place(model, from, best.page, &best.anchor), None) }
        }
        Lead::Page(id) => Link::internal(place(model, from, id, ""), Some(model.pages[id].title())),
        Lead::Generated(at, title) => {
            Link::internal(at_address(model, from, &model.generated[at], ""), Some(title))
        }
        Lead::File(position) => Link::uri(
            file(model, from, (wanted.author, position), wanted.target, wanted.span)?,
            outside,
        ),
        Lead::Address(url) if is_url(&url) => Link::uri(url, outside),
        Lead::Address(address) => {
            let (address, anchor) = address.split_once('#').unwrap_or((&address, ""));
            Link::internal(at_address(model, from, address, anchor), None)
        }
        Lead::Foreign(mut found) => {
            if !is_url(&found.uri) && !found.uri.starts_with('/') {
                found
                    .uri
                    .insert_str(0, &"../".repeat(model.pages[from].address.matches('/').count()));
            }
            let (title, prefix) = (found.title.map(CowStr::from), found.prefix);
            Link { title, prefix, ..Link::uri(found.uri, outside) }
        }
    };
    if wanted.is_link() && wanted.reference.target.starts_with('#') {
        link.prefix.get_or_insert_default().insert(0, '#');
    }
    if wanted.reference.has_title && wanted.reference.pattern.is_none() {
        (link.title, link.prefix) = (None, None);
    }
    Ok(link)
}

/// A link of Markdown that leads nowhere in the project keeps its destination, as it does in
/// Sphinx. That may be a file that is added to the site, or an anchor in raw HTML.
pub fn as_written<'p>(model: &Model, from: PageId, wanted: &Wanted<'_>) -> Option<Link<'p>> {
    let target =
        Some(&*wanted.reference.target).filter(|it| wanted.is_link() && !can_run_script(it))?;
    let (path, fragment) = myst::split(target);
    Some(match myst::page(model, wanted.author, path) {
        Some(id) => Link::internal(place(model, from, id, fragment), None),
        None => Link::uri(target.replace(' ', "%20"), LinkKind::External),
    })
}

/// The text that a reference takes from what it leads to.
fn title<'p>(
    model: &Model,
    wanted: &Wanted<'_>,
    to: &'p Defined,
) -> Result<Option<CowStr<'p>>, Box<Diagnostic>> {
    let Wanted { domain, role, target, span, reference, .. } = *wanted;
    let fault = |message: String, hint: &str| {
        let diagnostic = Diagnostic::new(Code::UnknownReference, span, message).with_hint(hint);
        Box::new(diagnostic.in_category(&format!("ref.{role}")))
    };
    match role {
        "numref" | "eq" => match numbering::reference(model, to, reference.pattern.as_deref()) {
            Some(text) => Ok(Some(text.into())),
            None => {
                let hint = "a section needs a toctree with `:numbered:`, and a caption the setting `numfig`";
                Err(fault(format!("what has the label `{target}` has no number"), hint))
            }
        },
        "ref" if to.kind == LABEL && to.title.is_none() && !reference.has_title => {
            let is_markdown = model.pages[wanted.author].file.found.markup == Markup::Markdown;
            let role = if is_markdown { "{ref}" } else { ":ref:" };
            let hint = format!("give the link a text: {role}`text <{target}>`");
            Err(fault(format!("the label `{target}` stands before no title or caption"), &hint))
        }
        "ref" | "any" if matches!(&*to.kind, LABEL | HEADING) => {
            Ok(to.title.as_deref().map(CowStr::from))
        }
        _ if matches!(domain, Domain::C | Domain::Cpp) && target.contains('@') => {
            Ok(Some(shown_name(target).into()))
        }
        _ => Ok(None),
    }
}

pub fn ambiguity(wanted: &Wanted<'_>, best: &Definition, rival: &Definition) -> Diagnostic {
    let [best, rival] = [best, rival].map(|it| format!("the {} `{}`", it.noun(), it.name));
    let message = format!("`{}` fits {best}, which is taken, but also {rival}", wanted.target);
    let diagnostic = Diagnostic::new(Code::AmbiguousReference, wanted.span, message);
    let category = if wanted.is_any() { "ref.any" } else { "ref.python" };
    diagnostic.with_hint("write more of its name, or a narrower role").in_category(category)
}
