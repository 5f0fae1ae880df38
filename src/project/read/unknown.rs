//! Directives and roles that no handler carries out. Their text is kept, and each name is reported
//! once a page.

use hashbrown::HashSet;

use super::subject::{Element, Subject};
use crate::parser::{nearest_directive, nearest_role};
use crate::project::extensions::provider;
use crate::{Code, Diagnostic, Level, Sought, Tag};

/// How many names a page reports.
const MOST: usize = 100;

#[derive(Default)]
pub struct Unknown {
    reported: HashSet<(Sought, String)>,
}

impl Unknown {
    pub fn judge(&mut self, page: &Subject<'_>, element: &Element<'_, '_>) -> Option<Diagnostic> {
        let (extensions, settings) = (&page.document.options().extensions, page.settings);
        // What the caller has registered without a handler is the caller's to show.
        let (sought, name, span) = if let Some(Tag::Directive(head)) = element.tag {
            let name = extensions.directive(&head.name.text).is_none().then_some(&head.name)?;
            (Sought::Directive, &*name.text, name.span)
        } else if let Some(Tag::Role { name, span }) = element.tag {
            (Sought::Role, extensions.role(name).is_none().then_some(&**name)?, *span)
        } else {
            return None;
        };
        if self.reported.len() >= MOST || !self.reported.insert((sought, name.to_owned())) {
            return None;
        }
        let (code, noun, is_added, near) = match sought {
            Sought::Role => (
                Code::UnknownRole,
                "role",
                settings.roles.contains(name),
                nearest_role(name, extensions),
            ),
            _ => {
                let is_added = settings.directives.contains(name);
                (Code::UnknownDirective, "directive", is_added, nearest_directive(name, extensions))
            }
        };
        let span = page.document.origin(span);
        let hint = match provider(sought, name) {
            Some(it) => format!("add `{it}` to `extensions`, or define it in `pulldown-rst.toml`"),
            None => format!("`pulldown-rst.toml` can define a {noun} without Python"),
        };
        if is_added {
            let message =
                format!("only Python could carry out the {noun} `{name}`, so it shows as typed");
            return Some(Diagnostic::new(Code::OmittedContent, span, message).with_hint(hint));
        }
        let diagnostic = Diagnostic::new(code, span, format!("there is no {noun} named `{name}`"));
        Some(
            diagnostic
                .with_level(Level::Warning)
                .missing(sought, name)
                .with_hint(hint)
                .with_suggestion(near),
        )
    }
}
