//! Which files are pages, and where each is in the site.

use pulldown_rst::project::{Project, Settings, Sources};
use pulldown_rst::{Code, Level};

fn project(conf: &str, paths: &[&str]) -> Project {
    let files = paths.iter().map(|path| (path, ":orphan:\n\nTea\n===\n"));
    Project::new(Sources::memory(files), Settings::from_conf(conf, &[]).0)
}

fn addresses(project: &Project) -> Vec<&str> {
    project.pages().map(|page| page.address()).collect()
}

#[test]
fn a_name_may_be_decomposed_or_in_capitals() {
    let index = "Tea\n===\n\n.. image:: cr\u{e8}me.png\n.. toctree::\n\n   caf\u{e9}\n   CUPS\n";
    let files = [
        ("index.rst", index),
        ("cafe\u{301}.rst", "A\n="),
        ("CUPS.RST", "B\n="),
        ("cre\u{300}me.png", ""),
    ];
    let project = Project::new(Sources::memory(files), Settings::default());
    assert_eq!(addresses(&project), ["CUPS.html", "caf\u{e9}.html", "index.html"]);
    assert_eq!(project.root().unwrap().read().diagnostics(), []);
}

#[test]
fn exclusions_hold_in_either_form_and_among_many_patterns() {
    let conf =
        "exclude_patterns = ['caf\u{e9}.rst', 'a[b*'] + ['**/x%d/**' % i for i in range(900)]";
    let paths = ["index.rst", "cafe\u{301}.rst", "a[bc.rst", "y/x899/z.rst", "y/x900/z.rst"];
    assert_eq!(addresses(&project(conf, &paths)), ["index.html", "y/x900/z.html"]);
}

#[test]
fn no_two_addresses_differ_only_in_case() {
    let project = project("", &["Cups.rst", "cups.rst", "Search.rst", "genindex.rst", "index.rst"]);
    assert_eq!(
        addresses(&project),
        ["Cups.html", "Search-2.html", "cups-2.html", "genindex.html", "index.html"]
    );
    let codes = project.pages().map(|page| page.read().diagnostics().first().map(|it| it.code));
    let clash = Some(Code::DuplicateAddress);
    assert_eq!(Vec::from_iter(codes), [None, clash, clash, None, None]);
}

#[test]
fn a_page_that_cannot_be_decoded_says_so() {
    let project =
        Project::new(Sources::memory([("index.rst", &b"Caf\xe9"[..])]), Settings::default());
    let page = project.root().unwrap();
    assert!(!page.is_readable());
    assert_eq!(page.read().diagnostics()[0].code, Code::UnreadableFile);
}

#[test]
#[cfg(target_os = "linux")]
fn a_name_that_is_not_utf8_is_reported_if_it_would_be_a_page() {
    use std::os::unix::ffi::OsStrExt;

    let folder = tempfile::tempdir().unwrap();
    for name in [&b"index.rst"[..], b"caf\xe9.rst", b"caf\xe9.png"] {
        std::fs::write(folder.path().join(std::ffi::OsStr::from_bytes(name)), "").unwrap();
    }
    let project = Project::new(Sources::folder(&folder).unwrap(), Settings::default());
    let [problem] = project.problems() else { panic!("{:?}", project.problems()) };
    assert!(problem.path.ends_with(".rst") && problem.diagnostic.message.contains("UTF-8"));
}

#[test]
fn a_mistake_in_the_epilog_is_reported_once() {
    let project = project("rst_epilog = '*open'", &["index.rst", "cups.rst"]);
    assert!(project.pages().all(|page| page.read().diagnostics().is_empty()));
    let [problem] = project.problems() else { panic!("{:?}", project.problems()) };
    assert_eq!((&*problem.path, problem.diagnostic.code), ("conf.py", Code::UnclosedMarkup));
}

#[test]
fn a_repeated_label_is_a_warning_only_if_it_has_a_title() {
    for (after, level) in [("Text.", Level::Info), ("Tea\n===", Level::Warning)] {
        let text = format!(".. _same:\n\n{after}\n");
        let sources = Sources::memory([("a.rst", &*text), ("b.rst", &*text)]);
        let project = Project::new(sources, Settings::default());
        let found = project.page("b").unwrap().read().diagnostics();
        let found = Vec::from_iter(found.iter().map(|it| (it.code, it.level)));
        assert_eq!(found, [(Code::DuplicateLabel, level)]);
    }
}
