//! The directives and roles of a settings file.

use pulldown_rst::config::Config;
use pulldown_rst::{Document, Options, html};

use crate::manual::{Manual, defining};
use crate::sandbox::{assert_has, assert_lacks};

#[test]
fn a_role_is_a_link_styled_text_or_another_role() {
    let roles = defining(
        "[role]\nticket = { link = 'https://t.example/%s', text = 'ticket %s' }\n\
         key = { style = 'literal', text = '[%s]', class = 'key cap' }\n\
         page.same-as = 'doc'\nbug.same-as = 'ticket'\nf.same-as = 'math'",
    );
    roles.rst(":ticket:`7` :bug:`Ours <8>` :ticket:`!9` :key:`Esc` :page:`cups`").shows(&[
        "href='https://t.example/7'>ticket 7</a>",
        "href='https://t.example/8'>Ours</a>",
        "<span class='ticket'>ticket 9</span>",
        "<span class='key cap docutils literal'>[Esc]</span>",
        "<a href='cups.html'>All cups</a>",
    ]);
    roles.md("{ticket}`7`").shows(&[">ticket 7</a>"]);
    assert_eq!(roles.rst(r":f:`\alpha`").html, roles.rst(r":math:`\alpha`").html);
    roles.rst(":page:`gone`").reports(&["unknown-reference gone"]);
}

#[test]
fn a_directive_is_a_container_an_admonition_code_or_nothing() {
    let directives = defining(
        "[directive]\nrecipe = { container = 'box', title = 'Recipe' }\nhot.admonition = 'warning'\n\
         since = { admonition = 'tip', title = 'Since %s!' }\nconfig.code = 'toml'\nany.code = ''\nad.nothing = true",
    );
    let text = ".. recipe:: *Green*\n\n   Soft.\n.. hot:: Very.\n.. since:: 2\n\n   New.\n\
        .. config:: A file\n\n   a = *\n.. any:: c\n\n   b\n.. ad:: Buy\n\n   Now.";
    let page = directives.rst(text);
    page.shows(&[
        "<div class='box'><p class='rubric'>Recipe: <em>Green</em></p><p>Soft.</p></div>",
        "<p class='admonition-title'>Warning</p><p>Very.</p>",
        "<aside class='admonition since tip'><p class='admonition-title'>Since 2!</p>",
        "<p class='code-caption'>A file</p><pre class='code toml literal-block'><code>a = *<",
        "<pre class='code c literal-block'>",
    ]);
    assert!(!page.html.contains("Buy") && !page.html.contains("Now"));
    directives.md("```{recipe}\n_Soft._\n```").shows(&["Recipe</p><p><em>Soft.</em></p>"]);
}

#[test]
fn a_kind_of_object_has_its_role() {
    let kinds =
        defining("directive.opcode = { object = 'op', name = '{{ signature | split | first }}' }");
    let text = ".. opcode:: POUR (cups)\n   STIR\n   :cost: 2\n\n   Pours.\n\n:op:`POUR` :any:`STIR` :op:`!SIP`";
    kinds.rst(text).shows(&[
        "id='opcode-POUR'><span class='sig-name'>POUR</span> (cups)</dt>",
        "<dd><p>2</p></dd>",
        "<a href='#opcode-POUR'>",
        "<a href='#opcode-STIR'>",
    ]);
    let strict = Manual { conf: "nitpicky = True", ..kinds };
    strict.rst(":op:`SIP`").reports(&["unknown-object SIP"]);
}

const TEMPLATES: &str = r#"
[directive.since]
arguments = [1, 2]
options = ["by"]
template = """
.. note:: Since {{ arguments[0] }}{% if options.by %}, by {{ options.by }}{% endif %}. {{ arguments[1] }}

   {{ content }}
"""
[directive.shell]
content = "literal"
template = """
{% for line in content | lines %}
- ``{{ line }}``
{% endfor %}
"""
"#;

#[test]
fn a_template_yields_markup_with_its_values_indented() {
    let text =
        ".. since:: 2 Two\n   lines.\n   :by: *us*\n\n   One.\n\n   - Two\n\n     Three.\n\nAfter.";
    defining(TEMPLATES).rst(text).shows(&[
        "<p>Since 2, by <em>us</em>. Two\nlines.</p><p>One.</p>",
        "<p>Three.</p></li></ul></aside><p>After.</p>",
    ]);
    defining(TEMPLATES).md("```{shell}\nls\npwd\n```").shows(&[">ls</span></p></li><li>"]);
}

#[test]
fn the_content_of_a_markdown_page_stays_markdown() {
    let text = "````{since} 2\n_One_ [cup](cups.rst).\n\n```{since} 3\n`Two`\n```\n````\nAfter.";
    defining(TEMPLATES).md(text).shows(&[
        "<p>Since 2.</p><p><em>One</em> <a href='cups.html'>cup</a>.</p>",
        "<p>Since 3.</p><p><span class='docutils literal'>Two</span></p></aside></aside><p>After.</p>",
    ]);
}

#[test]
fn a_mistake_is_reported_where_it_was_written() {
    let templates = defining(TEMPLATES);
    let page =
        templates.rst(".. since:: 2 :doc:`a`\n   :by: :doc:`b`\n\n   Text.\n\n   And :doc:`c`.");
    page.reports(&["unknown-reference a", "unknown-reference b", "unknown-reference c"]);
    templates.md("```{since} 2\nText.\n\nAnd {doc}`c`.\n```").reports(&["unknown-reference c"]);
    templates.rst(".. since::").reports(&["invalid-argument since"]);
    templates.rst(".. since:: 2\n   :at: 3").reports(&["invalid-option at"]);
}

#[test]
fn templates_have_limits() {
    for template in [
        "{% for a in range(9999) %}{% for b in range(9999) %}{% endfor %}{% endfor %}",
        "{{ 'a' * 90000000 }}",
        ".. t::",
        "{% for _ in range(50) %}\\n.. t::\\n{% endfor %}",
    ] {
        let settings =
            format!("directive.t.template = \"{template}\"\ndirective.ok.template = 'Fine.'");
        let page = defining(&settings).rst(".. t::\n\n.. ok::");
        assert_has(&page.reports(&["limit-exceeded t"]).html, "<p>Fine.</p>");
    }
    let recursive = "directive.t.template = '{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}'";
    defining(recursive).rst(".. t::").reports(&["invalid-content t"]);
}

#[test]
fn the_templates_of_a_page_share_a_limit() {
    let costly = defining("directive.t.template = \"{% set _ = 'a' * 3000000 %}Done.\"");
    let page = costly.rst(&".. t::\n".repeat(120));
    assert!((100..120).contains(&page.html.matches("Done.").count()), "{:?}", page.mistakes);
    assert_eq!(page.mistakes[0], "limit-exceeded t");
}

#[test]
fn a_definition_reads_no_file_and_grants_no_trust() {
    let settings = "directive.a.template = '{% include \"conf.py\" %}'\n\
        directive.b.template = \".. raw:: html\\n\\n   <script>\"\nrole.c.link = 'javascript:%s'";
    let page = defining(settings).rst(".. a::\n.. b::\n\n:c:`go()`");
    page.reports(&["invalid-content a", "raw-disabled b", "unsafe-uri :c:`go()`"]);
    ["extensions", "<script", "javascript"].iter().for_each(|it| assert_lacks(&page.html, it));
}

#[test]
fn a_document_alone_has_them_too() {
    let settings = format!("role.em.same-as = 'emphasis'\n{TEMPLATES}");
    let config = Config::parse(&settings, "pulldown-rst.toml".as_ref()).unwrap().unwrap();
    let (mut options, mut out) = (Options::default(), String::new());
    config.register(&mut options.extensions);
    html::push_html(&mut out, Document::with_options(".. since:: 2 :em:`Hot`", &options).body());
    assert_has(&out, "<p>Since 2. <em>Hot</em></p>");
}

#[test]
fn the_example_defines_what_pythons_manual_adds() {
    let settings = include_str!("../../examples/python-manual.toml");
    assert_has(include_str!("../../docs/extensions.md"), &settings[settings.find('[').unwrap()..]);
    let text = "\
.. _availability:
.. _auditing:
.. coroutinemethod:: Pot.boil()

   .. availability:: Unix,
      not WASI.
   .. audit-event:: pot.boil self,heat pot.boil
   .. audit-event:: pot.cool \"\"
   .. impl-detail:: It whistles.
   .. deprecated-removed:: 3.1 3.3
      Use a kettle.

.. pdbcommand:: b(reak) [line]

:pdbcmd:`break`";
    defining(settings).rst(text).shows(&[
        "async",
        "id='Pot.boil'",
        ">Availability</a>: Unix,\nnot WASI.",
        "with\narguments <span class='docutils literal'>self</span>, <span class='docutils literal'>heat</span>.",
        "with\nno arguments.",
        "CPython implementation detail</p><p>It whistles.",
        "3.1, to be removed in 3.3.</em>Use a kettle.",
        "<a href='#pdbcommand-break'>",
    ]);
}

#[test]
fn a_template_takes_only_what_it_shows() {
    let templates = defining("directive.a.template = '{{ content }}'\ndirective.b.template = 'B'");
    templates.rst(".. a:: One\n   two.").shows(&["<p>One\ntwo.</p>"]);
    templates.rst(".. b:: Lost").reports(&["invalid-content Lost"]);
}

#[test]
fn no_value_is_deep_enough_to_overflow_the_stack() {
    let wrap = format!("{{% set a = {}a{} %}}", "[".repeat(30), "]".repeat(30));
    let nesting = |wraps| {
        let wraps = wrap.repeat(wraps);
        format!(
            "directive.t.template = '{{% macro m(a) %}}{wraps}{{{{ a }}}}{{{{ m(a) }}}}{{% endmacro %}}{{{{ m(1) }}}}'"
        )
    };
    defining(&nesting(5)).rst(".. t::").reports(&["invalid-content t"]);
    for (text, cause) in [
        (&*nesting(7), "200 opening brackets"),
        ("directive.t.template = '{% for a in [] recursive -%}{% endfor %}'", "`recursive`"),
        ("directive.t.template = '{{ namespace() }}'", "no variable `namespace`"),
    ] {
        assert_has(Config::parse(text, "pulldown-rst.toml".as_ref()).unwrap_err().message(), cause);
    }
}
