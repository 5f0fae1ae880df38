//! The server in Neovim, set up with the very lines of the manual.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::client::PROGRAM;

#[test]
#[ignore = "needs Neovim 0.11 or later"]
fn neovim_shows_diagnostics_follows_references_and_renames() {
    let manual = include_str!("../../docs/editors.md");
    let setup = manual.split_once("```lua").unwrap().1.split_once("```").unwrap().0;
    let folder = tempfile::tempdir().unwrap();
    let project = folder.path().join("my tea");
    fs::create_dir_all(project.join(".git")).unwrap();
    for (name, text) in [
        ("init.lua", setup),
        ("session.lua", include_str!("session.lua")),
        ("conf.py", ""),
        ("index.rst", "Tea\n=====\n\n😀 See :ref:`sise`.\n\n.. toctree::\n\n   cups\n"),
        ("cups.rst", ".. _size:\r\n\r\nCups\r\n====\r\n\r\nThey hold tea.\r\n"),
    ] {
        fs::write(project.join(name), text).unwrap();
    }
    let others = env::var_os("PATH").unwrap_or_default();
    let path = Path::new(PROGRAM)
        .parent()
        .map(Path::to_owned)
        .into_iter()
        .chain(env::split_paths(&others));
    let mut nvim = Command::new("nvim");
    nvim.args(["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-l", "session.lua"]);
    nvim.envs(
        ["XDG_CONFIG_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME"].map(|name| (name, folder.path())),
    );
    let output =
        nvim.env("PATH", env::join_paths(path).unwrap()).current_dir(&project).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let read = |name| fs::read_to_string(project.join(name)).unwrap();
    assert_eq!(read("index.rst"), "Tea\n===\n\n😀 See :ref:`volume`.\n\n.. toctree::\n\n   cups\n");
    assert_eq!(read("cups.rst"), ".. _volume:\r\n\r\nCups\r\n====\r\n\r\nThey hold tea.\r\n");
}
