//! Words, names and inline markup.

use super::Author;

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "tide", "a", "1", "é", "潮位", "e\u{301}", "ß", "İ", "🌊", "\"it's\"", "'90s", "--", "...", ",", ";",
    "\\", "\\ ", "\\*", "*", "`", "|", "_", ":", "::", "\t", "\u{a0}", "\0", "\u{1b}", "\u{fffe}",
    "<script>", "\" onclick=\"go()", "-->", "]]>", "&amp;", "</title>", "PEP 8", "RFC 2822",
    "$Date: 2001/05/06 12:00:00 $", "$RCSfile: a.txt,v $", "$Id: a $",
];

/// They are few, so that they meet.
#[rustfmt::skip]
const NAMES: &[&str] = &[
    "a", "b", "c", "A", "1", "2", "tide", "a b", "é", "a-1", "section-1", "footnote-1", "contents",
];

#[rustfmt::skip]
const URIS: &[&str] = &[
    "https://example.org/a", "a.png", "a.mp4", "a.svg", "missing", "me@example.org", "#a", "a_", "b_",
    "`a b`_", "a\\_", "javascript:go()", "JavaScript:go()", "java\\ script:go()", "java\nscript:go()",
    "\u{1}javascript:go()", "java\\script:go()", "vbscript:go", "data:text/html,a", "data:image/png,a",
    "data:image/svg+xml,a", "javascript:a.mp4", "a\"onload=\"go()",
];

#[rustfmt::skip]
const ROLES: &[&str] = &[
    "a", "b", "emphasis", "literal", "code", "math", "raw", "sub", "pep", "rfc", "title", "ref", "doc",
    "py:func", "abbr", "samp", "guilabel", "menuselection", "index", "cve", "download", "kbd",
];

#[rustfmt::skip]
const TEX: &[&str] = &[
    "x", "^", "_", "{", "}", "&", "\\\\", "\\frac", "\\sqrt", "\\text{%w}", "\\operatorname{%w}",
    "\\left(", "\\right)", "\\begin{matrix}", "\\end{matrix}", "\\color{%w}", "\\href{%u}{a}",
    "\\label{%w}", "\\tag{%w}", "\\mathbf", "\\not", "%w",
];

#[rustfmt::skip]
const MARKUP: &[&str] = &[
    "%w", "%w", "%w %w", "*%w*", "**%w**", "``%w``", "`%w`", ":%r:`%w`", "`%w`:%r:", ":%r:`%w <%u>`",
    ":%r:`~%n.{%w}`", ":math:`%m`", "%n_", "`%n`_", "%n__", "`%w <%u>`_", "`%n <%u>`_", "`%w <%u>`__",
    "`<%u>`_", "_`%n`", "[%n]_", "[#]_", "[#%n]_", "[*]_", "|%n|", "|%n|_", "|%n|__", "%u",
];

impl Author<'_, '_> {
    pub(super) fn word(&mut self) -> &'static str {
        self.pick(WORDS)
    }

    pub(super) fn name(&mut self) -> &'static str {
        self.pick(NAMES)
    }

    pub(super) fn uri(&mut self) -> &'static str {
        self.pick(URIS)
    }

    pub(super) fn role(&mut self) -> &'static str {
        self.pick(ROLES)
    }

    pub(super) fn formula(&mut self) -> String {
        self.several(6, |author| author.one_of(TEX)).concat()
    }

    pub(super) fn inline(&mut self) -> String {
        self.several(3, |author| author.one_of(MARKUP)).join(" ")
    }

    pub(super) fn one_of(&mut self, templates: &[&str]) -> String {
        let template = self.pick(templates);
        self.fill(template)
    }
}
