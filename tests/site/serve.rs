//! `serve`: what it answers, and which changes it follows.

use std::{fs, thread};

use crate::preview::{Preview, until};
use crate::sandbox::{Sandbox, assert_has, assert_lacks};
use crate::{assert_has_all, project};

const CUPS: &str = "/ware/cups.html";

fn save_by_renaming(sandbox: &Sandbox, name: &str, text: &str) {
    sandbox.write(&format!("{name}.new"), text);
    fs::rename(sandbox.path(name), sandbox.path(&format!("{name}~"))).unwrap();
    fs::rename(sandbox.path(&format!("{name}.new")), sandbox.path(name)).unwrap();
}

#[test]
fn only_the_sites_addresses_are_served_and_only_to_its_own_host() {
    let sandbox =
        project("", &[("docs/a b.rst", ":orphan:\n\nSpaced\n======\n"), ("key.txt", "secret")]);
    let preview = Preview::start(&sandbox, "-b dirhtml");
    assert!(preview.host.starts_with("127.0.0.1:"));
    assert_has_all(&preview.get("/?q=1"), &["200 OK", "text/html", "Hot water."]);
    assert_has(&preview.get("/a%20b/"), "Spaced");
    assert_has(&preview.get("/ware/cups?q=1"), "Location: /ware/cups/?q=1\r\n");
    assert_has_all(&preview.get("/_search/index.js"), &["text/javascript", "porcelain"]);
    for path in
        ["/conf.py", "/index.rst", "/../key.txt", "/%2e%2e/key.txt", "//ware/cups", "/ware/"]
    {
        assert_has_all(&preview.get(path), &["404 Not Found", "<base href=\"/\">"]);
    }
    assert_has(&preview.get("/%ff%"), "400 Bad Request");

    assert!(preview.ask("HEAD /", "Host: LocalHost:1\r\n").ends_with("\r\n\r\n"));
    assert_has(&preview.ask("POST /", "Host: [::1]\r\n"), "405 Method");
    for host in
        ["", "Host: example.org\r\n", "Host: 127.0.0.1.example.org:80\r\n", "Host: 192.0.2.1\r\n"]
    {
        let answer = preview.ask("GET /", host);
        assert!(answer.starts_with("HTTP/1.1 403") && !answer.contains("Hot water."), "{answer}");
    }
    assert_eq!(sandbox.list(""), ["docs", "key.txt"]);
}

#[test]
fn a_busy_port_and_a_missing_folder_are_clear_errors() {
    let sandbox = project("", &[]);
    let preview = Preview::start(&sandbox, "");
    let port = preview.host.split_once(':').unwrap().1;
    assert_has(&sandbox.run(&format!("serve docs --port {port}")).failure(), "the port is in use");
    assert_has(&sandbox.run("serve nowhere --port 0").failure(), "can't read nowhere");
}

#[test]
fn serve_is_still_the_name_of_a_source() {
    assert_has(&Sandbox::with(&[("serve", "*Text*")]).run("serve").clean(), "<em>Text</em>");
}

#[test]
fn edited_new_and_removed_pages_are_followed() {
    let sandbox =
        project("", &[("docs/index.rst", "Tea\n===\n\n.. toctree::\n   :glob:\n\n   **\n")]);
    let preview = Preview::start(&sandbox, "");
    for title in ["Mugs", "Jugs"] {
        save_by_renaming(&sandbox, "docs/ware/cups.rst", &format!("{title}\n====\n"));
        preview.await_page("/", title);
    }
    sandbox.write("docs/ware/pots.rst", "Pots\n====\n");
    preview.await_page("/", "Pots");
    for title in ["Deep", "Back"] {
        sandbox.write("docs/a/b/deep.rst", "New\n===\n");
        preview.await_page("/a/b/deep.html", "New");
        sandbox.write("docs/a/b/deep.rst", format!("{title}\n====\n"));
        preview.await_page("/", title);
        fs::remove_dir_all(sandbox.path("docs/a")).unwrap();
        preview.await_page("/a/b/deep.html", "404 Not Found");
    }
    fs::remove_file(sandbox.path("docs/ware/pots.rst")).unwrap();
    preview.await_page("/ware/pots.html", "404 Not Found");
    assert_lacks(&preview.get("/_search/index.js"), "pots");
}

#[test]
fn includes_images_and_static_files_are_followed_even_before_they_exist() {
    let page = "Cups\n====\n\n.. include:: ../../notes/cups.txt\n\n.. image:: cup.svg\n";
    let sandbox = project(
        "html_static_path = ['art']",
        &[("docs/ware/cups.rst", page), ("docs/art/a.css", "")],
    );
    let preview = Preview::start(&sandbox, "--trusted");
    for word in ["First", "Second"] {
        sandbox.write("notes/cups.txt", word);
        preview.await_page(CUPS, word);
        sandbox.write("docs/ware/cup.svg", word);
        preview.await_page("/_images/cup.svg", word);
        sandbox.write("docs/art/b.css", word);
        preview.await_page("/_static/b.css", word);
    }
}

#[test]
fn a_waiting_page_hears_of_a_change() {
    let sandbox = project("html_static_path = ['art']", &[("docs/art/a.css", "")]);
    let preview = Preview::start(&sandbox, "");
    preview.get("/_static/a.css");
    for name in ["docs/ware/cups.rst", "docs/art/a.css"] {
        let page = preview.get("/");
        let url = page.split_once("data-changes=\"").unwrap().1.split_once('"').unwrap().0;
        thread::scope(|scope| {
            let waiting = scope.spawn(|| preview.get(url));
            sandbox.write(name, "New\n===\n");
            assert_has(&waiting.join().unwrap(), "200 OK");
        });
        assert_lacks(&preview.get("/"), url);
    }
}

#[test]
fn mistakes_show_in_the_terminal_and_on_their_page_as_text() {
    let sandbox = project("", &[]);
    let preview = Preview::start(&sandbox, "");
    preview.await_terminal("with 0 warnings");
    sandbox.write("docs/ware/cups.rst", "Cups\n====\n\n:ref:`a <\\<b\\>>` :doc:`pots`\n");
    preview.await_terminal("cups.rst:4:");
    let page = preview.await_page(CUPS, "cups.rst:4:");
    assert_lacks(&page, "<b>");
    assert_lacks(&preview.get("/"), "preview-mistakes");
}

#[test]
fn a_broken_conf_py_or_template_leaves_the_last_good_site_up() {
    let template = "{{ site.project }}: {{ page.body }}";
    let sandbox = project("project = 'Green'", &[("page.html", template)]);
    let preview = Preview::start(&sandbox, "--template page.html");
    save_by_renaming(&sandbox, "docs/conf.py", "project = 'Black'");
    preview.await_page("/", "Black: ");
    sandbox.write("docs/conf.py", "project = (");
    assert_has_all(&preview.await_page("/", "last good settings"), &["Black: ", "conf.py:1:"]);

    for (broken, line) in
        [("{% if %}", "page.html:1"), ("\n{{ page.title | nothing }}", "page.html:2")]
    {
        save_by_renaming(&sandbox, "page.html", broken);
        assert_has(&preview.await_page("/", line), "Black: ");
        preview.await_terminal(line);
    }
    sandbox.write("docs/ware/cups.rst", "Mugs\n====\n");
    assert_has(&preview.await_page(CUPS, "Mugs"), "Black: ");

    // This one fails only on the last page.
    sandbox
        .write("page.html", "New {{ site.project }} {{ page.next.url.size.x if not page.next }}");
    sandbox.write("docs/conf.py", "project = 'White'");
    assert_lacks(&preview.await_page("/", "New White"), "preview-mistakes");
    assert_has_all(&preview.get(CUPS), &["White: ", "Mugs", "page.html:1"]);
}

#[test]
fn a_new_settings_file_is_followed_and_a_broken_one_leaves_the_site_up() {
    let sandbox = project("", &[("docs/ware/cups.rst", "Cups\n====\n\n:size:`big`\n")]);
    let preview = Preview::start(&sandbox, "");
    assert_has(&preview.get(CUPS), "marked-text");
    sandbox.write("docs/pulldown-rst.toml", "roles = ['size']");
    until(|| preview.get(CUPS).contains("marked-text").to_string(), "false");
    sandbox.write("docs/pulldown-rst.toml", "roles = [");
    assert_lacks(&preview.await_page(CUPS, "last good settings"), "marked-text");
}
