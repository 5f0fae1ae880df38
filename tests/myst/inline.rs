use pulldown_rst::{Document, Tag, html};

use crate::notation::{assert_all, options, shown};

#[test]
fn roles() {
    let mut options = options("");
    options.extensions.add_role_handler("my:key", |role, out| {
        out.start(Tag::Strong).text(role.content.text.clone());
        Ok(())
    });
    assert_all(
        &options,
        &[
            (
                "H{sub}`2`O {pep}`8`",
                "P[HSubscript[2]O Link(https://peps.python.org/pep-0008)[PEP 8]]",
            ),
            ("*{my:key}``a`\\b``*", "P[Emphasis[Strong[a`\\b]]]"),
            ("> {emphasis}`a\\*\n> b`", "BlockQuote[P[Emphasis[a\\*↵b]]]"),
            (
                "\\{sub}`a` {a b}`c` {sub} `d`",
                "P[{sub}Literal[a] {a b}Literal[c] {sub} Literal[d]]",
            ),
            ("{tea}`a`", "P[Problematic#problematic-1[{tea}`a`]]!unknown-role«tea»"),
            ("```{role} red\n```\n{red}`a`", "P[Inline.red[a]]"),
            (
                "```{eval-rst}\n.. |a| replace:: b\n```\n{sub-ref}`a`",
                "SubstitutionDefinition[b]P[b]",
            ),
        ],
    );
}

#[test]
fn links() {
    assert_all(
        &options(""),
        &[
            ("[a](https://b.c) <d@e.f>", "P[Link(https://b.c)[a] Link(mailto:d@e.f)[d@e.f]]"),
            ("[*a*](b%20c.md#d) [](#e)", "P[myst:any(b c.md#d)[Emphasis[a]] myst:any(#e)[#e]]"),
            (
                "<project:a.md> <path:b.zip> <inv:c#d>",
                "P[myst:any(a.md)[a.md] download(b.zip)[b.zip] myst:inv(c#d)[c#d]]",
            ),
            ("```{note}\n[a]\n```\n\n[A]: https://b", "Note[P[Link(https://b)[a]]]"),
            ("![a *b*](c.png)", "P[Image(c.png|a b)[]]"),
            ("<javascript:a()>", "P[Reference[javascript:a()]]!unsafe-uri«javascript:a()»"),
            ("---\nmyst: {all_links_external: true}\n---\n[a](b.md)", "P[Link(b.md)[a]]"),
            (
                "---\nmyst:\n  url_schemes:\n    bug: {url: 'https://a/{{path}}#{{fragment}}', title: 'Bug {{path}}', classes: [b]}\n---\n<bug:7#c>",
                "P[Link(https://a/7#c).b[Bug 7]]",
            ),
        ],
    );
}

#[test]
fn a_link_keeps_its_title() {
    let (options, mut out) = (options(""), String::new());
    html::push_html(&mut out, Document::with_options("[a](https://b 'c\"')", &options).body());
    assert!(out.contains(r#"href="https://b" title="c&quot;">a</a>"#), "{out}");
}

#[test]
fn bare_links() {
    let text = "http://localhost:80/a_b, www.a.com (b.org) c.txt d@e.fr `f.com` [g.com](https://h)";
    assert_all(
        &options("linkify"),
        &[(
            text,
            "P[Link(http://localhost:80/a_b)[http://localhost:80/a_b], Link(http://www.a.com)[www.a.com] \
         (Link(http://b.org)[b.org]) c.txt Link(mailto:d@e.fr)[d@e.fr] Literal[f.com] Link(https://h)[g.com]]",
        )],
    );
    assert_all(
        &options("gfm_autolink"),
        &[("www.a.com b.org", "P[Link(http://www.a.com)[www.a.com] b.org]")],
    );
}

#[test]
fn a_bare_url_holds_no_markup() {
    let expected =
        "P[Emphasis[Link(https://a.org/__c__.py)[https://a.org/__c__.py]], my_config.py]";
    assert_all(&options("linkify"), &[("*https://a.org/__c__.py*, my_config.py", expected)]);
}

#[test]
fn formulas_and_typography() {
    assert_all(
        &options("dollarmath replacements smartquotes strikethrough"),
        &[
            ("$a*b*c$ \\$d `$e$` $ f'\n g $", "P[Math[a*b*c] $d Literal[$e$] Math[ f'\ng ]]"),
            ("---\nmyst: {dmath_allow_digits: false}\n---\n$1 or $2", "P[$1 or $2]"),
            ("(c) +- a -- b --- c... --help", "P[© ± a – b — c… --help]"),
            ("\"a\" it's", "P[“a” it’s]"),
            ("~~a~~ ~b~", "P[Inline.del[a] ~b~]"),
            ("a  \nb\\\nc &amp;", "P[aRaw[<br />]↵bRaw[<br />]↵c &]"),
        ],
    );
}

#[test]
fn attributes() {
    assert_all(
        &options("attrs_inline"),
        &[
            ("[a *b*]{.c}{.d} [e]{#f}", "P[Inline.c.d[a Emphasis[b]] Target#f[e]]"),
            ("`a`{l=c} ![b](c){w=5px .d}", "P[Code(c)[a] Image(c|b|5px).d[]]"),
            ("[a](b){.external}", "P[Link(b).external[a]]"),
            (
                "*a*{.b} (c){.d} [e]{f} `g`{sub}`h`",
                "P[Emphasis[a]{.b} (c){.d} [e]{f} Literal[g]Subscript[h]]",
            ),
        ],
    );
}

#[test]
fn substitutions() {
    let front = "---\nmyst:\n  substitutions:\n    a: '*b* {sub}`c`'\n    n: 3\n    v: 1.2.3\n    \
        m: {k: [x, y]}\n    self: 'a {{ self }}'\n    block: |\n      ```{tip}\n      {{ n }}\n      ```\n---\n";
    for (text, expected) in [
        ("x {{a}} `{{a}}`", "P[x Emphasis[b] Subscript[c] Literal[{{a}}]]"),
        ("{{ block }}", "Tip[P[3]]"),
        ("```{rubric} {{ n + 1 }}\n```", "Rubric[4]"),
        ("{{ m.k[-1] | upper }} {{ m['k'] | join('_') }}.", "P[Y x_y.]"),
        ("{{ '[{}](https://a/{})'.format(n, v.split('.')[0]) }}", "P[Link(https://a/1)[3]]"),
        ("{{ no | default('a') ~ ('b' if n == 3 else 'c') }}", "P[ab]"),
        ("{{ no }}", "P[Problematic#problematic-1[{{ no }}]]!unknown-substitution«{{ no }}»"),
        (
            "{{ n * 2 }}",
            "P[Problematic#problematic-1[{{ n * 2 }}]]!malformed-substitution«{{ n * 2 }}»",
        ),
        ("{{self}}", "P[a Problematic#problematic-1[{{ self }}]]!circular-substitution«{{self}}»"),
    ] {
        assert_eq!(shown(&[front, text].concat(), &options("substitution")), expected, "{text}");
    }
}
