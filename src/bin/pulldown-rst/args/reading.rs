//! The flags that say how a document is read.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, ValueEnum, ValueHint, value_parser};
use pulldown_rst::cmark::myst::Myst;
use pulldown_rst::{
    Backlinks, Dialect, FileLoader, Language, Limits, Loader, Options, SmartQuotes,
};

use super::value;
use crate::outcome::{Failure, say};

#[derive(Debug, Args)]
#[group(skip)]
pub struct ReadingArgs {
    #[command(flatten)]
    pub syntax: SyntaxArgs,
    #[command(flatten)]
    document: DocumentArgs,
    #[command(flatten)]
    pub trust: TrustArgs,
    #[command(flatten)]
    pub limits: LimitArgs,
}

impl ReadingArgs {
    /// The flags of a command that has only those of the syntax.
    pub fn of(syntax: &SyntaxArgs) -> Self {
        let (document, trust, limits) = Default::default();
        ReadingArgs { syntax: syntax.clone(), document, trust, limits }
    }

    /// The options for every document. Files may be read under `roots` and `--include-root`.
    pub fn options(&self, roots: &[&Path]) -> Result<Options, Failure> {
        let mut options = Options::default();
        self.syntax.apply(&mut options);
        self.document.apply(&mut options);
        self.limits.apply(&mut options.limits);
        options.raw_enabled = self.trust.raw_enabled().unwrap_or(false);
        options.loader = self.trust.loader(roots)?;
        Ok(options)
    }
}

#[derive(Clone, Debug, Args)]
#[group(skip)]
#[command(next_help_heading = "Syntax")]
pub struct SyntaxArgs {
    /// The variant of reStructuredText [default: standard; `check` and `fmt` take sphinx under a conf.py]
    #[arg(long = "dialect", value_name = "DIALECT")]
    pub given_dialect: Option<DialectName>,
    /// Let unknown directives and roles pass without a diagnostic
    #[arg(long)]
    pub allow_unknown: bool,
    /// The encoding of a source without a byte-order mark [default: the one in its `coding:`
    /// comment, or UTF-8]
    #[arg(long, value_name = "NAME", value_parser = value::input_encoding)]
    pub input_encoding: Option<String>,
    /// The language of the page, its quotation marks, directive names and labels, such as `de-CH`
    /// [default: en]
    #[arg(short, long, value_name = "TAG")]
    language: Option<String>,
    /// The distance between tab stops [default: 8]
    #[arg(long, value_name = "WIDTH", value_parser = value_parser!(u8).range(1..))]
    tab_width: Option<u8>,
    /// Recognize inline markup inside words
    #[arg(long)]
    character_level_inline_markup: bool,
    /// Recognize inline markup only between words (the default)
    #[arg(long, overrides_with = "character_level_inline_markup")]
    word_level_inline_markup: bool,
    /// Link mentions such as "PEP 8"
    #[arg(long)]
    pep_references: bool,
    /// Link mentions such as "RFC 2822"
    #[arg(long)]
    rfc_references: bool,
    /// Read an opening block of `Name: value` lines as a field list
    #[arg(long)]
    rfc2822_header: bool,
    /// Remove the space before a footnote reference
    #[arg(long)]
    trim_footnote_reference_space: bool,
    /// Keep that space (the default, except with superscript references)
    #[arg(long, overrides_with = "trim_footnote_reference_space")]
    pub leave_footnote_reference_space: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum DialectName {
    Standard,
    Sphinx,
    #[value(name = "draft-2001")]
    Draft2001,
    Myst,
}

/// Makes `options` those of a Markdown page that stands alone, and so has no links to resolve.
pub fn read_markdown(options: &mut Options) {
    pulldown_rst::sphinx::configure(options);
    let mut myst = Myst::default();
    myst.all_links_external = true;
    (options.dialect, options.myst) = (Dialect::Myst, Some(myst.into()));
}

impl SyntaxArgs {
    pub fn dialect(&self) -> DialectName {
        self.given_dialect.unwrap_or(DialectName::Standard)
    }

    fn apply(&self, options: &mut Options) {
        options.language = self.language();
        options.input_encoding.clone_from(&self.input_encoding);
        options.allow_unknown = self.allow_unknown;
        options.tab_width = self.tab_width.unwrap_or(options.tab_width);
        options.character_level_inline_markup = self.character_level_inline_markup;
        options.pep_references = self.pep_references;
        options.rfc_references = self.rfc_references;
        options.rfc2822_header = self.rfc2822_header;
        options.trim_footnote_reference_space = self.trim_footnote_reference_space;
        match self.dialect() {
            DialectName::Standard => {}
            DialectName::Sphinx => pulldown_rst::sphinx::configure(options),
            DialectName::Draft2001 => options.dialect = Dialect::Draft2001,
            DialectName::Myst => read_markdown(options),
        }
    }

    fn language(&self) -> Language {
        let Some(tag) = &self.language else { return Language::ENGLISH };
        let language = Language::with_tag(tag).or_else(|| Language::new(tag));
        if language.is_none() {
            say(&mut io::stderr(), &format!("`{tag}` is no language tag, so English is used"));
        } else if Language::new(tag).is_none() {
            say(
                &mut io::stderr(),
                &format!("the language `{tag}` has no labels, so they are English"),
            );
        }
        language.unwrap_or_default()
    }
}

#[derive(Debug, Default, Args)]
#[group(skip)]
#[command(next_help_heading = "Document")]
struct DocumentArgs {
    /// Don't make a lone top-level section's title the document's title
    #[arg(long)]
    no_doc_title: bool,
    /// Don't read an opening field list as bibliographic fields
    #[arg(long)]
    no_doc_info: bool,
    /// Leave out comments
    #[arg(long)]
    strip_comments: bool,
    /// Keep comments (the default)
    #[arg(long, overrides_with = "strip_comments")]
    leave_comments: bool,
    /// Make quotes, dashes and ellipses typographic [default: no]
    #[arg(long, value_name = "CHOICE", value_parser = value::smart_quotes(), ignore_case = true)]
    smart_quotes: Option<SmartQuotes>,
    /// Link section titles to their entry in the table of contents (the default)
    #[arg(long)]
    toc_entry_backlinks: bool,
    /// Link section titles to the top of the table of contents
    #[arg(long, overrides_with = "toc_entry_backlinks")]
    toc_top_backlinks: bool,
    /// Don't link section titles to the table of contents
    #[arg(long, overrides_with_all = ["toc_entry_backlinks", "toc_top_backlinks"])]
    no_toc_backlinks: bool,
    /// Begin every id with this text
    #[arg(long, value_name = "TEXT")]
    id_prefix: Option<String>,
    /// Keep digits and letters of every script in ids
    #[arg(long)]
    unicode_ids: bool,
}

impl DocumentArgs {
    fn apply(&self, options: &mut Options) {
        options.doc_title &= !self.no_doc_title;
        options.doc_info &= !self.no_doc_info;
        options.strip_comments = self.strip_comments;
        options.smart_quotes = self.smart_quotes.unwrap_or(options.smart_quotes);
        options.toc_backlinks = match (self.toc_top_backlinks, self.no_toc_backlinks) {
            (true, _) => Backlinks::Top,
            (_, true) => Backlinks::None,
            _ => Backlinks::Entry,
        };
        options.id_prefix = self.id_prefix.clone().unwrap_or_default();
        options.unicode_ids = self.unicode_ids;
    }
}

#[derive(Debug, Default, Args)]
#[group(skip)]
#[command(next_help_heading = "Trust")]
pub struct TrustArgs {
    /// The same as --file-insertion-enabled --raw-enabled
    #[arg(long)]
    trusted: bool,
    /// Let documents read files under this folder and no others; it can be repeated
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    include_root: Vec<PathBuf>,
    /// Let documents read any file
    #[arg(long)]
    file_insertion_enabled: bool,
    /// Let documents read no file
    #[arg(long)]
    no_file_insertion: bool,
    /// Allow raw content, and links that can run scripts
    #[arg(long)]
    raw_enabled: bool,
    /// Allow neither (the default)
    #[arg(long)]
    no_raw: bool,
}

// Where flags disagree, the one that allows less wins.
impl TrustArgs {
    /// What the user says about raw content, if anything.
    pub fn raw_enabled(&self) -> Option<bool> {
        if self.no_raw { Some(false) } else { (self.raw_enabled || self.trusted).then_some(true) }
    }

    pub fn allows_any_file(&self) -> bool {
        (self.file_insertion_enabled || self.trusted)
            && !self.no_file_insertion
            && self.include_root.is_empty()
    }

    pub fn allows_no_file(&self) -> bool {
        self.no_file_insertion
    }

    /// The folders that the user allows by name.
    pub fn roots(&self) -> &[PathBuf] {
        if self.no_file_insertion { &[] } else { &self.include_root }
    }

    fn loader(&self, roots: &[&Path]) -> Result<Option<Arc<dyn Loader>>, Failure> {
        if self.no_file_insertion {
            return Ok(None);
        }
        if self.allows_any_file() {
            return Ok(Some(Arc::new(FileLoader::unconfined())));
        }
        let mut loader: Option<FileLoader> = None;
        for root in self.include_root.iter().map(PathBuf::as_path).chain(roots.iter().copied()) {
            let wider = loader.map_or_else(|| FileLoader::confined(root), |it| it.with_root(root));
            loader = Some(wider.map_err(|error| Failure::reading(root, error))?);
        }
        Ok(loader.map(|loader| Arc::new(loader) as _))
    }
}

#[derive(Debug, Default, Args)]
#[group(skip)]
#[command(next_help_heading = "Limits")]
pub struct LimitArgs {
    /// How deeply elements, includes and substitutions may nest
    #[arg(long, value_name = "DEPTH")]
    max_nesting_depth: Option<u32>,
    /// How many cells one table may have
    #[arg(long, value_name = "COUNT")]
    max_table_cells: Option<u32>,
    /// How many mistakes the inline markup of one paragraph may have
    #[arg(long, value_name = "COUNT")]
    max_inline_mistakes: Option<u32>,
    /// How long the included files may be together
    #[arg(long, value_name = "BYTES")]
    max_included_bytes: Option<usize>,
    /// How long one substitution may become
    #[arg(long, value_name = "BYTES")]
    max_substitution_bytes: Option<usize>,
    /// How much text substitutions, links and tables of contents may repeat
    #[arg(long, value_name = "BYTES")]
    max_repeated_bytes: Option<usize>,
    /// How many more bytes they may repeat for each byte of input
    #[arg(long, value_name = "FACTOR")]
    max_repetition_factor: Option<usize>,
}

impl LimitArgs {
    pub fn apply(&self, limits: &mut Limits) {
        fn set<T: Copy>(limit: &mut T, value: Option<T>) {
            *limit = value.unwrap_or(*limit);
        }
        set(&mut limits.nesting_depth, self.max_nesting_depth);
        set(&mut limits.table_cells, self.max_table_cells);
        set(&mut limits.inline_mistakes, self.max_inline_mistakes);
        set(&mut limits.included_bytes, self.max_included_bytes);
        set(&mut limits.substitution_bytes, self.max_substitution_bytes);
        set(&mut limits.repeated_bytes, self.max_repeated_bytes);
        set(&mut limits.repetition_factor, self.max_repetition_factor);
    }
}
