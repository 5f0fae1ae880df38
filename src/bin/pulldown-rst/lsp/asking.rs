//! From a request's URI and position to the library's view and offset, and back from its locations.

use std::collections::HashMap;
use std::path::PathBuf;

use lsp_server::ErrorCode;
use lsp_types::{self as lsp, TextDocumentPositionParams};
use pulldown_rst::Document;
use pulldown_rst::editor::{self, Location, View};
use pulldown_rst::lint::survey::real_path;

use super::buffers::Buffer;
use super::lines::Lines;
use super::uri;
use super::workspace::Workspace;

/// An error in place of an answer.
pub struct Refusal(pub ErrorCode, pub String);

impl From<serde_json::Error> for Refusal {
    fn from(error: serde_json::Error) -> Self {
        Refusal(ErrorCode::InvalidParams, format!("the parameters are wrong: {error}"))
    }
}

impl From<editor::RenameError> for Refusal {
    fn from(error: editor::RenameError) -> Self {
        Refusal(ErrorCode::RequestFailed, error.to_string())
    }
}

/// The text that a request is about.
pub struct Asked<'a> {
    pub workspace: &'a Workspace<'a>,
    pub buffer: &'a Buffer,
    pub view: &'a View<'a>,
    pub lines: Lines<'a>,
}

impl Asked<'_> {
    pub fn locations(&self, locations: &[Location]) -> Vec<lsp::Location> {
        let mut translator = Translator::new(self.workspace, Some(self.buffer));
        locations.iter().filter_map(|it| translator.location(it)).collect()
    }
}

/// Puts locations into the protocol's terms, and counts the lines of each file once.
pub struct Translator<'a> {
    workspace: &'a Workspace<'a>,
    /// The buffer of the locations that have no path.
    own: Option<&'a Buffer>,
    files: HashMap<Option<PathBuf>, Option<(lsp::Uri, Lines<'a>)>>,
}

impl<'a> Translator<'a> {
    pub fn new(workspace: &'a Workspace<'a>, own: Option<&'a Buffer>) -> Self {
        Translator { workspace, own, files: HashMap::new() }
    }

    pub fn location(&mut self, location: &'a Location) -> Option<lsp::Location> {
        let file = self.files.entry(location.path().map(Into::into)).or_insert_with(|| {
            let key = location.path().map(real_path).or_else(|| Some(self.own?.key()))?;
            let is_open =
                self.workspace.buffers.at(&key).is_some_and(|it| *it.text == location.text());
            let lines = if is_open { Lines::new } else { Lines::of_file };
            Some((self.workspace.uri_of(&key)?, lines(location.text())))
        });
        let (uri, lines) = file.as_ref()?;
        Some(lsp::Location::new(uri.clone(), lines.range(location.range.clone())))
    }
}

/// The text at `uri`, with its projects read.
pub fn buffer(workspace: &mut Workspace<'_>, uri: &lsp::Uri) -> Result<Buffer, Refusal> {
    let on_disk = || workspace.read(&real_path(&uri::path_of(uri)?));
    let buffer = workspace.buffers.get(uri).cloned().or_else(on_disk).ok_or_else(|| {
        let reason = format!("{} is neither open nor a file of the workspace", uri.as_str());
        Refusal(ErrorCode::RequestFailed, reason)
    })?;
    buffer.real.iter().for_each(|real| workspace.read_manuals_for(real));
    Ok(buffer)
}

/// Asks about the text at `uri`: as a part of its project, or else with those that it is joined to.
pub fn about<T>(
    workspace: &mut Workspace<'_>,
    uri: &lsp::Uri,
    ask: impl FnOnce(&Asked<'_>) -> Result<Option<T>, Refusal>,
) -> Result<Option<T>, Refusal> {
    let buffer = &buffer(workspace, uri)?;
    let (real, lines) = (buffer.real.as_deref(), Lines::new(&buffer.text));
    let mut manuals = workspace.manuals.iter().map(|(_, manual)| manual);
    if let Some(view) = &manuals.find_map(|it| View::new(it.project(), &it.inner_path(real?))) {
        // The project may have put a byte-order mark before the text.
        let lines =
            if view.text() == buffer.text.as_str() { lines } else { Lines::of_file(view.text()) };
        return ask(&Asked { workspace, buffer, view, lines });
    }
    if !buffer.is_document {
        return Ok(None);
    }
    workspace.find_lone();
    let neighbours = workspace.lone().zip(real).map(|(lone, real)| lone.neighbours(real));
    let neighbours =
        Vec::from_iter(neighbours.into_iter().flatten().filter_map(|it| workspace.read(it)));
    let documents = [buffer].into_iter().chain(&neighbours);
    let documents = documents
        .map(|it| Document::with_options(&it.text, &workspace.options(it.real.as_deref())));
    let documents = Vec::from_iter(documents);
    let folder = real.and_then(|real| workspace.surroundings.sources_beside(real));
    let view = &View::among(&documents[0], &documents[1..]).with_folder(folder);
    ask(&Asked { workspace, buffer, view, lines })
}

pub fn at<T>(
    workspace: &mut Workspace<'_>,
    place: &TextDocumentPositionParams,
    ask: impl FnOnce(&Asked<'_>, usize) -> Result<Option<T>, Refusal>,
) -> Result<Option<T>, Refusal> {
    about(workspace, &place.text_document.uri, |asked| {
        ask(asked, asked.lines.offset(place.position))
    })
}
