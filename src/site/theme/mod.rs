//! The style sheet and the scripts that all pages share.

mod extensions;

use crate::html::Stylesheet;
use crate::project::Settings;
use crate::text::words::{Word, Words};
use crate::write::escape;

/// What the scripts say, under `siteWords`.
const SPOKEN: [(&str, Word); 7] = [
    ("copy", Word::Copy),
    ("copied", Word::Copied),
    ("prompt", Word::SearchPrompt),
    ("none", Word::NoResults),
    ("one", Word::OneResult),
    ("many", Word::Results),
    ("within", Word::Within),
];

#[derive(Clone, Copy)]
pub enum ThemeFile {
    Style,
    Script,
    Search,
}

impl ThemeFile {
    pub const ALL: [Self; 3] = [Self::Style, Self::Script, Self::Search];

    pub fn address(self) -> &'static str {
        match self {
            Self::Style => "_site/site.css",
            Self::Script => "_site/site.js",
            Self::Search => "_site/search.js",
        }
    }

    pub fn text(self, settings: &Settings) -> String {
        let listed = extensions::listed(settings);
        let words = spoken(Words::of(&settings.language));
        let mut pieces = Vec::new();
        match self {
            Self::Style => {
                pieces.extend([Stylesheet::BUILT_IN, include_str!("site.css")]);
                pieces.extend(listed.map(|it| it.style));
            }
            Self::Script => {
                pieces.extend([&words, include_str!("site.js"), include_str!("copy.js")]);
                pieces.extend(listed.map(|it| it.script));
            }
            Self::Search => {
                pieces.extend([&words, include_str!("rank.js"), include_str!("search.js")])
            }
        }
        pieces.concat()
    }
}

fn spoken(words: Words) -> String {
    let mut script = String::from("\"use strict\";\nvar siteWords = {\n");
    for (name, word) in SPOKEN {
        script.extend(["  ", name, ": \""]);
        escape::json(&mut script, words.get(word));
        script.push_str("\",\n");
    }
    script + "};\n"
}
