//! What can be chosen about a project before it is read.

use std::collections::BTreeMap;
use std::fmt;
use std::num::NonZero;
use std::sync::Arc;

use super::context::{Context, Resolver};
use super::dialect::Dialect;
use super::files::Files;
use super::find::Finder;
use super::gather::{Wanted, gather};
use super::ignored::Ignored;
use super::model::Model;
use super::others::Others;
use super::pages::Budget;
use super::python::Python;
use super::settings::Settings;
use super::sources::Sources;
use super::whole::{Addresses, Project, usual_address};
use crate::{Extensions, Options, sphinx};

/// Enough for Python's manual, which is among the largest.
const USUAL_BUDGET: usize = 256 << 20;

/// What can be chosen about a [`Project`] besides its settings.
///
/// ```
/// use pulldown_rst::project::{Project, Settings, Sources};
///
/// let sources = Sources::memory([("index.rst", "Tea\n==="), ("cups.rst", "Cups\n====")]);
/// let builder = Project::builder(sources, Settings::default());
/// let project = builder.addresses(|name| format!("{name}/")).build();
/// let cups = project.page("cups").unwrap();
/// assert_eq!(project.root().unwrap().link_to(cups.address()), "../cups/");
/// ```
#[must_use]
pub struct Builder {
    sources: Sources,
    settings: Settings,
    options: Options,
    file_insertion: bool,
    threads: Option<NonZero<usize>>,
    budget: usize,
    #[cfg(feature = "config")]
    definitions: crate::defined::Definitions,
    resolvers: BTreeMap<String, Resolver>,
    address: Box<dyn Fn(&str) -> String>,
    /// The same function, if the project can keep it.
    shared_address: Option<Addresses>,
}

impl Project {
    /// Reads a project on all cores. Its pages aren't trusted with raw content.
    pub fn new(sources: Sources, settings: Settings) -> Self {
        Self::builder(sources, settings).build()
    }

    /// Lets you choose more before the project is read.
    pub fn builder(sources: Sources, settings: Settings) -> Builder {
        Builder {
            sources,
            settings,
            options: Options::default(),
            file_insertion: true,
            threads: None,
            budget: USUAL_BUDGET,
            #[cfg(feature = "config")]
            definitions: Default::default(),
            resolvers: BTreeMap::new(),
            address: Box::new(usual_address),
            shared_address: Some(Arc::new(usual_address)),
        }
    }
}

impl Builder {
    /// The options that each page is read with: raw content, limits, a prelude, and your own
    /// directives and roles, which take the place of Sphinx's.
    ///
    /// The project sets the loader, the path, the language, smart quotes, and how the title and the
    /// opening fields are read.
    pub fn options(self, options: Options) -> Self {
        Builder { options, ..self }
    }

    /// Gives the project the directives and roles of a settings file.
    ///
    /// ```
    /// use pulldown_rst::config::Config;
    /// use pulldown_rst::project::{Project, Settings, Sources};
    ///
    /// let config = Config::parse("role.page.same-as = 'doc'", "pulldown-rst.toml".as_ref())?.unwrap();
    /// let sources = Sources::memory([("index.rst", "See :page:`cups`.")]);
    /// let project = Project::builder(sources, Settings::default()).config(&config).build();
    /// assert!(project.root().unwrap().read().diagnostics()[0].message.contains("cups"));
    /// # Ok::<(), pulldown_rst::config::ConfigError>(())
    /// ```
    #[cfg(feature = "config")]
    pub fn config(mut self, config: &crate::config::Config) -> Self {
        for (directive, role) in config.definitions.kinds() {
            self.settings.object_types.retain(|it| it.directive != directive && it.role != role);
            self.settings.object_types.push(super::ObjectType::new(directive, role));
        }
        Builder { definitions: config.definitions.clone(), ..self }
    }

    /// Whether directives such as `include` may read the sources. At first they may.
    pub fn file_insertion(self, is_enabled: bool) -> Self {
        Builder { file_insertion: is_enabled, ..self }
    }

    /// How many threads read the pages. With 1, none is started.
    pub fn threads(self, count: usize) -> Self {
        Builder { threads: NonZero::new(count.max(1)), ..self }
    }

    /// Up to about how many bytes the project keeps the events of its pages: at first, 256 MiB. The
    /// texts and what is known of them count first. A page whose events don't fit is parsed again
    /// when it is [read](super::Page::read), with the same result.
    pub fn memory_budget(self, bytes: usize) -> Self {
        Builder { budget: bytes, ..self }
    }

    /// Gives the [address](super::Page::address) for each page's name: at first, with `.html`.
    ///
    /// It is also asked for `genindex`, `py-modindex` and `search`. Pages may link to these, and
    /// making them is up to you. The project can't keep this function, so one that is to be
    /// [updated](Project::update) needs [`shared_addresses`](Self::shared_addresses).
    pub fn addresses(self, address: impl Fn(&str) -> String + 'static) -> Self {
        Builder { address: Box::new(address), shared_address: None, ..self }
    }

    /// As [`addresses`](Self::addresses), and for the pages that are added later too.
    pub fn shared_addresses(
        self,
        address: impl Fn(&str) -> String + Send + Sync + 'static,
    ) -> Self {
        let (shared, own): (Addresses, _) =
            (Arc::new(address), |it: Addresses| move |name: &str| it(name));
        Builder { address: Box::new(own(shared.clone())), shared_address: Some(shared), ..self }
    }

    /// Adds a role that is a link. For its target, `resolve` gives a URL or an address in the site.
    /// If it gives none, the reference is reported.
    ///
    /// ```
    /// use pulldown_rst::project::{Project, Settings, Sources};
    ///
    /// let sources = Sources::memory([("index.rst", "See :tea:`green` and :tea:`blue`.")]);
    /// let project = Project::builder(sources, Settings::default())
    ///     .resolve_role("tea", |name| (name == "green").then(|| format!("teas/{name}.html")))
    ///     .build();
    /// let mistakes = project.root().unwrap().read().diagnostics();
    /// assert!(mistakes.len() == 1 && mistakes[0].message.contains("blue"));
    /// ```
    ///
    /// If the [`options`](Self::options) have a handler for the role, it is that handler's
    /// [`Tag::CrossReference`](crate::Tag::CrossReference) that is resolved.
    pub fn resolve_role(
        mut self,
        role: &str,
        resolve: impl Fn(&str) -> Option<String> + Send + Sync + 'static,
    ) -> Self {
        self.resolvers.insert(role.to_lowercase(), Box::new(resolve));
        self
    }

    /// Reads the project. What can't be read becomes a diagnostic.
    pub fn build(self) -> Project {
        self.build_with(&|_| true)
    }

    /// Finds the pages and loads their texts, but parses none.
    #[cfg(feature = "lint")]
    pub(crate) fn build_unread(self) -> Project {
        self.build_with(&|_| false)
    }

    fn build_with(self, wanted: Wanted<'_>) -> Project {
        let Builder { options, file_insertion, threads, resolvers, .. } = self;
        let (settings, sources) = (Arc::new(self.settings), self.sources.detached());
        let python = Python::new(&settings, &sources);
        let add = |extensions: &mut Extensions| {
            // What is only said to exist gives way to an extension that carries it out.
            #[cfg(feature = "config")]
            self.definitions.declare(extensions);
            python.register(extensions);
            super::extensions::register(extensions, &settings);
            #[cfg(feature = "config")]
            self.definitions.define(extensions);
            resolvers.keys().for_each(|role| sphinx::add_reference_role(extensions, role));
        };
        let (mut problems, mut unread) = (Vec::new(), Vec::new());
        let inventories = Arc::new((Others::new(&settings, &sources, &mut unread), unread));
        let context = Arc::new(Context {
            dialect: Dialect::new(options, &settings, python.source_links(), add),
            finder: Finder::new(&settings, &sources),
            ignored: Ignored::new(&settings, sources.conf_path(), &mut problems),
            files: Arc::new(Files::new(sources)),
            budget: Budget::new(self.budget),
            settings,
            python,
            file_insertion,
            resolvers,
            threads,
            problems,
        });
        let listing = Arc::new(context.finder.list(&context.files.sources));
        let pages = gather(&context, &listing.pages, &|_| None, wanted);
        let model = Model::new(context, listing, inventories, pages, &self.address);
        Project { model, addresses: self.shared_address }
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("sources", &self.sources).finish_non_exhaustive()
    }
}
