//! The values of settings.

use pulldown_rst::Code;
use pulldown_rst::project::{
    ExternalLink, Inventory, InventoryEntry, InventoryError, Markup, OtherProject, Override,
    Settings,
};

/// The settings, and the code that each diagnostic points at.
fn read<'c>(conf: &'c str, overrides: &[&str]) -> (Settings, Vec<&'c str>) {
    let overrides: Vec<Override> = overrides.iter().map(|it| it.parse().unwrap()).collect();
    let (settings, diagnostics) = Settings::from_conf(conf, &overrides);
    (settings, diagnostics.iter().map(|it| &conf[it.span.range()]).collect())
}

fn sure(conf: &str) -> Settings {
    let (settings, places) = read(conf, &[]);
    assert_eq!(places, [""; 0], "{conf}");
    settings
}

#[test]
fn expressions_have_pythons_values() {
    let names = "import os, textwrap\nfrom pathlib import Path\nv = '1.2.3rc1'\nt = (4, 5, 6)\n";
    for (expression, value) in [
        ("'a' \"b\" + u'\\u00e9'", "abé"),
        ("f'{v} {t[0]:02d} {{x}}' 'y'", "1.2.3rc1 04 {x}y"),
        ("'%s.%d%%' % t[:2]", "4.5%"),
        ("'%(a)s-%(b)s' % {'a': v, 'b': None}", "1.2.3rc1-None"),
        ("'{} {b} {0} {{}}'.format(1, b=True)", "1 True 1 {}"),
        ("'.'.join(v.split('.')[:2])", "1.2"),
        ("'.'.join(map(str, t))", "4.5.6"),
        ("'-'.join(str(n * 2) for n in t if n != 5)", "8-12"),
        ("v.rsplit('.', 1)[0] + v.partition('rc')[-1]", "1.21"),
        ("'dev' if 'rc' in v and t >= (4, 2) else v", "dev"),
        ("None or v[-3:].upper() * 2", "RC1RC1"),
        ("' tea pot '.strip().replace('p', 'P').title()", "Tea Pot"),
        ("dict(a=1, **{'b': 2}).get('b')", "2"),
        ("textwrap.dedent('\\n  a\\n   b\\n')", "\na\n b\n"),
        ("os.path.join(os.path.dirname(os.path.abspath(__file__)), 'a')", "a"),
        ("str(Path(__file__).resolve().parent.parent / 'b')", "../b"),
        ("1.0", "1.0"),
    ] {
        assert_eq!(sure(&format!("{names}project = {expression}")).project, value, "{expression}");
    }
    let sum = format!("project = ''{}", " + 'a'".repeat(250));
    assert_eq!(sure(&sum).project.len(), 250);
}

#[test]
fn statements_change_lists_in_order() {
    for (statements, extensions) in [
        ("e += ['c']; e.append('d'); e.extend(('e',)); e.insert(0, 'f')", "f a b c d e"),
        ("e.remove('a'); e[0] = 'c'; extensions = [*e, 'd'] + ['e']", "c d e"),
        ("del e[0]; e.append(e.pop() + 'x')", "bx"),
        (
            "for n in range(9):\n if n == 1: continue\n if n > 2: break\n e.append(f'{n}')",
            "a b 0 2",
        ),
        ("if not e: e += ['c']\nelif len(e) == 2: e += ['d']\nelse: e += ['e']", "a b d"),
        ("def add(name, end='!'): e.append(name + end)\nadd('c'); add('d', end='')", "a b c! d"),
        ("def pick():\n global extensions\n extensions = ['c']\n e = []\npick()", "c"),
        ("try:\n import c\n e += ['c']\nexcept ImportError:\n e = []", "a b c"),
        ("tags.add('x')\nif tags.has('x') and 'y' not in tags: e += ['c']", "a b c"),
        ("x, (y, z) = 'c', ['d', 'e']\nextensions: list = [z, y, x]", "e d c"),
    ] {
        let conf = format!("extensions = e = ['a', 'b']\n{statements}\n");
        assert_eq!(sure(&conf).extensions.join(" "), extensions, "{statements}");
    }
}

#[test]
fn a_setting_that_cant_be_known_gets_one_message() {
    let conf = "import tea\nrelease = tea.version()\nrelease += '!'\nhtml_theme = tea.THEME\n";
    let (settings, places) = read(conf, &[]);
    assert_eq!((settings.release.as_str(), places), ("", vec!["tea.version()"]));
    assert_eq!(Vec::from_iter(settings.unknown), ["release"]);
}

#[test]
fn what_is_known_of_a_setting_is_kept() {
    let (settings, places) = read("extensions = ['a', b(), 'c'] + d\nextensions += ['e']", &[]);
    assert_eq!((settings.extensions.join(" "), places.len()), ("a c e".into(), 1));

    let (settings, places) = read("rst_epilog = f'.. |a| replace:: v{a()}'", &[]);
    assert_eq!((settings.rst_epilog.as_str(), places), (".. |a| replace:: v?", vec!["a()"]));

    let (settings, _) = read("extlinks = {'a': (url() + '/%s', None), 'b': ('/%s', None)}", &[]);
    assert_eq!(Vec::from_iter(settings.extlinks.into_keys()), ["b"]);
    assert_eq!(Vec::from_iter(settings.roles), ["a"]);
}

#[test]
fn a_doubtful_condition_takes_the_likelier_branch() {
    let conf = "import os\nproject = author = 'a'\nif os.getenv('PATH'):\n  project = 'b'\n\
                else:\n  version = 'c'\n";
    let (settings, places) = read(conf, &[]);
    assert_eq!([settings.project, settings.version, settings.author], ["a", "c", "a"]);
    assert_eq!(places, ["os.getenv('PATH')"; 2]);
}

#[test]
fn the_year_of_a_copyright_is_left_to_the_build() {
    for year in [
        "datetime.date.today().year",
        "time.strftime('%Y')",
        "datetime.datetime.utcfromtimestamp(int(os.environ.get('SOURCE_DATE_EPOCH', time.time()))).year",
    ] {
        let conf = format!("import datetime, os, time\ncopyright = '2001-%s, Tea' % {year}");
        assert_eq!(sure(&conf).copyright, "2001-%Y, Tea");
    }
}

#[test]
fn settings_take_each_of_their_forms() {
    let settings = sure(
        "master_doc = 'top'\nlanguage = None\nprimary_domain = None\nnumfig = 1\n\
         source_suffix = {'.txt': 'restructuredtext'}\nextensions = ['myst_parser']\n\
         numfig_format = {'figure': 'F%s'}\nhtml_css_files = ['a.css', ('b.css', {})]\n\
         extlinks = {'old': ('/%s', 'bug ')}\n\
         intersphinx_mapping = {'py': ('https://a', (None, 'https://b', 'py.inv'))}",
    );
    assert_eq!([settings.root_doc, settings.language], ["top", "en"]);
    assert_eq!((settings.primary_domain, settings.numfig), (None, true));
    let suffixes = [(".txt".into(), Markup::ReStructuredText), (".md".into(), Markup::Markdown)];
    assert_eq!(settings.source_suffix, suffixes);
    assert_eq!(
        settings.numfig_format["figure"].clone() + &settings.numfig_format["table"],
        "F%sTable %s"
    );
    assert_eq!(settings.html_css_files, ["a.css", "b.css"]);
    assert_eq!(settings.extlinks["old"], ExternalLink::new("/%s", Some("bug %s")));
    let python = OtherProject::new("py", "https://a", vec!["py.inv".into()]);
    assert_eq!(settings.intersphinx_mapping, [python]);
}

#[test]
fn mistakes_have_their_place() {
    assert_eq!(read("numfig_secnum_depth = 'deep'", &[]).1, ["'deep'"]);
    assert_eq!(read("extensions = ['a', None]", &[]).1, ["['a', None]"]);
    assert_eq!(read("from shared import *", &[]).1, ["*"]);
    let (settings, places) = read("\u{feff}project = 'Tea'\r\nx = = 1\r\n", &[]);
    assert_eq!((settings.project.as_str(), places), ("Tea", vec!["="]));
}

#[test]
fn setup_registers_names() {
    let settings = sure(
        "def setup(app):\n  for name in 'ab': app.add_role(name, role)\n  \
         if app.is_new(): app.add_directive('c', C)\n  app.add_css_file('d.css')\n  \
         app.add_object_type('setting', 'set', indextemplate='single: %s')",
    );
    assert_eq!(Vec::from_iter(settings.roles), ["a", "b"]);
    assert_eq!(Vec::from_iter(settings.directives), ["c"]);
    assert_eq!(settings.html_css_files, ["d.css"]);
    assert_eq!(settings.object_types[0].index_template, "single: %s");
}

#[test]
fn overrides_win_and_fill_what_is_unknown() {
    let conf = "release = get()\nversion = release[:3]\nproject = 'a'\nauthor = project\n\
                numfig_format = {'table': 'T%s'}\nif tags.has('x'): today = 'now'";
    let overrides = [
        "release=2.1.3",
        "project=[b]",
        "smartquotes=0",
        "exclude_patterns=a, b",
        "extensions=['c,d']",
        "numfig_format.figure=F%s",
        "tags=x",
        "html_theme=any",
    ];
    let (it, places) = read(conf, &overrides);
    assert_eq!(
        [it.release, it.version, it.project, it.author, it.today],
        ["2.1.3", "2.1", "[b]", "a", "now"]
    );
    assert_eq!([it.exclude_patterns, it.extensions].concat(), ["a", "b", "c,d"]);
    assert_eq!([&it.numfig_format["figure"], &it.numfig_format["table"]], ["F%s", "T%s"]);
    assert!(!it.smartquotes && places.is_empty());

    let error = |text: &str| text.parse::<Override>().unwrap_err().to_string();
    assert_eq!(error("numfig"), "a setting is given as `name=value`");
    assert_eq!(error("numfig=perhaps"), "`numfig` takes True or False");
}

#[test]
fn endless_work_meets_a_limit_and_keeps_what_came_before() {
    for work in [
        "a = 'x' * 10_000_000_000".to_owned(),
        format!("a = 'x'\n{}", "a += a\n".repeat(100)),
        format!("a = [1]\n{}", "a += a\n".repeat(100)),
        "r = range(999)\nfor a in r:\n for b in r:\n  for c in r: pass".to_owned(),
        "def f(): return f(), f()\nf()".to_owned(),
        "a = []\nfor n in range(300_000): a = [a]".to_owned(),
        "a = ['x' * 1_000_000]\nextensions = [a[0] for n in range(9_999)]".to_owned(),
    ] {
        let (settings, found) = Settings::from_conf(&format!("project = 'Tea'\n{work}"), &[]);
        assert_eq!(
            (settings.project.as_str(), found[0].code),
            ("Tea", Code::LimitExceeded),
            "{work}"
        );
    }
    let deep = format!("a = {}", "[".repeat(100_000));
    assert_eq!(Settings::from_conf(&deep, &[]).1[0].code, Code::LimitExceeded);
    let circle = "a = []\na.append(a)\nextensions = a\nnumfig = a == a\nproject = f'{a}'";
    assert_eq!(read(circle, &[]).1.len(), 3);
}

#[test]
fn an_inventory_keeps_odd_names_and_refuses_damage() {
    let mut inventory = Inventory::new("Tea", "1");
    let mut term = InventoryEntry::new("green tea 2", "std:term", "terms.html#term-green-tea-2");
    (term.priority, term.title) = (-1, Some("Green tea".into()));
    inventory.entries = vec![term, InventoryEntry::new("a.b", "py:data", "api.html#a.b")];
    let bytes = inventory.to_bytes();
    assert_eq!(Inventory::from_bytes(&bytes), Ok(inventory.clone()));
    assert_eq!(Inventory::from_bytes(&bytes[..bytes.len() - 9]), Err(InventoryError::Damaged));
    assert_eq!(Inventory::from_bytes(b"<html>"), Err(InventoryError::UnknownFormat));

    inventory.entries[0].uri = "x".repeat(Inventory::MAX_BYTES);
    assert_eq!(Inventory::from_bytes(&inventory.to_bytes()), Err(InventoryError::TooLarge));
}
