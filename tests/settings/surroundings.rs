//! What `conf.py` learns from files, packages and the environment.

use std::fs;

use pulldown_rst::project::{Settings, Sources};
use tempfile::TempDir;

const FILES: &[(&str, &str)] = &[
    ("pyproject.toml", "[project]\nname = 'tea'\nversion = '1.20.3rc1'\n"),
    ("VERSION", "1.20.3rc1\r\n"),
    ("src/tea/__init__.py", "from ._about import __version__\n"),
    ("src/tea/_about.py", "import os\n__version__ = '1.20.3rc1'\n"),
    ("docs/index.rst", ""),
];

fn repository(conf_path: &str, conf: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in FILES.iter().chain(&[(conf_path, conf)]) {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, text)).unwrap();
    }
    folder
}

/// The release, and the hint of each message.
fn release(conf: &str, is_trusted: bool) -> (String, Vec<String>) {
    let folder = repository("docs/conf.py", conf);
    let sources = Sources::folder(folder.path().join("docs")).unwrap();
    let sources = if is_trusted { sources.trusted() } else { sources };
    let (settings, found) = Settings::read(&sources, &[], &[]).unwrap();
    (settings.release, found.into_iter().map(|it| it.hint.unwrap_or_default()).collect())
}

#[test]
fn a_version_is_read_from_a_file_that_may_be_read() {
    for conf in [
        "release = open('../VERSION').read().strip()",
        "from pathlib import Path\nrelease = (Path(__file__).parents[1] / 'VERSION').read_text()[:-1]",
        "import tomllib\nwith open('../pyproject.toml', 'rb') as f: release = tomllib.load(f)['project']['version']",
        "about = {}\nexec(open('../src/tea/_about.py').read(), about)\nrelease = about['__version__']",
        "import os\nos.chdir('../src')\nexec(open('tea/_about.py').read())\nrelease = __version__",
        "import re\nrelease = re.search(r\"^__version__ = '(.*)'$\", open('../src/tea/_about.py').read(), re.M)[1]",
        "import os\nif os.path.isdir('../src') and not os.path.exists('a'): release = '1.20.3rc1'",
    ] {
        assert_eq!(release(conf, true), ("1.20.3rc1".into(), vec![]), "{conf}");
        let (release, hints) = release(conf, false);
        assert!(release.is_empty() && hints[0].contains("`--trusted`"), "{conf}");
    }
}

#[test]
#[cfg(feature = "api")]
fn a_version_is_read_from_its_package() {
    for (conf, value) in [
        ("import importlib.metadata\nrelease = importlib.metadata.version('tea')", "1.20.3rc1"),
        ("try: import tea\nexcept ImportError: tea = None\nrelease = tea.__version__", "1.20.3rc1"),
        (
            "from pallets_sphinx_themes import get_version\n_, release = get_version('Tea')",
            "1.20.x",
        ),
        (
            "from packaging.version import parse\nimport tea\nrelease = parse(tea.__version__).base_version",
            "1.20.3",
        ),
    ] {
        assert_eq!(release(conf, true), (value.into(), vec![]), "{conf}");
    }
}

#[test]
fn only_a_trusted_project_sees_the_environment() {
    let conf = |name| format!("import os\nrelease = os.environ.get('{name}', 'none')");
    for is_trusted in [false, true] {
        assert_eq!(release(&conf("PULLDOWN_RST_NEVER_SET"), is_trusted), ("none".into(), vec![]));
    }
    assert_eq!(release(&conf("PATH"), true), (std::env::var("PATH").unwrap(), vec![]));
    let (release, hints) = release(&conf("PATH"), false);
    assert!(release == "none" && hints[0].contains("`--trusted`"));
}

#[test]
fn conf_py_may_lie_elsewhere_and_sees_the_tags() {
    let conf = "if 'public' in tags: release = open('index.rst').read()";
    let folder = repository("conf/conf.py", conf);
    fs::write(folder.path().join("conf/index.rst"), "beside").unwrap();
    let sources = Sources::folder(folder.path().join("docs")).unwrap();
    let sources = sources.with_conf_folder(folder.path().join("conf")).unwrap();
    let (settings, found) = Settings::read(&sources, &[], &["public".into()]).unwrap();
    assert_eq!((&*settings.release, found.len()), ("beside", 0));
}

#[test]
fn conf_py_may_declare_its_encoding() {
    let sources =
        Sources::memory([("conf.py", &b"# -*- coding: latin-1 -*-\nproject = 'Th\xe9'"[..])]);
    assert_eq!(Settings::read(&sources, &[], &[]).unwrap().0.project, "Thé");
}
