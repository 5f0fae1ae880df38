//! Colours for code, by the names and in the classes of Pygments. Needs the feature `lexers`.
//!
//! ```
//! use std::sync::Arc;
//! use pulldown_rst::highlight::{ClassNames, Lexers};
//! use pulldown_rst::{Event, Tag, html};
//!
//! let mut options = html::Options::default();
//! options.highlighter = Some(Arc::new(Lexers::new(ClassNames::Short)));
//! let mut writer = html::Writer::with_options(options);
//! writer.push(Event::start(Tag::CodeBlock { language: Some("Python".into()) }));
//! writer.push(Event::Text("def pour(): ...".into()));
//! assert!(writer.finish().contains(r#"<span class="k">def</span> <span class="nf">pour</span>"#));
//! ```
//!
//! The work is linear in the length of the code, in every language. A language's table is read
//! when a block first needs it, and then shared by all threads.

mod class;
mod code;
mod language;
mod lexers;
mod scan;
mod syntax;
mod tags;

use std::ops::Range;

use self::class::Class;
pub use self::class::ClassNames;
use self::code::Code;
use self::language::Language;
use crate::html::Highlighter;
use crate::text::similar;

/// CSS for the tokens under both kinds of [`ClassNames`], light and dark.
///
/// It is a part of [`Stylesheet::BUILT_IN`](crate::html::Stylesheet::BUILT_IN), and stands here by
/// itself for pages with a style of their own. It follows the page's `color-scheme`.
pub const STYLESHEET: &str = include_str!("../write/html/tokens.css");

/// The built-in [`Highlighter`]. Code in a language that it has no lexer for stays plain.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lexers {
    class_names: ClassNames,
}

impl Lexers {
    /// A highlighter that gives these class names. Making one costs nothing.
    pub fn new(class_names: ClassNames) -> Self {
        Lexers { class_names }
    }
}

impl Highlighter for Lexers {
    fn highlight(&self, language: &str, code: &str) -> Vec<(Range<usize>, &'static str)> {
        let Some(language) = Language::find(language.as_bytes()) else { return Vec::new() };
        let mut classes = vec![Class::Plain; code.len()];
        // Code that was copied from a web page has no-break spaces, which are two bytes long.
        let spaced = (!code.is_ascii()).then(|| code.replace('\u{a0}', "  "));
        let text = spaced.as_deref().unwrap_or(code).as_bytes();
        language.lex(&mut Code::new(text, &mut classes, &language::ALL));

        let mut tokens = Vec::with_capacity(code.len() / 4);
        let mut start = 0;
        while let Some(&class) = classes.get(start) {
            let length = classes[start..].iter().take_while(|&&it| it == class).count();
            // A character has the class of its first byte.
            let end = code.ceil_char_boundary(start + length);
            let name = class.name(self.class_names);
            if !name.is_empty() {
                tokens.push((start..end, name));
            }
            start = end;
        }
        tokens
    }

    /// The work is linear, like the rest of the writer's, so it needs no limit of its own.
    fn cost(&self, _code: &str) -> usize {
        0
    }
}

/// Whether Pygments, Sphinx or this crate knows a language by this name, in any letter case.
pub fn is_known(language: &str) -> bool {
    Language::find(language.as_bytes()).is_some()
}

/// The names that languages are known by.
#[cfg(feature = "editor")]
pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    language::aliases()
}

/// The known name that `language` is most likely a misspelling of.
pub fn nearest(language: &str) -> Option<&'static str> {
    similar::nearest(&language.to_lowercase(), language::aliases())
}
