//! The standard admonitions, which take more options in Sphinx, and `seealso`.

use crate::BodyKind::Markup;
use crate::sphinx::config::Config;
use crate::sphinx::parts::{Outcome, argument, class, headed, invalid, plain, with_common};
use crate::sphinx::registry::Registry;
use crate::text::words::Word;
use crate::{AdmonitionKind, Attributes, Code, Diagnostic, Directive, Expansion, Tag};

pub const OPTIONS: &str = "class name collapsible";

pub fn register(registry: &mut Registry<'_>) {
    let names = "attention caution danger error hint important note tip warning";
    registry.directive(names, plain(Markup, OPTIONS), specific);
    registry.directive("admonition", headed(Markup, OPTIONS), generic);
    registry.directive("seealso", plain(Markup, OPTIONS), see_also);
}

fn specific<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let kind = AdmonitionKind::from_keyword(&directive.name.text);
    start(kind.unwrap_or(AdmonitionKind::Generic), Attributes::new(), directive, out)?;
    out.body();
    Ok(())
}

fn generic<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    start(AdmonitionKind::Generic, Attributes::new(), directive, out)?;
    out.start(Tag::title()).markup(&argument(directive)).end().body();
    Ok(())
}

fn see_also<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    start(AdmonitionKind::Generic, class("seealso"), directive, out)?;
    out.start(Tag::title()).text(config.words.get(Word::SeeAlso)).end().body();
    Ok(())
}

/// Opens an admonition, with the options that all of them take.
pub fn start<'a>(
    kind: AdmonitionKind,
    attributes: Attributes<'a>,
    directive: &Directive<'a>,
    out: &mut Expansion<'a>,
) -> Outcome {
    let name = &directive.name;
    if !out.has_content() {
        let message = format!("the `{}` directive needs content", name.text);
        let diagnostic = Diagnostic::new(Code::InvalidContent, name.span, message);
        return Err(diagnostic.with_hint("indent the text that belongs to it").into());
    }
    out.start_with(Tag::Admonition(kind), as_admonition(attributes, directive)?);
    Ok(())
}

/// Adds what the options of an admonition say to `attributes`.
pub fn as_admonition<'a>(
    attributes: Attributes<'a>,
    directive: &Directive<'a>,
) -> Result<Attributes<'a>, Box<Diagnostic>> {
    let attributes = with_common(attributes, directive);
    let Some(state) = directive.option("collapsible") else { return Ok(attributes) };
    match &*state.text.to_lowercase() {
        "" | "open" => Ok(attributes.collapsible(true)),
        "closed" => Ok(attributes.collapsible(false)),
        _ => Err(invalid(state, "`:collapsible:` takes `open` or `closed`".into())),
    }
}
