//! The settings of autodoc.

use std::collections::BTreeMap;

use super::style::Styles;
use crate::project::Settings;
use crate::python::plain::Plain;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassDoc {
    Class,
    Init,
    Both,
}

impl ClassDoc {
    pub const NAMES: &[(&str, Self)] =
        &[("class", Self::Class), ("init", Self::Init), ("both", Self::Both)];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Alphabetical,
    Groupwise,
    BySource,
}

impl Order {
    pub const NAMES: &[(&str, Self)] = &[
        ("alphabetical", Self::Alphabetical),
        ("groupwise", Self::Groupwise),
        ("bysource", Self::BySource),
    ];
}

/// Where annotations are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hints {
    Signature,
    Description,
    Both,
    None,
}

/// Which annotations a description gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HintTarget {
    All,
    Documented,
    DocumentedParameters,
}

#[derive(Debug)]
pub struct Config {
    pub class_doc: ClassDoc,
    pub separates_constructor: bool,
    pub order: Order,
    /// Each option with its text, which is empty for a flag.
    pub default_options: Vec<(String, String)>,
    pub reads_docstring_signature: bool,
    pub hints: Hints,
    pub hint_target: HintTarget,
    pub shortens_hints: bool,
    pub type_aliases: BTreeMap<String, String>,
    pub preserves_defaults: bool,
    pub reads_type_comments: bool,
    pub inherits_docstrings: bool,
    /// `None` if docstrings are plain reStructuredText.
    pub styles: Option<Styles>,
}

impl Config {
    pub fn new(settings: &Settings) -> Self {
        let values = &settings.values;
        // Nothing is imported, so nothing needs a stand-in or can warn.
        for name in [
            "autodoc_mock_imports",
            "autosummary_mock_imports",
            "autodoc_warningiserror",
            "autodoc_use_legacy_class_based",
        ] {
            values.get_with(name, "", |_, _| Some(()));
        }
        let hints = [
            ("signature", Hints::Signature),
            ("description", Hints::Description),
            ("both", Hints::Both),
            ("none", Hints::None),
        ];
        let hints = values.choice("autodoc_typehints", &hints).unwrap_or(Hints::Signature);
        let targets = [
            ("all", HintTarget::All),
            ("documented", HintTarget::Documented),
            ("documented_params", HintTarget::DocumentedParameters),
        ];
        let default_options = values.get_with(
            "autodoc_default_options",
            "a dictionary of options",
            |conversion, value| {
                conversion.entries(value, |conversion, name, value| match value {
                    Plain::None | Plain::Bool(true) => Some(Some((name, String::new()))),
                    Plain::Bool(false) => Some(None),
                    Plain::List(_) => {
                        Some(Some((name, conversion.to::<Vec<String>>(value)?.join(","))))
                    }
                    _ => Some(Some((name, conversion.to(value)?))),
                })
            },
        );
        let separates = [("mixed", false), ("separated", true)];
        let shortens = [("short", true), ("fully-qualified", false)];
        Config {
            class_doc: values
                .choice("autoclass_content", ClassDoc::NAMES)
                .unwrap_or(ClassDoc::Class),
            separates_constructor: values
                .choice("autodoc_class_signature", &separates)
                .unwrap_or(false),
            order: values
                .choice("autodoc_member_order", Order::NAMES)
                .unwrap_or(Order::Alphabetical),
            default_options: default_options.into_iter().flatten().flatten().collect(),
            reads_docstring_signature: values.get("autodoc_docstring_signature").unwrap_or(true),
            hints: if settings.has_extension("sphinx_autodoc_typehints") {
                Hints::Description
            } else {
                hints
            },
            hint_target: values
                .choice("autodoc_typehints_description_target", &targets)
                .unwrap_or(HintTarget::All),
            shortens_hints: values.choice("autodoc_typehints_format", &shortens).unwrap_or(true),
            type_aliases: values.get("autodoc_type_aliases").unwrap_or_default(),
            preserves_defaults: values.get("autodoc_preserve_defaults").unwrap_or(false),
            reads_type_comments: values.get("autodoc_use_type_comments").unwrap_or(true),
            inherits_docstrings: values.get("autodoc_inherit_docstrings").unwrap_or(true),
            styles: Styles::new(settings),
        }
    }
}
