//! Sources and destinations that are missing, in use or special.

use std::io::Write;

use crate::sandbox::{Sandbox, assert_has};

#[test]
fn the_destination_is_a_flag_or_the_second_path() {
    let sandbox = Sandbox::with(&[("a.rst", "Text.\n")]);
    assert_eq!(sandbox.run("a.rst -o one.html").clean(), "");
    assert_eq!(sandbox.run("a.rst two.html").clean(), "");
    assert_eq!(sandbox.read("one.html"), sandbox.run("a.rst -").clean());
    assert_eq!(sandbox.read("one.html"), sandbox.read("two.html"));
}

#[test]
fn a_failure_leaves_the_old_output() {
    let sandbox = Sandbox::with(&[("out.html", "old"), ("wrong.rst", "*open\n")]);
    sandbox.write("latin.rst", b"caf\xe9\n");
    assert_has(&sandbox.run("missing.rst -o out.html").failure(), "can't read missing.rst");
    assert_has(&sandbox.run("latin.rst -o out.html").failure(), "can't read latin.rst");
    assert_eq!(sandbox.run("wrong.rst -o out.html --halt=2").status, 1);
    assert_eq!(sandbox.read("out.html"), "old");
    assert_eq!(sandbox.list(""), ["latin.rst", "out.html", "wrong.rst"]);
}

#[test]
fn a_destination_that_cannot_be_written_is_named() {
    let sandbox = Sandbox::with(&[("a.rst", "Text.\n"), ("folder/file", "")]);
    assert_has(&sandbox.run("a.rst -o no/out.html").failure(), "can't write no/out.html");
    assert_has(&sandbox.run("a.rst -o folder").failure(), "can't write folder");
}

#[test]
fn a_source_is_never_overwritten() {
    let sandbox = Sandbox::with(&[("a.rst", "A\n"), ("b.rst", "B\n")]);
    assert_has(&sandbox.run("a.rst b.rst").failure(), "--out-dir");
    assert_has(&sandbox.run("a.rst -o ./a.rst").failure(), "it is the source");
    assert_eq!([sandbox.read("a.rst"), sandbox.read("b.rst")], ["A\n", "B\n"]);
}

#[test]
fn nothing_that_a_document_reads_is_overwritten() {
    for (text, flags) in [
        (".. include:: kept.html\n", "--include-root ."),
        (".. csv-table::\n   :file: kept.html\n", "--trusted"),
        ("Text.\n", "--stylesheet-path kept.html"),
    ] {
        let sandbox =
            Sandbox::with(&[("z.rst", text), ("kept.rst", "New\n"), ("kept.html", "old")]);
        for args in ["z.rst -o kept.html", "kept.rst z.rst --out-dir . -j 1"] {
            assert_has(&sandbox.run(&format!("{args} {flags}")).failure(), "kept.html: it is a");
            assert_eq!(sandbox.read("kept.html"), "old");
        }
        assert_eq!(sandbox.list(""), ["kept.html", "kept.rst", "z.html", "z.rst"]);
        sandbox.run("kept.rst --out-dir . --trusted").clean();
        assert_has(&sandbox.read("kept.html"), "New");
    }
}

#[test]
#[cfg(unix)]
fn a_source_behind_a_standard_stream_is_not_overwritten() {
    let sandbox = Sandbox::with(&[("a.rst", "A\n")]);
    let open = || std::fs::File::options().read(true).append(true).open(sandbox.path("a.rst"));
    for command in [
        sandbox.command("-o a.rst").stdin(open().unwrap()),
        sandbox.command("a.rst").stdout(open().unwrap()),
    ] {
        assert_eq!(command.output().unwrap().status.code(), Some(2));
        assert_eq!(sandbox.read("a.rst"), "A\n");
    }
}

#[test]
#[cfg(unix)]
fn a_signal_leaves_no_temporary_file() {
    use std::io::Read;
    use std::os::unix::process::ExitStatusExt;

    use nix::sys::signal::{Signal, kill};
    use nix::unistd::Pid;

    // The messages of `b.rst` fill their pipe, which holds the run while its outputs are drafts.
    let flood = "*open\n\n".repeat(30_000);
    let sandbox = Sandbox::with(&[("a.rst", "A\n"), ("b.rst", &flood), ("out/a.html", "old")]);
    let (one, many) = ("b.rst -o out/a.html", "a.rst b.rst --out-dir out --trusted -j 1");
    let mut runs = vec![(one, Signal::SIGINT), (many, Signal::SIGTERM), (many, Signal::SIGHUP)];
    runs.extend(cfg!(target_os = "linux").then_some((one, Signal::SIGKILL)));
    for (args, signal) in runs {
        let mut child = sandbox.command(&format!("{args} --max-diagnostics=0")).spawn().unwrap();
        child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        kill(Pid::from_raw(child.id() as i32), signal).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal as i32));
        assert_eq!(
            (sandbox.list("out"), sandbox.read("out/a.html")),
            (vec!["a.html".into()], "old".into())
        );
    }
}

#[test]
fn to_find_no_source_is_a_failure() {
    let sandbox = Sandbox::with(&[("docs/notes.md", ""), ("docs/.draft.rst", "")]);
    for args in ["check docs", "docs --out-dir out"] {
        let message = sandbox.run(args).failure();
        for part in ["in docs", "1 hidden or ignored source", ".draft.rst", "notes.md"] {
            assert_has(&message, part);
        }
    }
    assert_eq!(sandbox.list(""), ["docs"]);
}

#[test]
fn ignore_files_count_up_to_the_top_of_the_repository() {
    let sandbox = Sandbox::with(&[
        (".gitignore", "*\n"),
        (".ignore", "*\n"),
        ("work/.git/info/exclude", "own.rst\n"),
        ("work/.gitignore", "/docs/made\nold-*\n"),
        ("work/docs/.gitignore", "!old-kept.rst\n"),
    ]);
    for name in ["a", "own", "made/b", "old-gone", "old-kept"] {
        sandbox.write(&format!("work/docs/{name}.rst"), "");
    }
    sandbox.run("work/docs --out-dir out").clean();
    assert_eq!(sandbox.list("out"), ["a.html", "old-kept.html"]);
}

#[test]
fn a_mistake_in_a_shared_file_is_reported_once() {
    let include = ".. include:: shared.txt\n";
    let sandbox = Sandbox::with(&[("a.rst", include), ("b.rst", include), ("shared.txt", "*a\n")]);
    let run = sandbox.run(". --out-dir out --include-root .");
    assert_eq!(run.err.matches("shared.txt:1").count(), 1, "{run:?}");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for args in ["", "--writer=events --unresolved"] {
        let sandbox = Sandbox::with(&[]);
        let mut child = sandbox.command(args).spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all("Text.\n\n".repeat(50_000).as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]), "{args}");
    }
}

#[test]
#[cfg(unix)]
fn a_link_and_the_permissions_behind_it_stay() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let sandbox = Sandbox::with(&[("a.rst", "Text.\n"), ("real.html", "old")]);
    fs::set_permissions(sandbox.path("real.html"), Permissions::from_mode(0o640)).unwrap();
    symlink("real.html", sandbox.path("link.html")).unwrap();
    sandbox.run("a.rst -o link.html").clean();
    assert!(sandbox.path("link.html").is_symlink());
    assert_has(&sandbox.read("real.html"), "Text.");
    assert_eq!(sandbox.path("real.html").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}
