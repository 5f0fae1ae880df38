//! The built-in lexers.
#![cfg(feature = "lexers")]

mod languages;
mod properties;
mod sessions;
mod sphinx;

use std::sync::Arc;

use pulldown_rst::highlight::{self, ClassNames, Lexers};
use pulldown_rst::html::{self, Highlighter};
use pulldown_rst::{Event, Tag};

/// Checks that each `text:class` of `expected`, which bars separate, is a token of the code.
#[track_caller]
fn assert_tokens(language: &str, code: &str, expected: &str) {
    let tokens = Lexers::new(ClassNames::Short).highlight(language, code).into_iter();
    let found = Vec::from_iter(tokens.map(|(at, class)| format!("{}:{class}", code[at].trim())));
    for token in expected.split(" | ") {
        assert!(found.iter().any(|it| it == token), "{language}: no `{token}` in {found:?}");
    }
}

fn page(language: &str, blocks: &[&str], names: ClassNames) -> String {
    let mut options = html::Options::default();
    options.highlighter = Some(Arc::new(Lexers::new(names)));
    let mut writer = html::Writer::with_options(options);
    for &code in blocks {
        let tag = Tag::CodeBlock { language: Some(language.into()) };
        let end = Event::End(tag.to_end());
        [Event::start(tag), Event::Text(code.into()), end]
            .into_iter()
            .for_each(|it| writer.push(it));
    }
    writer.finish()
}

#[test]
fn class_names_are_long_or_short() {
    let html = |names| page("PYTHON3", &["def pour(): 1"], names);
    assert!(html(ClassNames::Long).contains(r#"<span class="name function">pour<"#));
    assert!(html(ClassNames::Long).contains(r#"<span class="literal number integer">1<"#));
    assert!(html(ClassNames::Short).contains(r#"<span class="nf">pour<"#));
}

#[test]
fn a_no_break_space_parts_words() {
    assert_tokens("sql", "SELECT\u{a0}1", "SELECT:k | 1:mi");
    assert_tokens("console", "$\u{a0}echo\u{a0}é\nhot", "$:gp | echo:nb | hot:go");
}

#[test]
fn an_address_is_hidden_but_a_decorator_is_not() {
    let html = page("python", &["@mail('a@b.org')"], ClassNames::Short);
    assert!(html.contains(">@mail<") && html.contains("a&#64;b.org"), "{html}");
}

#[test]
fn a_name_is_known_even_without_a_lexer() {
    for name in ["Python", "c++", "html+jinja", "aheui", "none", "default", "yml"] {
        assert!(highlight::is_known(name), "{name}");
    }
    assert!(!highlight::is_known("pyhton") && !highlight::is_known(""));
    assert_eq!(highlight::nearest("Pyhton"), Some("python"));
    assert_eq!(highlight::nearest("the language of flowers"), None);
}

#[test]
fn default_is_python_only_where_it_can_be() {
    assert_tokens("default", "import tea", "import:kn");
    assert_tokens("default", ">>> 1\nif", ">>>:gp | if:go");
    for (language, code) in [("default", "$ if true"), ("none", "import tea"), ("nope", "1")] {
        assert_eq!(Lexers::default().highlight(language, code), []);
    }
}

#[test]
fn long_lines_blocks_and_documents_are_coloured_to_their_end() {
    let count = |blocks: &[&str]| page("c", blocks, ClassNames::Short).matches(">return<").count();
    assert_eq!(count(&[&format!("{}\nreturn", "a + ".repeat(5000))]), 1);
    assert_eq!(count(&[&"return a;\n".repeat(30_000)]), 30_000);
    assert_eq!(count(&[&*format!("// {}\nreturn", "a".repeat(10_000)); 100]), 100);
}
