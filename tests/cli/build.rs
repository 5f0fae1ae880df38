//! `build`, and a project as Markdown.

use std::fs;

use crate::sandbox::{Run, Sandbox, assert_has, assert_lacks};

const BUILD: &str = "build docs --out-dir site";
const INDEX: &str = "Tea\n===\n\nSee :ref:`big`.\n\n.. toctree::\n\n   ware/cups\n";
const CUPS: &str = "Cups\n====\n\n.. _big:\n\nBig ones\n--------\n\n.. image:: cup.*\n";

fn project(files: &[(&str, &str)]) -> Sandbox {
    let usual = [
        ("docs/conf.py", "project = 'Tea'"),
        ("docs/index.rst", INDEX),
        ("docs/ware/cups.rst", CUPS),
        ("docs/ware/cup.svg", "<svg/>"),
    ];
    Sandbox::with(&[&usual, files].concat())
}

/// The messages of a build that ended well.
#[track_caller]
fn built(run: Run) -> String {
    assert_eq!(run.status, 0, "{run:?}");
    run.err
}

#[test]
fn a_site_has_linked_pages_navigation_indices_and_images() {
    let sandbox = project(&[]);
    let messages = built(sandbox.run(BUILD));
    assert!(messages.starts_with("pulldown-rst: built 2 pages with 0 warnings in "), "{messages}");
    assert_has(&sandbox.read("site/index.html"), r#"href="ware/cups.html#big">Big ones</a>"#);
    let cups = sandbox.read("site/ware/cups.html");
    for part in [
        "<title>Cups – Tea</title>",
        r#"<a href="cups.html" aria-current="page">Cups</a>"#,
        r##"<li><a href="#big-ones">Big ones</a>"##,
        r#"<a rel="prev" href="../index.html">"#,
        r#"src="../_images/cup.svg""#,
    ] {
        assert_has(&cups, part);
    }
    for name in ["_images/cup.svg", "genindex.html", "search.html", "objects.inv"] {
        assert!(sandbox.path("site").join(name).is_file(), "{name}");
    }
}

#[test]
fn a_mistake_is_reported_once_with_its_place_and_fails_only_on_request() {
    let page = ":orphan:\n\nPots\n====\n\n.. include:: shared.txt\n";
    let shared = ("docs/shared.txt", "Also\n:ref:`bigg`.\n");
    let sandbox = project(&[("docs/a.rst", page), ("docs/b.rst", page), shared]);
    let messages = built(sandbox.run(BUILD));
    assert_eq!(messages.matches("shared.txt:2:7: warning").count(), 1, "{messages}");
    assert_has(&messages, "with 1 warning in");
    let quiet = sandbox.run("build docs --out-dir site -W -q");
    assert_eq!((quiet.status, &*quiet.err), (1, ""));
}

#[test]
fn a_second_build_removes_only_its_own_stale_files_and_rewrites_only_changed_ones() {
    let sandbox =
        project(&[("docs/old/gone.rst", ":orphan:\n\nGone\n====\n"), ("site/CNAME", "x")]);
    built(sandbox.run(BUILD));
    let long_ago = std::time::UNIX_EPOCH;
    let open = |name| fs::File::options().write(true).open(sandbox.path(name)).unwrap();
    open("site/index.html").set_modified(long_ago).unwrap();
    fs::remove_file(sandbox.path("docs/old/gone.rst")).unwrap();
    sandbox.write("docs/ware/cups.rst", [CUPS, "\nNew.\n"].concat());

    built(sandbox.run(BUILD));
    assert_eq!(open("site/index.html").metadata().unwrap().modified().unwrap(), long_ago);
    assert_has(&sandbox.read("site/ware/cups.html"), "New.");
    assert_eq!(sandbox.read("site/CNAME"), "x");
    assert!(!sandbox.path("site/old").exists() && !sandbox.path("site/_search/old").exists());
}

#[test]
fn the_list_of_an_earlier_build_reaches_nothing_outside_and_no_source() {
    let list = "files = ['../keep.txt', 'index.rst', 'stale.html']";
    let sandbox =
        project(&[("docs/.pulldown-rst-site", list), ("keep.txt", "x"), ("docs/stale.html", "")]);
    built(sandbox.run("build docs --out-dir docs"));
    assert_eq!(
        (sandbox.read("keep.txt"), sandbox.read("docs/index.rst")),
        ("x".into(), INDEX.into())
    );
    assert!(!sandbox.path("docs/stale.html").exists());
}

#[test]
fn a_file_that_was_read_is_not_overwritten() {
    let page = ":orphan:\n\nA\n=\n\n.. literalinclude:: a.html\n";
    let sandbox = project(&[("docs/a.rst", page), ("docs/a.html", "mine")]);
    let run = sandbox.run("build docs --out-dir docs");
    assert_eq!((run.status, &*sandbox.read("docs/a.html")), (2, "mine"));
}

#[test]
fn nothing_outside_and_no_script_reaches_the_site_without_trust() {
    let conf = "html_static_path = ['../private', 'static']\nhtml_js_files = ['a.js']\n\
                html_css_files = ['a.css']\nextlinks = {'x': ('javascript:%s', None)}";
    let page = ":orphan:\n\n<script>\n========\n\n.. index:: <script>\n\n:x:`go`\n\n\
                .. include:: ../private/key.txt\n\n.. raw:: html\n\n   <script>go()</script>\n";
    let sandbox = project(&[
        ("docs/conf.py", conf),
        ("docs/a.rst", page),
        ("docs/static/a.js", ""),
        ("docs/static/a.css", ""),
        ("private/key.txt", "secret"),
    ]);
    let messages = built(sandbox.run(BUILD));
    assert_eq!(messages.matches("--trusted").count(), 5, "{messages}");
    assert_eq!(sandbox.list("site/_static"), ["a.css", "a.js"]);
    for page in ["site/a.html", "site/genindex.html"] {
        let page = sandbox.read(page);
        assert_has(&page, r#"href="_static/a.css""#);
        ["secret", "<script>", "a.js", "\"javascript:"]
            .iter()
            .for_each(|it| assert_lacks(&page, it));
    }

    built(sandbox.run("build docs --out-dir site --trusted"));
    let page = sandbox.read("site/a.html");
    ["secret", "<script>go()", "_static/a.js"].iter().for_each(|it| assert_has(&page, it));
    assert_eq!(sandbox.read("site/_static/key.txt"), "secret");
}

#[cfg(unix)]
#[test]
fn links_lead_neither_out_of_the_project_nor_out_of_the_site() {
    use std::os::unix::fs::symlink;
    let sandbox = project(&[("private/key.rst", "Secret\n======\n"), ("site/CNAME", "")]);
    symlink("../private/key.rst", sandbox.path("docs/key.rst")).unwrap();
    symlink("../private", sandbox.path("site/ware")).unwrap();
    let run = sandbox.run(BUILD);
    assert_eq!(run.status, 2);
    assert_has(&run.err, "is a link, not a folder");
    assert!(!sandbox.path("site/key.html").exists());
    assert_eq!(sandbox.list("private"), ["key.rst"]);
}

/// Templates are a stored format: this one has every variable and block that users were promised.
#[test]
fn a_template_gets_the_documented_variables_and_blocks() {
    let template = "{% extends 'base.html' %}{% block head %}H{% endblock %}\
        {% block header %}{{ site.project }} {{ site.title }} {{ site.author }} {{ site.version }} \
        {{ site.release }} {{ site.copyright }} {{ site.language }}{% endblock %}\
        {% block navigation %}{{ site.home }} {{ site.search }} {{ site.index is none }} \
        {{ site.modules is none }} {{ site.logo }} {{ site.favicon }} \
        {{ site.stylesheets + site.scripts == [] }} {{ root }}{{ page.navigation }}{% endblock %}\
        {% block outline %}{{ page.outline }}{% endblock %}\
        {% block content %}{{ page.name }} {{ page.title }} {{ page.meta | length }}{{ page.body }}{% endblock %}\
        {% block footer %}{{ page.previous.url }} {{ page.next is none }} \
        {% for it in page.parents %}{{ it.title }}{% endfor %}{% endblock %}";
    let conf = "project, author, version, release, copyright = 'T<a', 'A', '1', '1.2', 'C'\n\
                html_logo = html_favicon = 'ware/cup.svg'";
    let sandbox = project(&[("page.html", template), ("docs/conf.py", conf)]);
    built(sandbox.run("build docs --out-dir site --template page.html"));
    let page = sandbox.read("site/ware/cups.html").replace("True", "true");
    for part in [
        "H\n</head>",
        "T&lt;a T&lt;a 1.2 A 1 1.2 C en",
        "../index.html ../search.html true true ../_static/cup.svg ../_static/cup.svg true ../<ul>",
        r##"<a href="#big-ones">"##,
        "ware/cups Cups 0<section",
        "../index.html true Tea",
    ] {
        assert_has(&page, part);
    }
    sandbox.write("page.html", "\n{% if %}");
    assert_has(
        &sandbox.run("build docs --out-dir site --template page.html").failure(),
        "page.html:2",
    );
}

#[test]
fn the_side_bar_shows_only_the_neighbours_in_a_long_list() {
    let sandbox = project(&[("docs/index.rst", "Tea\n===\n\n.. toctree::\n   :glob:\n\n   p*\n")]);
    (100..400).for_each(|n| sandbox.write(&format!("docs/p{n}.rst"), format!("P{n}\n====\n")));
    built(sandbox.run(BUILD));
    let page = sandbox.read("site/p250.html");
    assert_eq!((page.matches("<li><a href=\"p").count(), page.matches("…").count()), (50, 2));
    assert_has(&page, r#"<a href="p250.html" aria-current="page">"#);
}

#[test]
fn settings_can_be_overridden_and_an_unknown_role_is_shown_as_typed() {
    let page = "Tea\n===\n\n|release| :issue:`12`\n\n.. only:: draft\n\n   Soon.\n";
    let sandbox = project(&[("docs/index.rst", page)]);
    built(sandbox.run("build docs --out-dir site -D release=2.1 -t draft"));
    let page = sandbox.read("site/index.html");
    ["<p>2.1 ", "Soon.", ":issue:`12`</a>", r#"id="marked-text""#]
        .iter()
        .for_each(|it| assert_has(&page, it));
}

#[test]
fn build_is_a_source_where_it_is_a_file_or_no_folder_follows() {
    let sandbox = project(&[("build", "*Text*")]);
    assert_has(&sandbox.run("build").clean(), "<em>Text</em>");
    sandbox.run("build docs --out-dir out -q").clean();
    assert_eq!(sandbox.list("out"), ["build.html", "index.html", "ware"]);

    let sandbox = Sandbox::with(&[("build/a.rst", "Text"), ("b.rst", "Text")]);
    sandbox.run("build --out-dir one").clean();
    sandbox.run("build b.rst --out-dir two").clean();
    assert_eq!((sandbox.list("one"), sandbox.list("two").len()), (vec!["a.html".into()], 2));
}

#[test]
fn a_folder_without_pages_is_no_success() {
    let sandbox = Sandbox::with(&[("docs/conf.py", "")]);
    assert_has(&sandbox.run(BUILD).failure(), "found no page in docs");
    assert_has(&sandbox.run("build nowhere --out-dir site").failure(), "can't read nowhere");
}

#[test]
fn a_project_becomes_markdown_files_that_link_to_each_other() {
    let sandbox = project(&[]);
    sandbox.run("docs --writer=markdown --out-dir md").clean();
    assert_has(&sandbox.read("md/index.md"), "[Big ones](ware/cups.md#big)");
    let cups = sandbox.read("md/ware/cups.md");
    assert_has(&cups, r#"id="big""#);
    assert_has(&cups, "../_images/cup.svg");
    assert_eq!(sandbox.read("md/_images/cup.svg"), "<svg/>");
}

#[test]
fn a_static_file_that_is_in_place_never_becomes_stale() {
    let conf = ("docs/conf.py", "html_static_path = ['_static']");
    let sandbox = project(&[conf, ("docs/_static/a.css", "mine")]);
    built(sandbox.run("build docs --out-dir docs"));
    sandbox.write("docs/conf.py", "\nhtml_static_path = ['_statc']");
    assert_has(&built(sandbox.run("build docs --out-dir docs")), "conf.py:2:22: warning");
    assert_eq!(sandbox.read("docs/_static/a.css"), "mine");
}

#[test]
fn a_toctree_makes_a_page_of_a_markdown_file() {
    let index = ("docs/index.rst", "Tea\n===\n\n.. toctree::\n\n   ware/cups\n   a\n   b.md\n");
    let sandbox = project(&[index, ("docs/a.md", "# A"), ("docs/b.md", "# B"), ("docs/c.md", "")]);
    built(sandbox.run("build docs --out-dir site -W"));
    assert_has(&sandbox.read("site/a.html"), r#"<a rel="next" href="b.html">"#);
    assert_eq!(sandbox.read("site/b.html").matches("<main").count(), 1);
    assert!(!sandbox.path("site/c.html").exists());
}

#[test]
fn what_a_build_cant_judge_is_said() {
    let conf = "extensions = ['sphinx.ext.intersphinx']\n\
                intersphinx_mapping = {'py': ('https://example.org', None)}";
    let page = ":orphan:\n\n:download:`a.html`\n\n.. ifconfig:: draft\n\n   Soon.\n";
    let sandbox = project(&[("docs/conf.py", conf), ("docs/b.rst", page), ("docs/a.html", "")]);
    let messages = built(sandbox.run(BUILD));
    for part in ["no file for `py`", "b.rst:5:15: warning", "a.html:1:1: warning"] {
        assert_has(&messages, part);
    }
    assert!(!sandbox.path("site/_downloads").exists());
}

#[test]
fn without_file_insertion_no_image_is_copied() {
    let sandbox = project(&[]);
    let messages = built(sandbox.run("build docs --out-dir site --no-file-insertion"));
    assert_has(&messages, "cup.svg:1:1: warning: it isn't copied; `--no-file-insertion`");
    assert!(!sandbox.path("site/_images").exists());
}

#[test]
fn a_shared_mistake_is_shown_once_though_its_hints_differ() {
    let page = ":orphan:\n\n.. include:: shared.txt\n";
    let other = [page, "\n.. _nowhere: https://example.org\n"].concat();
    let shared = ("docs/shared.txt", "nowher_\n");
    let sandbox = project(&[("docs/a.rst", &other), ("docs/b.rst", page), shared]);
    assert_eq!(built(sandbox.run(BUILD)).matches("shared.txt:1:1").count(), 1);
}
