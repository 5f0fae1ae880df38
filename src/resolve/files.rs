//! The texts and images that a document names. Each is read once, so that both passes see the same.

use std::cell::RefCell;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bumpalo::Bump;
use hashbrown::HashMap;

use crate::diagnostic::{Cause, Sought};
use crate::event::{SourceId, Span};
#[cfg(feature = "image-size")]
use crate::input::image_size;
use crate::input::{DecodeError, decode};
use crate::invariant::certain;
use crate::options::{Generated, Options, Origin, OriginFile, Request, Resource};
use crate::parser::tape::{Tape, Token};
use crate::parser::{Host, ImageFile, Unread, Wanted};
use crate::text::class::without_byte_order_mark;
use crate::text::standard_include::standard_include;
use crate::text::uri::unescape;

struct File<'a> {
    text: &'a str,
    kind: Kind,
}

enum Kind {
    Read(Option<PathBuf>),
    /// What the handler of the directive at this place has made.
    Generated(Arc<Generated>, Span),
    /// Where generated text comes from. It isn't parsed, so only diagnostics point into it.
    Origin(OriginFile),
}

/// What has been read. As a [`Host`] it reads no more, and repeats its earlier answers.
pub(super) struct Files<'a> {
    main: &'a str,
    /// Every source but the main one, whose id is 0.
    others: Vec<File<'a>>,
    texts: HashMap<Wanted, Result<SourceId, Unread>>,
    images: HashMap<(String, SourceId), Option<ImageFile<'a>>>,
    origins: HashMap<PathBuf, SourceId>,
    pub has_generated: bool,
}

impl<'a> Files<'a> {
    pub fn new(main: &'a str) -> Self {
        let (others, texts, images, origins) = Default::default();
        Files { main, others, texts, images, origins, has_generated: false }
    }

    #[inline]
    pub fn get(&self, source: SourceId) -> Option<&'a str> {
        match source {
            SourceId::MAIN => Some(self.main),
            _ => self.other(source).map(|file| file.text),
        }
    }

    #[inline]
    pub fn source(&self, source: SourceId) -> &'a str {
        certain(self.get(source), "a span names a text that wasn't read")
    }

    /// The bytes of all texts and images but the document's own text.
    #[cfg(feature = "pages")]
    pub fn size(&self) -> usize {
        let images = self.images.values().flatten().map(|image| image.bytes.len());
        self.others.iter().map(|file| file.text.len()).chain(images).sum()
    }

    /// All of the document's own text.
    pub fn main_span(&self) -> Span {
        Span::new(SourceId::MAIN, 0..self.main.len())
    }

    /// The text that a token points into.
    #[inline]
    pub fn source_of(&self, token: Token) -> &'a str {
        self.source(token.span().source())
    }

    /// The source text of `span`.
    pub fn typed(&self, span: Span) -> &'a str {
        certain(self.source(span.source()).get(span.range()), "a span isn't one of its text")
    }

    /// The text of the tokens in `range`, without their markup.
    pub fn plain_text(&self, tape: &Tape<'a>, range: Range<usize>) -> String {
        tape.tokens[range].iter().map(|&token| tape.text_of(token, self.source_of(token))).collect()
    }

    pub fn path<'p>(&'p self, source: SourceId, options: &'p Options) -> Option<&'p Path> {
        match source {
            SourceId::MAIN => options.path.as_deref(),
            _ => match &self.other(source)?.kind {
                Kind::Read(path) => path.as_deref(),
                Kind::Generated(..) => None,
                Kind::Origin(file) => Some(file.path()),
            },
        }
    }

    /// The text that a diagnostic or an event points into.
    pub fn any_text(&self, source: SourceId) -> Option<&str> {
        self.origin_file(source).map(OriginFile::text).or_else(|| self.get(source))
    }

    pub fn origin_file(&self, source: SourceId) -> Option<&OriginFile> {
        if let Kind::Origin(file) = &self.other(source)?.kind { Some(file) } else { None }
    }

    pub fn is_generated(&self, source: SourceId) -> bool {
        self.other(source).is_some_and(|file| matches!(file.kind, Kind::Generated(..)))
    }

    /// Where the text at `span` was written.
    pub fn origin(&self, mut span: Span) -> Span {
        while let Some(File { kind: Kind::Generated(text, at), .. }) = self.other(span.source()) {
            let origin = match text.origin(span.range()) {
                Some(Origin::Document(written)) if written.source() == at.source() => Some(written),
                Some(Origin::File(file, range)) => {
                    self.origins.get(file.path()).map(|&id| Span::new(id, range))
                }
                Some(Origin::Document(_)) | None => None,
            };
            // A handler may be wrong about a place, and each step leads to an earlier source.
            span = origin.map_or(*at, |origin| {
                let (text, range) =
                    (self.any_text(origin.source()).unwrap_or_default(), origin.range());
                let end = text.floor_char_boundary(range.end);
                Span::new(origin.source(), text.floor_char_boundary(range.start).min(end)..end)
            });
        }
        span
    }

    fn other(&self, source: SourceId) -> Option<&File<'a>> {
        self.others.get(usize::from(source.0).checked_sub(1)?)
    }

    pub fn add(&mut self, text: &'a str, path: Option<PathBuf>) -> Result<SourceId, Unread> {
        self.add_file(File { text, kind: Kind::Read(path) })
    }

    fn add_generated(
        &mut self,
        text: &'a str,
        whole: &Arc<Generated>,
        at: Span,
    ) -> Result<SourceId, Unread> {
        let mut last = None;
        for file in whole.files().filter(|&file| last.replace(file) != Some(file)) {
            if !self.origins.contains_key(file.path()) {
                let id = self.add_file(File { text: "", kind: Kind::Origin(file.clone()) })?;
                self.origins.insert(file.path().to_owned(), id);
            }
        }
        self.has_generated = true;
        self.add_file(File { text, kind: Kind::Generated(whole.clone(), at) })
    }

    fn add_file(&mut self, file: File<'a>) -> Result<SourceId, Unread> {
        let id = u16::try_from(self.others.len() + 1)
            .map_err(|_| format!("a document can't be made of more than {} texts", u16::MAX))?;
        self.others.push(file);
        Ok(SourceId(id))
    }
}

impl<'a> Host<'a> for Files<'a> {
    fn text(&self, wanted: Wanted) -> Result<(SourceId, &'a str), Unread> {
        let source = self.texts.get(&wanted).cloned().ok_or("it wasn't read the first time")??;
        Ok((source, self.source(source)))
    }

    fn source(&self, source: SourceId) -> &'a str {
        Files::source(self, source)
    }

    fn image(&self, location: &str, from: SourceId) -> Option<ImageFile<'a>> {
        *self.images.get(&(location.to_owned(), from))?
    }
}

/// The [`Host`] of the first pass, which asks the caller's loader.
pub(super) struct Loading<'a> {
    pub files: RefCell<Files<'a>>,
    state: RefCell<State>,
    arena: &'a Bump,
    options: &'a Options,
}

struct State {
    /// One file has one id however its path is spelled, which is how a circle is noticed.
    by_path: HashMap<(PathBuf, Option<String>), SourceId>,
    bytes_left: usize,
}

impl<'a> Loading<'a> {
    pub fn new(files: Files<'a>, arena: &'a Bump, options: &'a Options) -> Self {
        let state = State { by_path: HashMap::new(), bytes_left: options.limits.included_bytes };
        Loading { files: RefCell::new(files), state: RefCell::new(state), arena, options }
    }

    fn fetch(&self, wanted: &Wanted) -> Result<SourceId, Unread> {
        match wanted {
            Wanted::File { location, is_url, encoding, from } => {
                self.file(self.load(location, *is_url, *from)?, encoding.as_deref())
            }
            Wanted::Standard(name) => {
                let text = standard_include(name).ok_or("there is no such standard file")?;
                self.keep(&text, Some(format!("<{name}>").into()))
            }
            Wanted::Date(format) => self.keep(&now(format)?, None),
            Wanted::Generated(whole, at) => {
                let left = self.state.borrow().bytes_left.checked_sub(whole.as_str().len());
                self.state.borrow_mut().bytes_left = left.ok_or(Unread::TooLong)?;
                let text = self.arena.alloc_str(whole.as_str());
                self.files.borrow_mut().add_generated(text, whole, *at)
            }
        }
    }

    fn load(&self, location: &str, is_url: bool, from: SourceId) -> Result<Resource, Unread> {
        let loader = self.options.loader.as_ref().ok_or("reading files is off")?;
        let (files, max_bytes) = (self.files.borrow(), self.state.borrow().bytes_left);
        let from = files.path(from, self.options).or(self.options.path.as_deref());
        let request = Request { location, is_url, from, max_bytes };
        let resource = loader.load(&request).map_err(|error| {
            Unread::Because(error.to_string(), Cause::of_failure(&error, Sought::File))
        })?;
        // What is refused has been read too, and mustn't be read again under each spelling.
        self.state.borrow_mut().bytes_left = max_bytes.saturating_sub(resource.bytes.len());
        if resource.bytes.len() <= max_bytes { Ok(resource) } else { Err(Unread::TooLong) }
    }

    fn file(&self, resource: Resource, encoding: Option<&str>) -> Result<SourceId, Unread> {
        let encoding = encoding.or(self.options.input_encoding.as_deref());
        let text = decode(&resource.bytes, encoding).map_err(|error| explain(&error))?;
        let main = self.files.borrow().main;
        if without_byte_order_mark(main) == text {
            return Ok(SourceId::MAIN);
        }
        let key = (resource.path.clone(), encoding.map(str::to_owned));
        if let Some(&known) = self.state.borrow().by_path.get(&key) {
            return Ok(known);
        }
        // With its byte-order mark, ranges are offsets in the file.
        let marked = resource.bytes.strip_prefix("\u{feff}".as_bytes()).map(|_| &resource.bytes);
        let text = marked.and_then(|bytes| str::from_utf8(bytes).ok()).unwrap_or(&text);
        let source = self.keep(text, Some(resource.path.clone()))?;
        self.state.borrow_mut().by_path.insert(key, source);
        Ok(source)
    }

    fn keep(&self, text: &str, path: Option<PathBuf>) -> Result<SourceId, Unread> {
        self.files.borrow_mut().add(self.arena.alloc_str(text), path)
    }
}

fn explain(error: &DecodeError) -> String {
    match error.likely_encoding() {
        Some(likely) => format!("{error} with `:encoding: {}`", likely.to_lowercase()),
        None => error.to_string(),
    }
}

impl<'a> Host<'a> for Loading<'a> {
    fn text(&self, wanted: Wanted) -> Result<(SourceId, &'a str), Unread> {
        let known = self.files.borrow().texts.get(&wanted).cloned();
        let source = known.unwrap_or_else(|| {
            let answer = self.fetch(&wanted);
            self.files.borrow_mut().texts.insert(wanted, answer.clone());
            answer
        })?;
        Ok((source, self.source(source)))
    }

    fn source(&self, source: SourceId) -> &'a str {
        self.files.borrow().source(source)
    }

    fn image(&self, location: &str, from: SourceId) -> Option<ImageFile<'a>> {
        let key = (location.to_owned(), from);
        if let Some(&known) = self.files.borrow().images.get(&key) {
            return known;
        }
        // A browser asks for the path without its escapes, query and fragment. A file whose name
        // just looks like a URI comes second.
        let path = unescape(&location[..location.find(['?', '#']).unwrap_or(location.len())]);
        let load = |path: &str| self.load(path, false, from).ok();
        let resource = load(&path).or_else(|| (path != location).then(|| load(location))?);
        let image = resource.map(|resource| {
            let bytes = &*self.arena.alloc_slice_copy(&resource.bytes);
            ImageFile { bytes, size: image_size(bytes) }
        });
        self.files.borrow_mut().images.insert(key, image);
        image
    }
}

#[cfg(feature = "date")]
pub(crate) fn now(format: &str) -> Result<String, String> {
    // Reproducible builds fix the time this way, and docutils follows them.
    let fixed = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|text| text.parse().ok());
    let time = match fixed.and_then(|seconds| jiff::Timestamp::from_second(seconds).ok()) {
        Some(time) => time.to_zoned_datetime(jiff::tz::TimeZone::UTC),
        None => jiff::ZonedDateTime::now(),
    };
    let (mut text, config) = (String::new(), jiff::fmt::strtime::Config::new());
    let config = config.custom(jiff::fmt::strtime::PosixCustom::new()).lenient(true);
    let time = jiff::fmt::strtime::BrokenDownTime::from(&time);
    time.format_with_config(&config, format, &mut text).map_err(|error| error.to_string())?;
    Ok(text)
}

#[cfg(not(feature = "date"))]
pub(crate) fn now(_format: &str) -> Result<String, String> {
    Err("the crate is built without its `date` feature".to_owned())
}

#[cfg(not(feature = "image-size"))]
fn image_size(_bytes: &[u8]) -> Option<(u32, u32)> {
    None
}
