//! The text that an `autosummary` stands for.

use super::stubs::{Summaries, find};
use super::{brief, scan};
use crate::api::description::Describer;
use crate::api::lines::escape;
use crate::api::missing;
use crate::api::subject::{Miss, Position};
use crate::python::modules::{Origin, Traced};
use crate::{Directive, Span, Spanned};

/// How many characters a name and its signature share, and how many the signature has at least.
const WIDTH: usize = 50;
const LEAST_WIDTH: usize = 10;

/// A name that isn't found, as it is written and where.
pub type Missing = (String, Span, Miss);

pub fn table(
    describer: &Describer<'_>,
    summaries: &Summaries,
    directive: &Directive<'_>,
    content: &[Spanned<'_>],
    position: &Position,
) -> (Vec<Traced>, Vec<Missing>) {
    let option = |name| directive.option(name).map(|it| it.text.replace('\n', " "));
    let form = option("signatures").or_else(|| option("nosignatures").map(|_| "none".to_owned()));
    let (mut rows, mut pages, mut missing) = (Vec::new(), Vec::new(), Vec::new());
    for line in content {
        let Some(entry) = scan::entry(&line.text) else { continue };
        let start = line.text.len() - line.text.trim_start().len();
        let (span, name) =
            (line.slice(start..start + entry.len()).span, entry.trim_start_matches('~'));
        let shown = if entry == name { name } else { name.rsplit('.').next().unwrap_or(name) };
        let (full_name, signature, sentence) = match find(describer.evaluator, name, position) {
            Ok(subject) => {
                let description = describer.describe(&subject);
                let signature = description.signatures.first().filter(|it| it.contains('('));
                let is_bare = subject.kind.is_class()
                    && !subject.is_alias()
                    && missing::has_all_bases(describer.evaluator, &subject);
                let signature =
                    signature.map(String::as_str).or(is_bare.then_some("()")).map(|it| match form
                        .as_deref()
                    {
                        Some("none") => String::new(),
                        Some("short") => {
                            if brief::has_parameters(it) { "(…)" } else { "()" }.to_owned()
                        }
                        _ => brief::signature(
                            it,
                            WIDTH.saturating_sub(shown.chars().count()).max(LEAST_WIDTH),
                        ),
                    });
                pages.push(summaries.file_name(&subject.full_name()).to_owned());
                (
                    subject.full_name(),
                    signature.unwrap_or_default(),
                    brief::sentence(&description.docstring),
                )
            }
            Err(miss) => {
                missing.push((name.to_owned(), span, miss));
                rows.extend([format!("   * - ``{shown}``").into(), "     -".into()]);
                continue;
            }
        };
        let link = Traced::typed(&format!(":py:obj:`{shown} <{full_name}>`"), Origin::Page(span));
        let signature =
            if signature.is_empty() { signature } else { format!("\\ {}", escape(&signature)) };
        // The escape keeps a sentence such as `1. Go` from beginning a list.
        let margin = if sentence.is_empty() { "     -" } else { "     - \\ " };
        rows.extend([link.between("   * - ", &signature), sentence.between(margin, "")]);
    }
    let mut lines = Vec::new();
    if !rows.is_empty() {
        let classes =
            format!("   :class: autosummary longtable {}", option("class").unwrap_or_default());
        lines.extend([".. list-table::", &classes, ""].map(Traced::from));
        lines.extend(rows.into_iter().chain([Traced::default()]));
    }
    if let Some(folder) = option("toctree").filter(|_| !pages.is_empty()) {
        lines.extend([".. toctree::", "   :no-typesetting:"].map(Traced::from));
        lines.extend(option("caption").map(|it| format!("   :caption: {it}").into()));
        lines.push(Traced::default());
        let folder =
            if folder.is_empty() { folder } else { format!("{}/", folder.trim_end_matches('/')) };
        lines.extend(pages.iter().map(|it| format!("   {folder}{it}").into()));
    }
    (lines, missing)
}
