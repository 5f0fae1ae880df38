//! The elements of a document. They are those of docutils' document tree.

use super::{
    AdmonitionKind, Align, BibliographicKind, CowStr, Destination, Directive, EnumeratorFormat,
    FootnoteKind, Image, Meta, Pending, Sequence, Span,
};

/// The kind of an element, and what is known of it when it opens.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Tag<'a> {
    /// The root, around the events of a [`Document`](crate::Document). It has the ids of a promoted
    /// section.
    Document {
        /// The title as plain text, for a window's title bar.
        title: Option<CowStr<'a>>,
    },
    /// A section. Its first child is its `Title`.
    Section {
        /// 1 for an outermost section.
        level: u32,
    },
    /// The title of the document, or of a section, topic, sidebar, admonition or table.
    Title {
        /// The id of the title's entry in a table of contents, or of that table.
        backlink: Option<CowStr<'a>>,
        /// Whether it begins with a generated section number.
        numbered: bool,
    },
    /// The subtitle of the document or of a sidebar.
    Subtitle,
    /// A horizontal line between parts of the text. It has no children.
    Transition,
    /// A `topic`, a table of contents, an abstract or a dedication.
    Topic,
    /// A `sidebar`.
    Sidebar,
    /// A `rubric`: a heading that opens no section.
    Rubric,
    /// Holds the `Header` and the `Footer` of a resolved document.
    Decoration,
    /// The content of the `header` directives.
    Header,
    /// The content of the `footer` directives.
    Footer,
    /// One field of a `meta` directive. It has no children.
    Meta(Box<Meta>),
    /// The bibliographic fields of a resolved document: `Bibliographic` and `Field` elements.
    Docinfo {
        /// Whether the items are short enough to be set without space between them. The deferred
        /// pass decides.
        simple: bool,
    },
    /// A registered bibliographic field, which holds its value.
    Bibliographic(BibliographicKind),
    /// A paragraph.
    Paragraph,
    /// A bullet list.
    BulletList {
        /// The bullet, or `None` in a table of contents.
        bullet: Option<char>,
        /// Whether the items are short enough to be set without space between them. The deferred
        /// pass decides.
        simple: bool,
    },
    /// An enumerated list.
    EnumeratedList {
        /// What it counts with.
        sequence: Sequence,
        /// The punctuation around the enumerators.
        format: EnumeratorFormat,
        /// The number of the first item.
        start: u64,
        /// Whether the items are short enough to be set without space between them. The deferred
        /// pass decides.
        simple: bool,
    },
    /// An item of a bullet or enumerated list.
    ListItem,
    /// A definition list.
    DefinitionList {
        /// Whether the items are short enough to be set without space between them. The deferred
        /// pass decides.
        simple: bool,
    },
    /// A `Term`, any number of `Classifier`s, and a `Definition`.
    DefinitionListItem,
    /// The term that is defined.
    Term,
    /// What follows ` : ` after a term.
    Classifier,
    /// The body elements that define a term.
    Definition,
    /// A field list.
    FieldList {
        /// Whether the items are short enough to be set without space between them. The deferred
        /// pass decides.
        simple: bool,
    },
    /// A `FieldName` and a `FieldBody`.
    Field,
    /// The text between a field's colons.
    FieldName,
    /// The body elements of a field.
    FieldBody,
    /// A list of command-line options.
    OptionList,
    /// An `OptionGroup` and its `Description`.
    OptionListItem,
    /// The synonyms that share a description.
    OptionGroup,
    /// An `OptionString`, and perhaps an `OptionArgument`.
    Option,
    /// An option itself, such as `-o` or `--output`.
    OptionString,
    /// The placeholder after an option.
    OptionArgument {
        /// What stands between the two: a space, `=` or nothing.
        delimiter: Option<char>,
    },
    /// The body elements that describe a group of options.
    Description,
    /// A literal block. That of a `parsed-literal` directive holds inline elements.
    LiteralBlock,
    /// A `code` directive. Line numbers are `Inline` elements of the class `ln`.
    CodeBlock {
        /// The language, as written.
        language: Option<CowStr<'a>>,
    },
    /// An interactive Python session.
    DoctestBlock,
    /// A displayed formula, in LaTeX.
    MathBlock,
    /// `Line`s, and further line blocks for those that are indented.
    LineBlock,
    /// One line of a line block.
    Line,
    /// A block quote, or an `epigraph`, `highlights` or `pull-quote` with that class.
    BlockQuote,
    /// The source of a block quote.
    Attribution,
    /// A note, a warning or the like.
    Admonition(AdmonitionKind),
    /// A `compound` paragraph.
    Compound,
    /// A `container`.
    Container,
    /// An image, in a block or in text. It has no children.
    Image(Box<Image<'a>>),
    /// An `Image`, and perhaps a `Caption` and a `Legend`.
    Figure {
        /// The alignment.
        align: Option<Align>,
        /// A length or percentage.
        width: Option<CowStr<'a>>,
    },
    /// The first paragraph of a figure.
    Caption,
    /// What follows a figure's caption.
    Legend,
    /// A table of any syntax: perhaps a `Title`, then a `TableGroup`.
    Table {
        /// The alignment.
        align: Option<Align>,
        /// A length or percentage.
        width: Option<CowStr<'a>>,
    },
    /// A `ColumnSpec` for each column, perhaps a `TableHead`, and a `TableBody`.
    TableGroup {
        /// The number of columns.
        columns: u32,
    },
    /// Describes a column. It has no children.
    ColumnSpec {
        /// The width, relative to the other columns.
        width: u32,
        /// Whether the column holds row titles.
        stub: bool,
    },
    /// The header rows.
    TableHead,
    /// The other rows.
    TableBody,
    /// A row of a table.
    Row,
    /// A cell, which holds body elements.
    Entry {
        /// How many rows it spans besides its own.
        more_rows: u32,
        /// How many columns it spans besides its own.
        more_columns: u32,
    },
    /// A footnote. Its first child is its `Label`, which an automatic one gets in the deferred
    /// pass.
    Footnote {
        /// How it is labelled.
        kind: FootnoteKind,
        /// The number or label as written, without `#`.
        name: Option<CowStr<'a>>,
    },
    /// A citation. Its first child is its `Label`.
    Citation {
        /// The label as written.
        name: CowStr<'a>,
    },
    /// The number, symbol or name that marks a footnote or citation.
    Label,
    /// A hyperlink target. Only an inline target has children.
    Target {
        /// The name as written. It is empty if the target is anonymous.
        name: CowStr<'a>,
        /// Where it leads.
        destination: Destination<'a>,
        /// Where the destination is written.
        span: Span,
    },
    /// Holds the inline elements that a substitution stands for.
    SubstitutionDefinition {
        /// The text between the bars.
        name: CowStr<'a>,
        /// Whether white space before a reference to it is removed.
        trim_left: bool,
        /// Whether white space after a reference to it is removed.
        trim_right: bool,
    },
    /// A comment.
    Comment,
    /// Content for some output formats, in a block or in text. Only
    /// [`raw_enabled`](crate::Options::raw_enabled) gives it.
    Raw {
        /// The formats' names in lower case, separated by spaces.
        format: CowStr<'a>,
    },
    /// A directive that the deferred pass carries out and removes. It has no children.
    Pending(Box<Pending>),
    /// A directive that the crate leaves to its caller. It holds the content.
    Directive(Box<Directive<'a>>),
    /// Emphasized text.
    Emphasis,
    /// Strongly emphasized text.
    Strong,
    /// An inline literal.
    Literal,
    /// The `code` role, or one derived from it.
    Code {
        /// The language of a derived role.
        language: Option<CowStr<'a>>,
    },
    /// The `math` role: a formula in LaTeX.
    Math,
    /// The title of a work: interpreted text with the standard default role.
    TitleReference,
    /// The `abbreviation` role.
    Abbreviation,
    /// The `acronym` role.
    Acronym,
    /// The `subscript` role.
    Subscript,
    /// The `superscript` role.
    Superscript,
    /// Text that only its classes mark, as a custom role gives.
    Inline,
    /// A hyperlink, around its text or image.
    Reference {
        /// Where it leads.
        destination: Destination<'a>,
        /// The link's text as a name. It is empty for standalone links and others without one.
        name: CowStr<'a>,
        /// Whether it is paired with an anonymous target.
        anonymous: bool,
        /// Where the destination is written.
        span: Span,
    },
    /// A footnote's mark in the text. An automatic one gets its text in the deferred pass.
    FootnoteReference {
        /// How the footnote is labelled.
        kind: FootnoteKind,
        /// The footnote.
        destination: Destination<'a>,
    },
    /// A citation's mark in the text.
    CitationReference {
        /// The citation.
        destination: Destination<'a>,
    },
    /// A substitution's name in the text. The deferred pass replaces it.
    SubstitutionReference {
        /// The text between the bars.
        name: CowStr<'a>,
    },
    /// A reference that only a whole project can resolve, such as Sphinx's `:doc:`. It holds the
    /// text to show.
    CrossReference {
        /// The kind of thing referred to, such as `ref` or `py:class`.
        role: CowStr<'a>,
        /// The name of the thing.
        target: CowStr<'a>,
        /// Whether the author wrote the text to show, as in `title <target>`.
        explicit_title: bool,
        /// Where the target is written.
        span: Span,
    },
    /// Interpreted text whose role the crate leaves to its caller.
    Role {
        /// The role's name, in lower case.
        name: CowStr<'a>,
        /// Where the name is written.
        span: Span,
    },
    /// Text that the deferred pass made, such as a section number.
    Generated,
    /// Markup with a mistake, as it was typed.
    Problematic {
        /// The [`number`](crate::Diagnostic::number) of the diagnostic that explains it.
        problem: u32,
    },
}

impl<'a> Tag<'a> {
    /// A [`Title`](Tag::Title) without a number or a link back.
    pub const fn title() -> Self {
        Tag::Title { backlink: None, numbered: false }
    }

    /// A [`Reference`](Tag::Reference) to a URI, without a name or a place.
    pub fn link(uri: impl Into<CowStr<'a>>) -> Self {
        let destination = Destination::Uri(uri.into());
        Tag::Reference {
            destination,
            name: CowStr::default(),
            anonymous: false,
            span: Span::default(),
        }
    }
}
