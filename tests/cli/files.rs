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
