//! All that a directive can do.
//!
//! As with an extension's [`Expansion`](crate::Expansion), it adds elements at the end of the
//! document and says what becomes of its content. It can't see or change what came before.

use std::ops::Range;
use std::sync::Arc;

use super::call::Call;
use super::file::{File, splice};
use super::head::{Part, Shape};
use super::held::Held;
use super::stream::{Cells, Stream};
use super::table_options::TableOptions;
use super::title::Title;
use super::unfinished::Unfinished;
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{
    Attributes, BodyKind, CowStr, Destination, Pending, Span, Spanned, Tag, TagEnd,
};
use crate::options::{Generated, Options, State};
use crate::parser::agenda::{Quotes, Task};
use crate::parser::allowance::{Allowance, too_much_included};
use crate::parser::block::line_block::LineBlock;
use crate::parser::body::Context;
use crate::parser::host::{Host, ImageFile, Unread, Wanted};
use crate::parser::input::{Block, Input, Nesting, Source};
use crate::parser::messages::Outcome;
use crate::parser::output::Output;
use crate::parser::role::{Role, Roles};
use crate::parser::verbatim::Verbatim;

/// A standard directive.
///
/// `run` checks everything before it adds anything, so a mistake leaves only its diagnostic.
pub(super) struct Standard {
    pub shape: Shape<'static>,
    pub run: for<'a> fn(&Call<'a>, &mut Builder<'_, 'a>) -> Outcome,
}

pub(super) struct Builder<'b, 'a> {
    input: &'b mut Input<'a>,
    out: &'b mut Output<'a>,
    unfinished: &'b mut Unfinished<'a>,
    host: Option<&'b dyn Host<'a>>,
}

/// Reading.
impl<'b, 'a> Builder<'b, 'a> {
    pub fn new(
        input: &'b mut Input<'a>,
        out: &'b mut Output<'a>,
        unfinished: &'b mut Unfinished<'a>,
        host: Option<&'b dyn Host<'a>>,
    ) -> Self {
        Builder { input, out, unfinished, host }
    }

    pub fn options(&self) -> &Options {
        self.out.options()
    }

    pub fn input(&self) -> &Input<'a> {
        self.input
    }

    pub fn read_head(&mut self, call: &mut Call<'a>, shape: &Shape<'_>) -> Outcome {
        call.read_head(shape, self.input, self.out)
    }

    /// Cuts off the body of the field at the cursor, whose text begins at `rest`.
    pub fn field_body(&mut self, cursor: &mut Block, rest: u32) -> Block {
        self.input.nested(cursor, Nesting::After(rest))
    }

    pub fn text_of(&mut self, lines: Block) -> Spanned<'a> {
        self.out.passage.read(lines, self.input);
        self.out.passage.whole()
    }

    /// The same, with the indent of the first line too.
    pub fn indented_text_of(&mut self, lines: Block) -> Spanned<'a> {
        self.out.passage.read(lines, self.input);
        self.out.passage.whole_with_indent()
    }

    pub fn allowance(&mut self) -> &mut Allowance {
        self.out.allowance()
    }

    pub fn existing_role(&mut self, lower_name: &str, span: Span) -> Outcome<Role> {
        self.out.existing_role(lower_name, span)
    }

    pub fn state(&mut self) -> &mut State {
        &mut self.out.state
    }

    /// What the Markdown in the directive's content is to be read with.
    #[cfg(feature = "myst")]
    pub fn surroundings(&mut self) -> &mut crate::parser::myst_text::Surroundings {
        &mut self.out.page().surroundings
    }

    pub fn roles(&mut self) -> &mut Roles {
        self.out.roles()
    }
}

/// The world outside the text. Without a host, each of these gives `None`.
impl<'a> Builder<'_, 'a> {
    /// Reads `file`. If the loader fails, the diagnostic has the given level.
    pub fn read_file(&mut self, file: File, level: Level) -> Outcome<Option<Source<'a>>> {
        let File { location, is_url, encoding, span } = file;
        if self.host.is_some() && self.options().loader.is_none() {
            let message = format!("`{location}` isn't read, since reading files is off");
            let hint = "pass `--include-root DIR` or, if you trust the document, \
                `--trusted`; or set `loader`";
            return Err(Diagnostic::new(Code::FileAccessDisabled, span, message)
                .with_hint(hint)
                .into());
        }
        let from = self.input.source().id;
        let wanted = Wanted::File { location: location.clone(), is_url, encoding, from };
        self.read_text(wanted, &location, span, level)
    }

    /// Reads one of the standard definition files, such as `isonum.txt`.
    pub fn read_standard_set(&mut self, name: &str, span: Span) -> Outcome<Option<Source<'a>>> {
        self.read_text(Wanted::Standard(name.into()), name, span, Level::Error)
    }

    /// Makes a source of what the handler of the directive at `span` has generated.
    pub fn keep_generated(
        &mut self,
        text: Arc<Generated>,
        span: Span,
    ) -> Outcome<Option<Source<'a>>> {
        #[cfg(feature = "myst")]
        let is_markdown = text.is_markdown;
        let kept =
            self.read_text(Wanted::Generated(text, span), "generated text", span, Level::Error)?;
        #[cfg(feature = "myst")]
        if is_markdown {
            return Ok(kept.map(Source::into_markdown));
        }
        // It is reStructuredText, also in a page of Markdown.
        Ok(kept.map(|it| Source::new(it.text, it.id, self.options().tab_width.into())))
    }

    fn read_text(
        &mut self,
        wanted: Wanted,
        name: &str,
        span: Span,
        level: Level,
    ) -> Outcome<Option<Source<'a>>> {
        let Some(host) = self.host else { return Ok(None) };
        let (id, text) = host.text(wanted).map_err(|reason| match reason {
            Unread::TooLong => too_much_included(&self.options().limits, span),
            Unread::Because(reason, cause) => {
                let message = format!("`{name}` can't be read: {reason}");
                Diagnostic::new(Code::UnreadableFile, span, message)
                    .with_level(level)
                    .with_cause(cause)
            }
        })?;
        self.allowance().include(text.len(), span)?;
        Ok(Some(Source { text, id, ..*self.input.source() }))
    }

    pub fn image_file(&self, uri: &str) -> Option<ImageFile<'a>> {
        self.options().loader.as_ref().and(self.host)?.image(uri, self.input.source().id)
    }

    /// The present time in this `strftime` format.
    pub fn date(&self, format: String) -> Option<Result<&'a str, Unread>> {
        Some(self.host?.text(Wanted::Date(format)).map(|(_, date)| date))
    }
}

/// Elements and diagnostics.
impl<'a> Builder<'_, 'a> {
    /// Opens an element that closes after the directive's content.
    pub fn open(&mut self, tag: Tag<'a>, attributes: Attributes<'a>, span: Span) {
        self.out.open_with(tag, attributes, span);
    }

    /// Opens an element that `end` closes.
    pub fn start(&mut self, tag: Tag<'a>, attributes: Attributes<'a>, span: Span) {
        self.out.tape.start_with(tag, attributes, span);
    }

    pub fn end(&mut self, element: TagEnd, span: Span) {
        self.out.tape.end(element, span);
    }

    pub fn leaf(&mut self, tag: Tag<'a>, attributes: Attributes<'a>, span: Span) {
        self.out.tape.leaf(tag, attributes, span);
    }

    pub fn text(&mut self, text: impl Into<CowStr<'a>>, span: Span) {
        self.out.tape.text(text, span);
    }

    /// Leaves an operation to the deferred pass.
    pub fn pending(&mut self, pending: Pending, span: Span) {
        self.leaf(Tag::Pending(Box::new(pending)), Attributes::new(), span);
    }

    /// Adds `part`, parsed for inline markup.
    pub fn markup(&mut self, part: &Part<'a>) {
        self.out.inline_part(part.lines, part.value.span, self.input);
    }

    /// Adds `lines` with their indents, parsed for inline markup.
    pub fn markup_lines(&mut self, lines: Block) {
        let out = &mut *self.out;
        out.passage.read(lines, self.input);
        out.passage.emit_first_indent(&mut out.tape);
        out.inline(out.passage.range());
    }

    /// Adds an element whose text is `part`, if that is given.
    pub fn part_element(&mut self, tag: Tag<'a>, part: Option<&Part<'a>>) {
        let (Some(part), element) = (part, tag.to_end()) else { return };
        self.out.tape.start_tag(tag, part.value.span);
        self.markup(part);
        self.end(element, part.value.span);
    }

    /// Parses the first argument as a title to `add_title` later.
    pub fn parse_title(&mut self, call: &Call<'a>) -> Title {
        let first = self.out.tape.tokens.len();
        self.part_element(Tag::title(), call.arguments.first());
        Title::detach(first, self.out)
    }

    pub fn plain_text(&self, title: &Title) -> String {
        let source = self.input.source().text;
        title.tokens.iter().map(|&token| self.out.tape.text_of(token, source)).collect()
    }

    pub fn add_title(&mut self, title: Title) {
        title.add(self.out);
    }

    pub fn vetted(&mut self, destination: Destination<'a>, span: Span) -> Destination<'a> {
        self.out.vetted(destination, span)
    }

    /// Adds a diagnostic here.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.out.tape.report(diagnostic);
    }

    /// Adds a diagnostic that waits, as those of inline markup do.
    pub fn warn(&mut self, diagnostic: Diagnostic) {
        self.out.messages.push(diagnostic);
    }

    /// Puts the waiting diagnostics here.
    pub fn flush_messages(&mut self) {
        self.out.flush_messages();
    }

    /// Puts them after the content and the elements that are opened next.
    pub fn defer_messages(&mut self) {
        self.out.defer_messages();
    }

    /// Lets `diagnostic` stand in for `lines`, whose text it keeps.
    pub fn reject(&mut self, diagnostic: Diagnostic, lines: Block) {
        self.out.reject(diagnostic, lines, self.input);
    }
}

/// What becomes of the content. Each of these is the last thing that a directive does.
impl<'a> Builder<'_, 'a> {
    pub fn body(&mut self, content: Block, context: Context) {
        self.out.body(content, context, self.input);
    }

    /// Parses the content as a body whose tokens go to `held`.
    pub fn held_body(&mut self, held: Held<'a>, content: Block, context: Context) {
        self.unfinished.hold(held, self.out);
        self.body(content, context);
    }

    /// Holds back the tokens of what the directive does next.
    pub fn hold(&mut self, held: Held<'a>) {
        self.unfinished.hold(held, self.out);
    }

    /// Has `finish` called after all that the directive does next.
    pub fn afterwards(&mut self, finish: fn(&mut State)) {
        self.out.agenda.push(Task::Handler(finish));
    }

    pub fn verbatim(&mut self, lines: impl Into<Verbatim>) {
        self.out.verbatim(lines.into(), self.input);
    }

    pub fn quotes(&mut self, quotes: Quotes) {
        self.out.agenda.push(Task::Quotes(quotes));
    }

    pub fn line_block(&mut self, content: Block, attributes: Attributes<'a>, span: Span) {
        LineBlock::read_bare(content, self.input).add(attributes, Some(span), self.input, self.out);
    }

    pub fn stream(&mut self, stream: Stream<'a>) {
        self.unfinished.begin(stream, self.input, self.out);
    }

    /// The same, but the title styles that it is the first to use are forgotten after it.
    pub fn stream_with_passing_styles(&mut self, stream: Stream<'a>) {
        self.out.agenda.push(Task::RestoreTitleStyles);
        self.stream(stream);
        self.out.agenda.push(Task::SaveTitleStyles);
    }

    /// The same, but its titles have styles of their own, and its sections end with it.
    pub fn stream_with_own_styles(&mut self, stream: Stream<'a>) {
        self.out.agenda.push(Task::EndTitleStyles);
        self.stream(stream);
        self.out.agenda.push(Task::BeginTitleStyles);
    }

    pub fn table(&mut self, mut options: TableOptions<'a>, cells: Cells<'a>) {
        options.open_columns(self.out, cells.columns, cells.span);
        self.unfinished.schedule(Stream::Cells(cells), self.out);
    }

    /// Has `range` of `file` parsed in the directive's place, perhaps with its own title styles.
    pub fn include(
        &mut self,
        file: Source<'a>,
        range: Range<usize>,
        context: Context,
        has_own_styles: bool,
        span: Span,
    ) -> Outcome {
        if !has_own_styles {
            return splice(file, range, context, span, self.input, self.out);
        }
        self.out.agenda.push(Task::EndTitleStyles);
        let outcome = splice(file, range, context, span, self.input, self.out);
        self.out.agenda.push(Task::BeginTitleStyles);
        outcome
    }

    /// Has the substitution that is being defined trim the white space on its left and right.
    pub fn trim_substitution(&mut self, sides: (bool, bool)) {
        self.unfinished.trim_definition(sides);
    }

    /// Leaves the directive to the caller, with its content as it was typed.
    pub fn pass_on(&mut self, call: &Call<'a>) -> Outcome {
        let body = if call.has_content() { BodyKind::Literal } else { BodyKind::None };
        self.open(Tag::Directive(Box::new(call.to_directive(body))), Attributes::new(), call.span);
        self.verbatim(call.content);
        Ok(())
    }
}
