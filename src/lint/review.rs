//! The way of every finding to the caller: past the rules and the silencing comments.

use std::collections::BTreeMap;

use hashbrown::HashSet;

use super::finding::Finding;
use super::rules::Rules;
use super::silence::Silences;
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{SourceId, Span};
use crate::options::Options;
use crate::resolve::Document;

/// How many mistakes are kept to notice their repetition, so that a flood takes no memory.
const MOST_REMEMBERED: usize = 10_000;

/// The findings of one document.
pub(super) struct Review<'r> {
    pub rules: &'r Rules,
    document: &'r Document<'r>,
    lowest: Option<Level>,
    silences: Silences,
    /// The findings that explain a diagnostic that is yet to come, by its number.
    explanations: BTreeMap<u32, Finding>,
    /// The start and the end of the code in each of Markdown's fences that has been reported.
    fences: BTreeMap<(SourceId, usize), usize>,
    /// The latest mistakes. A substitution or a table of contents repeats those of its text, and a
    /// link that also defines a name is resolved twice.
    reported: HashSet<(Code, Span, String)>,
    report: &'r mut dyn FnMut(Finding),
}

impl<'r> Review<'r> {
    pub fn new(
        document: &'r Document<'r>,
        options: &Options,
        rules: &'r Rules,
        report: &'r mut dyn FnMut(Finding),
    ) -> Self {
        let (lowest, silences) = (options.report_level, Silences::of(document));
        Review {
            rules,
            document,
            lowest,
            silences,
            explanations: BTreeMap::new(),
            fences: BTreeMap::new(),
            reported: HashSet::new(),
            report,
        }
    }

    fn wants(&self, diagnostic: &Diagnostic) -> bool {
        self.rules.wants(diagnostic.code) && !self.silences.covers(diagnostic)
    }

    /// Moves a finding in generated text, such as a docstring, to where that was written. What a
    /// handler has made up is no slip of the author's.
    fn as_written(&self, finding: Finding) -> Option<Finding> {
        let (span, document) = (finding.diagnostic.span, self.document);
        if !document.is_generated(span.source()) {
            return Some(finding);
        }
        let first_word = |span: Span| {
            document.source(span.source())?.text().get(span.range())?.split_whitespace().next()
        };
        let origin = document.origin(span);
        (first_word(origin) == first_word(span))
            .then(|| Finding::from(Diagnostic { span: origin, ..finding.diagnostic }))
    }

    /// Takes what a lint has found.
    pub fn finding(&mut self, finding: Finding) {
        let Some(mut finding) = self.as_written(finding) else { return };
        // These repairs may split a block, and its comment would silence only the first part.
        if matches!(finding.diagnostic.code, Code::UnseparatedBlock | Code::MalformedDirective)
            && self.silences.is_in_block(finding.diagnostic.span)
        {
            finding.fix.clear();
        }
        let is_reported = self.lowest.is_some_and(|lowest| finding.diagnostic.level >= lowest);
        if is_reported && self.wants(&finding.diagnostic) {
            self.pass_on(finding);
        }
    }

    /// Takes a fence that ends at `end`. What the parser finds in its code is the same slip.
    pub fn fence(&mut self, finding: Finding, end: usize) {
        let Diagnostic { span, level, .. } = finding.diagnostic;
        if self.wants(&finding.diagnostic) && self.lowest.is_some_and(|lowest| level >= lowest) {
            let code = self.document.origin(Span::new(span.source(), span.range().start..end));
            self.fences.insert((code.source(), code.range().start), code.range().end);
        }
        self.finding(finding);
    }

    fn is_fenced(&self, diagnostic: &Diagnostic) -> bool {
        let (source, at) = (diagnostic.span.source(), diagnostic.span.range().start);
        let last = self.fences.range((source, 0)..=(source, at)).next_back();
        last.is_some_and(|(_, &end)| at < end)
    }

    /// Takes a finding for the same slip as the diagnostic with this number, to report it once.
    pub fn explanation(&mut self, number: u32, finding: Finding) {
        if let Some(finding) = self.as_written(finding).filter(|it| self.wants(&it.diagnostic)) {
            self.explanations.insert(number, finding);
        }
    }

    /// Takes a diagnostic of the parser or the project.
    pub fn diagnostic(&mut self, diagnostic: Diagnostic) {
        let explanation = diagnostic.number.and_then(|number| self.explanations.remove(&number));
        if !self.wants(&diagnostic) || self.is_fenced(&diagnostic) {
            return;
        }
        let mut finding = Finding::from(diagnostic);
        if let Some(Finding { diagnostic: cause, fix }) = explanation {
            (finding.diagnostic.hint, finding.fix) = (Some(cause.message), fix);
        }
        self.pass_on(finding);
    }

    fn pass_on(&mut self, finding: Finding) {
        if self.reported.len() == MOST_REMEMBERED {
            self.reported.clear();
        }
        let Diagnostic { code, span, message, .. } = &finding.diagnostic;
        if self.reported.insert((*code, *span, message.clone())) {
            (self.report)(finding);
        }
    }

    pub fn finish(mut self) {
        let unexplained = std::mem::take(&mut self.explanations).into_values();
        let mistakes = std::mem::take(&mut self.silences.mistakes);
        unexplained.chain(mistakes).for_each(|finding| self.finding(finding));
    }
}
