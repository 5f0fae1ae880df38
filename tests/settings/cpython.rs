//! Holds the evaluator against CPython: a setting that gets no message has Python's value.

use std::io::{Seek, Write};
use std::process::Command;

use pulldown_rst::project::Settings;
use serde_json::{Value, json};

use crate::programs::program;

fn observed(it: &Settings) -> Value {
    let mut formats = it.numfig_format.clone();
    formats.retain(|kind, _| !Settings::default().numfig_format.contains_key(kind));
    json!({
        "project": it.project, "author": it.author, "version": it.version, "release": it.release,
        "today": it.today, "language": it.language, "suppress_warnings": it.suppress_warnings,
        "templates_path": it.templates_path, "modindex_common_prefix": it.modindex_common_prefix,
        "numfig_format": formats,
    })
}

/// For each program, the settings of each way in which it can end.
fn ends_in_cpython(programs: &[String]) -> Vec<Vec<Value>> {
    let mut input = tempfile::tempfile().unwrap();
    write!(input, "{}", json!(programs)).and_then(|()| input.rewind()).unwrap();
    let output = Command::new("python3")
        .args(["-c", include_str!("cpython.py")])
        .args(observed(&Settings::default()).as_object().unwrap().keys())
        .stdin(input)
        .output()
        .expect("python3");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(|it| serde_json::from_str(it).unwrap())
        .collect()
}

/// `CONF_SEEDS=20000..40000` tries other programs.
#[test]
#[ignore = "needs CPython 3.11"]
fn a_setting_is_right_or_reported() {
    let seeds = std::env::var("CONF_SEEDS").unwrap_or("0..3000".into());
    let (first, end) = seeds.split_once("..").unwrap();
    let seeds = first.parse::<u64>().unwrap()..end.parse().unwrap();
    let programs = Vec::from_iter(seeds.clone().map(program));
    let (mut compared, mut sure, mut wrong) = (0, 0, Vec::new());
    for ((seed, program), ends) in seeds.zip(&programs).zip(ends_in_cpython(&programs)) {
        let (settings, diagnostics) = Settings::from_conf(program, &[]);
        // Only a message about the whole file names no setting at its start.
        let is_reported = |name: &str| {
            diagnostics.iter().any(|it| {
                !it.message.starts_with('`') || it.message.starts_with(&format!("`{name}`"))
            })
        };
        for (name, ours) in
            observed(&settings).as_object().unwrap().iter().filter(|_| !ends.is_empty())
        {
            compared += 1;
            sure += usize::from(!is_reported(name));
            if let Some(end) = ends.iter().find(|end| end[name] != *ours && !is_reported(name)) {
                wrong
                    .push(format!("# seed {seed}: {name} is {}, not {ours}\n{program}", end[name]));
            }
        }
    }
    println!("{compared} settings compared, {sure} without a message, {} wrong", wrong.len());
    wrong.sort_by_key(String::len);
    assert!(wrong.is_empty(), "{}", wrong[..wrong.len().min(12)].join("\n"));
    assert!(
        compared > programs.len() * 4 && sure * 2 > compared,
        "too few are sure to show anything"
    );
}
