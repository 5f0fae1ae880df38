//! Directives and roles that the caller adds.

use std::fmt;
use std::sync::Arc;

use hashbrown::HashMap;

use super::expansion::Expansion;
use super::generated::Generated;
use crate::diagnostic::Diagnostic;
use crate::event::{BodyKind, CowStr, Directive, Spanned};

type Outcome = Result<(), Box<Diagnostic>>;
type DirectiveHandler = dyn for<'a> Fn(&Directive<'a>, &mut Expansion<'a>) -> Outcome + Send + Sync;
pub(crate) type RoleHandler =
    dyn for<'a> Fn(&RoleUse<'a>, &mut Expansion<'a>) -> Outcome + Send + Sync;

/// The caller's directives and roles, by name. They take the place of standard ones.
///
/// Cloning is cheap, so one table can serve every page of a site.
///
/// ```
/// use pulldown_rst::{BodyKind, DirectiveSpec, Document, Options, Tag, html};
///
/// let mut options = Options::default();
/// options.extensions.add_role_handler("bug", |role, out| {
///     let number = &role.content.text;
///     out.start(Tag::link(format!("/bugs/{number}"))).text(format!("bug {number}"));
///     Ok(())
/// });
/// let aside = DirectiveSpec::new(BodyKind::Markup).handler(|_directive, out| {
///     out.start(Tag::Sidebar).body();
///     Ok(())
/// });
/// options.extensions.add_directive("aside", aside);
///
/// let document = Document::with_options(".. aside:: See :bug:`7`.", &options);
/// let mut out = String::new();
/// html::push_html(&mut out, document.body());
/// assert!(out.starts_with("<aside") && out.contains(r#"href="/bugs/7">bug 7</a>"#));
/// ```
#[derive(Clone, Default)]
pub struct Extensions(Option<Arc<Tables>>);

#[derive(Clone, Default)]
struct Tables {
    directives: HashMap<String, Arc<DirectiveSpec>>,
    roles: HashMap<String, Option<Arc<RoleHandler>>>,
    presets: Presets,
}

/// What a dialect gives every document to begin with.
#[derive(Clone, Debug, Default)]
pub(crate) struct Presets {
    /// Substitutions with their plain texts. The prelude and the document may define them anew.
    pub substitutions: Vec<(&'static str, String)>,
    pub default_role: Option<String>,
    /// Markup that stands before the document's own, and after it.
    pub prolog: Option<Arc<Generated>>,
    pub epilog: Option<Arc<Generated>>,
    /// The characters that smart quotes leave as they are typed.
    pub plain_marks: String,
    /// Gives the name to look for in place of one that isn't registered.
    pub other_name: Option<fn(&str) -> Option<&str>>,
    /// Judges by its first lines whether the content of an unknown directive is read as markup.
    pub is_markup: Option<fn(&[&str]) -> bool>,
}

impl Extensions {
    /// Registers a directive. Without a handler it arrives as a
    /// [`Tag::Directive`](crate::Tag::Directive).
    pub fn add_directive(&mut self, name: &str, spec: DirectiveSpec) {
        self.tables().directives.insert(name.to_lowercase(), Arc::new(spec));
    }

    /// The same for several names, which share the one description.
    pub(crate) fn add_directives<'n>(
        &mut self,
        names: impl Iterator<Item = &'n str>,
        spec: DirectiveSpec,
    ) {
        let spec = Arc::new(spec);
        self.tables().directives.extend(names.map(|name| (name.to_lowercase(), spec.clone())));
    }

    /// Registers a role that arrives as a [`Tag::Role`](crate::Tag::Role).
    pub fn add_role(&mut self, name: &str) {
        self.tables().roles.insert(name.to_lowercase(), None);
    }

    /// Whether a role of this name has been added.
    pub fn has_role(&self, name: &str) -> bool {
        self.role(name).is_some()
    }

    /// Registers a role that `handler` expands into inline elements.
    ///
    /// If the handler returns a diagnostic, the role's text stays as it was typed. A name such as
    /// `wiki:*` or `wiki+*` stands for all that begin so and aren't registered themselves.
    pub fn add_role_handler(
        &mut self,
        name: &str,
        handler: impl for<'a> Fn(&RoleUse<'a>, &mut Expansion<'a>) -> Outcome + Send + Sync + 'static,
    ) {
        self.tables().roles.insert(name.to_lowercase(), Some(Arc::new(handler)));
    }

    pub(crate) fn directive(&self, name: &str) -> Option<&Arc<DirectiveSpec>> {
        let Tables { directives, presets, .. } = &**self.0.as_ref()?;
        directives.get(name).or_else(|| directives.get(presets.other_name?(name)?))
    }

    pub(crate) fn role(&self, name: &str) -> Option<&Option<Arc<RoleHandler>>> {
        let Tables { roles, presets, .. } = &**self.0.as_ref()?;
        let by_prefix = || roles.get(&[&name[..=name.find([':', '+'])?], "*"].concat());
        roles.get(name).or_else(by_prefix).or_else(|| roles.get(presets.other_name?(name)?))
    }

    pub(crate) fn presets(&self) -> Option<&Presets> {
        self.0.as_ref().map(|tables| &tables.presets)
    }

    pub(crate) fn presets_mut(&mut self) -> &mut Presets {
        &mut self.tables().presets
    }

    /// Registers all names of `other`, in place of those that are here.
    #[cfg(feature = "pages")]
    pub(crate) fn overlay(&mut self, other: &Extensions) {
        let (own, Some(other)) = (self.tables(), &other.0) else { return };
        own.directives.extend(other.directives.clone());
        own.roles.extend(other.roles.clone());
        own.presets.is_markup = other.presets.is_markup.or(own.presets.is_markup);
    }

    pub(crate) fn directive_names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().flat_map(|tables| tables.directives.keys()).map(String::as_str)
    }

    pub(crate) fn role_names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().flat_map(|tables| tables.roles.keys()).map(String::as_str)
    }

    fn tables(&mut self) -> &mut Tables {
        Arc::make_mut(self.0.get_or_insert_default())
    }
}

impl fmt::Debug for Extensions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Extensions")
            .field("directives", &self.directive_names().collect::<Vec<_>>())
            .field("roles", &self.role_names().collect::<Vec<_>>())
            .finish()
    }
}

/// What a directive takes, and what becomes of it.
#[derive(Clone)]
pub struct DirectiveSpec {
    pub(crate) body: BodyKind,
    pub(crate) required: u8,
    pub(crate) optional: u8,
    pub(crate) spaces_in_last: bool,
    /// `None` allows any option.
    pub(crate) options: Option<Vec<String>>,
    pub(crate) reads_file: bool,
    pub(crate) shows_content: bool,
    pub(crate) file_options: Vec<String>,
    pub(crate) leniency: Option<Leniency>,
    pub(crate) handler: Option<Arc<DirectiveHandler>>,
}

/// What a directive's markup may hold that other nested markup may not.
#[derive(Clone, Copy)]
pub(crate) enum Leniency {
    Titles,
    Sections,
    Subsections,
    SharedDefinitions,
}

impl DirectiveSpec {
    /// A directive with this kind of content, and neither arguments nor options.
    pub fn new(body: BodyKind) -> Self {
        DirectiveSpec {
            body,
            required: 0,
            optional: 0,
            spaces_in_last: false,
            options: Some(Vec::new()),
            reads_file: false,
            shows_content: body == BodyKind::Literal,
            file_options: Vec::new(),
            leniency: None,
            handler: None,
        }
    }

    /// It takes this many arguments, separated by white space.
    #[must_use]
    pub fn arguments(mut self, required: u8, optional: u8) -> Self {
        (self.required, self.optional) = (required, optional);
        self
    }

    /// Its last argument may hold white space, as a title does.
    #[must_use]
    pub fn spaces_in_last_argument(mut self) -> Self {
        self.spaces_in_last = true;
        self
    }

    /// It takes these options.
    #[must_use]
    pub fn options(mut self, names: &[&str]) -> Self {
        self.options = Some(names.iter().map(|name| name.to_lowercase()).collect());
        self
    }

    /// It takes options of any name.
    #[must_use]
    pub fn any_options(mut self) -> Self {
        self.options = None;
        self
    }

    /// Its handler gets the text of its [content](Expansion::content), even if that is markup.
    #[must_use]
    pub fn shows_content(mut self) -> Self {
        self.shows_content = true;
        self
    }

    /// Its first argument names a file, which the [`Loader`](super::Loader) reads as its content.
    #[must_use]
    pub fn content_from_file(mut self) -> Self {
        self.reads_file = true;
        self
    }

    /// This one of its [`options`](Self::options) names a file, which the [`Loader`](super::Loader)
    /// reads. The handler gets the text from [`Expansion::file`].
    #[must_use]
    pub fn file_option(mut self, name: &str) -> Self {
        self.file_options.push(name.to_lowercase());
        self
    }

    /// Its markup may hold topics, transitions and section titles. Those become rubrics.
    #[must_use]
    pub fn titles_as_rubrics(mut self) -> Self {
        self.leniency = Some(Leniency::Titles);
        self
    }

    /// As [`titles_as_rubrics`](Self::titles_as_rubrics), but the titles open sections if the
    /// directive stands where sections may, and its handler puts no element around the content.
    #[must_use]
    pub fn titles_as_sections(mut self) -> Self {
        self.leniency = Some(Leniency::Sections);
        self
    }

    /// As [`titles_as_sections`](Self::titles_as_sections), but the titles have styles of their
    /// own. Their sections lie inside the one around the directive, and end with it.
    #[must_use]
    pub fn titles_as_subsections(mut self) -> Self {
        self.leniency = Some(Leniency::Subsections);
        self
    }

    /// Its markup is a glossary: terms on adjacent lines share the definition below them.
    ///
    /// This takes the place of [`titles_as_rubrics`](Self::titles_as_rubrics).
    #[must_use]
    pub fn shared_definitions(mut self) -> Self {
        self.leniency = Some(Leniency::SharedDefinitions);
        self
    }

    /// `handler` expands it into standard elements.
    ///
    /// If the handler returns a diagnostic, that stands in for the directive and keeps its text.
    /// A huge document is parsed twice, so the handler must give the same result each time.
    #[must_use]
    pub fn handler(
        mut self,
        handler: impl for<'a> Fn(&Directive<'a>, &mut Expansion<'a>) -> Outcome + Send + Sync + 'static,
    ) -> Self {
        self.handler = Some(Arc::new(handler));
        self
    }
}

impl fmt::Debug for DirectiveSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DirectiveSpec")
            .field("body", &self.body)
            .field("arguments", &(self.required, self.optional))
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}

/// One use of a role, as its handler sees it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RoleUse<'a> {
    /// The role's name, in lower case.
    pub name: Spanned<'a>,
    /// The text between the backquotes, with its escapes carried out.
    pub content: Spanned<'a>,
    /// The same text as it was typed.
    pub raw_content: CowStr<'a>,
}
