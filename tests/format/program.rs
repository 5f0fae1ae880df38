//! The command `fmt`, and `--writer=rst`.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use tempfile::TempDir;

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        fs::create_dir(folder.path().join(".git")).unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        Folder(folder)
    }

    /// The status, the output and the messages.
    fn run(&self, args: &str, input: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pulldown-rst"));
        command.args(args.split(' ')).current_dir(self.0.path());
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn files_are_checked_shown_and_replaced() {
    let folder = Folder::with(&[("a.rst", "*  a\n"), ("b.rst", "b\n"), ("c.md", "*  c\n")]);
    let summary = "pulldown-rst: 1 file would be reformatted, 1 file already formatted\n";
    assert_eq!(folder.run("fmt --check", ""), (1, "would reformat a.rst\n".into(), summary.into()));
    let diff = "--- a.rst\n+++ a.rst\n@@ -1 +1 @@\n-*  a\n+* a\n";
    assert_eq!(folder.run("fmt --diff -q", ""), (1, diff.into(), "".into()));
    assert_eq!(folder.read("a.rst"), "*  a\n");

    let summary = "pulldown-rst: 1 file reformatted, 1 file left unchanged\n";
    assert_eq!(folder.run("fmt", ""), (0, "".into(), summary.into()));
    assert_eq!([folder.read("a.rst"), folder.read("c.md")], ["* a\n", "*  c\n"]);
    assert_eq!(folder.run("fmt --check", "").0, 0);
}

#[test]
fn a_file_that_cannot_be_formatted_does_not_stop_the_others() {
    let folder = Folder::with(&[("a.py", "*  a\n"), ("b.rst", "*  b\n")]);
    let (status, _, messages) = folder.run("fmt a.py gone.rst b.rst", "");
    assert!(
        status == 2 && messages.contains("a.py isn't named like") && messages.contains("gone.rst")
    );
    assert_eq!([folder.read("a.py"), folder.read("b.rst")], ["*  a\n", "* b\n"]);
}

#[test]
fn a_block_that_is_left_alone_is_named() {
    let (status, output, messages) = Folder::with(&[]).run("fmt -", "a\n\nTitle\n====\n");
    assert_eq!((status, &*output), (0, "a\n\nTitle\n====\n"));
    assert_eq!(messages, "<stdin>:3: this block stays as it is, since it has a mistake\n");
}

#[test]
fn the_settings_and_the_project_apply() {
    let settings = "[tool.pulldown-rst.fmt]\nwrap = 'sentence'\nindent = 4\nexclude = ['old']";
    let page = ".. function:: f()\n\n  One two. Three.\n";
    let folder = Folder::with(&[
        ("pyproject.toml", settings),
        ("docs/conf.py", ""),
        ("docs/a.rst", page),
        ("old/a.rst", "*  a"),
    ]);
    let formatted = ".. function:: f()\n\n    One two.\n    Three.\n";
    assert_eq!(folder.run("fmt --stdin-filename docs/b.rst", page).1, formatted);
    assert_eq!(folder.run("fmt --stdin-filename old/b.rst", "*  a").1, "*  a");
    assert_eq!(folder.run("fmt --wrap keep -", "One. Two.").1, "One. Two.\n");
    assert_eq!(folder.run("fmt", "").0, 0);
    assert_eq!([folder.read("docs/a.rst"), folder.read("old/a.rst")], [formatted, "*  a"]);
}

#[test]
fn a_wrong_setting_is_an_error() {
    let folder = Folder::with(&[("pulldown-rst.toml", "[fmt]\nwrap = 0"), ("a.rst", "*  a")]);
    let (status, _, messages) = folder.run("fmt", "");
    assert!(
        status == 2 && messages.contains("pulldown-rst.toml:2:8: `wrap` takes a width"),
        "{messages}"
    );
    assert_eq!(folder.run("fmt --no-settings --wrap wide", "").0, 2);
}

#[test]
#[cfg(unix)]
fn permissions_and_links_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("a.rst", "*  a\n")]);
    let [file, link] = ["a.rst", "b.rst"].map(|name| folder.0.path().join(name));
    fs::set_permissions(&file, fs::Permissions::from_mode(0o751)).unwrap();
    symlink("a.rst", &link).unwrap();
    assert_eq!(folder.run("fmt b.rst a.rst", "").0, 0);
    assert_eq!(folder.read("a.rst"), "* a\n");
    assert!(link.is_symlink() && fs::metadata(file).unwrap().permissions().mode() & 0o777 == 0o751);
}

#[test]
fn markdown_is_moved_to_restructuredtext() {
    let page = "# Tea\n\nSee [the *shop*](a.html), 2*3 and {ref}`b`.\n\n```{note}\n`Hot`\n```\n";
    let expected =
        "Tea\n===\n\nSee `the shop <a.html>`__, 2*3 and :ref:`b`.\n\n.. note::\n\n   ``Hot``\n";
    let folder = Folder::with(&[("in/a.md", page)]);
    assert_eq!(folder.run("--writer=rst in/a.md", ""), (0, expected.into(), "".into()));
    assert_eq!(folder.run("--writer=rst --dialect=myst", page).1, expected);
    assert_eq!(folder.run("--writer=rst in --out-dir out", "").0, 0);
    assert_eq!(folder.read("out/a.rst"), expected);
}

#[test]
fn json_has_spellings_and_names_only_on_request() {
    let (folder, source) = (Folder::with(&[]), "#. See a_.");
    let names = r#""written_names":[{"kind":"link","is_definition":false,"range":[7,8]}]"#;
    let written = folder.run("--writer=events --as-written", source).1;
    assert!(
        written.contains(r#""spelling":{"kind":"auto_enumerator"}"#) && written.contains(names)
    );
    let usual = folder.run("--writer=events --unresolved", source).1;
    assert!(!usual.contains("spelling") && !usual.contains("written_names"));
}
