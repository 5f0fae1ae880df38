//! Walks events as docutils' document tree, for the two formats that show it.

use std::mem;

use super::element::Properties;
use super::names::element_name;
use super::output::{AsEvent, Format};
use crate::diagnostic::Diagnostic;
use crate::event::{Directive, Event, Tag, TagEnd};

/// How a format spells the tree. `depth` counts the elements around the thing written.
pub(super) trait Syntax: Default {
    /// What stands before the root.
    const PROLOG: &str;
    /// Whether events that aren't inside a document get one around them.
    const NEEDS_ROOT: bool;

    fn open(&mut self, out: &mut String, depth: usize, name: &str, properties: &Properties<'_>);
    fn text(&mut self, out: &mut String, depth: usize, text: &str);
    fn close(&mut self, out: &mut String, depth: usize, name: &str);
}

#[derive(Debug, Default)]
pub(super) struct Tree<S> {
    out: String,
    syntax: S,
    /// The open elements. No event closes one without a `TagEnd`.
    open: Vec<(Option<TagEnd>, &'static str)>,
    started: bool,
    resolved: bool,
}

impl<S: Syntax> Tree<S> {
    fn event(&mut self, event: &Event<'_>) {
        if !self.started {
            self.begin(matches!(event, Event::Start(Tag::Document { .. }, _)));
        }
        match event {
            Event::Start(tag, attributes) => {
                // A root stays open to the end, so that stray events can't make a second one.
                let end = Some(tag.to_end()).filter(|_| !(S::NEEDS_ROOT && self.open.is_empty()));
                self.open(end, element_name(tag), &Properties::of(tag, attributes, self.resolved));
                if let Tag::Directive(directive) = tag {
                    self.directive_head(directive);
                }
            }
            Event::End(end) => {
                if let Some(depth) = self.open.iter().rposition(|open| open.0 == Some(*end)) {
                    self.close_to(depth);
                }
            }
            Event::Text(text) => self.text(text),
            Event::SoftBreak => self.text("\n"),
            Event::Diagnostic(diagnostic) => self.system_message(diagnostic),
            Event::Html(html) => self.leaf("raw", &[("format", "html"), PRESERVE], html),
        }
    }

    fn begin(&mut self, has_root: bool) {
        (self.started, self.resolved) = (true, has_root);
        self.out.push_str(S::PROLOG);
        if S::NEEDS_ROOT && !has_root {
            self.open(None, "document", &Properties::default());
        }
    }

    fn open(&mut self, end: Option<TagEnd>, name: &'static str, properties: &Properties<'_>) {
        self.syntax.open(&mut self.out, self.open.len(), name, properties);
        self.open.push((end, name));
    }

    fn text(&mut self, text: &str) {
        self.syntax.text(&mut self.out, self.open.len(), text);
    }

    fn close_to(&mut self, depth: usize) {
        while self.open.len() > depth
            && let Some((_, name)) = self.open.pop()
        {
            self.syntax.close(&mut self.out, self.open.len(), name);
        }
    }

    fn leaf(&mut self, name: &'static str, attributes: &[(&'static str, &str)], text: &str) {
        let mut properties = Properties::default();
        attributes.iter().for_each(|&(name, value)| properties.set(name, value));
        let depth = self.open.len();
        self.open(None, name, &properties);
        self.text(text);
        self.close_to(depth);
    }

    fn directive_head(&mut self, directive: &Directive<'_>) {
        for argument in &directive.arguments {
            self.leaf("directive_argument", &[], &argument.text);
        }
        for option in &directive.options {
            self.leaf("directive_option", &[("name", &option.name.text)], &option.value.text);
        }
    }

    fn system_message(&mut self, diagnostic: &Diagnostic) {
        let mut properties = Properties::default();
        if let Some((number, backref)) = diagnostic.number.zip(diagnostic.backref()) {
            properties.set("backrefs", backref);
            properties.set("ids", format!("system-message-{number}"));
        }
        properties.set("level", (diagnostic.level as u8).to_string());
        properties.set("type", diagnostic.level.as_str().to_ascii_uppercase());
        let depth = self.open.len();
        self.open(None, "system_message", &properties);
        self.leaf("paragraph", &[], &diagnostic.message);
        if let Some(text) = &diagnostic.text {
            self.leaf("literal_block", &[PRESERVE], text);
        }
        self.close_to(depth);
    }
}

const PRESERVE: (&str, &str) = ("xml:space", "preserve");

impl<S: Syntax> Format for Tree<S> {
    fn buffer(&mut self) -> &mut String {
        &mut self.out
    }

    fn write(&mut self, event: &impl AsEvent) {
        self.event(event.event());
    }

    fn end_document(&mut self) {
        if !self.started {
            self.begin(false);
        }
        self.close_to(0);
        *self = Tree { out: mem::take(&mut self.out), ..Self::default() };
    }
}
