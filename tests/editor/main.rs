//! The editor's answers: through the library, through the protocol, and in a real editor.
#![cfg(feature = "cli")]

mod client;
mod completion;
mod diagnostics;
mod navigation;
mod neovim;
mod protocol;
mod rename;
mod seeded;
mod structure;

use pulldown_rst::editor::{Location, View};
use pulldown_rst::project::{Project, Settings, Sources};

/// Stands for the cursor in a test's text.
const CURSOR: char = '‸';

/// A project in memory, in one of whose files the cursor is.
struct Fixture {
    project: Project,
    path: String,
    offset: usize,
}

impl Fixture {
    fn new(files: &[(&str, &str)]) -> Self {
        let cursor = files.iter().find_map(|(path, text)| Some((*path, text.find(CURSOR)?)));
        let (path, offset) = cursor.unwrap_or((files[0].0, 0));
        let sources =
            Sources::memory(files.iter().map(|(path, text)| (path, text.replace(CURSOR, ""))));
        let settings = Settings::read(&sources, &[], &[]).unwrap().0;
        Fixture { project: Project::new(sources, settings), path: path.into(), offset }
    }

    fn view(&self) -> View<'_> {
        View::new(&self.project, &self.path).unwrap()
    }
}

/// Each location as in `cups.rst:3 size`: its file, its line and its text.
fn shown(locations: &[Location]) -> Vec<String> {
    let show = |it: &Location| {
        let line = it.text()[..it.range.start].matches('\n').count() + 1;
        let path = it.path().map_or("".into(), |path| path.to_string_lossy());
        format!("{path}:{line} {}", &it.text()[it.range.clone()]).trim_end().to_owned()
    };
    locations.iter().map(show).collect()
}
