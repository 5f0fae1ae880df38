//! The elements of a document. They are those of docutils' document tree.

use super::example::example;
use super::{
    AdmonitionKind, Align, BibliographicKind, CowStr, Destination, Directive, EnumeratorFormat,
    FootnoteKind, Image, Meta, Pending, Sequence, Span,
};

/// The kind of an element, and what is known of it when it opens.
///
/// A later version may add tags, so give a renderer a last arm that lets the text of any other
/// through. The fields of a tag are fixed, so that you can construct it.
///
/// # How to read the examples
///
/// Each shows some markup and the events of the first element of its kind, in a short notation.
/// The macro that checks them, `assert_events!`, isn't a part of the crate.
///
/// | Notation | Events |
/// |---|---|
/// | `Strong ["hot"]` | `Start(Tag::Strong, _)`, `Text("hot")`, `End(TagEnd::Strong)` |
/// | `Inline.red [..]` | An element whose [`Attributes`](super::Attributes) have the class `red` |
/// | `..` | Fields or events that are left out |
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Tag<'a> {
    /// The root, around the events of a [`Document`](crate::Document). It has the ids of a promoted
    /// section.
    #[doc = example!(
        "Tea\n===\n\nHot.",
        Document => r#"Document { title: Some("Tea") } [Title { .. } ["Tea"] Paragraph ["Hot."]]"#
    )]
    Document {
        /// The title as plain text, for a window's title bar.
        title: Option<CowStr<'a>>,
    },
    /// A section. Its first child is its `Title`.
    #[doc = example!(
        "Tea\n===\n\nHot.",
        Parser => r#"Section { level: 1 } [Title { .. } ["Tea"] Paragraph ["Hot."]]"#
    )]
    Section {
        /// 1 for an outermost section.
        level: u32,
    },
    /// The title of the document, or of a section, topic, sidebar, admonition or table.
    #[doc = example!("Tea\n===", Parser => r#"Title { backlink: None, numbered: false } ["Tea"]"#)]
    Title {
        /// The id of the title's entry in a table of contents, or of that table.
        backlink: Option<CowStr<'a>>,
        /// Whether it begins with a generated section number.
        numbered: bool,
    },
    /// The subtitle of the document or of a sidebar.
    #[doc = example!("Tea\n===\n\nA guide\n-------", Document => r#"Subtitle ["A guide"]"#)]
    Subtitle,
    /// A horizontal line between parts of the text. It has no children.
    #[doc = example!("Night.\n\n----\n\nDay.", Parser => "Transition []")]
    Transition,
    /// A `topic`, a table of contents, an abstract or a dedication.
    #[doc = example!(
        ".. topic:: Tea\n\n   Hot.",
        Parser => r#"Topic [Title { .. } ["Tea"] Paragraph ["Hot."]]"#
    )]
    Topic,
    /// A `sidebar`.
    #[doc = example!(
        ".. sidebar:: Tea\n\n   Hot.",
        Parser => r#"Sidebar [Title { .. } ["Tea"] Paragraph ["Hot."]]"#
    )]
    Sidebar,
    /// A `rubric`: a heading that opens no section.
    #[doc = example!(".. rubric:: Notes", Parser => r#"Rubric ["Notes"]"#)]
    Rubric,
    /// Holds the `Header` and the `Footer` of a resolved document.
    #[doc = example!(
        ".. footer:: End\n.. header:: Draft",
        Document => r#"Decoration [Header [Paragraph ["Draft"]] Footer [Paragraph ["End"]]]"#
    )]
    Decoration,
    /// The content of the `header` directives.
    #[doc = example!(".. header:: Draft", Parser => r#"Header [Paragraph ["Draft"]]"#)]
    Header,
    /// The content of the `footer` directives.
    #[doc = example!(".. footer:: End", Parser => r#"Footer [Paragraph ["End"]]"#)]
    Footer,
    /// One field of a `meta` directive. It has no children.
    #[doc = example!(
        ".. meta::\n   :keywords: tea",
        Parser => r#"Meta(Meta { content: "tea", properties: [("name", "keywords")] }) []"#
    )]
    Meta(Box<Meta>),
    /// The bibliographic fields of a resolved document: `Bibliographic` and `Field` elements.
    #[doc = example!(
        ":Version: 2\n:Size: Large",
        Document => "Docinfo { simple: true } ["
            r#"    Bibliographic(Version) ["2"]"#
            r#"    Field.size [FieldName ["Size"] FieldBody [Paragraph ["Large"]]]"#
            "]"
    )]
    Docinfo {
        /// Whether the items are short enough to be set without space between them. The deferred
        /// pass decides.
        simple: bool,
    },
    /// A registered bibliographic field, which holds its value.
    #[doc = example!(":Status: Draft", Document => r#"Bibliographic(Status) ["Draft"]"#)]
    Bibliographic(BibliographicKind),
    /// A paragraph.
    #[doc = example!(
        "Two lines\nof text.",
        Parser => r#"Paragraph ["Two lines" SoftBreak "of text."]"#
    )]
    Paragraph,
    /// A bullet list.
    #[doc = example!(
        "- Tea",
        Document => r#"BulletList { bullet: Some('-'), simple: true } [ListItem [Paragraph ["Tea"]]]"#
    )]
    BulletList {
        /// The bullet, or `None` in a table of contents.
        bullet: Option<char>,
        /// Whether the items are short enough to be set without space between them. The deferred
        /// pass decides.
        simple: bool,
    },
    /// An enumerated list.
    #[doc = example!(
        "c) Pour.",
        Document => "EnumeratedList { sequence: LowerAlpha, format: Parenthesis, start: 3, .. } ["
            r#"    ListItem [Paragraph ["Pour."]]"#
            "]"
    )]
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
    #[doc = example!(
        "- Pour.\n\n  Wait.",
        Parser => r#"ListItem [Paragraph ["Pour."] Paragraph ["Wait."]]"#
    )]
    ListItem,
    /// A definition list.
    #[doc = example!(
        "ion\n   A charged atom.",
        Document => "DefinitionList { simple: true } [DefinitionListItem [..]]"
    )]
    DefinitionList {
        /// Whether the items are short enough to be set without space between them. The deferred
        /// pass decides.
        simple: bool,
    },
    /// A `Term`, any number of `Classifier`s, and a `Definition`.
    #[doc = example!(
        "ion : noun\n   A charged atom.",
        Parser => "DefinitionListItem [Term [..] Classifier [..] Definition [..]]"
    )]
    DefinitionListItem,
    /// The term that is defined.
    #[doc = example!("ion : noun\n   A charged atom.", Parser => r#"Term ["ion"]"#)]
    Term,
    /// What follows ` : ` after a term.
    #[doc = example!("ion : noun\n   A charged atom.", Parser => r#"Classifier ["noun"]"#)]
    Classifier,
    /// The body elements that define a term.
    #[doc = example!(
        "ion : noun\n   A charged atom.",
        Parser => r#"Definition [Paragraph ["A charged atom."]]"#
    )]
    Definition,
    /// A field list.
    #[doc = example!(
        ":Size: Large\n:Color: Red",
        Parser => "FieldList { .. } [Field [..] Field [..]]"
    )]
    FieldList {
        /// Whether the items are short enough to be set without space between them. The deferred
        /// pass decides.
        simple: bool,
    },
    /// A `FieldName` and a `FieldBody`.
    #[doc = example!(":Size: Large", Parser => "Field [FieldName [..] FieldBody [..]]")]
    Field,
    /// The text between a field's colons.
    #[doc = example!(":Size: Large", Parser => r#"FieldName ["Size"]"#)]
    FieldName,
    /// The body elements of a field.
    #[doc = example!(":Size: Large", Parser => r#"FieldBody [Paragraph ["Large"]]"#)]
    FieldBody,
    /// A list of command-line options.
    #[doc = example!(
        "-q  Say less.\n-v  Say more.",
        Parser => "OptionList [OptionListItem [..] OptionListItem [..]]"
    )]
    OptionList,
    /// An `OptionGroup` and its `Description`.
    #[doc = example!(
        "-q  Say less.",
        Parser => "OptionListItem [OptionGroup [..] Description [..]]"
    )]
    OptionListItem,
    /// The synonyms that share a description.
    #[doc = example!("-q, --quiet  Say less.", Parser => "OptionGroup [Option [..] Option [..]]")]
    OptionGroup,
    /// An `OptionString`, and perhaps an `OptionArgument`.
    #[doc = example!(
        "-o FILE  Write here.",
        Parser => r#"Option [OptionString ["-o"] OptionArgument { .. } ["FILE"]]"#
    )]
    Option,
    /// An option itself, such as `-o` or `--output`.
    #[doc = example!("--quiet  Say less.", Parser => r#"OptionString ["--quiet"]"#)]
    OptionString,
    /// The placeholder after an option.
    #[doc = example!(
        "--output=FILE  Write here.",
        Parser => r#"OptionArgument { delimiter: Some('=') } ["FILE"]"#
    )]
    OptionArgument {
        /// What stands between the two: a space, `=` or nothing.
        delimiter: Option<char>,
    },
    /// The body elements that describe a group of options.
    #[doc = example!("-q  Say less.", Parser => r#"Description [Paragraph ["Say less."]]"#)]
    Description,
    /// A literal block. That of a `parsed-literal` directive holds inline elements.
    #[doc = example!(
        "Type this::\n\n   cd src\n   ls *.rs",
        Parser => r#"LiteralBlock ["cd src\n" "ls *.rs"]"#
    )]
    LiteralBlock,
    /// A `code` directive. Line numbers are `Inline` elements of the class `ln`.
    #[doc = example!(
        ".. code:: rust\n\n   let x = 1;",
        Parser => r#"CodeBlock { language: Some("rust") } ["let x = 1;"]"#
    )]
    CodeBlock {
        /// The language, as written.
        language: Option<CowStr<'a>>,
    },
    /// An interactive Python session.
    #[doc = example!(">>> 1 + 1\n2", Parser => r#"DoctestBlock [">>> 1 + 1\n" "2"]"#)]
    DoctestBlock,
    /// A displayed formula, in LaTeX.
    #[doc = example!(".. math:: E = mc^2", Parser => r#"MathBlock ["E = mc^2"]"#)]
    MathBlock,
    /// `Line`s, and further line blocks for those that are indented.
    #[doc = example!(
        "| Rain falls\n|    on the roof.",
        Parser => r#"LineBlock [Line ["Rain falls"] LineBlock [Line ["on the roof."]]]"#
    )]
    LineBlock,
    /// One line of a line block.
    #[doc = example!("| Rain falls", Parser => r#"Line ["Rain falls"]"#)]
    Line,
    /// A block quote, or an `epigraph`, `highlights` or `pull-quote` with that class.
    #[doc = example!(
        "They say:\n\n   Haste makes waste.",
        Parser => r#"BlockQuote [Paragraph ["Haste makes waste."]]"#
    )]
    BlockQuote,
    /// The source of a block quote.
    #[doc = example!(
        "   Haste makes waste.\n\n   -- A proverb",
        Parser => r#"Attribution ["A proverb"]"#
    )]
    Attribution,
    /// A note, a warning or the like.
    #[doc = example!(".. warning:: Hot.", Parser => r#"Admonition(Warning) [Paragraph ["Hot."]]"#)]
    Admonition(AdmonitionKind),
    /// A `compound` paragraph.
    #[doc = example!(
        ".. compound::\n\n   Type::\n\n      ls\n\n   and look.",
        Parser => r#"Compound [Paragraph ["Type:"] LiteralBlock ["ls"] Paragraph ["and look."]]"#
    )]
    Compound,
    /// A `container`.
    #[doc = example!(
        ".. container:: wide\n\n   Text.",
        Parser => r#"Container.wide [Paragraph ["Text."]]"#
    )]
    Container,
    /// An image, in a block or in text. It has no children.
    #[doc = example!(".. image:: map.png", Parser => r#"Image(Image { uri: "map.png", .. }) []"#)]
    Image(Box<Image<'a>>),
    /// An `Image`, and perhaps a `Caption` and a `Legend`.
    #[doc = example!(
        ".. figure:: map.png\n   :align: right\n\n   The coast.",
        Parser => "Figure { align: Some(Right), width: None } [Image(..) [] Caption [..]]"
    )]
    Figure {
        /// The alignment.
        align: Option<Align>,
        /// A length or percentage.
        width: Option<CowStr<'a>>,
    },
    /// The first paragraph of a figure.
    #[doc = example!(
        ".. figure:: map.png\n\n   The coast.\n\n   Dots are towns.",
        Parser => r#"Caption ["The coast."]"#
    )]
    Caption,
    /// What follows a figure's caption.
    #[doc = example!(
        ".. figure:: map.png\n\n   The coast.\n\n   Dots are towns.",
        Parser => r#"Legend [Paragraph ["Dots are towns."]]"#
    )]
    Legend,
    /// A table of any syntax: perhaps a `Title`, then a `TableGroup`.
    #[doc = example!(
        ".. csv-table:: Stock\n   :width: 50%\n\n   Tea, 2",
        Parser => r#"Table { align: None, width: Some("50%") } ["#
            r#"    Title { .. } ["Stock"]"#
            "    TableGroup { .. } [..]"
            "]"
    )]
    Table {
        /// The alignment.
        align: Option<Align>,
        /// A length or percentage.
        width: Option<CowStr<'a>>,
    },
    /// A `ColumnSpec` for each column, perhaps a `TableHead`, and a `TableBody`.
    #[doc = example!(
        "===  ===\nTea  Pot\n===  ===\n2    1\n===  ===",
        Parser => "TableGroup { columns: 2 } ["
            "    ColumnSpec { .. } [] ColumnSpec { .. } [] TableHead [..] TableBody [..]"
            "]"
    )]
    TableGroup {
        /// The number of columns.
        columns: u32,
    },
    /// Describes a column. It has no children.
    #[doc = example!(
        "+-----+\n| Tea |\n+-----+",
        Parser => "ColumnSpec { width: 5, stub: false } []"
    )]
    ColumnSpec {
        /// The width, relative to the other columns.
        width: u32,
        /// Whether the column holds row titles.
        stub: bool,
    },
    /// The header rows.
    #[doc = example!(
        ".. list-table::\n   :header-rows: 1\n\n   * - Tea\n   * - Green",
        Parser => r#"TableHead [Row [Entry { .. } [Paragraph ["Tea"]]]]"#
    )]
    TableHead,
    /// The other rows.
    #[doc = example!(
        ".. list-table::\n   :header-rows: 1\n\n   * - Tea\n   * - Green",
        Parser => r#"TableBody [Row [Entry { .. } [Paragraph ["Green"]]]]"#
    )]
    TableBody,
    /// A row of a table.
    #[doc = example!(
        "===  =\nTea  2\n===  =",
        Parser => r#"Row [Entry { .. } [Paragraph ["Tea"]] Entry { .. } [Paragraph ["2"]]]"#
    )]
    Row,
    /// A cell, which holds body elements.
    #[doc = example!(
        "+-------+\n| Tea   |\n+---+---+\n| 1 | 2 |\n+---+---+",
        Parser => r#"Entry { more_rows: 0, more_columns: 1 } [Paragraph ["Tea"]]"#
    )]
    Entry {
        /// How many rows it spans besides its own.
        more_rows: u32,
        /// How many columns it spans besides its own.
        more_columns: u32,
    },
    /// A footnote. Its first child is its `Label`, which an automatic one gets in the deferred
    /// pass.
    #[doc = example!(
        ".. [#heat] Not boiling.",
        Document => r#"Footnote { kind: Auto, name: Some("heat") } [Label ["1"] Paragraph [..]]"#
    )]
    Footnote {
        /// How it is labelled.
        kind: FootnoteKind,
        /// The number or label as written, without `#`.
        name: Option<CowStr<'a>>,
    },
    /// A citation. Its first child is its `Label`.
    #[doc = example!(
        ".. [TEA] A book.",
        Parser => r#"Citation { name: "TEA" } [Label ["TEA"] Paragraph ["A book."]]"#
    )]
    Citation {
        /// The label as written.
        name: CowStr<'a>,
    },
    /// The number, symbol or name that marks a footnote or citation.
    #[doc = example!(".. [*] Not boiling.", Document => r#"Label ["*"]"#)]
    Label,
    /// A hyperlink target. Only an inline target has children.
    #[doc = example!(
        ".. _Menu: menu.html",
        Parser => r#"Target { name: "Menu", destination: Uri("menu.html"), .. } []"#
    )]
    Target {
        /// The name as written. It is empty if the target is anonymous.
        name: CowStr<'a>,
        /// Where it leads.
        destination: Destination<'a>,
        /// Where the destination is written.
        span: Span,
    },
    /// Holds the inline elements that a substitution stands for.
    #[doc = example!(
        ".. |T| replace:: *tea*",
        Parser => r#"SubstitutionDefinition { name: "T", .. } [Emphasis ["tea"]]"#
    )]
    SubstitutionDefinition {
        /// The text between the bars.
        name: CowStr<'a>,
        /// Whether white space before a reference to it is removed.
        trim_left: bool,
        /// Whether white space after a reference to it is removed.
        trim_right: bool,
    },
    /// A comment.
    #[doc = example!(".. Check this.", Parser => r#"Comment ["Check this."]"#)]
    Comment,
    /// Content for some output formats, in a block or in text. Only
    /// [`raw_enabled`](crate::Options::raw_enabled) gives it.
    #[doc = example!(
        ".. raw:: html\n\n   <hr>",
        with "options.raw_enabled = true;",
        Parser => r#"Raw { format: "html" } ["<hr>"]"#
    )]
    Raw {
        /// The formats' names in lower case, separated by spaces.
        format: CowStr<'a>,
    },
    /// A directive that the deferred pass carries out and removes. It has no children.
    #[doc = example!(".. class:: wide\n\nText.", Parser => r#"Pending(Class(["wide"])) []"#)]
    Pending(Box<Pending>),
    /// A directive that the crate leaves to its caller. It holds the content.
    #[doc = example!(
        ".. chart:: pie\n\n   1 2 3",
        with "options.allow_unknown = true;",
        Parser => r#"Directive(Directive { name: Spanned { text: "chart", .. }, .. }) ["1 2 3"]"#
    )]
    Directive(Box<Directive<'a>>),
    /// Emphasized text.
    #[doc = example!("*hot*", Parser => r#"Emphasis ["hot"]"#)]
    Emphasis,
    /// Strongly emphasized text.
    #[doc = example!("**hot**", Parser => r#"Strong ["hot"]"#)]
    Strong,
    /// An inline literal.
    #[doc = example!("``*.rs``", Parser => r#"Literal ["*.rs"]"#)]
    Literal,
    /// The `code` role, or one derived from it.
    #[doc = example!(
        ".. role:: rs(code)\n   :language: rust\n\n:rs:`1_u8`",
        Parser => r#"Code { language: Some("rust") }.rs ["1_u8"]"#
    )]
    Code {
        /// The language of a derived role.
        language: Option<CowStr<'a>>,
    },
    /// The `math` role: a formula in LaTeX.
    #[doc = example!(":math:`x^2`", Parser => r#"Math ["x^2"]"#)]
    Math,
    /// The title of a work: interpreted text with the standard default role.
    #[doc = example!("`The Odyssey`", Parser => r#"TitleReference ["The Odyssey"]"#)]
    TitleReference,
    /// The `abbreviation` role.
    #[doc = example!(":abbreviation:`approx.`", Parser => r#"Abbreviation ["approx."]"#)]
    Abbreviation,
    /// The `acronym` role.
    #[doc = example!(":acronym:`ASCII`", Parser => r#"Acronym ["ASCII"]"#)]
    Acronym,
    /// The `subscript` role.
    #[doc = example!(":sub:`2`", Parser => r#"Subscript ["2"]"#)]
    Subscript,
    /// The `superscript` role.
    #[doc = example!(":sup:`2`", Parser => r#"Superscript ["2"]"#)]
    Superscript,
    /// Text that only its classes mark, as a custom role gives.
    #[doc = example!(".. role:: red\n\n:red:`hot`", Parser => r#"Inline.red ["hot"]"#)]
    Inline,
    /// A hyperlink, around its text or image.
    #[doc = example!(
        "See Menu_.\n\n.. _Menu: menu.html",
        Parser => r#"Reference { destination: Name("Menu"), .. } ["Menu"]"#,
        Document => r#"Reference { destination: Uri("menu.html"), .. } ["Menu"]"#
    )]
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
    #[doc = example!(
        "Hot [#heat]_.\n\n.. [#heat] Not boiling.",
        Parser => r#"FootnoteReference { kind: Auto, destination: Name("heat") } []"#,
        Document => r#"FootnoteReference { kind: Auto, destination: Id("heat") } ["1"]"#
    )]
    FootnoteReference {
        /// How the footnote is labelled.
        kind: FootnoteKind,
        /// The footnote.
        destination: Destination<'a>,
    },
    /// A citation's mark in the text.
    #[doc = example!(
        "See [TEA]_.",
        Parser => r#"CitationReference { destination: Name("TEA") } ["TEA"]"#
    )]
    CitationReference {
        /// The citation.
        destination: Destination<'a>,
    },
    /// A substitution's name in the text. The deferred pass replaces it.
    #[doc = example!("Drink |T|.", Parser => r#"SubstitutionReference { name: "T" } ["T"]"#)]
    SubstitutionReference {
        /// The text between the bars.
        name: CowStr<'a>,
    },
    /// A reference that only a whole project can resolve, such as Sphinx's `:doc:`. It holds the
    /// text to show.
    #[doc = example!(
        ":doc:`the menu <menu>`",
        with "sphinx::configure(&mut options);",
        Parser => r#"CrossReference { role: "doc", target: "menu", .. } ["the menu"]"#
    )]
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
    #[doc = example!(
        ":key:`Esc`",
        with "options.extensions.add_role(\"key\");",
        Parser => r#"Role { name: "key", .. } ["Esc"]"#
    )]
    Role {
        /// The role's name, in lower case.
        name: CowStr<'a>,
        /// Where the name is written.
        span: Span,
    },
    /// Text that the deferred pass made, such as a section number.
    #[doc = example!(
        "Text.\n\n.. sectnum::\n\nTea\n===",
        Document => r#"Generated.sectnum ["1\u{a0}\u{a0}\u{a0}"]"#
    )]
    Generated,
    /// Markup with a mistake, as it was typed.
    #[doc = example!("Too *hot.", Parser => r#"Problematic { problem: 1 } ["*"]"#)]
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
