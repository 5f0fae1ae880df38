//! Formulas as MathML.

use std::thread;

use pulldown_rst::html::Writer;
use pulldown_rst::{Code, Document, Event, Level, Tag};

use crate::{assert_has, render};

/// The HTML of a displayed formula, or the message of its warning.
fn convert(tex: &str) -> Result<String, String> {
    let mut writer = Writer::new();
    writer.push(Event::start(Tag::MathBlock));
    writer.push(Event::Text(tex.into()));
    let html = writer.finish();
    writer.take_diagnostics().pop().map_or(Ok(html), |warning| Err(warning.message))
}

#[test]
fn mathml_is_the_default() {
    let html = render(":math:`a<1`\n\n.. math:: b\n   :name: Law", |_| ());
    assert_has(
        &html,
        r#"<span class="math"><math><mi>a</mi><mo>&lt;</mo><mn>1</mn></math></span>"#,
    );
    assert_has(&html, "<div class=\"math\" id=\"law\">\n<math display=\"block\"><mi>b</mi></math>");
}

#[test]
fn rows_and_cells() {
    for (tex, cells) in [
        (r"a &= b \\ c &= d", 4),
        (r"\displaystyle a \\ \color{red} b \\ ^2c", 3),
        (r"\begin{smallmatrix} a & b \end{smallmatrix}", 2),
        (r"\begin{cases} 1 & \text{if $n$ is odd} \end{cases}", 2),
    ] {
        assert_eq!(convert(tex).unwrap().matches("<mtd").count(), cells, "{tex}");
    }
}

#[test]
fn a_formula_that_fails_is_shown_as_typed_with_a_warning() {
    let source = "So :math:`\\nope <b>` holds.";
    let (mut writer, mut html) = (Writer::new(), String::new());
    writer.push_html(&mut html, Document::new(source).events().into_offset_iter());
    assert_has(&html, r#"<code class="math problematic""#);
    assert_has(&html, r">\nope &lt;b&gt;</code>");
    let [warning] = &*writer.take_diagnostics() else { panic!("expected one warning") };
    assert_eq!((warning.code, warning.level), (Code::InvalidMath, Level::Warning));
    assert_eq!(&source[warning.span.range()], ":math:`\\nope <b>`");
}

#[test]
fn a_formula_makes_no_markup_of_its_own() {
    for tex in [
        r"\operatorname{</mo><mi>x</mi><mo>}",
        r"\operatorname*{\lt/mo>\lt mo>}",
        "\\operatorname{%}\n</mo><mo>}",
        r"\operatorname\text{a}</mo><mo>}",
        r"\operatorname{\&lt;}",
        r"\href{https://example.org/}{x}",
    ] {
        assert!(convert(tex).is_err(), "{tex}");
    }
    assert_has(&convert(r"\operatorname{rank} < \text{<i>}").unwrap(), "<mtext>&lt;i&gt;</mtext>");
    assert!(!convert(r"\begin{equation}a\label{top}\end{equation}").unwrap().contains(" id="));
}

#[test]
fn no_formula_overflows_a_small_stack() {
    let convert_all = || {
        let nested = |open: &str, close: &str, n| open.repeat(n) + " x" + &close.repeat(n);
        for depth in [10, 30, 60, 400] {
            assert!(convert(&nested(r"\sqrt", "", depth)).is_ok());
            assert!(convert(&nested(r"\left(", r"\right)", depth)).is_ok());
        }
        assert!(convert(&nested(r"\boxed{", "}", 30)).is_ok());
        for command in [r"\substack{", r"\textcolor{red}{", r"\smash{", r"\small\sqrt{"] {
            assert!(convert(&nested(command, "}", 30)).is_ok(), "{command}");
        }
        assert!(convert(&nested("%\n", "", 8000)).is_ok());
        assert_has(&convert(&nested("{", "}", 100)).unwrap_err(), "nest deeper than 40");
        assert_has(&convert(&nested(r"\sqrt", "", 2000)).unwrap_err(), "more than 1000");
        assert_has(&convert(&nested("a", "", 20_000)).unwrap_err(), "longer than");
    };
    thread::Builder::new().stack_size(256 * 1024).spawn(convert_all).unwrap().join().unwrap();
}

/// What a reader sees of a formula.
fn shown(tex: &str) -> String {
    let html = convert(tex).unwrap_or_else(|message| panic!("{tex}: {message}"));
    let texts = html.split('<').filter_map(|part| Some(part.split_once('>')?.1));
    texts.collect::<String>().trim().replace('\u{a0}', " ").replace("&amp;", "&")
}

#[test]
fn each_symbol_is_its_character() {
    let table = include_str!("../../src/write/html/mathml/symbols.txt");
    let rows = Vec::from_iter(table.lines().filter_map(|row| row.split_once('\t')));
    assert!(rows.contains(&("mapsfrom", "↤")) && rows.len() > 150);
    for (name, character) in rows {
        assert_eq!(shown(&format!("a \\{name} b")), format!("a{character}b"));
        assert_eq!(shown(&format!("a_\\{name}")), format!("a{character}"));
    }
}

#[test]
fn text_is_taken_as_typed() {
    for (tex, expected) in [
        (r"\text{a_b^c #1 R&D 5%}", "a_b^c #1 R&D 5%"),
        (r"\mbox {a_b}_c", "a_bc"),
        (r"\text{a\_b \textit{c_d}}", "a_b c_d"),
        (r"\text{C:\temp \alpha \mapsfrom}", r"C:\temp \alpha \mapsfrom"),
        (r"\text{if $n_1 \mapsfrom \text{a_b}$ is \$5}", "if n1↤a_b is $5"),
        ("a % \\text{\n_b", "ab"),
    ] {
        assert_eq!(shown(tex), expected);
    }
}

#[test]
fn latex_that_manuals_use() {
    for (tex, expected) in [
        (r"\alpha*x \cdot* y", "α∗x⋅∗y"),
        (r"\left< a \middle\arrowvert b \right> < \bigl. c \bigr\Arrowvert", "⟨a|b⟩&lt;c‖"),
        (r"\sum_{\substack{a \\ b}}", "∑ab"),
        (r"\begin{alignat}{2} a &= b \cr c &= d \end{alignat}", "a=bc=d"),
        (r"\textcolor{red}{a} \mathds{R} 5\AA \text{\AA}", "aℝ5ÅÅ"),
        (r"\small{a} \label{b} \mathrm{c}\limits_d \notag \tag*{7}", "acd(7)"),
        (r"\operatorname{f^2}", "f2"),
    ] {
        assert_eq!(shown(tex), expected, "{tex}");
    }
    assert_has(&convert(r"\small \nope").unwrap_err(), r"\nope");
}

#[test]
fn a_space_takes_any_unit() {
    for (tex, width) in [
        (r"a\mspace{1em}b", "1em"),
        (r"a\hspace{9mu}b", "0.5em"),
        (r"a\hspace*{ 2 }b", "2em"),
        (r"a\hspace{.5 ex}b", "0.5ex"),
    ] {
        assert_has(&convert(tex).unwrap(), &format!("<mspace width=\"{width}\""));
    }
}
