//! `ifconfig`: content that depends on a Python expression over the settings.

use super::only;
use crate::sphinx::config::Config;
use crate::sphinx::parts::{Outcome, argument};
use crate::sphinx::registry::Registry;
use crate::{Code, Diagnostic, Directive, Expansion};

pub fn register(registry: &mut Registry<'_>) {
    let spec = only::spec(&registry.config);
    registry.directive("ifconfig", spec, ifconfig);
}

fn ifconfig<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let Some(project) = &config.project else { return only::unjudged(directive, out) };
    let condition = argument(directive);
    let holds = (project.holds)(&condition.text.replace('\n', " "));
    if holds.is_none() {
        let message = "only running Python could judge this condition, so the content is shown";
        let diagnostic = Diagnostic::new(Code::UnusableSetting, condition.span, message);
        out.report(
            diagnostic.with_hint("give its settings plain values in `conf.py`, or with `-D`"),
        );
    }
    only::judged(holds.unwrap_or(true), out)
}
