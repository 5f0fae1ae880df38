//! The directives of the specification. This file has their names, and each family has a file.

mod admonition;
mod body;
mod csv_table;
mod image;
mod include;
#[cfg(feature = "myst")]
mod markdown_figure;
mod meta;
mod parts;
mod raw;
mod role;
mod substitution;
mod table;
mod verbatim;

#[cfg(feature = "myst")]
pub(super) use self::markdown_figure::MARKDOWN_FIGURE;
use super::builder::Standard;

macro_rules! standard_directives {
    ($($($name:literal)|+ => $directive:path,)*) => {
        pub(super) const NAMES: &[&str] = &[$($($name,)+)*];

        /// Finds a directive by an English name. The first of its names is returned with it.
        pub(super) fn find(name: &str) -> Option<(&'static str, &'static Standard)> {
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
    "list-table" => table::LIST_TABLE,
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
