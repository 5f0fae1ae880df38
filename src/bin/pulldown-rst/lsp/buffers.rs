//! The texts that the editor has open. They take the place of their files.

use std::collections::{BTreeMap, HashMap};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use pulldown_rst::lint::survey::real_path;
use pulldown_rst::{Loader, Request, Resource};

use super::lines::Lines;
use super::uri;

/// A text that can be asked about.
#[derive(Clone)]
pub struct Buffer {
    pub uri: Uri,
    /// The real path of its file, if it has one.
    pub real: Option<PathBuf>,
    pub text: Arc<String>,
    /// `None` if it isn't open, but read from the disk.
    pub version: Option<i32>,
    /// Whether it is reStructuredText, so that it can be read without a project.
    pub is_document: bool,
}

impl Buffer {
    /// Its real path, or a name that no file has.
    pub fn key(&self) -> PathBuf {
        self.real.clone().unwrap_or_else(|| self.uri.as_str().into())
    }

    /// Makes the changes in their order.
    pub fn edit(&mut self, changes: Vec<TextDocumentContentChangeEvent>) {
        for TextDocumentContentChangeEvent { range, text, .. } in changes {
            match range.map(|range| Lines::new(&self.text).offsets(range)) {
                Some(range) => Arc::make_mut(&mut self.text).replace_range(range, &text),
                None => self.text = Arc::new(text),
            }
        }
    }
}

/// The open buffers, by their [keys](Buffer::key).
#[derive(Default)]
pub struct Buffers(BTreeMap<PathBuf, Buffer>);

/// Editors escape one path in different ways, so a URI is no key.
fn key_of(uri: &Uri) -> PathBuf {
    uri::path_of(uri).map_or_else(|| uri.as_str().into(), |path| real_path(&path))
}

impl Buffers {
    pub fn open(&mut self, item: TextDocumentItem) -> &Buffer {
        let TextDocumentItem { uri, language_id, version, text } = item;
        let real = uri::path_of(&uri).map(|path| real_path(&path));
        let is_document = !matches!(&*language_id, "markdown" | "myst" | "python" | "toml");
        let buffer =
            Buffer { uri, real, text: Arc::new(text), version: Some(version), is_document };
        self.0.insert(buffer.key(), buffer.clone());
        &self.0[&buffer.key()]
    }

    pub fn close(&mut self, uri: &Uri) -> Option<Buffer> {
        self.0.remove(&key_of(uri))
    }

    pub fn get(&self, uri: &Uri) -> Option<&Buffer> {
        self.0.get(&key_of(uri))
    }

    pub fn get_mut(&mut self, uri: &Uri) -> Option<&mut Buffer> {
        self.0.get_mut(&key_of(uri))
    }

    pub fn at(&self, key: &Path) -> Option<&Buffer> {
        self.0.get(key)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Buffer> {
        self.0.values()
    }

    /// A loader that allows what `files` does, and gives the text of a file that is open.
    pub fn over(&self, files: Arc<dyn Loader>) -> Arc<dyn Loader> {
        let texts = self.iter().filter_map(|it| Some((it.real.clone()?, it.text.clone())));
        Arc::new(Unsaved { files, texts: texts.collect() })
    }
}

struct Unsaved {
    files: Arc<dyn Loader>,
    texts: HashMap<PathBuf, Arc<String>>,
}

impl Loader for Unsaved {
    fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
        let mut resource = self.files.load(request)?;
        if let Some(text) = self.texts.get(&real_path(&resource.path)) {
            // The mark makes it UTF-8, whatever the encoding of its file is.
            resource.bytes = ["\u{feff}", text].concat().into();
        }
        Ok(resource)
    }
}
