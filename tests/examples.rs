//! Runs the examples. Each is compiled here as a module, so no second build is needed.

#![expect(dead_code, reason = "an example's `main` only reads arguments, and isn't called")]

#[path = "../examples/events.rs"]
mod events;
#[path = "../examples/extensions.rs"]
mod extensions;
#[path = "../examples/links.rs"]
mod links;
#[cfg(all(feature = "lexers", feature = "project"))]
#[path = "../examples/site/main.rs"]
mod site;
#[path = "../examples/splice.rs"]
mod splice;
#[cfg(feature = "mmap")]
#[path = "../examples/stream.rs"]
mod stream;
#[path = "../examples/terminal.rs"]
mod terminal;

use std::io;

use pulldown_rst::{Document, Render};

const SAMPLE: &str = include_str!("../examples/sample.rst");

const LINKS: &str = "\
Café: `a <http://old.test/a>`_, b_ and http://old.test/c.

.. _b: http://old.test/b
.. image:: http://old.test/d.png

``http://old.test/code``

.. http://old.test/comment
";

fn printed(print: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut out = Vec::new();
    print(&mut out).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn the_sample_has_no_mistake() {
    assert_eq!(Vec::from_iter(Document::new(SAMPLE).diagnostics()), []);
}

#[test]
fn events_are_indented_beside_their_ranges() {
    let expected = [
        "    0..6     Start(Paragraph)",
        "    0..2       Text(\"A \")",
        "    2..5       Start(Emphasis)",
        "    3..4         Text(\"b\")",
        "    2..5       End(Emphasis)",
        "    5..6       Text(\".\")",
        "    0..6     End(Paragraph)",
    ];
    let output = printed(|out| events::print_events("A *b*.\n", out));
    assert_eq!(Vec::from_iter(output.lines()), expected);
}

#[test]
fn terminal_text_has_styles_markers_and_addresses() {
    let source =
        "Tea\n===\n\n3. *Hot*\n   water\n\n   - `pot <a.html>`_ [#]_\n\n.. x\n.. [#] \x1b[2J\n";
    let expected = "\x1b[1mTea\x1b[0m\n\n3. \x1b[3mHot\x1b[0m\n   water\n\n   \
                    -  \x1b[4mpot\x1b[0m <a.html> [1]\n\n[1] \u{fffd}[2J\n";
    assert_eq!(terminal::Screen::default().render(Document::new(source).events()), expected);
}

#[test]
fn each_link_is_listed_once_with_its_line_and_column() {
    let expected = "\
1:11: http://old.test/a
1:40: http://old.test/c
3:8: http://old.test/b
4:12: http://old.test/d.png
";
    assert_eq!(printed(|out| links::print_links(LINKS, out)), expected);
}

#[test]
fn splicing_changes_links_and_nothing_else() {
    let expected = "\
Café: `a <https://new.test/a>`_, b_ and https://new.test/c.

.. _b: https://new.test/b
.. image:: https://new.test/d.png

``http://old.test/code``

.. http://old.test/comment
";
    assert_eq!(splice::move_links(LINKS, "http://old.test", "https://new.test"), expected);
}

#[test]
fn the_directive_and_the_role_are_rendered() {
    let expected = "<details open><summary>Which crate finds a byte fastest?</summary>\n\
                    <p>Try <a class=\"reference external\" href=\"https://docs.rs/memchr\">\
                    <span class=\"docutils literal\">memchr</span></a>.</p>\n</details>\n";
    assert_eq!(extensions::render(extensions::SOURCE), expected);

    let html = extensions::render(".. spoiler:: <b>\n\n   .. other:: x\n\n   :crate:`a b`\n");
    assert!(html.starts_with("<details><summary>&lt;b&gt;</summary>"), "{html}");
    assert!(html.contains("be the name of a crate"), "{html}");
    assert_eq!(html.matches("</details>").count(), 1, "{html}");
}

#[cfg(feature = "mmap")]
#[test]
fn a_streamed_file_gives_the_same_html() {
    // Long enough to be mapped.
    let source = format!("{SAMPLE}{}", format!("\nRust_ {}\n", "word ".repeat(999)).repeat(900));
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &source).unwrap();
    assert!(printed(|out| stream::convert(file.path(), out)) == pulldown_rst::to_html(&source));
}

#[cfg(all(feature = "lexers", feature = "project"))]
#[test]
fn the_site_has_a_toctree_contents_links_and_highlighting() {
    let out = tempfile::tempdir().unwrap();
    let pages = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/site/pages");
    let written = site::Site::open(pages.as_ref(), out.path()).unwrap().build().unwrap();
    assert_eq!(written.mistakes, [""; 0]);
    let read = |name| std::fs::read_to_string(out.path().join(name)).unwrap();

    for (page, part) in [
        ("index.html", "<em>Kitchen notes</em> is"),
        ("index.html", r#"href="starter.html">Keeping a starter</a>"#),
        ("plain-loaf.html", "<time>2026-01-10</time>"),
        ("plain-loaf.html", r##"<a class="level-3" href="#the-next-morning">"##),
        ("plain-loaf.html", r#"<a rel="next" href="percentages.html">Baker"#),
        ("percentages.html", r#"href="scale.html#scale.Recipe.weigh""#),
        ("percentages.html", r#"href="plain-loaf.html#ingredients""#),
        ("percentages.html", r#"<span class="keyword">return</span>"#),
        ("style.css", ".outline"),
    ] {
        assert!(read(page).contains(part), "{page} lacks {part}:\n{}", read(page));
    }
    assert!(!read("starter.html").contains("docinfo"));
}

#[cfg(all(feature = "lexers", feature = "project"))]
#[test]
fn the_site_reports_a_broken_link_and_follows_the_edit_that_mends_it() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("conf.py"), "").unwrap();
    std::fs::write(folder.path().join("a.rst"), "A\n=\n\nSee nowhere_.\n").unwrap();
    std::fs::write(folder.path().join("b.rst"), ":orphan:\n\nB\n=\n").unwrap();
    let mut site = site::Site::open(folder.path(), &folder.path().join("out")).unwrap();
    let mistakes = site.build().unwrap().mistakes;
    let [mistake] = &mistakes[..] else { panic!("{mistakes:?}") };
    assert!(mistake.contains("a.rst:4:5: error") && mistake.ends_with("[unknown-target]"));

    std::fs::write(folder.path().join("a.rst"), "A\n=\n\nSee :doc:`b`.\n").unwrap();
    let written = site.rebuild("a.rst".into()).unwrap();
    assert_eq!((written.pages, written.mistakes.len()), (vec!["a".to_owned()], 0));
    let page = std::fs::read_to_string(folder.path().join("out/a.html")).unwrap();
    assert!(page.contains(r#"href="b.html""#), "{page}");
}
