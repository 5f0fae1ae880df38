//! What the handler of a directive or a role reads and builds.

use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use super::generated::Generated;
use super::state::State;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, CowStr, Event, Span, Spanned, Tag, TagEnd};

/// How many lines one handler may be given, and how many steps it may take.
pub(crate) const HANDLER_LIMIT: usize = 1_000_000;

/// How code is shown that doesn't say so itself.
#[derive(Clone, Debug, Default)]
pub(crate) struct CodeDefaults<'a> {
    pub language: Option<CowStr<'a>>,
    pub line_number_threshold: Option<usize>,
    pub trims_sessions: bool,
}

/// What a handler builds. Elements that it leaves open are closed at the end.
///
/// Text that is borrowed from the document has its own range, and an element that of what it holds.
/// Other text was written by nobody, and has an empty range unless [`at`](Self::at) gives it one.
///
/// All of it is held at once, so a handler is given at most a million lines, and may start, end or
/// add a million things. Past either, the markup stays as typed, with [`Code::LimitExceeded`].
#[derive(Debug)]
pub struct Expansion<'a> {
    pub(crate) steps: Vec<(Step<'a>, Option<Span>)>,
    pub(crate) has_content: bool,
    /// Whether the directive is written in Markdown.
    pub(crate) is_markdown: bool,
    pub(crate) content: Option<Spanned<'a>>,
    /// Where each line of `content` is, unless it comes from a file.
    pub(crate) lines: Vec<Span>,
    /// The files that options name, by the option's name.
    pub(crate) files: Vec<(CowStr<'a>, Spanned<'a>)>,
    pub(crate) code: CodeDefaults<'a>,
    /// What the handler has set in its place.
    pub(crate) new_code: Option<CodeDefaults<'a>>,
    pub(crate) state: State,
    pub(crate) rewrite: Option<Rewrite>,
    /// What is done when the directive's content has been read.
    pub(crate) finish: Option<fn(&mut State)>,
}

/// An event and its place.
pub(crate) type Placed<'a> = (Event<'a>, Span);

/// A change to the elements of one kind in what a directive has become.
///
/// It may move what was written, so only a [`Document`](crate::Document) makes it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rewrite {
    pub element: TagEnd,
    /// How many elements of the directive lie around those.
    pub depth: usize,
    /// Gets the events of one element, and returns those that take its place.
    pub run: for<'e> fn(Vec<Placed<'e>>, &mut State) -> Vec<Placed<'e>>,
}

#[derive(Debug)]
pub(crate) enum Step<'a> {
    Start(Tag<'a>, Attributes<'a>),
    End,
    Text(CowStr<'a>),
    Markup(Span),
    Body,
    Lines(Range<usize>),
    Parse(Arc<Generated>),
    Report(Box<Diagnostic>),
}

impl<'a> Expansion<'a> {
    /// An expansion without content, as that of a role is.
    pub(crate) fn empty() -> Self {
        Expansion {
            steps: Vec::with_capacity(6),
            has_content: false,
            is_markdown: false,
            content: None,
            lines: Vec::new(),
            files: Vec::new(),
            code: CodeDefaults::default(),
            new_code: None,
            state: State::default(),
            rewrite: None,
            finish: None,
        }
    }

    /// Refuses the markup at `span` if its handler took too many steps.
    pub(crate) fn check_size(&self, span: Span) -> Result<(), Box<Diagnostic>> {
        if self.steps.len() <= HANDLER_LIMIT {
            return Ok(());
        }
        let message = format!("this expands to more than the limit of {HANDLER_LIMIT} parts");
        Err(Diagnostic::new(Code::LimitExceeded, span, message).into())
    }

    /// Opens an element.
    #[inline]
    pub fn start(&mut self, tag: Tag<'a>) -> &mut Self {
        self.start_with(tag, Attributes::new())
    }

    /// Opens an element with classes or names. A name makes it a target.
    #[inline]
    pub fn start_with(&mut self, tag: Tag<'a>, attributes: Attributes<'a>) -> &mut Self {
        self.push(Step::Start(tag, attributes))
    }

    /// Closes the innermost element that the handler opened.
    #[inline]
    pub fn end(&mut self) -> &mut Self {
        self.push(Step::End)
    }

    /// Adds text.
    #[inline]
    pub fn text(&mut self, text: impl Into<CowStr<'a>>) -> &mut Self {
        self.push(Step::Text(text.into()))
    }

    /// Adds a part of the markup as text, with its range.
    #[inline]
    pub fn written(&mut self, part: Spanned<'a>) -> &mut Self {
        if part.text.is_empty() { self } else { self.text(part.text).at(part.span) }
    }

    /// Adds an argument or an option's value of the directive, parsed for inline markup.
    pub fn markup(&mut self, part: &Spanned<'a>) -> &mut Self {
        self.push(Step::Markup(part.span))
    }

    /// Adds the directive's content: its body elements, or its text if it is literal.
    pub fn body(&mut self) -> &mut Self {
        self.push(Step::Body)
    }

    /// Adds the body elements in some of the content's [`lines`](Self::lines). Each line can be
    /// added once, and only in order.
    ///
    /// ```
    /// use pulldown_rst::{BodyKind, DirectiveSpec, Document, Options, Tag, html};
    ///
    /// let spec = DirectiveSpec::new(BodyKind::Markup).shows_content().handler(|_, out| {
    ///     let lines = out.lines();
    ///     let rule = lines.iter().position(|line| line.text == "~").unwrap_or(lines.len());
    ///     out.body_lines(0..rule).start(Tag::BlockQuote).body_lines(rule + 1..lines.len());
    ///     Ok(())
    /// });
    /// let mut options = Options::default();
    /// options.extensions.add_directive("riddle", spec);
    ///
    /// let mut out = String::new();
    /// let source = ".. riddle::\n\n   Why?\n   ~\n   *So.*";
    /// html::push_html(&mut out, Document::with_options(source, &options).body());
    /// assert_eq!(out, "<p>Why?</p>\n<blockquote>\n<p><em>So.</em></p>\n</blockquote>\n");
    /// ```
    pub fn body_lines(&mut self, lines: Range<usize>) -> &mut Self {
        let spans = self.lines.get(lines.start..lines.end.min(self.lines.len()));
        let mut written = spans.unwrap_or_default().iter().filter(|it| it.start < it.end);
        let Some(&first) = written.next() else { return self };
        let end = written.next_back().map_or(first.end, |last| last.end);
        self.push(Step::Lines(lines)).at(Span { end, ..first })
    }

    /// Adds the body elements of generated text, which is read as a source of its own.
    ///
    /// It counts towards [`Limits::included_bytes`](super::Limits::included_bytes), and needs a
    /// [`Document`](crate::Document) as a file does. A role's handler adds it as plain text.
    pub fn parse(&mut self, text: Generated) -> &mut Self {
        self.push(Step::Parse(Arc::new(text)))
    }

    /// Says where the element or text that was added last is written.
    #[inline]
    pub fn at(&mut self, span: Span) -> &mut Self {
        self.steps.last_mut().into_iter().for_each(|(_, place)| *place = Some(span));
        self
    }

    /// The document's one value of this type, which lasts from directive to directive. A role's
    /// handler gets a new one each time.
    ///
    /// ```
    /// use pulldown_rst::{BodyKind, DirectiveSpec, Options, Parser, Tag, plain_text};
    ///
    /// #[derive(Default)]
    /// struct Steps(u32);
    ///
    /// let spec = DirectiveSpec::new(BodyKind::None).handler(|_, out| {
    ///     out.state::<Steps>().0 += 1;
    ///     let label = format!("Step {}.", out.state::<Steps>().0);
    ///     out.start(Tag::Rubric).text(label);
    ///     Ok(())
    /// });
    /// let mut options = Options::default();
    /// options.extensions.add_directive("step", spec);
    /// assert!(plain_text(Parser::with_options(".. step::\n.. step::", &options)).contains("Step 2."));
    /// ```
    pub fn state<T>(&mut self) -> &mut T
    where
        T: Default + Send + Sync + UnwindSafe + RefUnwindSafe + 'static,
    {
        self.state.get_mut()
    }

    /// Reports a mistake that doesn't stop the expansion. It follows the elements.
    pub fn report(&mut self, diagnostic: Diagnostic) -> &mut Self {
        self.push(Step::Report(Box::new(diagnostic)))
    }

    /// The text of a directive's content, if that is literal or is
    /// [shown](super::DirectiveSpec::shows_content) to the handler.
    pub fn content(&self) -> Option<Spanned<'a>> {
        self.content.clone()
    }

    /// The lines of [`content`](Self::content), each with its own span.
    pub fn lines(&self) -> Vec<Spanned<'a>> {
        let Some(content) = &self.content else { return Vec::new() };
        let (mut start, mut spans) = (0, self.lines.iter());
        let lines = content.text.split('\n').map(|text| {
            let line = content.slice(start..start + text.len());
            start += text.len() + 1;
            Spanned { span: spans.next().copied().unwrap_or(line.span), ..line }
        });
        lines.collect()
    }

    /// Whether the directive has content, of either kind.
    pub fn has_content(&self) -> bool {
        self.has_content
    }

    /// The text of the file that a [`file_option`](super::DirectiveSpec::file_option) names.
    pub fn file(&self, option: &str) -> Option<Spanned<'a>> {
        self.files.iter().find(|(name, _)| *name == option).map(|(_, text)| text.clone())
    }

    /// The language of literal blocks at the directive's place. A role's handler gets `None`.
    ///
    /// At first it is [`Options::code_language`](super::Options::code_language).
    pub fn code_language(&self) -> Option<CowStr<'a>> {
        self.code().language.clone()
    }

    /// Makes the literal blocks (`::`) from this directive on [`Tag::CodeBlock`]s in `language`.
    ///
    /// ```
    /// use pulldown_rst::{BodyKind, DirectiveSpec, Event, Options, Parser, Tag};
    ///
    /// let spec = DirectiveSpec::new(BodyKind::None).arguments(1, 0).handler(|directive, out| {
    ///     out.set_code_language(directive.arguments[0].text.clone(), None);
    ///     Ok(())
    /// });
    /// let mut options = Options::default();
    /// options.extensions.add_directive("language", spec);
    ///
    /// let first = Parser::with_options(".. language:: c\n\n::\n\n  int i;", &options).next();
    /// assert_eq!(first, Some(Event::start(Tag::CodeBlock { language: Some("c".into()) })));
    /// ```
    ///
    /// Those with at least `line_number_threshold` lines get line numbers. Parsed literals stay as
    /// they are, and a role's handler changes nothing.
    pub fn set_code_language(
        &mut self,
        language: impl Into<CowStr<'a>>,
        line_number_threshold: Option<usize>,
    ) -> &mut Self {
        let (language, rest) = (Some(language.into()), self.code().clone());
        self.new_code = Some(CodeDefaults { language, line_number_threshold, ..rest });
        self
    }

    /// The threshold that [`set_code_language`](Self::set_code_language) was last given.
    pub fn line_number_threshold(&self) -> Option<usize> {
        self.code().line_number_threshold
    }

    fn code(&self) -> &CodeDefaults<'a> {
        self.new_code.as_ref().unwrap_or(&self.code)
    }

    #[inline(always)]
    fn push(&mut self, step: Step<'a>) -> &mut Self {
        // One step past the limit is kept, as the sign that it was passed.
        if self.steps.len() <= HANDLER_LIMIT {
            self.steps.push((step, None));
        }
        self
    }
}
