//! What `conf.py` can't be sure of is reported, and what it can is right.

use pulldown_rst::Code;
use pulldown_rst::project::Settings;

/// The value of `project`, unless there is a message.
fn project(conf: &str) -> Option<String> {
    let (settings, diagnostics) = Settings::from_conf(conf, &[]);
    diagnostics.is_empty().then_some(settings.project)
}

#[test]
fn pythons_finer_points_are_followed() {
    for (conf, value) in [
        (
            "d = {'a': 1, 'b': 2, 'a': 3}; d.update(b=4); project = ''.join(f'{k}{v}' for k, v in d.items())",
            "a3b4",
        ),
        ("project = '+'.join(sorted({'a', 'b', 'a'})) + str(len({1, True}))", "a+b1"),
        ("project = 'The Tea Manual'.split(maxsplit=1)[1]", "Tea Manual"),
        (
            "a, b = [], []; project = f'{a is b} {a is a} {a == b} {1 is True}'",
            "False True True False",
        ),
        ("def make(n):\n def get(): return n\n return get\nn = 'b'; project = make('a')()", "a"),
        ("n = 'a'\ndef get(m=n): return m\nn = 'b'; project = get()", "a"),
        (
            "def add(n, seen=[]):\n seen.append(n); return seen\nadd('a'); project = ''.join(add('b'))",
            "ab",
        ),
        (
            "def loud(f): return lambda: f().upper()\n@loud\ndef name(): return 'a'\nproject = name()",
            "A",
        ),
        ("def f(*a, b='c', **k): return ''.join([*a, b, *k])\nproject = f('a', 'b', d=1)", "abcd"),
        ("a = b = ['x']; b += ['y']; c = b[:]; c += ['z']; project = ''.join(a)", "xy"),
        (
            "l = ['a']\nfor x in l:\n if len(l) < 3: l.append(x * 2)\nproject = ' '.join(l)",
            "a aa aaaa",
        ),
        ("n = 0\nwhile n < 3: n += 1\nelse: project = str(n)", "3"),
        ("globals().update({'project': 'a'}); globals()['project'] += 'b'", "ab"),
        ("exec('project = \"a\"')", "a"),
        ("try:\n import tomllib\n project = 'a'\nexcept ImportError:\n project = 'b'", "a"),
        ("import sys\nproject = 'a' if sys.version_info >= (3, 9) else 'b'", "a"),
        ("import tea\nif tea.is_old(): raise SystemExit\nproject = 'a'", "a"),
        ("import tea\nproject = 'a'\nif tea.is_hot(): project = 'a'", "a"),
        ("project = '''a\r\nb'''\r\n", "a\nb"),
        (
            "def setup(app): app.connect('config-inited', name)\ndef name(app, config): config.project = 'a'",
            "a",
        ),
    ] {
        assert_eq!(project(conf).as_deref(), Some(value), "{conf}");
    }
}

#[test]
fn whatever_may_have_changed_is_reported() {
    for code in [
        "tea.change(words)",
        "tea.change({'deep': [words]})",
        "add = words.append; add('b')",
        "other = []\nif tea.is_hot(): other = words\nother.append('b')",
        "(words if tea.is_hot() else []).append('b')",
        "[words, []][tea.number()].append('b')",
        "for cup in tea.cups(): words.append('b')",
        "last = None\nwhile tea.is_hot():\n if last: words.append('b')\n last = 1",
        "try: import cups\nexcept ImportError: words.append('b')",
        "try: {}['a']\nexcept KeyError: words = ['b']",
        "with tea.quiet():\n tea.fail()\n words.append('b')",
        "def f():\n if tea.is_hot(): return\n words.append('b')\nf()",
        "@tea.hook\ndef f(): words.append('b')",
        "class C:\n def __init__(self): words.append('b')\nC()",
        "def f(): yield words.append('b')\nlist(f())",
        "words = list({'a', 'b'})",
        "words.sort(key=len)",
        "match tea.kind:\n case 1: words = ['b']",
        "exec(tea.code())",
        "tea.change(globals())",
        "globals()[tea.name()] = 'b'",
        "from tea import *",
        "raise RuntimeError",
    ] {
        let conf = format!("import tea\nwords = ['a']\n{code}\nproject = ''.join(words)");
        assert_eq!(project(&conf), None, "{code}");
    }
}

#[test]
fn a_page_that_may_be_excluded_is() {
    for code in [
        "if tea.is_public(): exclude_patterns.append('staff.rst')",
        "if tea.is_public(): exclude_patterns = ['staff.rst']",
        "exclude_patterns += ['staff.rst']\nif not tea.is_public(): exclude_patterns.remove('staff.rst')",
        "try: import cups\nexcept ImportError: exclude_patterns += ['staff.rst']",
    ] {
        let (settings, found) =
            Settings::from_conf(&format!("import tea\nexclude_patterns = []\n{code}"), &[]);
        assert_eq!(settings.exclude_patterns, ["staff.rst"], "{code}");
        assert!(
            found[0].message.contains("may be published")
                && settings.unknown.contains("exclude_patterns")
        );
    }
}

#[test]
fn an_optional_extension_is_reported_only_if_it_matters() {
    let messages = |name| {
        let conf =
            format!("extensions = []\ntry:\n import a\n extensions.append('{name}')\nexcept: pass");
        Settings::from_conf(&conf, &[]).1.len()
    };
    assert_eq!(["sphinxcontrib.spelling", "myst_parser"].map(messages), [0, 1]);
}

#[test]
fn no_setting_is_larger_than_its_limit() {
    let read = |conf: &str| {
        let (settings, found) = Settings::from_conf(conf, &[]);
        assert_eq!(Vec::from_iter(found.iter().map(|it| it.code)), [Code::LimitExceeded], "{conf}");
        settings
    };
    assert_eq!(read("rst_epilog = 'a_ ' * 100_000").rst_epilog, "");
    assert_eq!(read("project = 'a' * 100_000").project, "");
    assert_eq!(read("html_css_files = ['a.css'] * 5000").html_css_files.len(), 1000);
    let patterns =
        read("exclude_patterns = ['x%d/**' % n for n in range(5000)] + ['last']").exclude_patterns;
    assert_eq!((patterns.len(), &*patterns[1000]), (1001, "last"));
    for work in [
        "import textwrap\na = ' ' * 1_000_000\nwhile True: textwrap.dedent(a)",
        "import re\na = 'a' * 1_000_000\nwhile True: re.search('(a|b)c', a)",
        "def f(n): return [f(n) for _ in 'a']\nf(1)",
        "import tea\na = ['a' * 4_000_000] * 20_000\nwhile True:\n if tea.b: a.append(1)",
        "def setup(app):\n while True: app.add_css_file('a.css')",
        "import tea\na = [[]] * 100_000\nwhile True: tea.change(a)",
    ] {
        read(work);
    }
}

#[test]
fn what_had_no_effect_is_named() {
    let conf = "extensions = ['sphinx.ext.todo', 'breathe']\nlocale_dirs = ['po']\nhtml_theme = 'any'\n\
        def setup(app): app.connect('source-read', print)";
    let overrides = ["language=de", "nonsense=1"].map(|it| it.parse().unwrap());
    assert_eq!(
        Settings::from_conf(conf, &overrides).0.review().summary().unwrap(),
        "no effect here: the extension `breathe`; the settings `locale_dirs`, `nonsense`; \
         the handler of `source-read`"
    );
    let rewriting = &Settings::from_conf(conf, &[]).0.review().diagnostics[0];
    assert_eq!(&conf[rewriting.span.range()], "app.connect('source-read', print)");
    assert_eq!(Settings::from_conf("locale_dirs = ['po']", &[]).0.review().summary(), None);
}
