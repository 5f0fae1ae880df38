//! Directives: the standard ones, and one of each family of Sphinx's.

use super::{Author, hang};

/// The first line, the options that go with it between commas, and the content.
type Form = (&'static str, &'static str, &'static str);

const IMAGE: &str =
    "alt: %w,width: 5em,height: %n,scale: 50,align: left,target: %u,loading: embed,name: %n";
const COMMON: &str = "class: %n,name: %n,class: language-%n";
const TABLE: &str = "widths: 1 2,widths: auto,header-rows: 1,stub-columns: 1,width: 9,name: %n";
const CODE: &str = "linenos:,caption: %i,dedent: 1,lineno-start: 9,name: %n";

#[rustfmt::skip]
const DIRECTIVES: &[Form] = &[
    ("note::", COMMON, "%b"),
    ("admonition:: %i", COMMON, "%b"),
    ("topic:: %i", COMMON, "%b"),
    ("sidebar:: %i", "subtitle: %i,name: %n", "%b"),
    ("rubric:: %i", COMMON, ""),
    ("epigraph::", "", "%b\n\n-- %i"),
    ("compound::", COMMON, "%b"),
    ("container:: %n", "name: %n", "%b"),
    ("class:: %n", "", ""),
    ("class:: %n %w", "", "%b"),
    ("image:: %u", IMAGE, ""),
    ("figure:: %u", "figwidth: image,figwidth: 9,figclass: %n,target: %u,name: %n", "%i\n\n%b"),
    ("code:: %n", "number-lines:,number-lines: 99,name: %n", "%w\n  %w"),
    ("math::", COMMON, "%m\n\n%m"),
    ("parsed-literal::", COMMON, "%i\n  %i"),
    ("line-block::", COMMON, "%i\n  %i"),
    ("raw:: html", "class: %n", "<script>go()</script>"),
    ("raw:: html", "file: %u,url: %u,encoding: latin-1", ""),
    ("table:: %i", "widths: 1 2,align: center,name: %n", "== ==\n%n\n== =="),
    ("table::", "widths: grid,class: %n", "%b"),
    ("list-table:: %i", TABLE, "* - %i\n  - %i\n* - %i\n  - %i"),
    ("list-table::", TABLE, "%b"),
    ("csv-table:: %i", TABLE, "%i,\"%b\"\n\"%w\"\"%w\""),
    ("csv-table::", "header: %i,delim: space,quote: ',escape: \\,keepspace:", "%i,'%i'\n%i"),
    ("csv-table::", "file: %u,header: %i,header-rows: 1", ""),
    ("include:: %u", "start-line: 1,end-line: -1,start-after: %w,end-before: %w,parser: rst", ""),
    ("include:: %n", "literal:,code: %n,number-lines:,tab-width: 2,name: %n", ""),
    ("include:: <xhtml1-special.txt>", "", ""),
    ("contents:: %i", "local:,depth: 1,backlinks: top,class: %n", ""),
    ("contents::", "local:,backlinks: none", ""),
    ("sectnum::", "depth: 1,start: 9,prefix: %w,suffix: %w", ""),
    ("target-notes::", "class: %n", ""),
    ("header::", "", "%b"),
    ("footer::", "", "%b"),
    ("title:: %w", "", ""),
    ("meta::", "%n: %w,http-equiv=refresh: 0,%n %n=%w: %w,onload=go(): a", ""),
    ("role:: %n(%r)", "class: %n,format: html,language: %n", ""),
    ("role:: %n", "class: %w", ""),
    ("default-role:: %r", "", ""),
    ("%n:: %w", "%n: %w", "%b"),
    ("code-block:: %n", CODE, "  %w\n %w"),
    ("literalinclude:: %u", "lines: 1-2,start-at: %w,pyobject: %n,prepend: %w,dedent:", ""),
    ("toctree::", "caption: %i,reversed:,name: %n", "%n\n%w <%u>"),
    ("py:function:: %n(%w)", "async:,module: %n", "%b"),
    ("module:: %n", "synopsis: %i,platform: %w", ""),
    ("versionadded:: 1 %i", "", "%b"),
    ("glossary::", "sorted:", "%i\n%i\n  %i"),
    ("only:: %n", "", "%n\n=====\n\n%b"),
    ("productionlist:: %n", "", "%n: `%n` %w"),
];

const IN_SUBSTITUTIONS: &[Form] = &[
    ("replace:: %i", "", ""),
    ("replace:: |%n| |%n|", "", ""),
    ("replace::", "", "%b"),
    ("image:: %u", IMAGE, ""),
    ("unicode:: U+2014 0x0 &#x1b; %w", "trim:,ltrim:,rtrim:", ""),
    ("raw:: html", "", "<script>go()</script>"),
];

impl Author<'_, '_> {
    pub(super) fn directive(&mut self) -> String {
        hang(".. ", 3, &self.call(DIRECTIVES))
    }

    pub(super) fn substitution(&mut self) -> String {
        let forms = if self.one_in(8) { DIRECTIVES } else { IN_SUBSTITUTIONS };
        hang(&self.fill(".. |%n| "), 3, &self.call(forms))
    }

    fn call(&mut self, forms: &[Form]) -> String {
        let (first_line, options, content) = self.pick(forms);
        let mut text = self.fill(first_line);
        for option in options.split_terminator(',') {
            if self.one_in(3) {
                text += &hang("\n:", 2, &self.fill(option));
            }
        }
        if !content.is_empty() {
            text = text + "\n\n" + &self.fill(content);
        }
        text
    }
}
