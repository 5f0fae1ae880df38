//! The HTML of each construct. It is what docutils' html5 writer gives, byte for byte.

use pulldown_rst::html::MathOutput;

use crate::render;

/// Compares the body with `expected`, which opens with a line end and may leave out `<main>`.
#[track_caller]
fn check(source: &str, expected: &str) {
    let html = render(source, |options| options.math_output = MathOutput::MathJax);
    let inside = html.strip_prefix("<main>\n").and_then(|rest| rest.strip_suffix("</main>\n"));
    assert_eq!(inside.unwrap_or(&html), &expected[1..]);
}

#[test]
fn sections_and_titles() {
    check(
        "Tides\n=====\n\nA guide\n-------\n\nText.",
        r#"
<main id="tides">
<h1 class="title">Tides</h1>
<p class="subtitle" id="a-guide">A guide</p>
<p>Text.</p>
</main>
"#,
    );
    check(
        "Ebb\n===\n\nLow\n---\n\nFlow\n====\n\nOne.\n\n----\n\nTwo.",
        r#"
<section id="ebb">
<h2>Ebb</h2>
<section id="low">
<h3>Low</h3>
</section>
</section>
<section id="flow">
<h2>Flow</h2>
<p>One.</p>
<hr class="docutils" />
<p>Two.</p>
</section>
"#,
    );
    check(
        ".. _first:\n.. _second:\n\nText.\n\n.. _third:\n.. _fourth:\n\n- item",
        r#"
<p id="second"><span id="first"></span>Text.</p>
<span id="third"></span><ul class="simple" id="fourth">
<li><p>item</p></li>
</ul>
"#,
    );
    check(
        ".. contents:: Index\n.. sectnum::\n\nEbb\n===",
        r##"
<nav class="contents" id="index" role="doc-toc">
<p class="topic-title"><a class="reference internal" href="#top">Index</a></p>
<ul class="auto-toc simple">
<li><p><a class="reference internal" href="#ebb" id="toc-entry-1"><span class="sectnum">1 </span>Ebb</a></p></li>
</ul>
</nav>
<section id="ebb">
<h2><a class="toc-backref" href="#toc-entry-1" role="doc-backlink"><span class="sectnum">1 </span>Ebb</a></h2>
</section>
"##,
    );
    check(
        ".. footer:: Below\n.. header:: Above\n\nText.",
        "
<header>
<p>Above</p>
</header>
<main>
<p>Text.</p>
</main>
<footer>
<p>Below</p>
</footer>
",
    );
    check(
        ":Author: A. Keeper\n:Authors: One; Two\n:Address: Pier 4\n  Harbour\n:Tide: high\n:Abstract: Short.",
        r#"
<dl class="docinfo">
<dt class="author">Author<span class="colon">:</span></dt>
<dd class="author"><p>A. Keeper</p></dd>
<dt class="authors">Authors<span class="colon">:</span></dt>
<dd class="authors"><p>One</p>
<p>Two</p>
</dd>
<dt class="address">Address<span class="colon">:</span></dt>
<dd class="address"><pre class="address">Pier 4
Harbour
</pre>
</dd>
<dt class="tide">Tide<span class="colon">:</span></dt>
<dd class="tide"><p>high</p>
</dd>
</dl>
<div class="topic abstract" role="doc-abstract">
<p class="topic-title">Abstract</p>
<p>Short.</p>
</div>
"#,
    );
}

#[test]
fn lists() {
    check(
        "- oar\n- sail\n\n  - jib",
        r#"
<ul class="simple">
<li><p>oar</p></li>
<li><p>sail</p>
<ul>
<li><p>jib</p></li>
</ul>
</li>
</ul>
"#,
    );
    check(
        "- oar\n\n  Two of them.",
        "
<ul>
<li><p>oar</p>
<p>Two of them.</p>
</li>
</ul>
",
    );
    check(
        ".. class:: open\n\n- oar",
        r#"
<ul class="open">
<li><p>oar</p></li>
</ul>
"#,
    );
    check(
        "(c) three\n(d) four",
        r#"
<ol class="loweralpha simple" start="3">
<li><p>three</p></li>
<li><p>four</p></li>
</ol>
"#,
    );
    check(
        "knot : speed : unit\n  A mile an hour.",
        r#"
<dl class="simple">
<dt>knot<span class="classifier">speed</span><span class="classifier">unit</span></dt>
<dd><p>A mile an hour.</p>
</dd>
</dl>
"#,
    );
    check(
        ".. class:: details open\n\nknot\n  A speed.",
        r#"
<div class="details open">
<details open="open">
<summary>knot</summary>
<p>A speed.</p>
</details>
</div>
"#,
    );
    check(
        "Text.\n\n.. class:: field-indent-4em\n\n:wind: west\n:rain:",
        r#"
<p>Text.</p>
<dl class="field-list simple" style="--field-indent: 4em;">
<dt>wind<span class="colon">:</span></dt>
<dd><p>west</p>
</dd>
<dt>rain<span class="colon">:</span></dt>
<dd><p></p></dd>
</dl>
"#,
    );
    check(
        "Text.\n\n.. class:: field-indent-4oars\n\n:wind: west",
        r#"
<p>Text.</p>
<dl class="field-indent-4oars field-list simple">
<dt>wind<span class="colon">:</span></dt>
<dd><p>west</p>
</dd>
</dl>
"#,
    );
    check(
        "-o FILE, --out=FILE  Where to write.",
        r#"
<dl class="option-list">
<dt><kbd><span class="option">-o <var>FILE</var></span>, <span class="option">--out=<var>FILE</var></span></kbd></dt>
<dd><p>Where to write.</p>
</dd>
</dl>
"#,
    );
}

#[test]
fn blocks() {
    check(
        "Log::\n\n  depth < 3 & falling",
        r#"
<p>Log:</p>
<pre class="literal-block">depth &lt; 3 &amp; falling</pre>
"#,
    );
    check(
        ">>> 1 + 1\n2",
        r#"
<pre class="code python doctest">&gt;&gt;&gt; 1 + 1
2
</pre>
"#,
    );
    check(
        "| One\n|\n|   Two",
        r#"
<div class="line-block">
<div class="line">One</div>
<div class="line"><br /></div>
<div class="line-block">
<div class="line">Two</div>
</div>
</div>
"#,
    );
    check(
        "Text.\n\n  Hold fast.\n\n  -- The mate",
        r#"
<p>Text.</p>
<blockquote>
<p>Hold fast.</p>
<p class="attribution">—The mate</p>
</blockquote>
"#,
    );
    check(
        ".. warning:: Rocks.\n.. admonition:: Mind\n\n   The gap.",
        r#"
<aside class="admonition warning">
<p class="admonition-title">Warning</p>
<p>Rocks.</p>
</aside>
<aside class="admonition admonition-mind">
<p class="admonition-title">Mind</p>
<p>The gap.</p>
</aside>
"#,
    );
    check(
        ".. sidebar:: Aside\n   :subtitle: More\n\n   Text.\n\n.. topic:: Theme\n\n   Text.\n\n.. rubric:: End",
        r#"
<aside class="sidebar">
<p class="sidebar-title">Aside</p>
<p class="sidebar-subtitle">More</p>
<p>Text.</p>
</aside>
<aside class="topic">
<p class="topic-title">Theme</p>
<p>Text.</p>
</aside>
<p class="rubric">End</p>
"#,
    );
    check(
        ".. container:: del old\n\n   Gone.\n\n.. container:: language-de\n\n   Weg.",
        r#"
<del class="old docutils container">
<p>Gone.</p>
</del>
<div class="docutils container" lang="de">
<p>Weg.</p>
</div>
"#,
    );
    check(
        ".. code:: c\n   :number-lines: 9\n\n   a;\n   b;",
        r#"
<pre class="code c literal-block"><small class="ln"> 9 </small><code data-lineno=" 9 ">a;
</code><small class="ln">10 </small><code data-lineno="10 ">b;</code></pre>
"#,
    );
    check(
        ".. role:: kbd\n.. parsed-literal::\n   :class: code\n\n   :kbd:`q`",
        r#"
<pre class="code literal-block"><code><span class="kbd">q</span></code></pre>
"#,
    );
    check(
        ".. a -- b --> c",
        "
<!-- a - - b - -> c -->
",
    );
}

#[test]
fn tables() {
    check(
        "==== ====\nPort Tide\n==== ====\nBoth\n---------\nEast 4\n==== ====",
        r#"
<table>
<thead>
<tr><th class="head"><p>Port</p></th>
<th class="head"><p>Tide</p></th>
</tr>
</thead>
<tbody>
<tr><td colspan="2"><p>Both</p></td>
</tr>
<tr><td><p>East</p></td>
<td><p>4</p></td>
</tr>
</tbody>
</table>
"#,
    );
    check(
        ".. list-table:: Depths\n   :widths: 1 15\n   :stub-columns: 1\n   :width: 300\n   :align: center\n\n   * - Bar\n     - 2",
        r#"
<table class="align-center" style="width: 300px;">
<caption>Depths</caption>
<colgroup>
<col style="width: 6.2%" />
<col style="width: 93.8%" />
</colgroup>
<tbody>
<tr><th class="stub"><p>Bar</p></th>
<td><p>2</p></td>
</tr>
</tbody>
</table>
"#,
    );
}

#[test]
fn images() {
    check(
        ".. image:: pier.png\n   :target: https://example.org/\n   :align: left\n   :loading: lazy",
        r#"
<a class="reference external image-reference" href="https://example.org/">
<img alt="pier.png" class="align-left" loading="lazy" src="pier.png" />
</a>
"#,
    );
    check(
        ".. image:: pier.png\n   :width: 5\n   :height: 3em\n   :scale: 50",
        r#"
<img alt="pier.png" src="pier.png" style="height: 1.5em;" width="2" />
"#,
    );
    check(
        ".. image:: waves.m4v\n   :class: controls",
        r#"
<video controls="controls" src="waves.m4v" title="waves.m4v">
<a href="waves.m4v">waves.m4v</a>
</video>
"#,
    );
    check(
        ".. figure:: pier.png\n   :figwidth: 50%\n\n   The pier.\n\n   At dawn.",
        r#"
<figure style="width: 50%">
<img alt="pier.png" src="pier.png" />
<figcaption>
<p>The pier.</p>
<div class="legend">
<p>At dawn.</p>
</div>
</figcaption>
</figure>
"#,
    );
}

#[test]
fn phrases() {
    check(
        "*a* **b** `c` :sub:`d` :sup:`e` :ab:`f` :code:`g` _`h`",
        r#"
<p><em>a</em> <strong>b</strong> <cite>c</cite> <sub>d</sub> <sup>e</sup> <abbr>f</abbr> <code>g</code> <span class="target" id="h">h</span></p>
"#,
    );
    check(
        "``plain`` ``f()`` ``--long x`` ``a::b`` ``<é>``",
        r#"
<p><span class="docutils literal">plain</span> <span class="docutils literal">f()</span> <span class="docutils literal"><span class="pre">--long</span> x</span> <span class="docutils literal"><span class="pre">a::b</span></span> <span class="docutils literal">&lt;é&gt;</span></p>
"#,
    );
    check(
        ".. role:: kbd\n.. role:: name(literal)\n   :class: var\n\n:kbd:`Esc` :name:`n`",
        r#"
<p><kbd>Esc</kbd> <var class="docutils literal">n</var></p>
"#,
    );
    check(
        "pier_, https://example.org/?a&b and me@example.org\n\n.. _pier:\n\nHere.",
        r##"
<p><a class="reference internal" href="#pier">pier</a>, <a class="reference external" href="https://example.org/?a&amp;b">https://example.org/?a&amp;b</a> and <a class="reference external" href="mailto:me&#64;example.org">me&#64;example.org</a></p>
<p id="pier">Here.</p>
"##,
    );
}

#[test]
fn notes() {
    check(
        "[1]_ [2]_ [2]_\n\n.. [1] Once.\n.. [2] Twice.",
        r##"
<p><a class="brackets" href="#footnote-1" id="footnote-reference-1" role="doc-noteref"><span class="fn-bracket">[</span>1<span class="fn-bracket">]</span></a> <a class="brackets" href="#footnote-2" id="footnote-reference-2" role="doc-noteref"><span class="fn-bracket">[</span>2<span class="fn-bracket">]</span></a> <a class="brackets" href="#footnote-2" id="footnote-reference-3" role="doc-noteref"><span class="fn-bracket">[</span>2<span class="fn-bracket">]</span></a></p>
<aside class="footnote-list brackets">
<aside class="footnote brackets" id="footnote-1" role="doc-footnote">
<span class="label"><span class="fn-bracket">[</span><a role="doc-backlink" href="#footnote-reference-1">1</a><span class="fn-bracket">]</span></span>
<p>Once.</p>
</aside>
<aside class="footnote brackets" id="footnote-2" role="doc-footnote">
<span class="label"><span class="fn-bracket">[</span>2<span class="fn-bracket">]</span></span>
<span class="backrefs">(<a role="doc-backlink" href="#footnote-reference-2">1</a>,<a role="doc-backlink" href="#footnote-reference-3">2</a>)</span>
<p>Twice.</p>
</aside>
</aside>
"##,
    );
    check(
        "[LOG]_\n\n.. [LOG] The log.\n.. [MAP] The map.",
        r##"
<p><a class="citation-reference" href="#log" id="citation-reference-1" role="doc-biblioref">[LOG]</a></p>
<div role="list" class="citation-list">
<div class="citation" id="log" role="doc-biblioentry">
<span class="label"><span class="fn-bracket">[</span><a role="doc-backlink" href="#citation-reference-1">LOG</a><span class="fn-bracket">]</span></span>
<p>The log.</p>
</div>
<div class="citation" id="map" role="doc-biblioentry">
<span class="label"><span class="fn-bracket">[</span>MAP<span class="fn-bracket">]</span></span>
<p>The map.</p>
</div>
</div>
"##,
    );
}

#[test]
fn formulas_for_mathjax() {
    check(
        ":math:`α < 1`\n\n.. math:: a \\\\ b",
        r#"
<p><span class="math">\(\alpha  &lt; 1\)</span></p>
<div class="math">
\begin{align*}
a \\ b
\end{align*}
</div>
"#,
    );
    check(
        ".. math:: a\n   :class: wide\n\n:math:`b`",
        r#"
<div class="math wide">
\begin{equation*}
a
\end{equation*}
</div>
<p><span class="math wide">\(b\)</span></p>
"#,
    );
}

#[test]
fn a_line_whose_text_comes_to_nothing_gets_no_break() {
    for line in [r"\ ", r"\ \ ", "|nothing|", r"|nothing|\ |nothing|"] {
        check(
            &format!("| {line}\n|\n\n.. |nothing| replace:: \\ "),
            r#"
<div class="line-block">
<div class="line"></div>
<div class="line"><br /></div>
</div>
"#,
        );
    }
}

#[test]
fn line_ends_inside_texts_give_the_same_html() {
    let source = "One \"a\"\n*b\nc* d\\\ne ``f\\\ng-h\n--i`` `j\nk`_ :math:`l\nm`\n|n|\no\r\np\n[#]_\n\n\
                  .. [#] q\n.. |n| unicode:: 65\n   :trim:\n";
    let mut options = pulldown_rst::Options::default();
    (options.smart_quotes, options.trim_footnote_reference_space) =
        (pulldown_rst::SmartQuotes::On, true);
    for _ in 0..2 {
        let [(broken, many), (joined, few)] = [true, false].map(|soft_breaks| {
            options.soft_breaks = soft_breaks;
            let document = pulldown_rst::Document::with_options(source, &options);
            let mut html = String::new();
            pulldown_rst::html::push_html(&mut html, document.events());
            (html, document.events().count())
        });
        assert_eq!(broken, joined);
        assert!(few < many);
        options = pulldown_rst::Options::default();
    }
}
