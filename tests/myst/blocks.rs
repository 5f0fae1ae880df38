use pulldown_rst::{Code, Document, Event, Parser, Tag};

use crate::notation::{assert_all, options, shown};

#[test]
fn headings_open_sections_by_their_level() {
    assert_all(
        &options(""),
        &[
            ("# A\n## B\n# C", "Section#a[Title[A]Section#b[Title[B]]]Section#c[Title[C]]"),
            ("A\n=\n\nB\n-", "Section#a[Title[A]Section#b[Title[B]]]"),
            (
                "# A\n### B\n### C\n## D",
                "Section#a[Title[A]Section#b[Title[B]!skipped-title-level«### B»]Section#c[Title[C]]Section#d[Title[D]]]",
            ),
            ("## A", "Section#a[Title[A]!skipped-title-level«## A»]"),
            ("> # A", "BlockQuote[Rubric[A]]"),
            ("# GET /users/{id}", "Section#get-users-id[Title[GET /users/{id}]]"),
        ],
    );
}

#[test]
fn a_slug_is_an_anchor() {
    assert_all(
        &options(""),
        &[
            (
                "---\nmyst: {heading_anchors: 1}\n---\n# 1.2 `a_b`\n## 3 c",
                "Section#a-b[Title#12-a_b[1.2 Literal[a_b]]Section#c[Title[3 c]]]",
            ),
            (
                "---\nmyst: {heading_anchors: 1, heading_slug_func: gitlab}\n---\n# 7\n# 7\n> # x - y",
                "Section#section-1[Title#anchor-7[7]]Section#section-2[Title#anchor-7-1[7]BlockQuote[Rubric#x-y[x - y]]]",
            ),
        ],
    );
}

#[test]
fn targets_and_comments_interrupt_a_paragraph() {
    assert_all(
        &options(""),
        &[
            ("a\n(b)=\nc", "P[a]Target[]P#b[c]"),
            ("(tea)=\n# A", "Target[]Section#a#tea[Title[A]]"),
            ("a\n% b\n%c\nd", "P[a]Comment[b\nc]P[d]"),
            (
                "- % a\n  b\n> (c)=\n> d",
                "BulletList[ListItem[Comment[a]P[b]]]BlockQuote[Target[]P#c[d]]",
            ),
            ("+++ {\"a\": 1}", "Comment[{\"a\": 1}]"),
            ("<!-- a\nb -->", "Comment[a\nb]"),
            ("()=", "P[()=]"),
        ],
    );
}

#[test]
fn code_hides_mysts_blocks() {
    assert_all(
        &options("colon_fence dollarmath deflist"),
        &[
            ("```\n% a\n(b)=\n:::\n```", "LiteralBlock[% a\n(b)=\n:::]"),
            ("    % a\n    :::{note}", "LiteralBlock[% a\n:::{note}]"),
            ("- ~~~c\n  % a\n% b", "BulletList[ListItem[CodeBlock(c)[% a]]]Comment[b]"),
            ("<!--\n\n% a\n-->", "Comment[\n% a\n]"),
            ("```make\na:\n\tb  \n```", "CodeBlock(make)[a:\n\tb  ]"),
            (":::{note}\n```make\n\tb\n```\n:::", "Note[CodeBlock(make)[\tb]]"),
        ],
    );
}

#[test]
fn extensions_are_off_unless_asked_for() {
    assert_all(
        &options(""),
        &[
            (":::{note}\na\n:::", "P[:::{note}↵a↵:::]"),
            ("$HOME/$USER ~~a~~ {{b}} (c) www.a.com", "P[$HOME/$USER ~~a~~ {{b}} (c) www.a.com]"),
            ("a\n: b\n\n:c: d\n\n{.e}\nf", "P[a↵: b]P[:c: d]P[{.e}↵f]"),
            ("- [ ] a", "BulletList[ListItem[P[[ ] a]]]"),
            ("> [!NOTE]\n> a", "BlockQuote[P[[!NOTE]↵a]]"),
        ],
    );
}

#[test]
fn lists_and_tables() {
    assert_all(
        &options("tasklist deflist fieldlist alert"),
        &[
            ("3) a\n4) b", "Arabic(3)[ListItem[P[a]]ListItem[P[b]]]"),
            ("- [x] a\n- [ ] b", "BulletList[ListItem[P[☑ a]]ListItem[P[☐ b]]]"),
            ("> [!TIP]\n> a", "Tip[P[a]]"),
            (
                "a\n: b\n: c\n\nd\n\n~ e",
                "DefinitionList[DefinitionListItem[Term[a]Definition[P[b]]Definition[P[c]]]DefinitionListItem[Term[d]Definition[P[e]]]]",
            ),
            ("a\nb\n: c\n\nd\n:e", "P[a↵b↵: c]P[d↵:e]"),
            (
                "x\n:a *b*: c\nd\n:e:\n\n    f\n\ng",
                "P[x]FieldList[Field[FieldName[a Emphasis[b]]FieldBody[P[c↵d]]]Field[FieldName[e]FieldBody[P[f]]]]P[g]",
            ),
            (
                "|a|b|\n|-:|-|\n|`c\\|`||",
                "Table.colwidths-auto[TableGroup[ColumnSpec[]ColumnSpec[]TableHead[Row[Entry.text-right[P[a]]Entry[P[b]]]]\
             TableBody[Row[Entry.text-right[P[Literal[c|]]]Entry[]]]]]",
            ),
        ],
    );
}

#[test]
fn cells_beyond_the_header_are_reported() {
    let shown = shown("| a |\n|---|\n| b | c | d |", &options(""));
    assert!(shown.ends_with("Entry[P[b]!malformed-table«c | d»]]]]]"), "{shown}");
}

#[test]
fn formulas() {
    assert_all(
        &options("dollarmath amsmath"),
        &[
            ("$$\na_1\n\n* b\n$$ (c)", "MathBlock#c[a_1\n* b]"),
            ("> $$a$$\nb", "BlockQuote[MathBlock[a]]P[b]"),
            ("\\begin{align*}\na\n\\end{align*}", "MathBlock[\\begin{align*}\na\n\\end{align*}]"),
            ("$$ a\n\n\\begin{tea}b\\end{tea}", "P[$$ a]P[\\begin{tea}b\\end{tea}]"),
        ],
    );
}

#[test]
fn attributes_apply_to_the_next_block() {
    assert_all(
        &options("attrs_block"),
        &[
            ("{#a .b}\n{.c}\nd", "Target[]P#a.b.c[d]"),
            ("{#a}\n# B", "Target[]Section#b#a[Title[B]]"),
            ("{style=upper-roman start=4}\n1. a", "UpperRoman(4)[ListItem[P[a]]]"),
            ("{attribution=\"*Me*\"}\n> a", "BlockQuote[P[a]Attribution[Emphasis[Me]]]"),
            ("{lineno-start=7}\n```c\n:a: b\n```", "CodeBlock(c)[Inline.ln[7 ]:a: b]"),
            ("a\n{.b}", "P[a↵{.b}]"),
        ],
    );
}

#[test]
fn footnotes_move_to_the_end_in_the_order_of_their_references() {
    assert_all(
        &options(""),
        &[
            (
                "[^b]: B\n\n[^a]: A\n\nx[^a][^b]",
                "P[xFootnoteReference#footnote-reference-1[1]FootnoteReference#footnote-reference-2[2]]\
             Transition.footnotes[]Footnote#a[Label[1]P[A]]Footnote#b[Label[2]P[B]]",
            ),
            (
                "```{note}\n[^7]\n```\n[^7]: A",
                "Note[P[FootnoteReference#footnote-reference-1[7]]]Transition.footnotes[]Footnote#footnote-1[Label[7]P[A]]",
            ),
            (
                "---\nmyst: {footnote_sort: false}\n---\n[^a]: A\n\nb",
                "Footnote#a[Label[1]P[A]]P[b]",
            ),
        ],
    );
}

#[test]
fn an_undefined_footnote_is_one_mistake() {
    let options = options("");
    let document = Document::with_options("a[^b]", &options);
    assert_eq!(Vec::from_iter(document.diagnostics().map(|it| it.code)), [Code::UnknownTarget]);
}

#[test]
fn front_matter() {
    assert_all(
        &options(""),
        &[
            (
                "---\norphan: true\n---\na",
                "Docinfo[Field.orphan[FieldName[orphan]FieldBody[P[True]]]]P[a]",
            ),
            ("---\nmyst:\n  html_meta: {keywords: tea}\n---", "Meta(keywords=tea)[]"),
            ("---\nmyst:\n  html_meta: {http-equiv=refresh: '0'}\n---", "!unsafe-uri«»"),
            ("---\nmyst: {enable_extensions: [dollarmath]}\n---\n$a$", "P[Math[a]]"),
            ("---\nmyst: {enable_extensions: [dolarmath]}\n---", "!unusable-setting«myst»"),
            ("---\nmyst: {links_external_new_tab: true}\n---", "!unusable-setting«myst»"),
            ("---\né: b: c\n---\nd", "!invalid-front-matter«:»P[d]"),
            (
                "---\ntitle: A\nmyst: {title_to_header: true}\n---\n## B",
                "Docinfo[Field.title[FieldName[title]FieldBody[P[A]]]]Section#a[Title[A]Section#b[Title[B]]]",
            ),
            (
                "---\nmyst: {commonmark_only: true}\n---\n% {a}`b` [c](d)",
                "P[% {a}Literal[b] Link(d)[c]]",
            ),
        ],
    );
}

#[test]
fn html_stays_as_typed_unless_it_is_trusted() {
    let mut options = options("html_image html_admonition");
    assert_all(
        &options,
        &[
            ("<hr>", "LiteralBlock[<hr>]!raw-disabled«<hr>»"),
            ("a <b>c</b><br>", "P[a Literal[<b>]cLiteral[</b>]Raw[<br />]]!raw-disabled«<b>»"),
            ("<img src=\"a.png\" alt='b' width=20>", "Image(a.png|b|20)[]"),
            ("a <img src=b width='1;x'>", "P[a Image(b)[]]!invalid-option«1;x»"),
            ("<img src=\"javascript:a()\">", "!unsafe-uri«javascript:a()»"),
            (
                "> <div class=\"admonition tip\">\n> <p class=\"title\">*A*</p>\n> <p>b</p>\n> - c\n> </div>",
                "BlockQuote[Generic.admonition.tip[Title[Emphasis[A]]P[b]BulletList[ListItem[P[c]]]]]",
            ),
        ],
    );
    options.raw_enabled = true;
    assert_all(&options, &[("# <b>A</b>", "Section#a[Title[Raw[<b>]ARaw[</b>]]]")]);
    assert_all(&options, &[("<hr>\n\na <b>", "Raw[<hr>]P[a Raw[<b>]]")]);
}

#[test]
fn ranges_are_those_of_the_source() {
    let text = "> - é\r\n>\r\n>   :::{note} A\r\n>   :class: b\r\n>\r\n>   [c\r\n>   d](e.md) {sub}`f`\r\n>   :::\r\n";
    let events =
        Vec::from_iter(Parser::with_options(text, &options("colon_fence")).into_offset_iter());
    let typed = |is_wanted: fn(&Tag<'_>) -> bool| {
        let found =
            events.iter().find(|it| matches!(&it.0, Event::Start(tag, _) if is_wanted(tag)));
        &text[found.unwrap().1.clone()]
    };
    assert_eq!(typed(|tag| matches!(tag, Tag::BlockQuote)), text.trim_end());
    assert_eq!(
        typed(|tag| matches!(tag, Tag::Admonition(_))),
        text[text.find(':').unwrap()..].trim_end()
    );
    assert_eq!(typed(|tag| matches!(tag, Tag::CrossReference { .. })), "[c\r\n>   d](e.md)");
    assert_eq!(typed(|tag| matches!(tag, Tag::Subscript)), "{sub}`f`");
    for (event, range) in &events {
        match event {
            Event::Text(own) => assert_eq!(own.as_borrowed(), Some(&text[range.clone()])),
            Event::Start(Tag::CrossReference { span, .. }, _) => {
                assert_eq!(&text[span.range()], "e.md")
            }
            _ => {}
        }
    }
}
