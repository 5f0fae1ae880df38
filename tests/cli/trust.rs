//! What a document may reach: nothing, unless a flag allows it.

use crate::sandbox::{Sandbox, assert_has, assert_lacks, pipe};

const READERS: &[&str] = &[
    ".. include:: PATH\n",
    ".. raw:: html\n   :file: PATH\n",
    ".. csv-table::\n   :file: PATH\n",
    ".. literalinclude:: PATH\n",
];

fn site() -> Sandbox {
    Sandbox::with(&[("docs/near.txt", "permitted\n"), ("far.txt", "confidential\n")])
}

fn convert(site: &Sandbox, flags: &str, reader: &str, path: &str) -> crate::sandbox::Run {
    site.write("docs/a.rst", reader.replace("PATH", path));
    let dialect = if reader.contains("literal") { "sphinx" } else { "standard" };
    site.run(&format!("docs/a.rst --fragment --raw-enabled --dialect={dialect} {flags}"))
}

#[test]
fn refusing_raw_content_wins_in_either_order() {
    let raw = ".. raw:: html\n\n   <script>x()</script>\n";
    for other in ["--raw-enabled", "--trusted"] {
        assert_has(&pipe(other, raw).out, "<script>");
        for flags in [format!("--no-raw {other}"), format!("{other} --no-raw")] {
            assert_lacks(&pipe(&flags, raw).out, "<script>");
        }
    }
}

#[test]
fn no_file_is_read_by_default() {
    for reader in READERS {
        let run = convert(&site(), "", reader, "near.txt");
        assert_lacks(&run.out, "permitted");
        assert_has(&run.err, "--include-root");
    }
}

#[test]
fn the_include_root_has_no_way_out() {
    let site = site();
    let absolute = site.path("far.txt");
    let mut paths = vec!["../far.txt", absolute.to_str().unwrap()];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../far.txt", site.path("docs/link.txt")).unwrap();
        paths.push("link.txt");
    }
    for reader in READERS {
        assert_has(&convert(&site, "--include-root docs", reader, "near.txt").clean(), "permitted");
        for path in &paths {
            let run = convert(&site, "--include-root docs", reader, path);
            assert_lacks(&run.out, "confidential");
            assert_has(&run.err, "--include-root");
        }
    }
}

#[test]
fn a_trusted_document_reads_any_file_unless_another_flag_allows_less() {
    for reader in READERS {
        assert_has(&convert(&site(), "--trusted", reader, "../far.txt").clean(), "confidential");
        for flags in [
            "--trusted --include-root docs",
            "--trusted --no-file-insertion",
            "--no-file-insertion --file-insertion-enabled",
            "--file-insertion-enabled --no-file-insertion",
            "--no-file-insertion --include-root .",
        ] {
            assert_lacks(&convert(&site(), flags, reader, "../far.txt").out, "confidential");
        }
    }
}

#[test]
fn raw_content_and_script_links_need_a_flag() {
    for (source, part) in [
        (".. raw:: html\n\n   <hr id=x>\n", "<hr id=x>"),
        (".. role:: h(raw)\n   :format: html\n\n:h:`<wbr>`\n", "<wbr>"),
        ("`Go <javascript:go()>`__\n", "href=\"javascript:"),
    ] {
        let run = pipe("--fragment", source);
        assert_lacks(&run.out, part);
        assert_has(&run.err, "--raw-enabled");
        assert_has(&pipe("--fragment --raw-enabled", source).clean(), part);
        assert_has(&pipe("--fragment --trusted", source).clean(), part);
    }
}

#[test]
fn the_sphinx_dialect_starts_absolute_paths_at_the_project() {
    let site = site();
    site.write("docs/deep/a.rst", ".. include:: /near.txt\n");
    let args = "docs/deep/a.rst --dialect=sphinx --include-root docs";
    assert_has(&site.run(args).clean(), "permitted");

    site.write("docs/conf.py", "");
    site.write("docs/deep/near.txt", "nearer\n");
    assert_has(&site.run(args).clean(), "permitted");
}
