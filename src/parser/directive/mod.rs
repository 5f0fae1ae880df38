//! Directives. This file finds the one that a name stands for, and runs it.
//!
//! A directive gets its [`Call`] and a [`Builder`]. Most open an element and have their content
//! parsed as a body. Some are a [`stream`], and the few that judge their content by what it parses
//! to have its tokens [`held`] back.

mod builder;
mod call;
mod csv;
mod extension;
#[cfg(feature = "myst")]
mod fenced;
mod file;
mod head;
mod held;
mod standard;
mod stream;
mod table_options;
mod title;
mod unfinished;
mod value;
mod written;

use std::ops::Range;

use self::builder::{Builder, Standard};
use self::call::{Call, Site};
#[cfg(feature = "myst")]
pub(super) use self::fenced::Fenced;
use self::held::{Definition, Held};
use self::unfinished::Unfinished;
use super::block::substitution::Substitution;
use super::body::{Body, Context};
use super::host::Host;
use super::input::Input;
use super::messages::Outcome;
use super::output::Output;
use crate::diagnostic::{Code, Diagnostic, Sought};
use crate::event::{CowStr, Spanned};
use crate::options::{CodeDefaults, Extensions, Options};
use crate::text::Language;
use crate::text::name::collapse_spaces;
use crate::text::similar::nearest;

/// How often a directive of Markdown is tried, each time with an option less.
#[cfg(feature = "myst")]
const MOST_TRIES: u32 = 8;

pub(super) struct Directives<'a> {
    extensions: Extensions,
    /// The English names of directives that a document of another language has used.
    untranslated: Vec<CowStr<'a>>,
    code: CodeDefaults<'a>,
    unfinished: Unfinished<'a>,
}

impl<'a> Directives<'a> {
    pub fn new(options: &Options) -> Self {
        let language = options.code_language.clone().map(CowStr::from);
        Directives {
            extensions: options.extensions.clone(),
            untranslated: Vec::new(),
            code: CodeDefaults {
                language: language.filter(|_| !options.as_written),
                line_number_threshold: None,
                trims_sessions: options.trim_doctest_flags && !options.as_written,
            },
            unfinished: Unfinished::default(),
        }
    }

    /// How the directives so far want literal blocks to be shown.
    pub fn code_defaults(&self) -> &CodeDefaults<'a> {
        &self.code
    }

    /// Whether tokens on the tape may still change.
    #[inline]
    pub fn holds_tokens(&self) -> bool {
        self.unfinished.holds_tokens()
    }

    /// Does the task `Stream`. Returns `false` if that is at its end.
    pub fn step(&mut self, input: &mut Input<'a>, out: &mut Output<'a>) -> bool {
        self.unfinished.step(input, out)
    }

    /// Does the task `Release`.
    pub fn release(
        &mut self,
        input: &Input<'a>,
        out: &mut Output<'a>,
        host: Option<&dyn Host<'a>>,
    ) {
        self.unfinished.release(input, out, host);
    }

    /// Parses the next element of `body`, a directive whose name and colons are at `marker`.
    pub fn parse(
        &mut self,
        body: &mut Body,
        marker: Range<u32>,
        input: &mut Input<'a>,
        out: &mut Output<'a>,
        host: Option<&dyn Host<'a>>,
    ) {
        let site = Site { context: body.context, has_host: host.is_some(), substitution: None };
        self.run(Call::read(&mut body.block, marker, site, input), input, out, host);
    }

    /// Parses the directive of a substitution definition, and wraps what it gives.
    pub fn define(
        &mut self,
        substitution: Substitution<'a>,
        input: &mut Input<'a>,
        out: &mut Output<'a>,
        host: Option<&dyn Host<'a>>,
    ) {
        let Substitution { name, span, lines, directive, fault } = substitution;
        if let Some(fault) = fault {
            out.report_later(*fault);
        }
        let definition = Definition { name: name.clone(), span, lines, trim: (false, false) };
        self.unfinished.hold(Held::Definition(definition), out);
        let Some((mut cursor, length)) = directive else { return };
        let (start, substitution) = (cursor.line.start, Some(name.map(collapse_spaces)));
        let site = Site { context: Context::Nested, has_host: host.is_some(), substitution };
        self.run(
            Call::read(&mut cursor, start..start + length as u32, site, input),
            input,
            out,
            host,
        );
    }

    /// Carries out a directive of a Markdown text.
    #[cfg(feature = "myst")]
    pub fn fenced(
        &mut self,
        fenced: Fenced<'a>,
        input: &mut Input<'a>,
        out: &mut Output<'a>,
        host: Option<&dyn Host<'a>>,
    ) {
        let mut call = Call::of_fenced(fenced, host.is_some());
        for tries in 1.. {
            let Err(fault) = self.attempt(&mut call, input, out, host) else { return };
            // As in MyST, the directive runs without an option whose value is wrong.
            if tries == MOST_TRIES || !call.drop_option(&fault) {
                return out.reject(*fault, call.lines, input);
            }
            out.tape.report(fenced::left_out(*fault));
        }
    }

    fn run(
        &mut self,
        mut call: Call<'a>,
        input: &mut Input<'a>,
        out: &mut Output<'a>,
        host: Option<&dyn Host<'a>>,
    ) {
        if let Err(fault) = self.attempt(&mut call, input, out, host) {
            out.reject(*fault, call.lines, input);
        }
    }

    fn attempt(
        &mut self,
        call: &mut Call<'a>,
        input: &mut Input<'a>,
        out: &mut Output<'a>,
        host: Option<&dyn Host<'a>>,
    ) -> Outcome {
        let out = &mut Builder::new(input, out, &mut self.unfinished, host);
        let as_written = out.options().as_written;
        if let Some(spec) = self.extensions.directive(&call.name.text) {
            match as_written {
                true => written::registered(call, spec, out),
                false => extension::registered(call, spec, &mut self.code, out),
            }
        } else if let Some((name, directive)) =
            find_standard(&call.name, &mut self.untranslated, out)
        {
            call.standard_name = name;
            match as_written {
                true => written::standard(call, name, &directive.shape, out),
                false => (out.read_head(call, &directive.shape))
                    .and_then(|()| (directive.run)(call, out)),
            }
        } else if as_written {
            written::unknown(call, out)
        } else {
            report_unknown(&call.name, out).and_then(|()| extension::unregistered(call, out))
        }
    }
}

/// Whether a directive of this name, in lower case, is standard or registered.
#[cfg(feature = "format")]
pub(crate) fn knows_directive(name: &str, options: &Options) -> bool {
    let english = options.language.directive(name).unwrap_or(name);
    options.extensions.directive(name).is_some() || standard::find(english).is_some()
}

/// Finds a directive by its name in the document's language, or else in English.
fn find_standard<'a>(
    name: &Spanned<'a>,
    untranslated: &mut Vec<CowStr<'a>>,
    out: &mut Builder<'_, 'a>,
) -> Option<(&'static str, &'static Standard)> {
    #[cfg(feature = "myst")]
    if out.input().source().is_markdown() && name.text == "figure-md" {
        return Some(("figure-md", &standard::MARKDOWN_FIGURE));
    }
    let language = out.options().language;
    if language == Language::ENGLISH {
        return standard::find(&name.text);
    }
    if let Some(english) = language.directive(&name.text) {
        return standard::find(english);
    }
    let found = standard::find(&name.text)?;
    // Once is enough for a name that works.
    if !untranslated.contains(&name.text) {
        untranslated.push(name.text.clone());
        report_untranslated(name, out);
    }
    Some(found)
}

fn report_untranslated(name: &Spanned<'_>, out: &mut Builder<'_, '_>) {
    let language = out.options().language.tag();
    let message = format!("the language `{language}` has no directive named `{}`", name.text);
    out.report(Diagnostic::new(Code::UntranslatedName, name.span, message));
}

/// A finished document has the diagnostic in place of the directive. Other events have both.
fn report_unknown(name: &Spanned<'_>, out: &mut Builder<'_, '_>) -> Outcome {
    if out.options().allow_unknown {
        return Ok(());
    }
    let message = format!("there is no directive named `{}`", name.text);
    let mut diagnostic = Diagnostic::new(Code::UnknownDirective, name.span, message)
        .missing(Sought::Directive, &name.text);
    if out.allowance().may_hint() {
        diagnostic =
            diagnostic.with_suggestion(nearest_directive(&name.text, &out.options().extensions));
    }
    if out.options().resolving {
        report_untranslated(name, out);
        return Err(diagnostic.into());
    }
    out.warn(diagnostic);
    out.defer_messages();
    Ok(())
}

/// The known directive that is nearest to a misspelt one.
pub(crate) fn nearest_directive<'e>(name: &str, extensions: &'e Extensions) -> Option<&'e str> {
    nearest(name, standard::NAMES.iter().copied().chain(extensions.directive_names()))
}

/// The options of the standard directive with this English name.
#[cfg(feature = "editor")]
pub(crate) fn option_names(directive: &str) -> &'static [&'static str] {
    match standard::find(directive).map(|(_, it)| &it.shape.options) {
        Some(head::OptionNames::Standard(names)) => names,
        _ => &[],
    }
}
