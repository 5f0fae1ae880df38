//! The site without the program.

use std::collections::BTreeMap;

use pulldown_rst::project::{Project, Settings, Sources};
use pulldown_rst::site::{Options, Site, Template, folder_address};

use crate::sandbox::{assert_has, assert_lacks};

fn project() -> Project {
    let sources = Sources::memory([
        ("index.rst", "Tea\n===\n\n.. toctree::\n\n   cups\n"),
        (
            "cups.rst",
            "Cups\n====\n\nCrème.\n\n.. image:: cup.svg\n\n.. container:: toctree-wrapper\n\n   Glaze.\n",
        ),
        ("cup.svg", "<svg/>"),
    ]);
    Project::builder(sources, Settings::default()).addresses(folder_address).build()
}

#[test]
fn each_address_alone_gives_the_bytes_of_the_whole_site() {
    let (project, options) = (project(), Options::default());
    let whole = Site::new(&project, &options);
    let files = BTreeMap::from_iter(whole.parts().flat_map(|part| part.make().unwrap().files));
    assert!(files.contains_key("_search/index.js") && files.contains_key("_images/cup.svg"));
    for (path, bytes) in &files {
        assert_eq!(
            Site::new(&project, &options).get(path).unwrap().as_ref(),
            Some(bytes),
            "{path}"
        );
    }
    assert_eq!(whole.get("cups/").unwrap().as_ref(), Some(&files["cups/index.html"]));
    for address in ["cups.rst", "cups", "CUPS/", "../index.html", "/index.html"] {
        assert_eq!(whole.get(address), Ok(None), "{address}");
    }
}

#[test]
fn the_search_leaves_out_toctrees_but_not_what_only_looks_like_one() {
    let project = project();
    let site = Site::new(&project, &Options::default());
    let text = |path| String::from_utf8(site.get(path).unwrap().unwrap()).unwrap();
    assert_lacks(&text("_search/index.html.js"), "Cups");
    ["[\"glaze\",", "[\"creme\","]
        .iter()
        .for_each(|word| assert_has(&text("_search/index.js"), word));
}

#[test]
fn a_template_that_fails_on_a_page_names_its_line() {
    let (project, mut options) = (project(), Options::default());
    options.template = Template::new("own.html", "\n{{ page.next.url.upper.nothing }}").unwrap();
    let error = Site::new(&project, &options).get("cups/").unwrap_err();
    assert_has(&error.to_string(), "own.html:2");
}

#[test]
fn words_of_any_length_are_folded_and_cut() {
    let words = [1, 15, 16, 17, 30].map(|length| "W".repeat(length)).join(" ");
    let text = format!("{words} Él’s read_text 緑茶x {} end", "Я".repeat(30));
    let project = Project::new(Sources::memory([("index.rst", text)]), Settings::default());
    let index = Site::new(&project, &Options::default()).get("_search/index.js").unwrap().unwrap();
    let index = String::from_utf8(index).unwrap();
    let found = Vec::from_iter(index.split_once("words:").unwrap().1.split('"').skip(1).step_by(2));
    let [w15, w16, w17, w24] = [15, 16, 17, 24].map(|length| "w".repeat(length));
    let short = ["el", "end", "read", "s", "text", "w", &w15, "x", "緑", "茶"];
    assert_eq!(found, [&short[..], &[&w16, &w17, &w24, &"я".repeat(24)]].concat());
}
