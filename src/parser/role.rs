//! The roles that are known at a place in the document.

use std::borrow::Cow;
use std::sync::Arc;

use hashbrown::HashMap;

use super::allowance::{Allowance, class_bytes};
use super::messages::Messages;
use crate::diagnostic::{Code, Diagnostic, Sought};
use crate::event::{Attributes, CowStr, Span, TagEnd};
use crate::options::{Options, RoleHandler};
use crate::text::Language;
use crate::text::similar::nearest;

#[derive(Clone)]
pub(super) enum Meaning {
    /// The text inside one element.
    Element(TagEnd),
    Code,
    Pep,
    Rfc,
    Raw,
    /// A name that docutils knows but doesn't implement.
    Reserved,
    Extension(Arc<str>, Option<Arc<RoleHandler>>),
}

/// With more roles of its own than this, a document gets no hints that name one.
const MOST_COMPARED: usize = 500;

const STANDARD: &[&str] = &[
    "abbreviation",
    "acronym",
    "code",
    "emphasis",
    "literal",
    "math",
    "pep-reference",
    "raw",
    "rfc-reference",
    "strong",
    "subscript",
    "superscript",
    "title-reference",
    "pep",
    "rfc",
    "sub",
    "sup",
];

impl Meaning {
    #[inline]
    fn standard(name: &str) -> Option<Self> {
        Some(match name {
            "abbreviation" | "ab" => Self::Element(TagEnd::Abbreviation),
            "acronym" | "ac" => Self::Element(TagEnd::Acronym),
            "emphasis" => Self::Element(TagEnd::Emphasis),
            "literal" => Self::Element(TagEnd::Literal),
            "math" => Self::Element(TagEnd::Math),
            "strong" => Self::Element(TagEnd::Strong),
            "subscript" | "sub" => Self::Element(TagEnd::Subscript),
            "superscript" | "sup" => Self::Element(TagEnd::Superscript),
            "title-reference" | "title" | "t" => Self::Element(TagEnd::TitleReference),
            "code" => Self::Code,
            "pep-reference" | "pep" => Self::Pep,
            "rfc-reference" | "rfc" => Self::Rfc,
            "raw" => Self::Raw,
            "restructuredtext-unimplemented-role" => Self::Reserved,
            _ => return Language::ENGLISH.role(name).map(|_| Self::Reserved),
        })
    }
}

#[derive(Clone)]
pub(super) struct Role {
    pub meaning: Meaning,
    custom: Option<Arc<Custom>>,
}

/// The options of a `role` directive.
#[derive(Default)]
struct Custom {
    classes: Vec<String>,
    language: Option<Arc<str>>,
    format: Option<Arc<str>>,
    /// The size of all three.
    bytes: usize,
}

impl From<Meaning> for Role {
    fn from(meaning: Meaning) -> Self {
        Role { meaning, custom: None }
    }
}

impl Role {
    /// The base of a custom role that names none.
    pub fn generic() -> Self {
        Meaning::Element(TagEnd::Inline).into()
    }

    /// A role that arrives as a [`Tag::Role`](crate::Tag::Role) with this name.
    pub fn left_to_caller(name: &str) -> Self {
        Meaning::Extension(name.into(), None).into()
    }

    /// The options that a role derived from this one may set.
    pub fn options(&self) -> &'static [&'static str] {
        match self.meaning {
            Meaning::Code => &["class", "language"],
            Meaning::Raw => &["class", "format"],
            _ => &["class"],
        }
    }

    pub fn derive(
        &self,
        name: &str,
        classes: Vec<String>,
        language: Option<String>,
        format: Option<String>,
    ) -> Self {
        let base = self.custom.as_deref();
        let own_name =
            || (matches!(self.meaning, Meaning::Code) && base.is_none()).then(|| name.into());
        let language = language.map(Arc::from).or_else(|| base?.language.clone()).or_else(own_name);
        let format = format.map(Arc::from).or_else(|| base?.format.clone());
        let settings = language.iter().chain(&format).map(|setting| setting.len());
        let bytes = class_bytes(&classes) + settings.sum::<usize>();
        Role {
            meaning: self.meaning.clone(),
            custom: Some(Arc::new(Custom { classes, language, format, bytes })),
        }
    }

    /// The bytes of its definition that each use repeats.
    #[inline]
    pub fn repeated_bytes(&self) -> usize {
        let name = if let Meaning::Extension(name, _) = &self.meaning { name.len() } else { 0 };
        name + self.custom.as_ref().map_or(0, |custom| custom.bytes)
    }

    #[inline]
    pub fn attributes(&self) -> Attributes<'static> {
        let classes = self.custom.iter().flat_map(|custom| &custom.classes);
        classes.cloned().fold(Attributes::new(), Attributes::with_class)
    }

    pub fn language(&self) -> Option<CowStr<'static>> {
        let language = self.custom.as_ref()?.language.as_deref()?;
        (!matches!(language, "" | "none")).then(|| language.to_owned().into())
    }

    pub fn format(&self) -> Option<CowStr<'static>> {
        Some(self.custom.as_ref()?.format.as_deref()?.to_owned().into())
    }
}

/// The roles that the document has defined or used so far.
#[derive(Default)]
pub(super) struct Roles {
    /// The place of each in `defined`, which lets a role be lent by the call that may add it.
    places: HashMap<String, usize>,
    defined: Vec<Role>,
    default: Option<Role>,
}

impl Roles {
    pub fn define(&mut self, name: &str, role: Role) -> &Role {
        let place = *self.places.entry(name.to_lowercase()).or_insert(self.defined.len());
        match self.defined.get_mut(place) {
            Some(earlier) => *earlier = role,
            None => self.defined.push(role),
        }
        &self.defined[place]
    }

    pub fn set_default(&mut self, role: Option<Role>) {
        self.default = role;
    }

    pub fn default_role(&self) -> Cow<'_, Role> {
        match &self.default {
            Some(role) => Cow::Borrowed(role),
            None => Cow::Owned(Meaning::Element(TagEnd::TitleReference).into()),
        }
    }

    /// Finds a role among those of the document, the caller and the language, in that order.
    pub fn find(
        &mut self,
        lower_name: &str,
        span: Span,
        options: &Options,
        messages: &mut Messages,
    ) -> Option<Cow<'_, Role>> {
        if let Some(&place) = self.places.get(lower_name) {
            return Some(Cow::Borrowed(&self.defined[place]));
        }
        if let Some(handler) = options.extensions.role(lower_name) {
            let role = Meaning::Extension(lower_name.into(), handler.clone());
            return Some(Cow::Borrowed(self.define(lower_name, role.into())));
        }
        let (language, is_english) = (options.language, options.language == Language::ENGLISH);
        let standard = |name| Meaning::standard(name).map(Role::from);
        if !is_english && let Some(name) = language.role(lower_name) {
            return standard(name).map(Cow::Owned);
        }
        let role = standard(lower_name);
        let is_shown =
            if role.is_some() { !is_english } else { options.resolving && !options.allow_unknown };
        if !is_shown {
            return role.map(Cow::Owned);
        }
        let message = format!("the language `{}` has no role named `{lower_name}`", language.tag());
        messages.push(Diagnostic::new(Code::UntranslatedName, span, message));
        // Once is enough for a name that works.
        Some(Cow::Borrowed(self.define(lower_name, role?)))
    }

    /// The diagnostic for a name that `find` doesn't know.
    #[cold]
    pub fn unknown(
        &self,
        name: &str,
        span: Span,
        options: &Options,
        allowance: &mut Allowance,
    ) -> Diagnostic {
        let mut diagnostic =
            Diagnostic::new(Code::UnknownRole, span, format!("there is no role named `{name}`"))
                .missing(Sought::Role, name);
        if allowance.may_hint() {
            let known = STANDARD.iter().copied().chain(options.extensions.role_names());
            // All or none, since the order of a map differs from pass to pass.
            let own = Some(&self.places).filter(|own| own.len() <= MOST_COMPARED);
            let known = known.chain(own.into_iter().flat_map(HashMap::keys).map(String::as_str));
            diagnostic = diagnostic.with_suggestion(nearest(name, known));
        }
        diagnostic
    }
}

/// The standard or registered role that is nearest to a misspelt one.
#[cfg(feature = "pages")]
pub(crate) fn nearest_role<'e>(name: &str, extensions: &'e crate::Extensions) -> Option<&'e str> {
    nearest(name, STANDARD.iter().copied().chain(extensions.role_names()))
}
