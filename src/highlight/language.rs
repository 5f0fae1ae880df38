//! From the name of a language to its lexer.

#[path = "tables/names.rs"]
mod names;

use std::cmp::Ordering;
use std::sync::OnceLock;

use memchr::memrchr;

use super::class::Class;
use super::code::{Code, Languages};
use super::lexers::{
    build, config, css, markup, message, prose, python, session, shell, template, traceback, yaml,
};
use super::scan;
use super::syntax::Syntax;

#[derive(Clone, Copy)]
pub(super) struct Language {
    /// The first of its names in Pygments.
    name: &'static str,
    number: usize,
}

pub(super) fn aliases() -> impl Iterator<Item = &'static str> {
    names::NAMES.lines().filter_map(|row| row.split(' ').next())
}

pub(super) static ALL: Languages = Languages {
    lex_as: |alias, code| Language::find(alias).into_iter().for_each(|it| it.lex(code)),
    lex_by_table: |alias, code| {
        Language::find(alias).into_iter().for_each(|it| it.syntax().lex(code));
    },
};

impl Language {
    /// Bisects the sorted rows as text: an array of strings would be relocated at every start.
    pub fn find(alias: &[u8]) -> Option<Language> {
        let mut rows = names::NAMES;
        while !rows.is_empty() {
            let start = memrchr(b'\n', &rows.as_bytes()[..rows.len() / 2]).map_or(0, |end| end + 1);
            let end = start + scan::line(&rows.as_bytes()[start..]).len();
            let known = scan::leading(&rows.as_bytes()[start..], scan::is_visible);
            match alias.iter().map(u8::to_ascii_lowercase).cmp(known.iter().copied()) {
                Ordering::Less => rows = &rows[..start],
                Ordering::Greater => rows = &rows[end + 1..],
                Ordering::Equal => {
                    let (name, number) = rows[start + known.len() + 1..end].split_once(' ')?;
                    return Some(Language { name, number: number.parse().ok()? });
                }
            }
        }
        None
    }

    /// What the tables say of the language. They are read once.
    fn syntax(self) -> &'static Syntax {
        static READ: [OnceLock<Box<Syntax>>; names::LANGUAGES] =
            [const { OnceLock::new() }; names::LANGUAGES];
        READ[self.number].get_or_init(|| Box::new(Syntax::read(self.name)))
    }

    pub fn lex(self, code: &mut Code) {
        match self.name {
            "python" | "default" if code.is_at(">>>") => session::PYTHON.lex(code),
            "python" | "python2" | "numpy" => python::lex(code, self.syntax()),
            // Sphinx's default is Python, for the blocks that can be Python.
            "default" => {
                code.lex_as("python");
                code.clear_if_invalid();
            }
            "ipython" if session::IPYTHON.has_prompt(code) => session::IPYTHON.lex(code),
            "ipython" => python::lex_cell(code),
            "pytb" | "py2tb" => traceback::lex(code),
            "bash" | "slurm" => shell::lex(code, self.syntax()),
            "php" if template::is_page_with_php(code.rest()) => code.lex_as("html+php"),

            "html" | "cfm" => markup::html(code),
            "xml" | "xslt" | "mxml" | "genshi" => markup::xml(code),
            "css" => css::lex(code, css::Dialect::Css),
            "scss" | "less" => css::lex(code, css::Dialect::Nested),
            "sass" => css::lex(code, css::Dialect::Indented),
            "pug" | "haml" | "slim" | "scaml" => markup::indented(code),
            "tex" => prose::tex(code),
            "restructuredtext" => prose::rst(code),
            "markdown" => prose::markdown(code),

            "yaml" => yaml::lex(code),
            "toml" => config::toml(code),
            "ini" | "desktop" | "systemd" | "pacmanconf" | "registry" => config::ini(code),
            "properties" => config::properties(code),
            "apacheconf" => config::apache(code),
            "nginx" => config::nginx(code),
            "robotframework" => config::robot(code),
            "pot" => config::gettext(code),
            "make" | "basemake" => build::make(code),
            "docker" => build::docker(code),
            "http" => message::http(code),
            "email" | "mime" => message::email(code),
            "debcontrol" | "debian.sources" | "dylan-lid" | "ldif" => message::records(code),
            "diff" | "dpatch" => message::diff(code),
            name if name.starts_with("antlr-") => code.lex_as("antlr"),
            "output" => code.take_rest(Class::Output),

            name => {
                if let Some(session) = session::find(name) {
                    session.lex(code);
                } else if let Some((host, tags)) = template::find(name) {
                    template::lex(code, host, tags);
                } else {
                    self.syntax().lex(code);
                }
            }
        }
    }
}
