//! The templates and the output folders of release 0.1.1 still work.

use std::fs;
use std::path::Path;

use crate::program;

fn build(folder: &Path, flags: &str) {
    let output = program::run(folder, format!("build source --trusted -W {flags}").split(' '));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn every_variable_has_its_value() {
    let folder = program::copy_of("site");
    build(folder.path(), "--out-dir=new --template=variables.html");
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(read("new/ware/cups.html"), read("variables.txt"));
    // What a page lacks is `none`.
    assert!(read("new/index.html").contains("page.previous \n"));
}

#[test]
fn every_block_holds_its_part() {
    let folder = program::copy_of("site");
    build(folder.path(), "--out-dir=new --template=blocks.html");
    let page = fs::read_to_string(folder.path().join("new/ware/cups.html")).unwrap();
    let block = |name: &str| {
        let (_, rest) = page.split_once(&format!("<!-- {name} -->")).expect(name);
        rest.split_once(&format!("<!-- end of {name} -->")).expect(name)
    };
    assert!(block("head").1.contains("</head>"));
    for (name, part) in [
        ("header", "../index.html"),
        ("navigation", "../last.html"),
        ("outline", "#colours"),
        ("content", "<em>and</em>"),
        ("footer", "2020, the tea club"),
    ] {
        assert!(block(name).0.contains(part), "`{name}` lacks {part}");
    }
}

#[test]
fn the_colours_have_their_names() {
    let folder = program::copy_of("site");
    build(folder.path(), "--out-dir=new");
    let css = fs::read_to_string(folder.path().join("new/_site/site.css")).unwrap();
    for name in ["text", "muted", "page", "panel", "rule", "blue"] {
        assert!(css.contains(&format!("var(--{name})")), "`--{name}` isn't used");
    }
}

#[test]
fn a_stored_output_folder_is_taken_over() {
    let folder = program::copy_of("site");
    let path = |name: &str| folder.path().join(name);
    fs::remove_file(path("source/last.rst")).unwrap();
    let home = "Home\n====\n\nNew words.\n\n.. toctree::\n\n   ware/index\n";
    program::write(folder.path(), &[("source/index.rst", home), ("built/CNAME", "mine")]);
    build(folder.path(), "--out-dir=built");

    assert!(fs::read_to_string(path("built/index.html")).unwrap().contains("New words."));
    assert_eq!(fs::read_to_string(path("built/CNAME")).unwrap(), "mine");
    assert!(!path("built/last.html").exists(), "a stale page is left");
    let addresses = "ware/cups.html genindex.html py-modindex.html search.html objects.inv \
        _images/logo.svg _downloads/0/own.css _static/own.css .pulldown-rst-site";
    for address in addresses.split(' ') {
        assert!(path("built").join(address).is_file(), "{address} is gone");
    }
}
