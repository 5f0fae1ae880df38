use pulldown_rst::{Document, Options, Render, cmark};

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let mut reading = Options::default();
    reading.raw_enabled = true;
    for (rst, wanted) in cases {
        let document = Document::with_options(rst, &reading);
        let mut options = cmark::Options::default();
        options.linked_ids = Some(cmark::linked_ids(document.events()));
        let markdown = cmark::Writer::with_options(options).render(document.events());
        assert_eq!(markdown, format!("{wanted}\n"), "{rst}");
    }
}

#[test]
fn text() {
    check(&[
        (r"snake_case, 2 < 3, a & b, 1.5 - 2, C#", "snake_case, 2 < 3, a & b, 1.5 - 2, C#"),
        (r"\*a\* <b> &amp; [c] $5 ~d~", r"\*a\* \<b> \&amp; \[c\] \$5 \~d\~"),
        ("a\n# b\n1. c\n> d\n-- e", "a\n\\# b\n1\\. c\n\\> d\n\\-- e"),
        (r"a\ *b*\ c a\ *(b)*\ c", "a*b*c a<em>(b)</em>c"),
        (r"*a*\ **b** ``c``\ ``d`` ``e`f``", "*a*<strong>b</strong> `c`<code>d</code> ``e`f``"),
        (r"H\ :sub:`2`\ O", "H<sub>2</sub>O"),
        ("| a\n|   b\n| c", "a\\\n&emsp;b\\\nc"),
        (".. A -- comment.", "<!-- A - - comment. -->"),
    ]);
}

#[test]
fn links_and_anchors() {
    check(&[
        ("https://a.org and b@c.org", "<https://a.org> and <b@c.org>"),
        (r"Go!\ `a <b(1).html>`_", r"Go\![a](b\(1\).html)"),
        ("A\n=\n\nB\n=\n\nA_", "<a id=\"a\"></a>\n\n# A\n\n# B\n\n[A](#a)"),
        (".. _label:\n\nText.", "<a id=\"label\"></a>Text."),
        (".. image:: a.png\n   :target: b.html", "[![a.png](a.png)](b.html)"),
        (".. image:: a.png\n   :width: 20px", "<img alt=\"a.png\" src=\"a.png\" width=\"20\" />"),
    ]);
}

#[test]
fn addresses_that_github_links_by_itself() {
    check(&[
        ("See www.a.org/~me/_b?c=d&e now ~x.", r"See www.a.org/~me/_b?c=d&e now \~x."),
        ("https://a.org/~me/_b", "<https://a.org/~me/_b>"),
        (r"(WWW.a.org/a~b~c) http\://a.org/[1]", r"(WWW&#46;a.org/a\~b\~c) http&#58;//a.org/\[1\]"),
        (r"www.a.org/\ *b*", "www&#46;a.org/*b*"),
        ("| www.a.org\n| b", "www.a.org \\\nb"),
        ("`www.a.org/a~b <c.html>`_", r"[www.a.org/a\~b](c.html)"),
    ]);
}

#[test]
fn notes() {
    check(&[
        ("A [1]_\\ (b)\n\n.. [1] C\n\n   D", "A [^1]\\(b)\n\n[^1]: C\n\n    D"),
        (".. [1] Unused.", "<a id=\"footnote-1\"></a>\\[1\\] Unused."),
        ("[T]_\n\n.. [T] Book.", "[\\[T\\]](#t)\n\n<a id=\"t\"></a>\\[T\\] Book."),
    ]);
}

#[test]
fn lists() {
    check(&[
        ("- a\n\n  - b\n- c", "- a\n  - b\n- c"),
        ("- a\n\n  b\n- c", "- a\n\n  b\n\n- c"),
        ("- a\n\n* b", "- a\n\n* b"),
        ("9. a\n\n10.", "9. a\n10. <!-- -->"),
        ("b) x", "<ol type=\"a\" start=\"2\">\n<li>x</li>\n</ol>"),
        ("a) x\n\n   y\nb) z", "<ol type=\"a\">\n<li>x\n\ny\n\n</li>\n<li>z</li>\n</ol>"),
        ("a : b\n   c", "<dl>\n<dt>a : <em>b</em></dt>\n<dd>c</dd>\n</dl>"),
        (
            "-o F, -q  Text.",
            "<dl>\n<dt><code>-o F</code>, <code>-q</code></dt>\n<dd>\n\nText.\n\n</dd>\n</dl>",
        ),
    ]);
}

#[test]
fn tables() {
    check(&[
        (
            "======= =\na       b\n======= =\n``1|2`` 3\n======= =",
            "| a | b |\n| --- | --- |\n| `1\\|2` | 3 |",
        ),
        (
            "+-------+\n| *a*   |\n+---+---+\n| b | - |\n+---+---+",
            "<table>\n<tr>\n<td colspan=\"2\"><em>a</em></td>\n</tr>\n<tr>\n<td>b</td>\n\
             <td>\n\n- <!-- -->\n\n</td>\n</tr>\n</table>",
        ),
    ]);
}

#[test]
fn alerts() {
    check(&[
        (".. caution:: Hot.", "> [!CAUTION]\n> Hot."),
        (".. hint:: Wait.", "> [!TIP]\n> **Hint**\n>\n> Wait."),
        ("- .. note:: Hot.", "- > **Note**\n  >\n  > Hot."),
    ]);
}

#[test]
fn code_and_formulas() {
    check(&[
        (".. code:: c\n   :number-lines:\n\n   ```\n   x", "````c\n```\nx\n````"),
        (">>> 1", "```pycon\n>>> 1\n```"),
        (".. parsed-literal::\n\n   *a* <\n\n   b", "<pre><em>a</em> &lt;\n\nb</pre>"),
        (r":math:`x_1` :math:`a*b` :math:`<i>`", "$x_1$ $`a*b`$ $`<i>`$"),
        (r".. math:: \pi r^2", "$$\n\\pi r^2\n$$"),
        (r".. math:: a \\ b", "```math\n\\begin{aligned}\na \\\\ b\n\\end{aligned}\n```"),
        (".. raw:: html\n\n   <div>\n\n       a\n   </div>", "<div>\na\n</div>"),
    ]);
}

#[test]
fn front_matter() {
    check(&[
        (
            "Tea\n===\n\n:Authors: Ann; Bo\n:Version: 1.10\n:Draft: no\n:Says: \"a\": <b>\n\nText.",
            "---\ntitle: Tea\nauthors:\n  - Ann\n  - Bo\nversion: \"1.10\"\ndraft: \"no\"\n\
             says: \"\\\"a\\\": \\u003cb>\"\n---\n\n# Tea\n\nText.",
        ),
        (
            ":See: `a <b.html>`_",
            "---\nsee: a\n---\n\n<dl>\n<dt>See:</dt>\n<dd>\n\n[a](b.html)\n\n</dd>\n</dl>",
        ),
        (".. footer:: End\n.. header:: Top\n\nText.", "Top\n\nText.\n\n---\n\nEnd"),
    ]);
}

#[test]
fn a_mistake_keeps_its_text() {
    let markdown = cmark::Writer::new().render(Document::new(".. chart:: 1 2 3").events());
    assert!(markdown.starts_with("> **error: unknown-directive**"), "{markdown}");
    assert!(markdown.ends_with("> ```\n> .. chart:: 1 2 3\n> ```\n"), "{markdown}");
}

#[test]
fn streaming_gives_the_same_text() {
    let source = "- An *item*.\n\n  | A line.\n\n".repeat(10_000);
    let (document, mut writer, mut out) =
        (Document::new(&source), cmark::Writer::new(), Vec::new());
    writer.render_io(&mut out, document.events()).unwrap();
    assert!(out == writer.render(document.events()).as_bytes());
}
