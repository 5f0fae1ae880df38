//! The findings of the open files, as `check` would have them if they were saved and named.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use lsp_types::notification::PublishDiagnostics;
use lsp_types::{Diagnostic, PublishDiagnosticsParams, Uri};
use pulldown_rst::lint::Finding;
use pulldown_rst::lint::survey::{File, Job, Shared, Survey};
use pulldown_rst::project::Page;
use pulldown_rst::{Code, Document, Level, SourceId, Span};

use super::buffers::Buffer;
use super::lines::Lines;
use super::workspace::Workspace;
use super::{terms, transport};
use crate::outcome::Failure;

/// An editor can't show more in one file.
const MOST_DIAGNOSTICS: usize = 1000;

/// Some buffers as the files of a survey.
pub struct Checked {
    buffers: Vec<Buffer>,
    files: Vec<File>,
    /// How many of them are wanted. The others are read for what they include.
    wanted: usize,
}

/// The findings in one file.
pub struct Found {
    /// The text that they point into, unless it is that of an open buffer.
    text: Option<String>,
    /// By their start and code, since several documents may have one.
    pub findings: BTreeMap<(usize, &'static str, usize), Finding>,
}

impl Found {
    /// The text that the findings point into, given the file's buffer, and its lines.
    pub fn text<'t>(&'t self, buffer: Option<&'t Buffer>) -> (&'t str, Lines<'t>) {
        let open = buffer.map_or("", |buffer| &buffer.text);
        self.text.as_deref().map_or_else(|| (open, Lines::new(open)), |it| (it, Lines::of_file(it)))
    }
}

/// By the keys of their files.
pub type Findings = HashMap<PathBuf, Found>;

impl Checked {
    pub fn new(workspace: &mut Workspace<'_>, mut buffers: Vec<Buffer>) -> Self {
        let is_lone =
            |it: &Buffer| it.real.is_some() && workspace.context(it.real.as_deref()).conf.is_none();
        if buffers.iter().any(|it| it.is_document && is_lone(it)) {
            workspace.find_lone();
        }
        buffers.retain(|it| !workspace.context(it.real.as_deref()).config.excludes(&it.key()));
        let includers = |key: &Path| {
            Vec::from_iter(workspace.lone().into_iter().flat_map(|it| it.includers(key)).cloned())
        };
        let wanted = buffers.len();
        for real in Vec::from_iter(buffers.iter().flat_map(|it| includers(&it.key()))) {
            if !buffers.iter().any(|it| it.key() == real) {
                buffers.extend(workspace.read(&real));
            }
        }
        let file = |buffer: &Buffer| {
            let context = workspace.context(buffer.real.as_deref());
            let mut file = File::new(buffer.key(), context.config);
            file.manual = context.conf.and_then(|conf| workspace.position(&conf));
            (file.is_named, file.is_included) = (true, !includers(&file.real).is_empty());
            file
        };
        Checked { files: buffers.iter().map(file).collect(), buffers, wanted }
    }

    pub fn survey<'s>(&'s self, workspace: &'s Workspace<'_>) -> Survey<'s> {
        Survey::new(&self.files, workspace.manuals.iter().map(|(_, it)| it), Some(Level::Warning))
    }

    /// Adds what one job finds.
    pub fn run(
        &self,
        workspace: &Workspace<'_>,
        survey: &Survey<'_>,
        job: &Job<'_>,
        all: &mut Findings,
    ) {
        let buffer = &self.buffers[job.file()];
        let (key, mut count) = (buffer.key(), 0);
        let content = job.page().map(Page::read);
        let own = content
            .as_ref()
            .and_then(|it| it.source(SourceId::MAIN))
            .map_or(&**buffer.text, |it| it.text());
        let add = |finding: Finding, shared: Option<&Shared<'_>>| {
            if shared.and_then(|it| it.file).unwrap_or(job.file()) >= self.wanted {
                return;
            }
            let key = shared.map_or(&key, |shared| &shared.path);
            let found = all.entry(key.clone()).or_insert_with(|| {
                let text = shared.map_or(own, |shared| shared.text);
                let is_open = workspace.buffers.at(key).is_some_and(|it| *it.text == text);
                Found { text: (!is_open).then(|| text.to_owned()), findings: BTreeMap::new() }
            });
            count += 1;
            let (span, code) = (finding.diagnostic.span, finding.diagnostic.code);
            let place =
                (span.range().start, code.as_str(), if shared.is_some() { 0 } else { count });
            if found.findings.len() < MOST_DIAGNOSTICS {
                found.findings.entry(place).or_insert(finding);
            }
        };
        match &content {
            Some(content) => survey.check_page(job, content, add),
            None if buffer.is_document => {
                let options = workspace.options(buffer.real.as_deref());
                survey.check_alone(job, &Document::with_options(&buffer.text, &options), add);
            }
            None => {}
        }
    }
}

/// Knows what the editor shows, so that only news is sent.
#[derive(Default)]
pub struct Publisher {
    shown: HashMap<PathBuf, (Uri, Option<i32>, Vec<Diagnostic>)>,
}

impl Publisher {
    /// Returns `false` if it has stopped early, since `is_awaited` said so.
    pub fn publish(
        &mut self,
        workspace: &mut Workspace<'_>,
        is_awaited: &mut dyn FnMut() -> bool,
    ) -> Result<bool, Failure> {
        let mut buffers = Vec::from_iter(workspace.buffers.iter().cloned());
        buffers.sort_by_cached_key(|buffer| buffer.key() != workspace.latest);
        let checked = Checked::new(workspace, buffers);
        let survey = checked.survey(workspace).without_repairs();
        let mut all = Findings::new();
        for (turn, job) in survey.jobs().iter().chain(survey.fragments()).enumerate() {
            if turn > 0 && is_awaited() {
                return Ok(false);
            }
            checked.run(workspace, &survey, job, &mut all);
            // The file that is being typed in doesn't wait for the others.
            if turn == 0 && job.is_whole() {
                let key = &checked.files[job.file()].real;
                self.show(workspace, key, all.get(key))?;
            }
        }
        add_problems(workspace, &mut all);
        let keys = workspace.buffers.iter().map(Buffer::key).chain(self.shown.keys().cloned());
        for key in std::collections::BTreeSet::from_iter(keys.chain(all.keys().cloned())) {
            self.show(workspace, &key, all.get(&key))?;
        }
        Ok(true)
    }

    fn show(
        &mut self,
        workspace: &Workspace<'_>,
        key: &Path,
        found: Option<&Found>,
    ) -> Result<(), Failure> {
        let (buffer, old) = (workspace.buffers.at(key), self.shown.remove(key));
        let uri = workspace.uri_of(key).filter(|_| buffer.is_some() || found.is_some());
        let Some(uri) = uri.or_else(|| Some(old.as_ref()?.0.clone())) else { return Ok(()) };
        let diagnostics = found.map_or_else(Vec::new, |found| {
            let (_, lines) = found.text(buffer);
            found.findings.values().map(|it| terms::diagnostic(&it.diagnostic, &lines)).collect()
        });
        let new = (uri, buffer.and_then(|buffer| buffer.version), diagnostics);
        if old.as_ref() != Some(&new) {
            let (uri, version, diagnostics) = new.clone();
            transport::notify::<PublishDiagnostics>(PublishDiagnosticsParams {
                uri,
                diagnostics,
                version,
            })?;
        }
        if buffer.is_some() || found.is_some() {
            self.shown.insert(key.to_owned(), new);
        }
        Ok(())
    }
}

/// Adds the mistakes in `conf.py` and in settings files.
fn add_problems(workspace: &Workspace<'_>, all: &mut Findings) {
    let mut add = |key: PathBuf, text: &str, finding: Finding| {
        let new = || Found { text: Some(text.to_owned()), findings: BTreeMap::new() };
        let findings = &mut all.entry(key).or_insert_with(new).findings;
        let (span, code) = (finding.diagnostic.span, finding.diagnostic.code);
        findings.insert((span.range().start, code.as_str(), findings.len()), finding);
    };
    for (conf, manual) in &workspace.manuals {
        for (path, finding) in
            manual.problems().filter(|(_, it)| it.diagnostic.level >= Level::Warning)
        {
            let text = conf.settings.conf_text().filter(|_| path == "conf.py");
            add(manual.real_path(path), text.unwrap_or_default(), finding);
        }
    }
    for mistake in workspace.surroundings.mistakes() {
        let span = Span::new(SourceId::MAIN, mistake.range().unwrap_or_default());
        let mut diagnostic =
            pulldown_rst::Diagnostic::new(Code::UnusableSetting, span, mistake.message());
        diagnostic.level = Level::Error;
        let text = workspace.read(mistake.path()).map(|file| file.text).unwrap_or_default();
        add(mistake.path().to_owned(), &text, diagnostic.into());
    }
}
