//! Directives. This file finds the one that a name stands for, and each family has a file.
//!
//! A directive checks everything before it adds a token, so a mistake leaves only its diagnostic.
//! Most then open an element and let their content stream. The few that judge their content by
//! what it parses to have its tokens [held](Held) back.

mod admonition;
mod body;
mod call;
mod csv;
mod csv_table;
mod excerpt;
mod extension;
mod file;
mod head;
mod held;
mod image;
mod include;
mod list_table;
mod meta;
mod parts;
mod raw;
mod role;
mod substitution;
mod table;
mod value;
mod verbatim;

pub(super) use held::Held;

use self::call::Call;
use self::head::Shape;
use super::block::{Context, Sections};
use super::host::Host;
use super::input::{Block, Nesting};
use super::machine::{Frame, Machine};
use super::syntax::{lower_case, scan_simple_name, spaces_or_end};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{CowStr, Spanned};
use crate::text::Language;
use crate::text::similar::nearest;

type Outcome<T = ()> = Result<T, Box<Diagnostic>>;

/// Where a directive stands.
pub(super) struct Site<'h, 'a> {
    pub context: Context,
    pub host: Option<&'h dyn Host<'a>>,
    /// The name of the substitution that it defines.
    pub substitution: Option<CowStr<'a>>,
}

/// A standard directive.
struct Standard {
    shape: Shape<'static>,
    run: for<'a> fn(&mut Machine<'a>, &Call<'_, 'a>) -> Outcome,
}

macro_rules! standard_directives {
    ($($($name:literal)|+ => $directive:path,)*) => {
        const NAMES: &[&str] = &[$($($name,)+)*];

        /// Finds a directive by an English name. The first of its names is returned with it.
        fn standard(name: &str) -> Option<(&'static str, &'static Standard)> {
            match name {
                $($($name)|+ => Some(([$($name),+][0], &$directive)),)*
                _ => None,
            }
        }
    };
}

standard_directives! {
    "admonition" => admonition::GENERIC,
    "attention" => admonition::SPECIFIC,
    "caution" => admonition::SPECIFIC,
    "class" | "rst-class" => body::CLASS,
    "code" | "code-block" | "sourcecode" => verbatim::CODE,
    "compound" => body::COMPOUND,
    "container" => body::CONTAINER,
    "contents" => parts::CONTENTS,
    "csv-table" => csv_table::CSV_TABLE,
    "danger" => admonition::SPECIFIC,
    "date" => substitution::DATE,
    "default-role" => role::DEFAULT_ROLE,
    "epigraph" => body::QUOTATION,
    "error" => admonition::SPECIFIC,
    "figure" => image::FIGURE,
    "footer" => parts::FOOTER,
    "header" => parts::HEADER,
    "highlights" => body::QUOTATION,
    "hint" => admonition::SPECIFIC,
    "image" => image::IMAGE,
    "important" => admonition::SPECIFIC,
    "include" => include::INCLUDE,
    "line-block" => body::LINE_BLOCK,
    "list-table" => list_table::LIST_TABLE,
    "math" => verbatim::MATH,
    "meta" => meta::META,
    "note" => admonition::SPECIFIC,
    "parsed-literal" => verbatim::PARSED_LITERAL,
    "pull-quote" => body::QUOTATION,
    "raw" => raw::RAW,
    "replace" => substitution::REPLACE,
    "restructuredtext-test-directive" => parts::TEST,
    "role" => role::ROLE,
    "rubric" => body::RUBRIC,
    "sectnum" | "section-numbering" => parts::SECTION_NUMBERS,
    "sidebar" => body::SIDEBAR,
    "table" => table::TABLE,
    "target-notes" => parts::TARGET_NOTES,
    "tip" => admonition::SPECIFIC,
    "title" => parts::TITLE,
    "topic" => body::TOPIC,
    "unicode" => substitution::UNICODE,
    "warning" => admonition::SPECIFIC,
}

/// What remains of a directive whose output is made a part at a time.
pub(super) struct Unfinished<'a>(Rest<'a>);

enum Rest<'a> {
    Cells(Box<csv_table::Cells<'a>>),
    Excerpt(excerpt::Excerpt<'a>),
    Expansion(extension::Expanding<'a>),
    Formulas(verbatim::Formulas<'a>),
    /// The title styles to go back to after an included document.
    Sections(Sections),
}

/// Returns the offset after the `name::` that begins `text`, and after the spaces that follow.
///
/// Outside a substitution definition, one space may stand before the colons.
pub(super) fn scan_directive_marker(text: &str, allow_space: bool) -> Option<usize> {
    let name = Some(scan_simple_name(text)).filter(|&length| length > 0)?;
    let colons = name + usize::from(allow_space && text[name..].starts_with(' '));
    spaces_or_end(text, colons + 2).filter(|_| text[colons..].starts_with("::"))
}

impl<'a> Machine<'a> {
    /// Parses the directive at the cursor, whose marker is the `length` bytes from `start`.
    pub(super) fn directive(
        &mut self,
        block: &mut Block,
        start: u32,
        length: usize,
        site: Site<'_, 'a>,
    ) {
        let (first, rest) = (*block, start + length as u32);
        let marker = self.input.slice(start, rest);
        let name = &marker[..scan_simple_name(marker)];
        let span = self.input.span(start, start + name.len() as u32);
        let name = Spanned { text: lower_case(name).into(), span };
        let content = self.input.nested(block, Nesting::After(rest));
        let span = self.input.span(first.line.start, block.passed);
        let mut call = Call::new(name, span, first.until(block), content, site);
        if let Err(diagnostic) = self.run_directive(&mut call) {
            self.reject(*diagnostic, call.lines);
        }
    }

    fn run_directive(&mut self, call: &mut Call<'_, 'a>) -> Outcome {
        if let Some(spec) = self.options.extensions.directive(&call.name.text).cloned() {
            return extension::registered(self, call, &spec);
        }
        if let Some((name, directive)) = self.find_directive(&call.name) {
            call.standard_name = name;
            call.read_head(&directive.shape, self)?;
            return (directive.run)(self, call);
        }
        if !self.options.allow_unknown {
            let diagnostic = self.no_such_directive(&call.name);
            if self.options.resolving {
                self.report_untranslated(&call.name);
                return Err(diagnostic.into());
            }
            self.push(Frame::Report(vec![diagnostic]));
        }
        extension::unregistered(self, call);
        Ok(())
    }

    /// Finds a directive by its name in the document's language, or else in English.
    fn find_directive(&mut self, name: &Spanned<'a>) -> Option<(&'static str, &'static Standard)> {
        let language = self.options.language;
        if language == Language::ENGLISH {
            return standard(&name.text);
        }
        if let Some(english) = language.directive(&name.text) {
            return standard(english);
        }
        let found = standard(&name.text)?;
        // Once is enough for a name that works.
        if !self.untranslated.contains(&name.text) {
            self.untranslated.push(name.text.clone());
            self.report_untranslated(name);
        }
        Some(found)
    }

    fn report_untranslated(&mut self, name: &Spanned<'a>) {
        let language = self.options.language.tag();
        let message = format!("the language `{language}` has no directive named `{}`", name.text);
        self.tape.report(Diagnostic::new(Code::UntranslatedName, name.span, message));
    }

    #[cold]
    fn no_such_directive(&mut self, name: &Spanned<'a>) -> Diagnostic {
        let message = format!("there is no directive named `{}`", name.text);
        let mut diagnostic = Diagnostic::new(Code::UnknownDirective, name.span, message);
        if self.allowance.may_hint() {
            let known = NAMES.iter().copied().chain(self.options.extensions.directive_names());
            diagnostic.hint =
                nearest(&name.text, known).map(|near| format!("did you mean `{near}`?"));
        }
        diagnostic
    }

    /// Lets `diagnostic` stand in for the directive in `lines`, whose text it keeps.
    #[cold]
    fn reject(&mut self, diagnostic: Diagnostic, lines: Block) {
        self.flush_messages();
        self.tape.report(diagnostic.with_text(self.typed(lines)));
    }

    /// Has `rest` taken up after the frames that are pushed next.
    fn postpone(&mut self, rest: Rest<'a>) {
        self.push(Frame::Directive(Box::new(Unfinished(rest))));
    }

    pub(super) fn directive_step(&mut self, Unfinished(rest): Unfinished<'a>) {
        match rest {
            Rest::Cells(cells) => cells.step(self),
            Rest::Excerpt(excerpt) => excerpt.step(self),
            Rest::Expansion(expanding) => expanding.step(self),
            Rest::Formulas(formulas) => formulas.step(self),
            Rest::Sections(outer) => self.resume_sections(outer),
        }
    }
}
