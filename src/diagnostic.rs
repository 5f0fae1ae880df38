//! Mistakes in a document: their codes, levels and messages.

use std::{fmt, io};

use crate::event::Span;

/// How serious a mistake is. These are docutils' levels 1 to 4.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Level {
    /// Perhaps not what the author meant. It is hidden by default.
    Info = 1,
    /// A small mistake that hardly affects the output.
    Warning = 2,
    /// A mistake that spoils a part of the output.
    Error = 3,
    /// A mistake that leaves a part of the output missing.
    Severe = 4,
}

impl Level {
    /// The level's name in lower case.
    pub fn as_str(self) -> &'static str {
        match self {
            Level::Info => "info",
            Level::Warning => "warning",
            Level::Error => "error",
            Level::Severe => "severe",
        }
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

macro_rules! codes {
    ($($(#[$doc:meta])* $code:ident = $name:literal, $level:ident;)*) => {
        /// The kind of a mistake. Codes and their names are stable; the words of messages are not.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[non_exhaustive]
        pub enum Code {
            $($(#[$doc])* $code,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Code] = &[$(Code::$code,)*];

            /// The name that the program shows, such as `unknown-target`.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Code::$code => $name,)*
                }
            }

            /// The code that has this name.
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Code::$code),)*
                    _ => None,
                }
            }

            fn usual_level(self) -> Level {
                match self {
                    $(Code::$code => Level::$level,)*
                }
            }
        }
    };
}

codes! {
    /// A title's underline or overline is shorter than its text.
    ShortUnderline = "short-underline", Warning;
    /// A line of punctuation is too short to be an adornment, so it is read as text.
    PossibleTitle = "possible-title", Info;
    /// An overline has no title or no matching underline.
    MalformedTitle = "malformed-title", Error;
    /// A title or transition stands inside a body element.
    UnexpectedTitle = "unexpected-title", Error;
    /// A title's style is more than one level below the section around it.
    SkippedTitleLevel = "skipped-title-level", Error;
    /// A transition opens or ends the document, opens a section, or follows another.
    MisplacedTransition = "misplaced-transition", Warning;
    /// A line is indented further than the paragraph above it.
    UnexpectedIndent = "unexpected-indent", Error;
    /// A list or other block runs into the next text.
    MissingBlankLine = "missing-blank-line", Warning;
    /// An enumerated list doesn't start at its first enumerator.
    ListStart = "list-start", Info;
    /// No literal block follows a `::`.
    MissingLiteralBlock = "missing-literal-block", Warning;
    /// A term ends with `::`, so a blank line may be missing after it.
    PossibleLiteralBlock = "possible-literal-block", Info;
    /// A line of a quoted literal block begins with another character.
    InconsistentQuoting = "inconsistent-quoting", Error;
    /// A table's borders or columns don't line up.
    MalformedTable = "malformed-table", Error;
    /// A hyperlink target can't be read.
    MalformedTarget = "malformed-target", Warning;
    /// A substitution definition can't be read, or is empty.
    MalformedSubstitution = "malformed-substitution", Warning;
    /// A substitution definition holds something that can't be used twice.
    IllegalSubstitutionContent = "illegal-substitution-content", Error;
    /// A footnote or citation has no content.
    EmptyNote = "empty-note", Warning;
    /// An inline start-string has no end-string.
    UnclosedMarkup = "unclosed-markup", Warning;
    /// Interpreted text has two roles, or a role and a reference's underscore.
    AmbiguousRole = "ambiguous-role", Warning;
    /// A role is neither standard, nor defined, nor registered.
    UnknownRole = "unknown-role", Error;
    /// A role can't use the text that it is given.
    InvalidRoleContent = "invalid-role-content", Error;
    /// A directive is neither standard nor registered.
    UnknownDirective = "unknown-directive", Error;
    /// A directive or role has its English name in a document of another language.
    UntranslatedName = "untranslated-name", Info;
    /// A directive has too few, too many or unusable arguments.
    InvalidArgument = "invalid-argument", Error;
    /// A directive's option is unknown, repeated or has an unusable value.
    InvalidOption = "invalid-option", Error;
    /// A directive's content is missing, not allowed or of the wrong form.
    InvalidContent = "invalid-content", Error;
    /// A directive isn't allowed where it stands.
    MisplacedDirective = "misplaced-directive", Error;
    /// The document uses `restructuredtext-test-directive`.
    TestDirective = "test-directive", Info;
    /// A file that a directive names can't be read, or lacks the wanted part.
    UnreadableFile = "unreadable-file", Severe;
    /// A file includes itself.
    CircularInclude = "circular-include", Warning;
    /// An image is to be scaled, but its own size isn't known.
    UnknownImageSize = "unknown-image-size", Info;
    /// A directive names a file, and reading files is off.
    FileAccessDisabled = "file-access-disabled", Warning;
    /// The document has raw content, which is off.
    RawDisabled = "raw-disabled", Warning;
    /// A link, image or `meta` field could run a script or redirect the page.
    UnsafeUri = "unsafe-uri", Warning;
    /// Two explicit targets have the same name.
    DuplicateTarget = "duplicate-target", Warning;
    /// A title or other implicit target shares its name, which is harmless until the name is used.
    DuplicateName = "duplicate-name", Info;
    /// A reference names a target that doesn't exist.
    UnknownTarget = "unknown-target", Error;
    /// A reference names a target that exists more than once.
    AmbiguousTarget = "ambiguous-target", Error;
    /// Indirect targets refer to each other.
    CircularTarget = "circular-target", Error;
    /// Nothing refers to a target.
    UnusedTarget = "unused-target", Info;
    /// The numbers of anonymous references and targets differ.
    AnonymousMismatch = "anonymous-mismatch", Error;
    /// There are more automatic footnote references than footnotes.
    MissingFootnote = "missing-footnote", Error;
    /// A substitution isn't defined.
    UnknownSubstitution = "unknown-substitution", Error;
    /// A substitution is defined twice.
    DuplicateSubstitution = "duplicate-substitution", Error;
    /// A substitution is defined through itself.
    CircularSubstitution = "circular-substitution", Error;
    /// A bibliographic field is empty, repeated or of the wrong form.
    InvalidBibliographicField = "invalid-bibliographic-field", Warning;
    /// No element follows a `class` directive.
    UnusedClass = "unused-class", Error;
    /// There are no smart quotes for a language.
    UnknownQuoteLanguage = "unknown-quote-language", Warning;
    /// A formula can't be converted to MathML.
    InvalidMath = "invalid-math", Warning;
    /// The document goes past one of the [`Limits`](crate::Limits).
    LimitExceeded = "limit-exceeded", Severe;
    /// Code names a language that no highlighter knows.
    UnknownLanguage = "unknown-language", Warning;
    /// A cross-reference names a label, page, term, option or equation that the project lacks.
    UnknownReference = "unknown-reference", Warning;
    /// A cross-reference names an object, such as a Python function, that the project lacks.
    UnknownObject = "unknown-object", Warning;
    /// A cross-reference fits several things.
    AmbiguousReference = "ambiguous-reference", Warning;
    /// A label, term, citation, equation or object is defined twice in a project.
    DuplicateLabel = "duplicate-label", Warning;
    /// An image, a download or the page of a toctree's entry doesn't exist.
    MissingFile = "missing-file", Warning;
    /// A page is in no toctree.
    OrphanPage = "orphan-page", Warning;
    /// A toctree leads back to its own page.
    CircularToctree = "circular-toctree", Warning;
    /// The value of a setting in `conf.py` can't be known without running it, or can't be used.
    UnusableSetting = "unusable-setting", Warning;
    /// A comment or paragraph is nearly a directive or a target.
    MalformedDirective = "malformed-directive", Warning;
    /// Text is nearly a role: a colon, a backquote or a space is wrong.
    MalformedRole = "malformed-role", Warning;
    /// Text is nearly a link: it lacks its underscore, or the space before `<`.
    MalformedLink = "malformed-link", Warning;
    /// A backquote in running text is no part of any markup.
    StrayBackquote = "stray-backquote", Warning;
    /// Inline markup isn't closed where it should be, and runs on to the end of the next.
    RunawayMarkup = "runaway-markup", Warning;
    /// A list, literal block or directive lacks the blank line before it, so it is read as text.
    UnseparatedBlock = "unseparated-block", Warning;
    /// Text after a literal block is indented a little, or the code of a `code-block` isn't.
    MisalignedText = "misaligned-text", Warning;
    /// A link or image is written as in Markdown.
    MarkdownLink = "markdown-link", Warning;
    /// A heading is written as in Markdown.
    MarkdownHeading = "markdown-heading", Warning;
    /// Code is fenced as in Markdown.
    MarkdownFence = "markdown-fence", Warning;
    /// A comment that is meant to silence a code can't be read.
    InvalidLintComment = "invalid-lint-comment", Warning;
    /// A line ends with white space. Like the other codes of style, it is off by default.
    TrailingWhitespace = "trailing-whitespace", Warning;
    /// A line holds a tab.
    TabCharacter = "tab-character", Warning;
    /// Lines end with a carriage return.
    CarriageReturn = "carriage-return", Warning;
    /// The last line has no line end.
    MissingFinalNewline = "missing-final-newline", Warning;
    /// A line of text is longer than the settings allow.
    LongLine = "long-line", Warning;
    /// A line ends within a hyphenated word, which gets a space there.
    DanglingHyphen = "dangling-hyphen", Warning;
    /// Interpreted text names no role.
    DefaultRole = "default-role", Warning;
    /// An inline literal has three backquotes on each side.
    TripleBackquotes = "triple-backquotes", Warning;
    /// A reference to a function ends with the `()` that Sphinx adds itself.
    NeedlessParentheses = "needless-parentheses", Warning;
    /// Inline markup stands within other inline markup, where it is shown as typed.
    NestedMarkup = "nested-markup", Warning;
    /// A code block in Python has a mistake in its syntax.
    InvalidPython = "invalid-python", Warning;
    // A new code goes last, since a program may have cast the others to numbers.
    /// An `auto*` directive names a Python object that reading the source doesn't find.
    MissingPythonObject = "missing-python-object", Warning;
    /// A page lacks content that Sphinx would give it.
    OmittedContent = "omitted-content", Warning;
    /// Two files of a site would have one address.
    DuplicateAddress = "duplicate-address", Warning;
    /// The YAML at the top of a Markdown page can't be read.
    InvalidFrontMatter = "invalid-front-matter", Warning;
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

/// The hint for whatever [`raw_enabled`](crate::Options::raw_enabled) would allow.
pub(crate) const RAW_HINT: &str =
    "if you trust the document, pass `--raw-enabled` or set `raw_enabled`";

/// Why a [`Diagnostic`] came about, where its [`Code`] leaves that open.
///
/// ```
/// use pulldown_rst::{Cause, Document, Sought};
///
/// let document = Document::new("See tae_.\n\n.. _tea: https://example.org/");
/// let diagnostic = document.diagnostics().next().unwrap();
/// assert_eq!(diagnostic.cause(), Cause::Missing(Sought::Target));
/// assert_eq!(diagnostic.suggestion(), Some("tea"));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// The code says all that is known.
    #[default]
    Unspecified,
    /// Nothing of this kind goes by the name that the author wrote.
    Missing(Sought),
    /// A file may well exist, but the loader isn't allowed to read it.
    Refused,
}

impl Cause {
    /// Why a loader failed to bring what is `sought`. Its own refusal has no code of the system.
    pub(crate) fn of_failure(error: &io::Error, sought: Sought) -> Self {
        match (error.kind(), error.raw_os_error()) {
            (io::ErrorKind::PermissionDenied, None) => Cause::Refused,
            _ => Cause::Missing(sought),
        }
    }
}

/// What a name was to stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sought {
    /// A directive.
    Directive,
    /// An option of a directive.
    DirectiveOption,
    /// A role.
    Role,
    /// The language of a code block.
    Language,
    /// A hyperlink target, footnote or citation.
    Target,
    /// A substitution definition.
    Substitution,
    /// A file, such as an image or one to include.
    File,
    /// A page of a project.
    Page,
    /// A label of a project.
    Label,
    /// A term of a glossary.
    Term,
    /// An option of a program.
    ProgramOption,
    /// An equation.
    Equation,
    /// An object of a domain, such as a Python function.
    Object,
    /// Another project, or its inventory.
    Inventory,
}

/// What a diagnostic's message and hint say, for programs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    cause: Cause,
    /// Few diagnostics have names, so these take one word of the others.
    names: Option<Box<Names>>,
}

#[derive(Clone, Debug, Default)]
struct Names {
    written: Option<Box<str>>,
    suggested: Option<Box<str>>,
    /// The role of a cross-reference, without its domain.
    role: Option<Box<str>>,
    /// The name by which Sphinx's `suppress_warnings` knows its kind.
    category: Option<Box<str>>,
}

/// They only restate the words, so a diagnostic equals its deserialized copy, which lacks them.
impl PartialEq for Facts {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Facts {}

/// A mistake in a document. Parsing goes on after it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Diagnostic {
    /// What kind of mistake it is.
    pub code: Code,
    /// How serious it is.
    pub level: Level,
    /// The exact place.
    pub span: Span,
    /// What is wrong. It may quote the document, control characters included.
    pub message: String,
    /// How to mend it.
    pub hint: Option<String>,
    /// The author's text, where the diagnostic stands in for a block that couldn't be read.
    pub text: Option<String>,
    /// The number by which [`Tag::Problematic`](crate::Tag::Problematic) refers to it.
    pub number: Option<u32>,
    /// That of the document's ids, which the resolver sets.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) id_prefix: Box<str>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) facts: Facts,
}

/// The id of the markup that the diagnostic with this number links back to.
pub(crate) fn problematic_id(prefix: &str, number: u32) -> String {
    [prefix, "problematic-", itoa::Buffer::new().format(number)].concat()
}

impl Diagnostic {
    /// A diagnostic at the level that is usual for `code`.
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        let (level, message) = (code.usual_level(), message.into());
        Diagnostic {
            code,
            level,
            span,
            message,
            hint: None,
            text: None,
            number: None,
            id_prefix: Box::default(),
            facts: Facts::default(),
        }
    }

    /// This diagnostic with a hint.
    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    /// Why it came about. Decide by this and by the code, never by the words of the message.
    pub fn cause(&self) -> Cause {
        self.facts.cause
    }

    /// The known name that was perhaps meant, as it would be written in place of the missing one.
    pub fn suggestion(&self) -> Option<&str> {
        self.facts.names.as_ref()?.suggested.as_deref()
    }

    /// This diagnostic with a cause.
    #[must_use]
    pub fn with_cause(mut self, cause: Cause) -> Self {
        self.facts.cause = cause;
        self
    }

    /// This diagnostic with a suggestion, if there is one, and the hint that names it.
    #[must_use]
    pub fn with_suggestion(mut self, name: Option<impl AsRef<str>>) -> Self {
        if let Some(name) = name.as_ref().map(AsRef::as_ref) {
            let mark = match self.cause() {
                Cause::Missing(Sought::DirectiveOption) => ":",
                Cause::Missing(Sought::Substitution) => "|",
                _ => "",
            };
            self.hint = Some(format!("did you mean `{mark}{name}{mark}`?"));
            self.facts.names.get_or_insert_default().suggested = Some(name.into());
        }
        self
    }

    /// Says that what is `sought` doesn't exist under the name that is `written`.
    pub(crate) fn missing(mut self, sought: Sought, written: &str) -> Self {
        self.facts.names.get_or_insert_default().written = Some(written.into());
        self.with_cause(Cause::Missing(sought))
    }

    pub(crate) fn in_category(mut self, category: &str) -> Self {
        self.facts.names.get_or_insert_default().category = Some(category.into());
        self
    }

    #[cfg(feature = "pages")]
    pub(crate) fn category(&self) -> Option<&str> {
        self.facts.names.as_ref()?.category.as_deref()
    }

    #[cfg(feature = "pages")]
    pub(crate) fn in_role(mut self, role: &str) -> Self {
        self.facts.names.get_or_insert_default().role = Some(role.into());
        self
    }

    #[cfg(all(feature = "lint", feature = "pages"))]
    pub(crate) fn role(&self) -> Option<&str> {
        self.facts.names.as_ref()?.role.as_deref()
    }

    /// The name that is missing. The span may hold more, such as a role and a title.
    #[cfg(feature = "lint")]
    pub(crate) fn missing_name(&self) -> Option<&str> {
        self.facts.names.as_ref()?.written.as_deref()
    }

    /// Both the parser and the deferred pass find mistakes in inline markup.
    pub(crate) fn too_many_mistakes(limit: u32, span: Span) -> Self {
        let message = format!(
            "this text has more mistakes than the limit `inline_mistakes` ({limit}), \
             so the rest stays as typed"
        );
        Diagnostic::new(Code::LimitExceeded, span, message)
    }

    /// The id of the markup that refers to it, if any does.
    pub(crate) fn backref(&self) -> Option<String> {
        Some(problematic_id(&self.id_prefix, self.number?))
    }

    pub(crate) fn with_level(mut self, level: Level) -> Self {
        self.level = level;
        self
    }

    pub(crate) fn with_text(mut self, text: impl Into<String>) -> Self {
        self.text = Some(text.into());
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} [{}]", self.level, self.message, self.code)
    }
}

impl std::error::Error for Diagnostic {}
