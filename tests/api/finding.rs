//! Where the program finds source and versions, and what it may read.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

struct Repository(TempDir);

impl Repository {
    fn new(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let page =
            "Tea |release|\n=============\n\n.. autofunction:: tea.brew\n.. automodule:: tea\n";
        for (path, text) in
            [(".git/HEAD", ""), ("docs/conf.py", ""), ("docs/index.rst", page)].iter().chain(files)
        {
            let path = folder.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        Repository(folder)
    }

    /// Runs the program, and returns its messages.
    fn run(&self, arguments: &[&str], variables: &[(&str, &str)]) -> String {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pulldown-rst"));
        command
            .current_dir(self.0.path())
            .args(arguments)
            .env_remove("PYTHONPATH")
            .env_remove("VIRTUAL_ENV");
        let output = command
            .envs(variables.iter().map(|(name, path)| (name, self.0.path().join(path))))
            .output()
            .unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    }

    /// The root page and the messages.
    fn build(&self, flags: &[&str], variables: &[(&str, &str)]) -> (String, String) {
        let messages =
            self.run(&[&["build", "docs", "--out-dir", "site"], flags].concat(), variables);
        (self.page("index.html"), messages)
    }

    fn page(&self, address: &str) -> String {
        fs::read_to_string(self.0.path().join("site").join(address)).unwrap()
    }
}

const BREW: &str = "def brew():\n    'Found here.'\n";

#[track_caller]
fn finds(files: &[(&str, &str)], flags: &[&str], variables: &[(&str, &str)]) {
    let (page, messages) = Repository::new(files).build(flags, variables);
    assert!(
        page.contains("Found here.") && !messages.contains("warning:"),
        "{files:?}: {messages}"
    );
}

#[test]
fn source_is_found_in_every_usual_place() {
    let (trusted, environment) = (["--trusted"], "version = 3.12.1");
    finds(&[("tea.py", BREW)], &trusted, &[]);
    finds(&[("src/tea/__init__.py", BREW)], &trusted, &[]);
    finds(
        &[
            ("code/tea.py", BREW),
            ("docs/conf.py", "import os, sys\nsys.path.insert(0, os.path.abspath('../code'))"),
        ],
        &trusted,
        &[],
    );
    finds(&[("code/tea.py", BREW)], &trusted, &[("PYTHONPATH", "code")]);
    finds(&[("code/tea.py", BREW), ("tea.py", "")], &["--python-path", "code"], &[]);
    finds(
        &[(".venv/pyvenv.cfg", environment), (".venv/lib/python3.12/site-packages/tea.py", BREW)],
        &trusted,
        &[],
    );
    finds(
        &[("env/pyvenv.cfg", environment), ("env/Lib/site-packages/tea.py", BREW)],
        &trusted,
        &[("VIRTUAL_ENV", "env")],
    );
    let editable = (".venv/lib/python3.12/site-packages/tea.pth", "../../../../code\n");
    finds(&[(".venv/pyvenv.cfg", environment), editable, ("code/tea.py", BREW)], &trusted, &[]);
}

#[test]
fn source_outside_the_manual_needs_trust() {
    let (page, messages) =
        Repository::new(&[("src/tea.py", BREW)]).build(&[], &[("PYTHONPATH", "src")]);
    assert!(!page.contains("Found here.") && page.contains("id=\"tea.brew\""));
    assert_eq!(messages.matches("--trusted").count(), 1, "{messages}");
    finds(&[("src/tea.py", BREW)], &["--include-root", "src"], &[]);
    finds(&[("tea/__init__.py", BREW)], &["--include-root", "tea"], &[]);
}

#[test]
fn the_version_comes_from_source_or_metadata() {
    let (asked, imported) = (
        "import importlib.metadata as m\nrelease = m.version('My-Tea')",
        "import tea\nrelease = tea.__version__",
    );
    let dynamic =
        "[project]\nname = 'my_tea'\n[tool.setuptools.dynamic]\nversion = {attr = 'tea.about.V'}";
    let computed = "from importlib.metadata import version\n__version__ = version('my.tea')";
    let cases: [&[(&str, &str)]; 5] = [
        &[
            ("docs/conf.py", asked),
            ("pyproject.toml", "[project]\nname = 'my-tea'\nversion = '4.2'"),
        ],
        &[("docs/conf.py", asked), ("pyproject.toml", dynamic), ("tea/about.py", "V = '4.2'")],
        &[
            ("docs/conf.py", asked),
            ("src/my_tea-4.2.dist-info/METADATA", "Name: my-tea\nVersion: 4.2\n"),
        ],
        &[
            ("docs/conf.py", imported),
            ("tea/__init__.py", "from .v import V\n__version__ = '%d.%d' % V"),
            ("tea/v.py", "V = 4, 2"),
        ],
        &[
            ("docs/conf.py", imported),
            ("tea/__init__.py", computed),
            ("PKG-INFO", "Name: my-tea\nVersion: 4.2\n"),
        ],
    ];
    for files in cases {
        let (page, messages) = Repository::new(files).build(&["--trusted"], &[]);
        assert!(page.contains("Tea 4.2"), "{files:?}: {messages}");
    }
}

#[test]
fn check_reports_a_docstring_in_its_file() {
    let repository = Repository::new(&[("tea.py", "def brew():\n    'Very *hot.'\n")]);
    let messages = repository.run(&["check", "docs", "--trusted"], &[]);
    assert!(messages.contains("tea.py:2:11"), "{messages}");
}

#[test]
fn source_pages_link_both_ways() {
    let conf = "extensions = ['sphinx.ext.viewcode']";
    let files = [
        ("docs/conf.py", conf),
        ("tea/__init__.py", "from .pot import brew"),
        ("tea/pot.py", "# <b>\ndef brew(): ...\n"),
    ];
    let repository = Repository::new(&files);
    let (page, _) = repository.build(&["--trusted"], &[]);
    assert!(page.contains("href=\"_modules/tea/pot.html#brew\""));
    let source = repository.page("_modules/tea/pot.html");
    assert!(
        source.contains("id=\"brew\"") && source.contains("href=\"../../index.html#tea.brew\"")
    );
    assert!(source.contains("&lt;b&gt;") && source.contains(">def</span>"));
    assert!(repository.page("_modules/index.html").contains("href=\"tea/pot.html\""));
}
