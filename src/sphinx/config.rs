//! What the constructs need to know of a project's settings.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::facts::SourceLink;
use super::kinds::Domain;
use crate::text::collate::Alphabet;
use crate::text::words::Words;

/// The defaults are for a file on its own, where all that was written should show.
pub struct Config {
    /// Without a project nothing reads [facts](super::facts), and no condition can be judged.
    pub project: Option<Surroundings>,
    pub words: Words,
    pub alphabet: Alphabet,
    pub substitutions: Vec<(&'static str, String)>,
    pub primary_domain: Domain,
    pub add_function_parentheses: bool,
    pub add_module_names: bool,
    /// How a table of contents names an object, if it lists them.
    pub toc_object_entries: Option<Parents>,
    pub maximum_signature_line_length: usize,
    pub strip_signature_backslash: bool,
    pub python_use_unqualified_type_names: bool,
    pub option_emphasise_placeholders: bool,
    pub trim_doctest_flags: bool,
    pub show_authors: bool,
    pub todo_include_todos: bool,
    pub math_number_all: bool,
    pub manpages_url: Option<String>,
    pub extlinks: Vec<LinkRole>,
    pub object_types: Vec<AddedKind>,
}

/// What only a project can answer.
pub struct Surroundings {
    pub tags: BTreeSet<String>,
    /// Whether a Python expression over the settings is true, if that can be known.
    pub holds: Box<Condition>,
    /// Where the source of an object is shown, by its module and its name in that.
    pub source_link: Option<Arc<FindSource>>,
}

type Condition = dyn Fn(&str) -> Option<bool> + Send + Sync;
pub type FindSource = dyn Fn(&str, &str) -> Option<SourceLink> + Send + Sync;

/// Which of the names around an object are shown with its own.
#[derive(Clone, Copy)]
pub enum Parents {
    Classes,
    None,
    All,
}

/// An entry of `extlinks`. In both patterns, `%s` stands for the role's target.
#[derive(Clone)]
pub struct LinkRole {
    pub name: String,
    pub url: String,
    pub caption: Option<String>,
}

/// A kind of object that a project adds to the domain `std`.
pub struct AddedKind {
    pub directive: String,
    pub role: String,
    pub index_template: String,
    pub is_target_only: bool,
}

impl Config {
    /// About what a line of a page has room for.
    pub const LONG_SIGNATURE: usize = 90;
}

impl Default for Config {
    fn default() -> Self {
        // Their values would come from a project, so each shows its own name.
        let substitutions = ["release", "version", "today", "translation progress"];
        Config {
            project: None,
            words: Words::ENGLISH,
            alphabet: Alphabet::of("en"),
            substitutions: substitutions.map(|name| (name, name.to_owned())).into(),
            primary_domain: Domain::Python,
            add_function_parentheses: true,
            add_module_names: true,
            toc_object_entries: None,
            maximum_signature_line_length: Self::LONG_SIGNATURE,
            strip_signature_backslash: false,
            python_use_unqualified_type_names: false,
            option_emphasise_placeholders: false,
            trim_doctest_flags: true,
            show_authors: true,
            todo_include_todos: true,
            math_number_all: false,
            manpages_url: None,
            extlinks: Vec::new(),
            object_types: Vec::new(),
        }
    }
}
