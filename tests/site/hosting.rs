//! What a host needs: folders as pages, links from the base URL, redirects and the 404 page.

use crate::sandbox::{Sandbox, assert_has, assert_lacks};
use crate::{BUILD, assert_has_all, project, run};

const STRICT: &str = "build docs --out-dir site -W";

#[test]
fn pages_can_be_folders_and_conf_py_can_be_elsewhere() {
    let sandbox = Sandbox::with(&[
        (
            "docs/conf.py",
            "project = 'Teahouse'\nhtml_static_path = ['art']\nhtml_css_files = ['a.css']",
        ),
        ("docs/art/a.css", ""),
        ("docs/user/index.rst", "Tea\n===\n\n.. toctree::\n\n   ware/index\n   ware/cups\n"),
        ("docs/user/ware/index.rst", "Ware\n====\n"),
        ("docs/user/ware/cups.rst", "Cups\n====\n\n.. index:: cup\n\n:doc:`/index`\n"),
    ]);
    run(&sandbox, "build docs/user -c docs -b dirhtml -j auto --out-dir site -W", 0);
    assert_has_all(
        &sandbox.read("site/index.html"),
        &["Teahouse", "href=\"ware/\"", "href=\"ware/cups/\""],
    );
    let parts = ["href=\"../../\"", "../../_static/a.css", "action=\"../../search/\""];
    assert_has_all(&sandbox.read("site/ware/cups/index.html"), &parts);
    assert_has(&sandbox.read("site/genindex/index.html"), "href=\"../ware/cups/#");
    assert!(
        sandbox.path("site/404.html").is_file() && sandbox.path("site/_static/a.css").is_file()
    );
    assert_has(&sandbox.run("build docs/user -c docs/art --out-dir site").failure(), "conf.py");
}

#[test]
fn the_two_paths_of_sphinx_build_get_the_right_command() {
    for command in ["build docs site", "build -b html docs site"] {
        assert_has(&project("", &[]).run(command).failure(), "build docs --out-dir site");
    }
}

#[test]
fn the_base_url_gives_canonical_links_a_sitemap_and_open_graph() {
    let conf = "project = 'T'\nhtml_baseurl = 'https://tea.example.org/v1'\nogp_image = '_static/a b.png'\n\
                extensions = ['sphinx.ext.githubpages']\nsitemap_excludes = ['index.html']";
    let page = "\"Cups\"\n======\n\n.. note:: Not this.\n\nThin\n*porcelain*.\n\nNor this.\n";
    let sandbox = project(conf, &[("docs/ware/cups.rst", page)]);
    run(&sandbox, STRICT, 0);
    let url = "https://tea.example.org/v1/ware/cups.html";
    assert_has_all(
        &sandbox.read("site/ware/cups.html"),
        &[
            &format!("<link rel=\"canonical\" href=\"{url}\">"),
            &format!("<meta property=\"og:url\" content=\"{url}\">"),
            "\"og:description\" content=\"Thin porcelain.\">",
            "\"og:image\" content=\"https://tea.example.org/v1/_static/a%20b.png\">",
        ],
    );
    let sitemap = sandbox.read("site/sitemap.xml");
    let sitemap = roxmltree::Document::parse(&sitemap).unwrap();
    let urls =
        sitemap.descendants().filter(|it| it.has_tag_name("loc")).map(|it| it.text().unwrap());
    assert_eq!(Vec::from_iter(urls), [url]);
    assert_eq!(
        (&*sandbox.read("site/CNAME"), &*sandbox.read("site/.nojekyll")),
        ("tea.example.org", "")
    );
    assert_has(&sandbox.read("site/404.html"), "<base href=\"/v1/\">");

    run(&sandbox, "build docs --out-dir site -D html_baseurl=https://tea.github.io/", 0);
    assert!(!sandbox.path("site/CNAME").exists());
    assert_has(
        &run(&sandbox, "build docs --out-dir site -W -D html_baseurl=tea.org", 1),
        "must begin with",
    );
    assert!(!sandbox.path("site/sitemap.xml").exists());
}

#[test]
fn the_users_own_files_for_the_host_come_first() {
    let conf = "html_baseurl = 'https://tea.example.org/'\nextensions = ['sphinx.ext.githubpages']\nhtml_extra_path = ['x']";
    let own = [("site/404.html", "mine"), ("site/CNAME", "mine"), ("docs/x/sitemap.xml", "mine")];
    let sandbox = project(conf, &own);
    run(&sandbox, STRICT, 0);
    assert_eq!(
        ["site/404.html", "site/CNAME", "site/sitemap.xml"].map(|it| sandbox.read(it)),
        ["mine"; 3]
    );

    let sandbox = project(conf, &[("docs/404.rst", ":orphan:\n\nSpilt\n=====\n")]);
    run(&sandbox, "build docs --out-dir site -b dirhtml", 0);
    assert_has_all(&sandbox.read("site/404.html"), &["Spilt", "<base href=\"/\">"]);
    assert_lacks(&sandbox.read("site/sitemap.xml"), "404");
}

#[test]
fn redirects_lead_to_urls() {
    let conf = "extensions = ['sphinx_reredirects']\nredirects = {'old/pot': '../index.html#tea',\n\
                'ware/*': 'https://example.org/$source?a=\"1\"', '../out': 'x', 'bad': 'javascript:go()', 'search': 'x'}";
    let sandbox = project(conf, &[]);
    let messages = run(&sandbox, STRICT, 1);
    assert_eq!(messages.matches("conf.py:3:").count(), 3, "{messages}");
    assert_has(&sandbox.read("site/old/pot.html"), "content=\"0; url=../index.html#tea\"");
    assert_has(
        &sandbox.read("site/ware/cups.html"),
        "href=\"https://example.org/ware/cups?a=&quot;1&quot;\"",
    );
    assert!(!sandbox.path("out.html").exists() && !sandbox.path("site/bad.html").exists());
}

#[test]
fn moved_pages_lead_to_the_end_of_their_chain() {
    let moves = "# Old names\nmugs.rst 'a b/old.rst'\n\"a b/old.rst\" ware/cups.rst\n";
    let conf = "extensions = ['sphinxext.rediraffe']\nrediraffe_redirects = 'moves.txt'";
    let sandbox = project(conf, &[("docs/moves.txt", moves)]);
    run(&sandbox, STRICT, 0);
    assert_has(&sandbox.read("site/mugs.html"), "url=ware/cups.html\"");
    run(&sandbox, "build docs --out-dir site -W -b dirhtml", 0);
    assert_has(&sandbox.read("site/a b/old/index.html"), "url=../../ware/cups/\"");

    let wrong = "{'a.rst': 'b.rst', 'b.rst': 'a.rst', 'c.rst': 'nowhere.rst', 'index.rst': 'ware/cups.rst'}";
    sandbox.write("docs/conf.py", conf.replace("'moves.txt'", wrong));
    assert_has_all(
        &run(&sandbox, STRICT, 1),
        &["in a circle", "no page `nowhere`", "still a page"],
    );
}

#[test]
fn the_settings_of_common_themes_give_a_link_to_edit_a_page() {
    for (conf, url) in [
        (
            "html_context = {'display_github': True, 'github_user': 'u', 'github_repo': 'r',\n\
             'github_version': 'dev', 'conf_py_path': '/docs/', 'now': unknown()}",
            "https://github.com/u/r/edit/dev/docs/ware/cups.rst",
        ),
        (
            "html_context = {'gitlab_url': 'https://git.example.org', 'gitlab_user': 'u', 'gitlab_repo': 'r', 'doc_path': 'doc'}",
            "https://git.example.org/u/r/-/edit/main/doc/ware/cups.rst",
        ),
        (
            "html_theme_options = {'source_repository': 'https://github.com/u/r/', 'source_branch': 'b'}",
            "https://github.com/u/r/edit/b/docs/ware/cups.rst",
        ),
        (
            "html_theme_options = {'source_edit_link': 'https://example.org/{filename}'}",
            "https://example.org/ware/cups.rst",
        ),
        ("html_theme_options = {'source_edit_link': 'javascript:{filename}'}", ""),
        ("html_context = {'display_github': False, 'github_user': 'u', 'github_repo': 'r'}", ""),
    ] {
        let sandbox = project(conf, &[]);
        run(&sandbox, BUILD, 0);
        let page = sandbox.read("site/ware/cups.html");
        let link = page.split_once("\">Edit this page").and_then(|it| it.0.rsplit('"').next());
        assert_eq!(link.unwrap_or_default(), url);
    }
}

#[test]
fn a_template_gets_the_context_and_the_newer_variables() {
    let template = "{{ shop }} {{ html_context.sizes | tojson }} {{ page.title }} {{ 'a b' | urlencode }} \
                    {{ page.source }} {{ page.url }} {{ site.url }} {{ words.next }} {{ page.properties | length }}";
    let conf = "html_context = {'shop': '<T>', 'sizes': [1, None], 'page': 'not this'}\nhtml_baseurl = 'https://t.example/'";
    let sandbox = project(conf, &[("t.html", template)]);
    run(&sandbox, "build docs --out-dir site -W --template t.html", 0);
    assert_eq!(
        sandbox.read("site/index.html").replace(", ", ","),
        "&lt;T&gt; [1,null] Tea a%20b index.rst https://t.example/index.html https://t.example/ Next 4"
    );
}
