//! The flags of the HTML writer.

use std::fs;
use std::path::{self, Path, PathBuf};
use std::sync::Arc;

use clap::{Args, ValueEnum};
use pulldown_rst::highlight::{ClassNames, Lexers};
use pulldown_rst::html::{self, FootnoteReferences, MathOutput, Page, Stylesheet};
use pulldown_rst::{Backlinks, Document, Options};

use super::value;
use crate::outcome::Failure;

#[derive(Debug, Args)]
#[group(skip)]
#[command(next_help_heading = "HTML")]
pub struct HtmlArgs {
    /// Write only the content of <body>
    #[arg(long)]
    fragment: bool,
    /// The page's <title> [default: the document's title, or the file's name]
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// Use these CSS files, separated by commas, in place of the built-in style sheet
    #[arg(long, value_name = "FILES")]
    stylesheet_path: Option<String>,
    /// Link to these style sheets, separated by commas, in place of the built-in one
    #[arg(long, value_name = "URLS", overrides_with = "stylesheet_path")]
    stylesheet: Option<String>,
    /// Copy the files of --stylesheet-path into the page (the default)
    #[arg(long)]
    embed_stylesheet: bool,
    /// Link to the files of --stylesheet-path, relative to the page
    #[arg(long, overrides_with = "embed_stylesheet")]
    link_stylesheet: bool,
    /// The heading level of the outermost sections; `auto` is 2 below a document title and
    /// otherwise 1
    #[arg(long, value_name = "LEVEL", default_value = "2")]
    #[arg(value_parser = ["1", "2", "3", "4", "5", "6", "auto"])]
    initial_header_level: String,
    /// How footnote references look
    #[arg(long, value_name = "STYLE", default_value = "brackets")]
    footnote_references: ReferenceStyle,
    /// Link footnotes and citations back to their references (the default)
    #[arg(long)]
    footnote_backlinks: bool,
    /// Don't link them back
    #[arg(long, overrides_with = "footnote_backlinks")]
    no_footnote_backlinks: bool,
    /// How formulas are written: `mathml`, `mathjax`, or `mathjax URL` to load that script
    /// [default: mathml]
    #[arg(long, value_name = "FORMAT", value_parser = value::math_output)]
    math_output: Option<(MathOutput, Option<String>)>,
    /// The class names of highlighted code: docutils' `long` ones, Pygments' `short` ones, or `none`
    #[arg(long, value_name = "FORMAT", default_value = "long")]
    syntax_highlight: Highlighting,
    /// Put the content in <div class="document">, as `rst2html` does, and not in <main>
    #[arg(long, hide = true)]
    document_div: bool,
    #[arg(skip)]
    pub has_bare_body: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum ReferenceStyle {
    Brackets,
    Superscript,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Highlighting {
    Long,
    Short,
    None,
}

impl HtmlArgs {
    /// The options that all pages share.
    pub fn options(&self, reading: &Options) -> Result<html::Options, Failure> {
        let mut options = html::Options::default();
        options.language = reading.language;
        options.id_prefix.clone_from(&reading.id_prefix);
        options.toc_backlinks = reading.toc_backlinks != Backlinks::None;
        options.footnote_backlinks = !self.no_footnote_backlinks;

        if self.footnote_references == ReferenceStyle::Superscript {
            options.footnote_references = FootnoteReferences::Superscript;
        }
        if let Some((output, _)) = self.math_output {
            options.math_output = output;
        }
        let class_names = match self.syntax_highlight {
            Highlighting::Long => Some(ClassNames::Long),
            Highlighting::Short => Some(ClassNames::Short),
            Highlighting::None => None,
        };
        options.highlighter = class_names.map(|names| Arc::new(Lexers::new(names)) as _);
        if !self.fragment {
            options.page = Some(self.page()?);
        }
        Ok(options)
    }

    /// The heading level of a document's outermost sections.
    pub fn initial_header_level(&self, document: &Document) -> u8 {
        let auto = |_| if document.title().is_some() { 2 } else { 1 };
        self.initial_header_level.parse().unwrap_or_else(auto)
    }

    /// The files of the user's style sheets.
    pub fn stylesheet_files(&self) -> impl Iterator<Item = &Path> {
        self.stylesheet_path.iter().flat_map(|paths| items(paths)).map(Path::new)
    }

    fn page(&self) -> Result<Page, Failure> {
        let mut page = Page::default();
        page.bare_body = self.has_bare_body;
        page.document_div = self.document_div;
        page.title.clone_from(&self.title);
        page.mathjax_url = self.math_output.clone().and_then(|(_, url)| url);
        if let Some(urls) = &self.stylesheet {
            page.stylesheets = items(urls).map(|url| Stylesheet::Linked(url.into())).collect();
        } else if let (Some(paths), false) = (&self.stylesheet_path, self.link_stylesheet) {
            page.stylesheets = items(paths).map(Path::new).map(embed).collect::<Result<_, _>>()?;
        }
        Ok(page)
    }

    /// Fills in what depends on where a page comes from and where it goes.
    pub fn place(&self, page: &mut Page, source: Option<&Path>, destination: Option<&Path>) {
        if let Some(name) = source.and_then(Path::file_name) {
            page.fallback_title = name.to_string_lossy().into_owned();
        }
        if let (Some(paths), true) = (&self.stylesheet_path, self.link_stylesheet) {
            let link = |path| destination.and_then(|page| relative_url(page, Path::new(path)));
            let urls = items(paths).map(|path| link(path).unwrap_or_else(|| path.into()));
            page.stylesheets = urls.map(Stylesheet::Linked).collect();
        }
    }
}

fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|item| !item.is_empty())
}

fn embed(path: &Path) -> Result<Stylesheet, Failure> {
    let bytes = fs::read(path).map_err(|error| Failure::reading(path, error))?;
    let css = pulldown_rst::decode(&bytes, None).map_err(|error| Failure::reading(path, error))?;
    Ok(Stylesheet::Embedded(css.into_owned()))
}

/// Returns the URL by which the file `page` refers to the file `target`.
fn relative_url(page: &Path, target: &Path) -> Option<String> {
    let (page, target) = (normalize(page)?, normalize(target)?);
    let mut folders = page.parent()?.ancestors().enumerate();
    let (ups, rest) = folders.find_map(|(ups, it)| Some((ups, target.strip_prefix(it).ok()?)))?;
    let parts: Vec<_> = rest.iter().map(|part| part.to_string_lossy()).collect();
    let rest = parts.join("/").replace('%', "%25").replace('#', "%23").replace('?', "%3F");
    Some("../".repeat(ups) + &rest)
}

/// Makes a path absolute and resolves its `..` as a browser would.
fn normalize(path: &Path) -> Option<PathBuf> {
    let mut normal = PathBuf::new();
    for component in path::absolute(path).ok()?.components() {
        if component == path::Component::ParentDir {
            normal.pop();
        } else {
            normal.push(component);
        }
    }
    Some(normal)
}
