use pulldown_rst::{Code, Level, Options};

use crate::{assert_mistakes, assert_trees, diagnostics, text, trusting};

const FILES: &[(&str, &[u8])] = &[("rule.html", b"<hr>\t \r\n<br>\n"), ("app:rule", b"<hr>")];

#[test]
fn content_passes_untouched() {
    assert_trees(
        &trusting(FILES),
        &[(
            "
.. raw:: HTML  latex
   :class: own

   <b>*a*</b>
",
            r#"
<raw classes="own" format="html latex" xml:space="preserve">
    <b>*a*</b>
"#,
        )],
    );
    assert_eq!(text(".. raw:: html\n   :file: rule.html", &trusting(FILES)), "<hr>\t \n<br>\n");
    assert_eq!(text(".. raw:: html\n   :url: app:rule", &trusting(FILES)), "<hr>");
}

#[test]
fn it_is_off_by_default() {
    let input = ".. raw:: html\n\n   <hr>";
    assert_mistakes(&Options::default(), Level::Warning, &[(input, Code::RawDisabled, "raw")]);
    assert!(
        diagnostics(input, &Options::default())[0].hint.as_ref().unwrap().contains("--raw-enabled")
    );
}

#[test]
fn mistakes() {
    assert_mistakes(
        &trusting(FILES),
        Level::Error,
        &[
            (".. raw::\n\n   <hr>", Code::InvalidArgument, "raw"),
            (".. raw:: html", Code::InvalidContent, "raw"),
            (".. raw:: html\n   :file: lost.html", Code::UnreadableFile, "lost.html"),
            (".. raw:: html\n   :file: rule.html\n\n   <hr>", Code::InvalidOption, "rule.html"),
        ],
    );
}
