//! Input that is too large for the heap.

use crate::sandbox::{Run, Sandbox, assert_has};

/// More than 4 MiB, which is mapped, with a mistake on line 200,001.
fn large() -> String {
    format!("{}\n", "word ".repeat(9)).repeat(2).replace(" \n", ".\n\n").repeat(50_000) + "end_\n"
}

#[test]
fn a_pipe_gives_what_a_file_gives_and_leaves_nothing_behind() {
    let sandbox = Sandbox::with(&[("large.rst", &large()), ("spool/keep", "")]);
    let file = sandbox.run("--fragment large.rst");
    assert_has(&file.err, "large.rst:200001:1: error");

    let mut command = sandbox.command("--fragment");
    let piped = Run::of(command.env("TMPDIR", sandbox.path("spool")), large().as_bytes());
    assert!(piped.out == file.out && piped.out.len() > large().len());
    assert_eq!(sandbox.list("spool"), ["keep"]);
}

#[test]
#[cfg(unix)]
fn a_missing_temporary_folder_is_named() {
    let sandbox = Sandbox::with(&[]);
    let run = Run::of(sandbox.command("").env("TMPDIR", "no-such-folder"), large().as_bytes());
    assert_has(&run.failure(), "temporary copy in no-such-folder");
}

#[test]
#[cfg(unix)]
fn more_than_two_gibibytes_are_refused() {
    let sandbox = Sandbox::with(&[]);
    std::fs::File::create(sandbox.path("sparse.rst")).unwrap().set_len(1 << 31).unwrap();
    assert_has(&sandbox.run("sparse.rst").failure(), "2 GiB");
}
