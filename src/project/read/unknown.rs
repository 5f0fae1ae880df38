//! Directives and roles that nobody has registered. Their text is kept, and each name is reported
//! once a page.

use hashbrown::HashSet;

use super::Desk;
use crate::{Code, Event, Level, Options, Parser, Span, Spanned};

/// How many names a page reports.
const MOST: usize = 100;

#[derive(Default)]
pub struct Unknown {
    reported: HashSet<String>,
}

impl Unknown {
    pub fn directive(&mut self, name: &Spanned<'_>, options: &Options, desk: &mut Desk<'_>) {
        if !desk.settings.directives.contains(&*name.text)
            && options.extensions.directive(&name.text).is_none()
        {
            self.report(format!(".. {}::", name.text), name.span, options, desk);
        }
    }

    pub fn role(&mut self, name: &str, span: Span, options: &Options, desk: &mut Desk<'_>) {
        if !desk.settings.roles.contains(name) && options.extensions.role(name).is_none() {
            self.report(format!(":{name}:`text`"), span, options, desk);
        }
    }

    /// A strict parser is asked about a `sample` of the name, since it knows the nearest one.
    fn report(&mut self, sample: String, span: Span, options: &Options, desk: &mut Desk<'_>) {
        if !desk.out.is_wanted || self.reported.len() >= MOST || self.reported.contains(&sample) {
            return;
        }
        let strict = Options { extensions: options.extensions.clone(), ..Options::default() };
        for event in Parser::with_options(&sample, &strict) {
            if let Event::Diagnostic(mut diagnostic) = event
                && matches!(diagnostic.code, Code::UnknownDirective | Code::UnknownRole)
            {
                (diagnostic.span, diagnostic.level, diagnostic.text) = (span, Level::Warning, None);
                desk.out.event(Event::Diagnostic(diagnostic));
            }
        }
        self.reported.insert(sample);
    }
}
