//! What becomes of a name that leads nowhere: the caller's URI, or a diagnostic with a hint.

use super::anchors::{Anchors, Missing};
use crate::diagnostic::{Code, Diagnostic, Sought};
use crate::event::Span;
use crate::options::Options;
use crate::parser::can_run_script;
use crate::text::similar::nearest;

/// How many more names the hints of a pass may look at. A flood of mistakes gets none.
pub(in crate::resolve) struct Effort(usize);

impl Default for Effort {
    fn default() -> Self {
        Effort(200_000)
    }
}

impl Effort {
    /// Whether a search through `names` names is still worth its time.
    pub fn allows(&mut self, names: usize) -> bool {
        self.0.checked_sub(names + 1).map(|left| self.0 = left).is_some()
    }
}

/// The caller's URI for a name that the document doesn't define.
pub(in crate::resolve) fn fallback(name: &str, why: Missing, options: &Options) -> Option<String> {
    let fallback = options.link_fallback.as_ref()?;
    let uri = (why == Missing::Unknown).then(|| fallback.0(name))?;
    // The author chose the name, and the caller may have made the URI of it.
    uri.filter(|uri| options.raw_enabled || !can_run_script(uri))
}

#[cold]
pub(in crate::resolve) fn explain(
    name: &str,
    why: Missing,
    span: Span,
    anchors: &Anchors<'_>,
    effort: &mut Effort,
) -> Diagnostic {
    if why == Missing::Ambiguous {
        let message = format!("more than one target is named `{name}`");
        return Diagnostic::new(Code::AmbiguousTarget, span, message)
            .with_hint("give the one that is meant a name of its own, with `.. _name:`");
    }
    let message = format!("there is no target named `{name}`");
    let mut diagnostic =
        Diagnostic::new(Code::UnknownTarget, span, message).missing(Sought::Target, name);
    if effort.allows(anchors.all.len()) {
        let usable = anchors.all.iter().filter(|anchor| !anchor.is_duplicate);
        let names = usable.map(|anchor| anchor.name).filter(|name| !name.is_empty());
        diagnostic = diagnostic.with_suggestion(nearest(name, names));
    }
    diagnostic
}
