//! How an element is written, where the markup offers several ways.

/// The way that the author chose for an element.
///
/// With [`Options::as_written`](crate::Options::as_written), a [`Parser`](crate::Parser) puts it
/// into the element's [`Attributes`](super::Attributes::spelling), and the writer
/// [`rst`](crate::rst) follows it.
///
/// ```
/// use pulldown_rst::{Event, Options, Parser, Spelling};
///
/// let mut options = Options::default();
/// options.as_written = true;
/// let spellings = Parser::with_options("Tea\n~~~\n\n#. Pour.", &options).filter_map(|event| {
///     if let Event::Start(_, attributes) = event { attributes.spelling() } else { None }
/// });
/// let adornment = Spelling::Adornment { character: '~', overlined: false };
/// assert_eq!(Vec::from_iter(spellings), [adornment, Spelling::AutoEnumerator]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spelling {
    /// The punctuation of a section's `Title`, of a `Transition`, or of a title inside a directive,
    /// which is a `Rubric`.
    Adornment {
        /// The character that is repeated.
        character: char,
        /// Whether a title has a line above it too.
        overlined: bool,
    },
    /// A `ListItem` that has `#` in place of its number.
    AutoEnumerator,
    /// A `LiteralBlock`.
    Literal {
        /// Where its `::` stands.
        marker: LiteralMarker,
        /// Whether its lines begin with punctuation and aren't indented.
        quoted: bool,
    },
    /// A `Table` that is drawn with `+`, `-` and `|`.
    GridTable,
    /// A `Table` that is drawn with runs of `=`.
    SimpleTable,
    /// An anonymous `Target` that begins with `__`.
    ShortTarget,
    /// A `Role`. Its text is as it was typed, with its backslashes.
    Role {
        /// Whether the name follows the text.
        suffix: bool,
    },
    /// The `LiteralBlock` in a `parsed-literal` directive, or the `LineBlock` in a `line-block`. It
    /// has no marker of its own.
    Content,
}

/// Where the `::` before a literal block stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LiteralMarker {
    /// Right after the last word of a paragraph, which keeps one colon.
    Attached,
    /// After white space at the end of a paragraph, which keeps none.
    Spaced,
    /// In a paragraph of its own, which gives no event.
    Alone,
}
