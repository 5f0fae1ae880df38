//! The last good project and template, and how changes get into them.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::mem;
use std::path::Path;

use pulldown_rst::project::{Change, Project};
use pulldown_rst::site::{Options, Site, Template};

use super::watch::Changes;
use crate::args::SiteArgs;
use crate::files::Reads;
use crate::outcome::{Failure, say};
use crate::project::{Request, read_template};
use crate::report::Mistakes;

pub struct State {
    pub project: Project,
    pub options: Options,
    /// For the pages that the present template fails on.
    pub earlier_template: Template,
    /// What reading the project's settings had to say.
    pub settings_messages: Vec<u8>,
    /// Why the newest settings or template aren't in use.
    settings_obstacle: Vec<u8>,
    template_obstacle: Vec<u8>,
}

impl State {
    pub fn open(args: &SiteArgs, request: &Request<'_>) -> Result<Self, Failure> {
        let mut options = request.site_options();
        if let Some(path) = &args.template {
            options.template = read_template(path, &Reads::default())?;
        }
        let mut messages = Vec::new();
        let project = read_project(args, request, true, &mut messages).inspect_err(|_| {
            let _ = io::stderr().write_all(&messages);
        })?;
        Ok(State {
            project,
            options,
            earlier_template: Template::default(),
            settings_messages: messages,
            settings_obstacle: Vec::new(),
            template_obstacle: Vec::new(),
        })
    }

    /// Takes in the changes, and returns the names of the pages that may have changed with them.
    pub fn update(
        &mut self,
        changes: &Changes,
        args: &SiteArgs,
        request: &Request<'_>,
    ) -> BTreeSet<String> {
        let is_new = changes.settings && self.read_anew(args, request);
        let affected = if is_new {
            self.project.pages().map(|page| page.name().to_owned()).collect()
        } else {
            update_files(&mut self.project, changes)
        };
        if let Some(path) =
            args.template.as_deref().filter(|_| changes.template || changes.settings)
        {
            self.template_obstacle.clear();
            if let Err(failure) = self.take_template(path) {
                failure.report(&mut self.template_obstacle);
                say(&mut self.template_obstacle, "the last good template stays in use");
            }
        }
        affected
    }

    pub fn obstacles(&self) -> Vec<u8> {
        [&self.settings_obstacle[..], &self.template_obstacle].concat()
    }

    /// Returns whether that worked.
    fn read_anew(&mut self, args: &SiteArgs, request: &Request<'_>) -> bool {
        let mut messages = Vec::new();
        match read_project(args, request, false, &mut messages) {
            Ok(project) => {
                (self.project, self.settings_messages) = (project, messages);
                self.settings_obstacle.clear();
            }
            Err(failure) => {
                failure.report(&mut messages);
                say(&mut messages, "the last good settings stay in use");
                self.settings_obstacle = messages;
            }
        }
        self.settings_obstacle.is_empty()
    }

    /// Takes a template that can make the first page.
    fn take_template(&mut self, path: &Path) -> Result<(), Failure> {
        let mut options = self.options.clone();
        options.template = read_template(path, &Reads::default())?;
        if let Some(root) = self.project.root() {
            let page = Site::new(&self.project, &options).get(root.address());
            page.map_err(|error| Failure::new(error.to_string()))?;
        }
        self.earlier_template = mem::replace(&mut self.options, options).template;
        Ok(())
    }
}

fn update_files(project: &mut Project, changes: &Changes) -> BTreeSet<String> {
    let paths = Vec::from_iter(changes.sources.iter().map(|it| project.sources().inner_path(it)));
    project.update(paths.into_iter().map(Change::OnDisk)).into_iter().collect()
}

/// At the start there is no good site to keep, so even a broken `conf.py` will do.
fn read_project(
    args: &SiteArgs,
    request: &Request<'_>,
    is_start: bool,
    messages: &mut Vec<u8>,
) -> Result<Project, Failure> {
    let mistakes = Mistakes::new(&args.report);
    let prepared = request.prepare(request.sources()?, &mistakes, messages)?;
    if prepared.settings.has_syntax_error() && !is_start {
        return Err(Failure::new("conf.py is broken"));
    }
    let project = request.read(prepared, &mistakes);
    request.require_pages(&project)?;
    Ok(project)
}
