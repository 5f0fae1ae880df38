//! What the terminal shows: each mistake when it appears, and a line for each update.

use std::collections::{BTreeSet, HashMap};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use pulldown_rst::Level;
use pulldown_rst::project::Project;

use crate::args::ReportArgs;
use crate::outcome::{counted, say};
use crate::report::{Mistakes, Topic};

#[derive(Default)]
pub struct Terminal {
    /// The pages whose mistakes may have changed.
    pub unchecked: BTreeSet<String>,
    /// For each page with messages, what they were and how many of them are warnings.
    shown: HashMap<String, (Topic, usize)>,
    general: Vec<u8>,
}

impl Terminal {
    /// Shows the messages that belong to no page, but for those that the last call had.
    pub fn show_general(&mut self, messages: Vec<u8>) {
        let lines = |text| <[u8]>::split_inclusive(text, |&byte| byte == b'\n');
        let old = BTreeSet::from_iter(lines(&self.general));
        let new = Vec::from_iter(lines(&messages).filter(|line| !old.contains(line))).concat();
        let _ = io::stderr().write_all(&new);
        self.general = messages;
    }

    /// Shows the mistakes of the unchecked pages, until it is told to `stop`.
    pub fn check(&mut self, project: &Project, args: &ReportArgs, stop: &AtomicBool) {
        self.shown.retain(|name, _| project.page(name).is_some());
        while !stop.load(Ordering::Relaxed) {
            let Some(name) = self.unchecked.pop_first() else { return self.sum_up(project, args) };
            let Some(page) = project.page(&name) else { continue };
            let (content, mistakes, mut text) = (page.read(), Mistakes::new(args), Vec::new());
            mistakes.of_page(&content, &content.diagnostics(), &mut text);
            let now = (Topic::new(&text), mistakes.warnings());
            if self.shown.remove(&name) != Some(now) {
                let _ = io::stderr().write_all(&text);
            }
            if !text.is_empty() {
                self.shown.insert(name, now);
            }
        }
    }

    fn sum_up(&self, project: &Project, args: &ReportArgs) {
        if args.threshold().is_reached_by(Level::Severe) {
            let pages = counted(project.pages().len(), "page");
            let warnings = counted(self.shown.values().map(|it| it.1).sum(), "warning");
            say(&mut io::stderr(), &format!("{pages} up to date, with {warnings} in them"));
        }
    }
}
