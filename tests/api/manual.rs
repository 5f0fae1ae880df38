//! A manual in memory, with its Python source beside it.

use pulldown_rst::project::{Project, Settings, Sources};
use pulldown_rst::{Code, Event, Locator, Tag, TagEnd};

pub struct Manual(pub Project);

impl Manual {
    pub fn new(conf: &str, files: &[(&str, &str)]) -> Self {
        let conf = format!(
            "import sys\nsys.path.insert(0, '.')\nadd_module_names = False\nsmartquotes = False\n{conf}"
        );
        let (settings, mistakes) = Settings::from_conf(&conf, &[]);
        assert_eq!(mistakes, []);
        Manual(Project::new(Sources::memory(files.iter().copied()), settings))
    }

    /// A manual of one page about the module `tea`.
    pub fn of(conf: &str, module: &str, page: &str) -> Self {
        Manual::new(conf, &[("tea.py", module), ("index.rst", page)])
    }

    /// A line for each signature and paragraph, indented by the objects around it.
    pub fn text(&self, page: &str) -> String {
        let content = self.0.page(page).unwrap().read();
        let (mut lines, mut line, mut depth) = (Vec::new(), String::new(), 0);
        for (event, _) in content.events() {
            match event {
                Event::Text(text) => line.push_str(&text),
                Event::SoftBreak => line.push(' '),
                Event::Start(Tag::Definition, _) => depth += 1,
                Event::End(TagEnd::Definition) => depth -= 1,
                Event::End(TagEnd::FieldName) => line.push_str(": "),
                Event::End(end) if !end.is_inline() && !line.is_empty() => {
                    lines.push("  ".repeat(depth) + std::mem::take(&mut line).trim());
                }
                _ => {}
            }
        }
        lines.join("\n")
    }

    /// Where the links of a page lead.
    pub fn links(&self, page: &str) -> Vec<String> {
        let content = self.0.page(page).unwrap().read();
        let links = content.events().filter_map(|(event, _)| match event {
            Event::Start(
                Tag::Reference { destination: pulldown_rst::Destination::Id(id), .. },
                _,
            ) => Some(format!("#{id}")),
            Event::Start(Tag::Reference { destination, .. }, _) => {
                destination.uri().map(|it| it.to_string())
            }
            _ => None,
        });
        links.collect()
    }

    /// Each as its code, and `file:line:column message (hint)`.
    pub fn mistakes(&self, page: &str) -> Vec<(Code, String)> {
        let content = self.0.page(page).unwrap().read();
        let mistakes = content.diagnostics().into_iter().map(|it| {
            let source = content.source(it.span.source()).unwrap();
            let at = Locator::new(source.text()).position(it.span.range().start);
            let hint = it.hint.map(|it| format!(" ({it})")).unwrap_or_default();
            (
                it.code,
                format!(
                    "{}:{}:{} {}{hint}",
                    source.path().unwrap().display(),
                    at.line,
                    at.column,
                    it.message
                ),
            )
        });
        mistakes.collect()
    }

    /// Asserts the text of the root page, and that it has no mistake.
    #[track_caller]
    pub fn shows(&self, expected: &[&str]) {
        assert_eq!(self.mistakes("index"), []);
        let (text, expected) = (self.text("index"), expected.join("\n"));
        assert!(text == expected, "the page shows\n{text}\n\nand not\n{expected}");
    }
}

/// All members of `tea`, in the order of the source.
pub const EVERYTHING: &str =
    ".. automodule:: tea\n   :members:\n   :undoc-members:\n   :member-order: bysource\n";
