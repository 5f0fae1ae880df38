//! The options of an `auto*` directive, together with the project's defaults.

use super::config::{ClassDoc, Config, Order};
use crate::text::similar::nearest;
use crate::{Code, Diagnostic, Directive, Sought};

const NAMES: [&str; 19] = [
    "annotation",
    "class-doc-from",
    "deprecated",
    "exclude-members",
    "ignore-module-all",
    "imported-members",
    "inherited-members",
    "member-order",
    "members",
    "no-index",
    "no-index-entry",
    "no-value",
    "noindex",
    "platform",
    "private-members",
    "show-inheritance",
    "special-members",
    "synopsis",
    "undoc-members",
];

/// The value of an option such as `members`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Names {
    #[default]
    None,
    All,
    Listed(Vec<String>),
}

impl Names {
    fn new(text: Option<&str>) -> Self {
        let names = |text: &str| {
            Vec::from_iter(
                text.split(',').map(str::trim).filter(|it| !it.is_empty()).map(str::to_owned),
            )
        };
        match text.map(names) {
            None => Names::None,
            Some(names) if names.is_empty() => Names::All,
            Some(names) => Names::Listed(names),
        }
    }

    pub fn listed(&self) -> &[String] {
        if let Names::Listed(names) = self { names } else { &[] }
    }

    pub fn lists(&self, name: &str) -> bool {
        self.listed().iter().any(|it| it == name)
    }

    pub fn admits(&self, name: &str) -> bool {
        *self == Names::All || self.lists(name)
    }
}

#[derive(Clone, Debug)]
pub struct Options {
    pub members: Names,
    pub excluded: Names,
    pub private: Names,
    pub special: Names,
    /// The listed classes are where inheriting stops.
    pub inherited: Names,
    pub has_undocumented: bool,
    pub has_imported: bool,
    pub ignores_exports: bool,
    pub order: Order,
    pub shows_bases: bool,
    pub class_doc: ClassDoc,
    pub hides_values: bool,
    pub annotation: Option<String>,
    /// The options that every object's directive gets.
    pub for_objects: Vec<&'static str>,
    /// The options that a module's directive gets, with their values.
    pub for_module: Vec<(&'static str, String)>,
}

impl Options {
    pub fn new(directive: &Directive<'_>, config: &Config, mistakes: &mut Vec<Diagnostic>) -> Self {
        check_names(directive, mistakes);
        let text = |name: &str| {
            let default =
                config.default_options.iter().find(|it| it.0 == name).map(|it| it.1.as_str());
            let default = default.filter(|_| directive.option(&format!("no-{name}")).is_none());
            let Some(own) = directive.option(name) else { return default.map(str::to_owned) };
            Some(match own.text.strip_prefix('+').filter(|_| name.ends_with("members")) {
                Some(more) => format!("{},{more}", default.unwrap_or("")),
                None => own.text.replace('\n', " "),
            })
        };
        let (names, has) = (|name| Names::new(text(name).as_deref()), |name| text(name).is_some());
        let is_unindexed = has("no-index") || has("noindex");
        let flags = [("no-index", is_unindexed), ("no-index-entry", has("no-index-entry"))];
        let mut options = Options {
            members: names("members"),
            excluded: names("exclude-members"),
            private: names("private-members"),
            special: names("special-members"),
            inherited: names("inherited-members"),
            has_undocumented: has("undoc-members"),
            has_imported: has("imported-members"),
            ignores_exports: has("ignore-module-all"),
            order: choice(directive, "member-order", text("member-order"), Order::NAMES, mistakes)
                .unwrap_or(config.order),
            shows_bases: has("show-inheritance"),
            class_doc: choice(
                directive,
                "class-doc-from",
                text("class-doc-from"),
                ClassDoc::NAMES,
                mistakes,
            )
            .unwrap_or(config.class_doc),
            hides_values: has("no-value"),
            annotation: text("annotation"),
            for_objects: flags.into_iter().filter(|it| it.1).map(|it| it.0).collect(),
            for_module: ["synopsis", "platform", "deprecated"]
                .into_iter()
                .filter_map(|it| Some((it, text(it)?)))
                .collect(),
        };
        if config.separates_constructor && options.special != Names::All {
            let constructors = ["__new__", "__init__"].map(str::to_owned);
            options.special = Names::Listed([options.special.listed(), &constructors].concat());
        }
        options
    }
}

fn choice<T: Copy>(
    directive: &Directive<'_>,
    name: &str,
    text: Option<String>,
    choices: &[(&str, T)],
    mistakes: &mut Vec<Diagnostic>,
) -> Option<T> {
    let text = text.filter(|it| !it.is_empty())?;
    let chosen = choices.iter().find(|it| it.0 == text).map(|it| it.1);
    if chosen.is_none() {
        let words = Vec::from_iter(choices.iter().map(|it| format!("`{}`", it.0))).join(", ");
        let span = directive.option(name).unwrap_or(&directive.name).span;
        mistakes.push(Diagnostic::new(
            Code::InvalidOption,
            span,
            format!("`{name}` takes one of {words}, not `{text}`"),
        ));
    }
    chosen
}

/// An unknown option is likely one of an extension, and no reason to lose the object.
fn check_names(directive: &Directive<'_>, mistakes: &mut Vec<Diagnostic>) {
    for option in &directive.options {
        let name = &*option.name.text;
        if !NAMES.contains(&name) && !name.strip_prefix("no-").is_some_and(|it| NAMES.contains(&it))
        {
            let message =
                format!("`{}` has no option `{name}`, so it has no effect", directive.name.text);
            let mut mistake = Diagnostic::new(Code::InvalidOption, option.name.span, message);
            mistake.level = crate::Level::Warning;
            let near = nearest(name, NAMES.into_iter());

            mistakes.push(mistake.missing(Sought::DirectiveOption, name).with_suggestion(near));
        }
    }
}
