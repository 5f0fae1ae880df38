use pulldown_rst::{BodyKind, Dialect, DirectiveSpec, Generated, Tag, sphinx};

use crate::notation::{assert_all, options, with_files};

#[test]
fn fences_nest() {
    assert_all(
        &options("colon_fence"),
        &[
            ("````{note}\n```{tip}\na\n```\n````\nb", "Note[Tip[P[a]]]P[b]"),
            ("::::{note}\n:::{tip}\na\n:::\n::::", "Note[Tip[P[a]]]"),
            (":::{note}\n~~~{tip}\na\n~~~\n:::", "Note[Tip[P[a]]]"),
            (
                "1. a\n   ::: {note}\n   b\n2. c",
                "Arabic(1)[ListItem[P[a]Note[P[b]]]ListItem[P[c]]]",
            ),
            ("  ```{note}\n  a\n b\n\n      c\n  ```", "Note[P[a↵b]LiteralBlock[c]]"),
            (":::wide\n# A\n:::", "Container.wide[Rubric[A]]"),
            (
                "---\nmyst: {colon_fence_exact_match: true}\n---\n:::{note}\n::::{tip}\na\n::::\nb\n:::",
                "Note[Tip[P[a]]P[b]]",
            ),
            ("---\nmyst: {fence_as_directive: [math]}\n---\n```math\na\n```", "MathBlock[a]"),
            (
                "---\nmyst: {number_code_blocks: [c]}\n---\n```c\na\n```",
                "CodeBlock(c)[Inline.ln[1 ]a]",
            ),
        ],
    );
}

#[test]
fn arguments_and_options() {
    assert_all(
        &options(""),
        &[
            ("```{note} a\nb\n```", "Note[P[a↵b]]"),
            ("```{note} a\n:class: c\nb\n```", "Note.c[P[a↵b]]"),
            ("```{note}\n\n:class: c\n```", "Note[P[:class: c]]"),
            (
                "```{admonition} *A*\n---\n# why\nclass: >\n  b\n  c\nname: 'd''e'\n---\nf\n```",
                "Generic#d-e.b.c[Title[Emphasis[A]]P[f]]",
            ),
            (
                "```{sidebar} A\n:subtitle: \"b: *c*\" # why\nd\n```",
                "Sidebar[Title[A]Subtitle[b: Emphasis[c]]P[d]]",
            ),
            ("```{image} a.png\n:alt: b\n:  c\n```", "Image(a.png|b c)[]"),
            (
                "```{note}\n:clas: a\n:b\nc\n```",
                "!invalid-option«clas»!invalid-option«b»Note[P[c]]",
            ),
            ("```{image} a.png\n:width: far\n:alt: b\n```", "!invalid-option«far»Image(a.png|b)[]"),
            ("```{include} a\n:literal: true\n```", "!file-access-disabled«a»"),
            ("```{image} a.png\nb\n```", "!invalid-content«b»Image(a.png)[]"),
            ("```{rubric}\na\n```", "!invalid-argument«rubric»"),
            ("```{nte}\na\n```", "!unknown-directive«nte»"),
        ],
    );
}

#[test]
fn the_content_of_standard_directives_is_markdown() {
    let cells = |text: &str| format!("TableGroup[ColumnSpec[]TableBody[Row[Entry[P[{text}]]]]]");
    assert_all(
        &options(""),
        &[
            (
                "~~~{list-table} `A`\n* - _b_\n~~~",
                &format!("Table[Title[Literal[A]]{}]", cells("Emphasis[b]")),
            ),
            (
                "```{csv-table}\n\"_a_ \"\"b\"\"\"\n```",
                &format!("Table[{}]", cells("Emphasis[a] \"b\"")),
            ),
            (
                "```{figure} a.png\n_b_\n\nc\n```",
                "Figure[Image(a.png)[]Caption[Emphasis[b]]Legend[P[c]]]",
            ),
            (
                "```{figure-md} n\n<img src=\"a.png\">\n\nb\n```",
                "Figure#n[Image(a.png)[]Caption[b]]",
            ),
            ("```{figure-md}\n![a](b.png)\n\nc\n```", "Figure[Image(b.png|a)[]Caption[c]]"),
            (
                "```{epigraph}\n_a_\n\n-- _b_\n```",
                "BlockQuote.epigraph[P[Emphasis[a]]Attribution[Emphasis[b]]]",
            ),
            ("```{parsed-literal}\n# _a_\n\n  - b\n```", "LiteralBlock[# Emphasis[a]↵↵  - b]"),
            ("```{line-block}\n_a_\n```", "LineBlock[Line[Emphasis[a]]]"),
        ],
    );
}

#[test]
fn registered_directives_serve_markdown() {
    let mut options = options("attrs_block deflist");
    sphinx::configure(&mut options);
    let spec = || DirectiveSpec::new(BodyKind::Markup).arguments(1, 0).spaces_in_last_argument();
    options.extensions.add_directive(
        "card",
        spec().handler(|directive, out| {
            out.start(Tag::Sidebar)
                .start(Tag::title())
                .markup(&directive.arguments[0])
                .end()
                .body();
            Ok(())
        }),
    );
    options.extensions.add_directive(
        "made",
        spec().handler(|_, out| {
            let mut text = Generated::new();
            text.push(":sub:`a`");
            out.parse(text).body();
            Ok(())
        }),
    );
    assert_all(
        &options,
        &[
            ("```{card} # _A_\n_b_\n```", "Sidebar[Title[# Emphasis[A]]P[Emphasis[b]]]"),
            ("```{made} x\n{sub}`b`\n```", "P[Subscript[a]]P[Subscript[b]]"),
            (
                "{.glossary}\na\n: b\n\nc",
                "Container.glossary[DefinitionList.glossary[DefinitionListItem[Term#term-a[a]Definition[P[b]]]]]P[c]",
            ),
            ("```pycon\n>>> a  # doctest: +SKIP\n```", "CodeBlock(pycon)[>>> a]"),
            ("{doc}`a <b>`", "P[doc(b)[a]]"),
            (
                "```{glossary}\na\nb\n  _c_\n```",
                "Container.glossary[DefinitionList.glossary[DefinitionListItem[Term#term-a[a]Term#term-b[b]Definition[P[Emphasis[c]]]]]]",
            ),
        ],
    );
}

#[test]
fn eval_rst() {
    assert_all(
        &options(""),
        &[
            ("```{eval-rst}\n.. note:: ``a``\n```\n`b`", "Note[P[Literal[a]]]P[Literal[b]]"),
            (
                "# A\n```{eval-rst}\nB\n=\n```\nc\n## D",
                "Section#a[Title[A]Section#b[Title[B]]P[c]Section#d[Title[D]]]",
            ),
            (
                "> ```{eval-rst}\n> - a\n>\n>   b\n> ```",
                "BlockQuote[BulletList[ListItem[P[a]P[b]]]]",
            ),
        ],
    );
}

const FILES: &[(&str, &str)] = &[
    ("a.md", "---\nb: c\n---\n# A\n_b_\n"),
    ("sub/b.txt", "x\n<!-- go -->\n![](i.png) [c](./c.md) [d](d.md)"),
    ("c.rst", "``c``"),
    ("self.md", "```{include} self.md\n```"),
];

#[test]
fn markdown_includes_both() {
    assert_all(
        &with_files(options(""), FILES),
        &[
            ("```{include} a.md\n```\nc", "Section#a[Title[A]P[Emphasis[b]]P[c]]"),
            (
                "# T\n```{include} a.md\n:heading-offset: 1\n```\n# U",
                "Section#t[Title[T]Section#a[Title[A]P[Emphasis[b]]]]Section#u[Title[U]]",
            ),
            (
                "```{include} sub/b.txt\n:start-after: <!-- go -->\n:relative-images:\n:relative-docs: ./\n```\n![](i.png)",
                "P[Image(sub/i.png|)[] myst:any(sub/./c.md)[c] myst:any(d.md)[d]]P[Image(i.png|)[]]",
            ),
            (
                "```{eval-rst}\n.. include:: c.rst\n```\n```{include} c.rst\n:parser: rst\n```",
                "P[Literal[c]]P[Literal[c]]",
            ),
            ("```{include} c.rst\n:literal:\n```", "LiteralBlock[``c``]"),
            ("a\n```{include} self.md\n```", "P[a]!circular-include«self.md»"),
        ],
    );
}

#[test]
fn restructuredtext_includes_markdown_if_that_has_settings() {
    let mut options = with_files(options(""), FILES);
    options.dialect = Dialect::Standard;
    let text = "T\n=\n\n.. include:: a.md\n   :parser: myst_parser.sphinx_\n\n`c`";
    assert_all(
        &options,
        &[
            (text, "Section#t[Title[T]Section#a[Title[A]P[Emphasis[b]]]P[TitleReference[c]]]"),
            (".. include:: a.md\n   :heading-offset: 1", "!invalid-option«heading-offset»"),
        ],
    );
    options.myst = None;
    assert_all(
        &options,
        &[(text, "Section#t[Title[T]!invalid-option«myst_parser.sphinx_»P[TitleReference[c]]]")],
    );
}
