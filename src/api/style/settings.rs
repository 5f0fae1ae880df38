//! The `napoleon_*` settings, and the sections that they know.

use std::collections::BTreeMap;

use crate::project::Settings;
use crate::python::plain::Plain;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// A section is a title with a colon, and an indented block.
    Google,
    /// A section is an underlined title.
    NumPy,
}

/// What a section becomes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// A `:param:` field for each entry, or else one field with this label.
    Parameters(&'static str),
    Keywords,
    /// One field with this label, which lists names and types.
    Listed(String),
    /// The same, where an entry is first of all a type.
    Results(String),
    Returns,
    Raises,
    Attributes,
    Methods,
    SeeAlso,
    /// The directive of this name.
    Admonition(&'static str),
    /// Text under its title, in a box or not.
    Prose {
        is_boxed: bool,
    },
}

#[derive(Debug)]
pub struct Styles {
    pub enabled: Vec<Style>,
    pub is_numpydoc: bool,
    pub includes_init: bool,
    pub includes_private: bool,
    pub includes_special: bool,
    pub uses_ivar: bool,
    pub uses_param: bool,
    pub uses_keyword: bool,
    pub uses_rtype: bool,
    pub preprocesses_types: bool,
    pub type_aliases: BTreeMap<String, String>,
    pub reads_annotations: bool,
    /// By title, in lower case.
    pub sections: BTreeMap<String, Meaning>,
}

impl Styles {
    pub fn new(settings: &Settings) -> Option<Self> {
        let has = |names: [&str; 2]| names.iter().any(|it| settings.has_extension(it));
        let is_numpydoc = has(["numpydoc", "numpydoc.numpydoc"]);
        if !is_numpydoc && !has(["sphinx.ext.napoleon", "sphinxcontrib.napoleon"]) {
            return None;
        }
        let values = &settings.values;
        let flag = |name: &str, default| values.get(&format!("napoleon_{name}")).unwrap_or(default);
        let mut sections =
            standard_sections(|name| flag(&format!("use_admonition_for_{name}"), false));
        let custom = values.get_with(
            "napoleon_custom_sections",
            "a list of titles or pairs",
            |conversion, list| {
                conversion.items(list, |conversion, item| match item {
                    Plain::Text(title) => Some((title.clone(), String::new())),
                    _ => conversion.to::<(String, String)>(item),
                })
            },
        );
        for (title, model) in custom.unwrap_or_default() {
            let meaning = match model.to_lowercase().as_str() {
                "params_style" => Meaning::Listed(title.clone()),
                "returns_style" => Meaning::Results(title.clone()),
                model => sections.get(model).cloned().unwrap_or(Meaning::Prose { is_boxed: false }),
            };
            sections.insert(title.to_lowercase(), meaning);
        }
        let styles = [(Style::NumPy, "numpy_docstring"), (Style::Google, "google_docstring")];
        Some(Styles {
            enabled: styles.into_iter().filter(|it| flag(it.1, true)).map(|it| it.0).collect(),
            is_numpydoc,
            includes_init: flag("include_init_with_doc", false),
            includes_private: flag("include_private_with_doc", false),
            // Sphinx's manual says that this is on by default, but in Sphinx it is off.
            includes_special: flag("include_special_with_doc", false),
            uses_ivar: flag("use_ivar", false),
            uses_param: flag("use_param", true),
            uses_keyword: flag("use_keyword", true),
            uses_rtype: flag("use_rtype", true),
            preprocesses_types: flag("preprocess_types", false),
            type_aliases: values.get("napoleon_type_aliases").unwrap_or_default(),
            reads_annotations: flag("attr_annotations", true),
            sections,
        })
    }
}

fn standard_sections(is_boxed: impl Fn(&str) -> bool) -> BTreeMap<String, Meaning> {
    let prose = |name| Meaning::Prose { is_boxed: is_boxed(name) };
    let table: [(&[&str], Meaning); 15] = [
        (&["args", "arguments", "parameters"], Meaning::Parameters("Parameters")),
        (&["other parameters"], Meaning::Parameters("Other Parameters")),
        (&["receive", "receives"], Meaning::Parameters("Receives")),
        (&["keyword args", "keyword arguments"], Meaning::Keywords),
        (&["return", "returns"], Meaning::Returns),
        (&["yield", "yields"], Meaning::Results("Yields".into())),
        (&["raise", "raises"], Meaning::Raises),
        (&["warn", "warns"], Meaning::Listed("Warns".into())),
        (&["attributes"], Meaning::Attributes),
        (&["methods"], Meaning::Methods),
        (&["see also"], Meaning::SeeAlso),
        (&["warnings"], Meaning::Admonition("warning")),
        (&["example", "examples"], prose("examples")),
        (&["notes"], prose("notes")),
        (&["references"], prose("references")),
    ];
    let admonitions = [
        "attention",
        "caution",
        "danger",
        "error",
        "hint",
        "important",
        "note",
        "tip",
        "todo",
        "warning",
    ];
    let titled = table
        .into_iter()
        .flat_map(|(titles, it)| titles.iter().map(move |title| (*title, it.clone())));
    let all = titled.chain(admonitions.map(|it| (it, Meaning::Admonition(it))));
    all.map(|(title, meaning)| (title.to_owned(), meaning)).collect()
}
