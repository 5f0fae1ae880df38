//! The program in the place of docutils' commands, and inside Hugo.

#![cfg(unix)]

use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::sandbox::{Run, Sandbox, assert_has, assert_lacks};

const POST: &str = "\
.. contents::

One
===

.. include:: part.txt

Two
===

.. raw:: html

   <b>raw</b>
";

fn site(name: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("part.txt", "See `far <https://example.org>`_.\n")]);
    fs::create_dir(sandbox.path("bin")).unwrap();
    symlink(env!("CARGO_BIN_EXE_pulldown-rst"), sandbox.path("bin").join(name)).unwrap();
    sandbox
}

fn run(sandbox: &Sandbox, command: &mut Command, input: &str) -> Run {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    Run::of(command.current_dir(sandbox.path("")), input.as_bytes())
}

#[test]
fn the_names_of_docutils_bring_its_defaults() {
    for (name, heading) in [("rst2html", "<h1"), ("rst2html.py", "<h1"), ("rst2html5", "<h2")] {
        let sandbox = site(name);
        let convert = |flags: &[&str]| {
            run(&sandbox, Command::new(sandbox.path("bin").join(name)).args(flags), POST)
        };
        let page = convert(&[]).clean();
        for part in ["\n<body>\n", "\n</body>", "https://example.org", "<b>raw</b>", heading] {
            assert_has(&page, part);
        }
        assert_lacks(&convert(&["--no-raw"]).out, "<b>");
        assert_lacks(&convert(&["--no-file-insertion"]).out, "example.org");
        assert_has(&convert(&["--leave-comments", "--initial-header-level=3"]).clean(), "<h3");
    }
}

#[test]
fn only_rst2html5_has_a_main() {
    let div =
        ["<body>\n<div class=\"document\">\n<span id=\"tea\"></span>\n<h1", "</div>\n</body>"];
    let main = ["<body>\n<main id=\"tea\">\n<h1", "</main>\n</body>"];
    for (name, parts) in [("rst2html", div), ("rst2html4", div), ("rst2html5", main)] {
        let sandbox = site(name);
        let mut command = Command::new(sandbox.path("bin").join(name));
        let page = run(&sandbox, &mut command, "Tea\n===\n\nText.\n").clean();
        parts.iter().for_each(|part| assert_has(&page, part));
    }
}

#[test]
#[ignore = "needs `hugo` on the PATH"]
fn hugo_gets_just_the_body() {
    let sandbox = site("rst2html");
    sandbox.write("hugo.toml", "[security.exec]\nallow = ['^rst2html$']\n");
    sandbox.write("layouts/_default/single.html", "<article>{{ .Content }}</article>");
    sandbox.write("layouts/index.html", "{{ range .Site.RegularPages }}{{ .Summary }}{{ end }}");
    sandbox.write(
        "content/post.rst",
        format!("---\ntitle: Post\n---\nFirst words.\n\n<!--more-->\n\n{POST}"),
    );
    let path = format!("{}:{}", sandbox.path("bin").display(), env::var("PATH").unwrap());
    let built = run(&sandbox, Command::new("hugo").env("PATH", path), "");
    assert_eq!(built.status, 0, "{built:?}");
    let page = sandbox.read("public/post/index.html");
    for part in [
        "<article><div class=\"document\">",
        "href=\"#two\"",
        "https://example.org",
        "<b>raw</b>",
        "<h2",
    ] {
        assert_has(&page, part);
    }
    for part in ["<head", "<body", "</html"] {
        assert_lacks(&page, part);
    }
    let summary = sandbox.read("public/index.html");
    assert_has(&summary, "First words.");
    assert_lacks(&summary, "<main");
    assert_eq!(summary.matches("<div").count(), summary.matches("</div>").count(), "{summary}");
}
