//! Each status of release 0.1.1 still means the same.

use crate::program;

const FILES: &[(&str, &str)] = &[
    ("clean.rst", "Tea.\n"),
    ("warning.rst", "An *open end.\n"),
    ("error.rst", "A link to nowhere_.\n"),
    ("info.rst", "3. Third.\n"),
    ("deep.rst", "- - - - - - Tea.\n"),
    ("mendable.rst", "..note:: Hot.\n"),
    ("wrong.toml", "ignroe = []\n"),
    ("broken.html", "{% if %}"),
    ("empty/note.txt", ""),
    ("good/conf.py", ""),
    ("good/index.rst", "Tea\n===\n\n:py:func:`pour`\n"),
    ("bad/conf.py", ""),
    ("bad/index.rst", "Tea\n===\n\n:ref:`nowhere`\n"),
];

const STATUSES: &[(i32, &str)] = &[
    (0, "error.rst"),
    (0, "warning.rst --halt=error"),
    (0, "warning.rst --exit-status=error"),
    (1, "warning.rst --halt=warning"),
    (1, "info.rst --strict"),
    (1, "deep.rst --max-nesting-depth=2"),
    (2, "absent.rst"),
    (2, "clean.rst --no-such-flag"),
    (2, "clean.rst -o clean.rst/page.html"),
    (11, "info.rst --exit-status=info"),
    (12, "warning.rst --exit-status=info"),
    (13, "error.rst --exit-status=warning"),
    (0, "check clean.rst info.rst"),
    (0, "check warning.rst --ignore=unclosed-markup"),
    (0, "check good"),
    (1, "check good --nitpicky"),
    (1, "check warning.rst"),
    (1, "check bad"),
    (1, "check mendable.rst --diff"),
    (0, "check mendable.rst --fix"),
    (2, "check absent.rst"),
    (2, "check clean.rst --settings=wrong.toml"),
    (2, "check clean.rst --ignore=no-such-code"),
    (0, "build good --out-dir=out -W"),
    (0, "build bad --out-dir=out"),
    (1, "build bad --out-dir=out -W"),
    (1, "build good --out-dir=out -W -n"),
    (2, "build empty --out-dir=out"),
    (2, "build good"),
    (2, "build good --out-dir=out -D numfig=perhaps"),
    (2, "build good --out-dir=out --template=broken.html"),
    (2, "build good --out-dir=clean.rst"),
    (0, "bad --writer=markdown --out-dir=markdown"),
];

#[test]
fn statuses_mean_what_they_did() {
    let folder = tempfile::tempdir().unwrap();
    program::write(folder.path(), FILES);
    for (status, line) in STATUSES {
        let output = program::run(folder.path(), line.split(' '));
        assert_eq!(
            output.status.code(),
            Some(*status),
            "{line}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
}
