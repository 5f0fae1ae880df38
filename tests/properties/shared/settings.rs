//! Arbitrary options. Zero bytes, or none, stand for the defaults with lower limits.

use std::io;
use std::sync::{Arc, LazyLock};

use arbitrary::Arbitrary;
use pulldown_rst::{
    Backlinks, Dialect, Language, Level, Limits, LinkFallback, Loader, Options, Request, Resource,
    SmartQuotes, sphinx,
};

/// Registering Sphinx's names takes far longer than parsing a short text.
static SPHINX: LazyLock<Options> = LazyLock::new(|| {
    let mut options = Options::default();
    sphinx::configure(&mut options);
    options
});

/// A choice of [`Options`].
#[derive(Arbitrary, Clone, Debug, Default)]
pub struct Settings {
    pub sphinx: bool,
    pub loader: bool,
    pub prelude: bool,
    pub report_level: u8,
    pub smart_quotes: u8,
    pub draft: bool,
    pub allow_unknown: bool,
    pub character_level_inline_markup: bool,
    pub pep: bool,
    pub trim_footnote_reference_space: bool,
    pub no_doc_title: bool,
    pub no_doc_info: bool,
    pub strip_comments: bool,
    pub unicode_ids: bool,
    pub id_prefix: bool,
    pub link_fallback: bool,
    pub raw_enabled: bool,
    pub toc_backlinks: u8,
    pub language: u8,
    pub tab_width: u8,
    pub tiny_limits: Option<[u8; 6]>,
    pub no_soft_breaks: bool,
}

impl Settings {
    /// The options, where `file` is what the loader and the prelude hold.
    pub fn options(&self, file: &str) -> Options {
        use Level::{Error, Info, Severe, Warning};
        use SmartQuotes::{Alternative, Off, On};

        let mut options = if self.sphinx { SPHINX.clone() } else { Options::default() };
        options.loader = self.loader.then(|| Arc::new(OneFile(file.to_owned())) as _);
        if self.prelude {
            options.prelude =
                Some([options.prelude.as_deref().unwrap_or(""), file].concat().into());
        }
        options.report_level =
            pick(self.report_level, &[Some(Warning), Some(Info), Some(Error), Some(Severe), None]);
        options.smart_quotes = pick(self.smart_quotes, &[Off, On, Alternative]);
        options.dialect = if self.draft { Dialect::Draft2001 } else { Dialect::Standard };
        options.allow_unknown |= self.allow_unknown;
        options.character_level_inline_markup = self.character_level_inline_markup;
        options.pep_references = self.pep;
        options.rfc_references = self.pep;
        options.rfc2822_header = self.pep;
        options.trim_footnote_reference_space = self.trim_footnote_reference_space;
        options.doc_title = !self.no_doc_title;
        options.doc_info = !self.no_doc_info;
        options.strip_comments = self.strip_comments;
        options.unicode_ids = self.unicode_ids;
        options.id_prefix = if self.id_prefix { "doc-" } else { "" }.into();
        options.link_fallback = self.link_fallback.then(|| LinkFallback::new(link_fallback));
        options.raw_enabled = self.raw_enabled;
        options.toc_backlinks =
            pick(self.toc_backlinks, &[Backlinks::Entry, Backlinks::Top, Backlinks::None]);
        let language = pick(self.language, &["en", "en", "en", "en", "de", "fr", "ja", "he"]);
        options.language = Language::new(language).expect("the language is known");
        options.tab_width = pick(self.tab_width, &[8, 8, 8, 4, 1, 0, 70]);
        options.soft_breaks = !self.no_soft_breaks;
        options.limits = self.limits();
        options
    }

    /// The default allowances would hide the work that a short input causes.
    fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.table_cells = 500;
        // A file may be read a few times, and a standard set counts many times its size.
        limits.included_bytes = if self.loader { 8192 } else { 1 << 17 };
        limits.substitution_bytes = 8192;
        limits.repeated_bytes = 16384;
        if let Some([depth, cells, mistakes, included, substituted, repeated]) = self.tiny_limits {
            limits.nesting_depth = u32::from(depth % 8);
            limits.table_cells = u32::from(cells % 16);
            limits.inline_mistakes = u32::from(mistakes % 4);
            limits.included_bytes = usize::from(included) * 4;
            limits.substitution_bytes = usize::from(substituted) * 4;
            limits.repeated_bytes = usize::from(repeated) * 8;
            limits.repetition_factor = 0;
        }
        limits
    }
}

fn pick<T: Copy>(choice: u8, values: &[T]) -> T {
    values[usize::from(choice) % values.len()]
}

fn link_fallback(name: &str) -> Option<String> {
    name.starts_with(['a', 'b']).then(|| format!("https://example.org/{name}"))
}

/// Has the same text under every name but `missing`.
struct OneFile(String);

impl Loader for OneFile {
    fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
        match request.location {
            "missing" => Err(io::ErrorKind::NotFound.into()),
            location => Ok(Resource::new(location, self.0.as_bytes())),
        }
    }
}
