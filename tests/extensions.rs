//! The caller's own directives and roles.

use std::io;
use std::sync::Arc;

use pulldown_rst::{
    AdmonitionKind, Attributes, BodyKind, Code, Destination, Diagnostic, DirectiveSpec, Document,
    Event, Image, Loader, Options, Parser, Request, Resource, Span, Spanned, Tag, pseudoxml,
};

fn with_directive(name: &str, spec: DirectiveSpec) -> Options {
    let mut options = Options::default();
    options.extensions.add_directive(name, spec);
    options
}

/// Each event but the ends as a word, with the text of its range.
fn outline<'a>(input: &'a str, options: &Options) -> Vec<(String, &'a str)> {
    let events = Parser::with_options(input, options).into_offset_iter();
    let words = events.filter_map(|(event, range)| {
        let word = match event {
            Event::Start(tag, _) => format!("{:?}", tag.to_end()),
            Event::Text(_) => "text".to_owned(),
            Event::Diagnostic(diagnostic) => diagnostic.code.to_string(),
            _ => return None,
        };
        Some((word, &input[range]))
    });
    words.collect()
}

#[track_caller]
fn assert_outline(input: &str, options: &Options, expected: &[(&str, &str)]) {
    let found = outline(input, options);
    assert_eq!(found.iter().map(|(word, text)| (&**word, *text)).collect::<Vec<_>>(), expected);
}

/// The pseudo-XML of what the resolved document's root holds.
fn tree(input: &str, options: &Options) -> String {
    let mut out = String::new();
    pseudoxml::push_pseudoxml(&mut out, Document::with_options(input, options).events());
    out.lines().skip(1).flat_map(|line| [line.get(4..).unwrap_or(""), "\n"]).collect()
}

/// The name, arguments, option names and values of the first directive, each with its range's text.
fn head<'a>(input: &'a str, options: &Options) -> Vec<(String, &'a str)> {
    let Some(Event::Start(Tag::Directive(directive), _)) =
        Parser::with_options(input, options).next()
    else {
        panic!("no directive opens {input:?}");
    };
    let settings = directive.options.iter().flat_map(|option| [&option.name, &option.value]);
    let parts = [&directive.name].into_iter().chain(&directive.arguments).chain(settings);
    parts.map(|Spanned { text, span }| (text.to_string(), &input[span.range()])).collect()
}

#[test]
fn a_head_has_exact_ranges() {
    let spec = DirectiveSpec::new(BodyKind::None).arguments(1, 1).spaces_in_last_argument();
    let options = with_directive("Clip", spec.options(&["Loop", "note"]));
    let input = ".. CLIP:: é.ogg  A long\n   song\n   :LOOP:\n   :note: one\n      two\n";
    let expected = [
        ("clip", "CLIP"),
        ("é.ogg", "é.ogg"),
        ("A long\nsong", "A long\n   song"),
        ("loop", "LOOP"),
        ("", ""),
        ("note", "note"),
        ("one\ntwo", "one\n      two"),
    ];
    assert_eq!(head(input, &options), expected.map(|(text, typed)| (text.to_owned(), typed)));
}

#[test]
fn ranges_are_exact_in_a_table_cell() {
    let options = with_directive("clip", DirectiveSpec::new(BodyKind::None).arguments(2, 0));
    let input = "=== ============\nx   .. clip:: a\n       b\n=== ============\n";
    let arguments = Parser::with_options(input, &options).find_map(|event| match event {
        Event::Start(Tag::Directive(directive), _) => Some(directive.arguments),
        _ => None,
    });
    let typed: Vec<_> = arguments.unwrap().iter().map(|part| &input[part.span.range()]).collect();
    assert_eq!(typed, ["a", "b"]);
}

#[test]
fn the_kind_of_body_decides_its_events() {
    let input = ".. box::\n\n   *a*\n     b";
    let options = with_directive("box", DirectiveSpec::new(BodyKind::Literal));
    assert_outline(input, &options, &[("Directive", input), ("text", "*a*\n"), ("text", "  b")]);
    let options = with_directive("box", DirectiveSpec::new(BodyKind::None));
    assert_outline(input, &options, &[("invalid-content", "*a*\n     b")]);
    let options = with_directive("box", DirectiveSpec::new(BodyKind::Markup));
    let input = ".. box:: *a*";
    let expected = [("Directive", input), ("Paragraph", "*a*"), ("Emphasis", "*a*"), ("text", "a")];
    assert_outline(input, &options, &expected);
}

#[test]
fn a_head_is_checked_against_the_spec() {
    let spec = DirectiveSpec::new(BodyKind::None).arguments(1, 0);
    let options = with_directive("clip", spec.clone().options(&["loop"]));
    assert_outline(".. clip::", &options, &[("invalid-argument", "clip")]);
    assert_outline(".. clip:: a b c", &options, &[("invalid-argument", "b c")]);
    let input = ".. clip:: a\n   :mute:";
    assert_outline(input, &options, &[("invalid-option", "mute")]);
    assert_outline(input, &with_directive("clip", spec.any_options()), &[("Directive", input)]);
}

#[test]
fn names_in_a_markup_body_resolve() {
    let options = with_directive("box", DirectiveSpec::new(BodyKind::Markup));
    let found =
        tree("out_\n\n.. box::\n\n   [#]_\n\n   .. _out: page.html\n\n.. [#] Note.", &options);
    assert!(found.contains(r#"<reference name="out" refuri="page.html">"#), "{found}");
    assert!(found.contains(r#"backrefs="footnote-reference-1""#), "{found}");
}

#[test]
fn an_unregistered_directive_arrives_whole() {
    let input = ".. graph:: a b\n   :size: 3\n\n   *x*";
    let parts = ["graph", "a b", "size", "3"].map(|text| (text.to_owned(), text));
    assert_eq!(head(input, &Options::default()), parts);
    let events = [("Directive", input), ("text", "*x*"), ("unknown-directive", "graph")];
    assert_outline(input, &Options::default(), &events);

    let mut quiet = Options::default();
    quiet.allow_unknown = true;
    assert_outline(input, &quiet, &events[..2]);
    assert_eq!(tree(input, &quiet).lines().last(), Some("    *x*"));
    // A head that can't be divided is all content.
    let input = ".. graph::\n   :a: b\n   c";
    assert_outline(input, &quiet, &[("Directive", input), ("text", ":a: b\n"), ("text", "c")]);
}

#[test]
fn a_handler_expands_into_standard_elements() {
    let spec = DirectiveSpec::new(BodyKind::Markup).arguments(1, 0).spaces_in_last_argument();
    let spec = spec.handler(|directive, out| {
        let mut attributes = Attributes::new().with_class("task");
        attributes.push_name("task");
        out.start_with(Tag::Admonition(AdmonitionKind::Generic), attributes);
        out.start(Tag::Title { backlink: None, numbered: false });
        out.text("To do: ").markup(&directive.arguments[0]).end().body();
        Ok(())
    });
    // It takes the place of the standard directive.
    let options = with_directive("note", spec);
    let input = ".. note:: *Tidy*\n\n   task_";
    let expected = r#"<admonition classes="task" ids="task" names="task">
    <title>
        To do:·
        <emphasis>
            Tidy
    <paragraph>
        <reference name="task" refid="task">
            task
"#;
    assert_eq!(tree(input, &options), expected.replace('·', " "));
    assert!(outline(input, &options).contains(&("Emphasis".to_owned(), "*Tidy*")));
}

#[test]
fn content_that_is_not_wrapped_may_hold_sections() {
    let spec = DirectiveSpec::new(BodyKind::Markup).handler(|_, out| {
        out.body();
        Ok(())
    });
    let found = tree("Text.\n\n.. always::\n\n   Title\n   =====", &with_directive("always", spec));
    assert!(found.contains(r#"<section ids="title" names="title">"#), "{found}");
}

#[test]
fn a_handler_reads_literal_content_and_may_refuse_it() {
    let spec = DirectiveSpec::new(BodyKind::Literal).handler(|directive, out| {
        let Spanned { text, span } = out.content().unwrap_or(directive.name.clone());
        let terms: Result<Vec<u32>, _> = text.split_whitespace().map(str::parse).collect();
        let terms =
            terms.map_err(|_| Diagnostic::new(Code::InvalidContent, span, "not numbers"))?;
        out.start(Tag::Paragraph).text(terms.iter().sum::<u32>().to_string());
        Ok(())
    });
    let options = with_directive("sum", spec);
    assert_eq!(tree(".. sum:: 1\n   2", &options), "<paragraph>\n    3\n");

    let input = ".. sum:: 1 two";
    let events: Vec<_> = Parser::with_options(input, &options).collect();
    let [Event::Diagnostic(diagnostic)] = &events[..] else { panic!("{events:?}") };
    assert_eq!(
        (&input[diagnostic.span.range()], diagnostic.text.as_deref()),
        ("1 two", Some(input))
    );
}

#[test]
fn what_a_handler_links_to_is_vetted() {
    let spec = DirectiveSpec::new(BodyKind::None).arguments(1, 0).handler(|directive, out| {
        let uri = directive.arguments[0].text.clone();
        out.start(match &*directive.name.text {
            "show" => Tag::Image(Box::new(Image::new(uri))),
            _ => Tag::Reference {
                destination: Destination::Uri(uri),
                name: "".into(),
                anonymous: false,
                span: Span::default(),
            },
        });
        Ok(())
    });
    for name in ["show", "link"] {
        let options = with_directive(name, spec.clone());
        assert!(tree(&format!(".. {name}:: page.png"), &options).contains("uri=\"page.png\""));
        let input = format!(".. {name}:: javascript:go()");
        assert!(!tree(&input, &options).contains("uri="));
        assert!(outline(&input, &options).iter().any(|(word, _)| word == "unsafe-uri"));
    }
}

#[test]
fn content_can_come_from_a_file() {
    struct OneText;
    impl Loader for OneText {
        fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
            Ok(Resource::new(request.location, "*a*\r\n"))
        }
    }
    let input = ".. quote:: a.txt";
    for (body, expected) in [
        (BodyKind::Literal, "<compound>\n    *a*\n"),
        (BodyKind::Markup, "<compound>\n    <paragraph>\n        <emphasis>\n            a\n"),
    ] {
        let spec =
            DirectiveSpec::new(body).arguments(1, 0).content_from_file().handler(|_, out| {
                out.start(Tag::Compound).body();
                Ok(())
            });
        let mut options = with_directive("quote", spec);
        assert!(tree(input, &options).contains("reading files is off"));
        options.loader = Some(Arc::new(OneText));
        assert_eq!(tree(input, &options), expected);
        assert_outline(input, &options, &[("Directive", input)]);
    }
}

#[test]
fn roles_arrive_or_expand() {
    let input = ":Key:`a\\*`";
    let events = [
        ("Paragraph", input),
        ("Role", input),
        ("text", "a"),
        ("text", "*"),
        ("unknown-role", "Key"),
    ];
    let mut options = Options::default();
    assert_outline(input, &options, &events);
    options.extensions.add_role("key");
    assert_outline(input, &options, &events[..4]);

    options.extensions.add_role_handler("key", |role, out| {
        out.start(Tag::Literal).text(role.content.text.to_uppercase());
        Ok(())
    });
    let expected = "<paragraph>\n    <literal classes=\"big\">\n        A*\n";
    assert_eq!(tree(".. role:: big(key)\n\n:big:`a\\*`", &options), expected);
}

#[test]
fn a_handler_sets_the_language_of_literal_blocks() {
    let spec = DirectiveSpec::new(BodyKind::None).arguments(1, 1).handler(|directive, out| {
        let before = format!("{:?} {:?}", out.code_language(), out.line_number_threshold());
        let threshold = directive.arguments.get(1).map(|number| number.text.parse().unwrap());
        out.set_code_language(directive.arguments[0].text.clone(), threshold);
        out.start(Tag::Comment).text(before);
        Ok(())
    });
    let mut options = with_directive("use", spec);
    let input = "::\n\n a\n\n.. use:: c 2\n\n::\n\n b\n\n::\n\n> c\n> d\n\n\
        .. parsed-literal:: e\n.. use:: sh\n\n::\n\n f\n g";
    let shown = |options: &Options| -> String {
        let words = Parser::with_options(input, options).map(|event| match event {
            Event::Start(Tag::CodeBlock { language }, _) => format!("[{}]", language.unwrap()),
            Event::Start(Tag::LiteralBlock, _) => "[]".to_owned(),
            Event::Start(Tag::Comment, _) => "|".to_owned(),
            Event::Text(text) => text.to_string(),
            _ => String::new(),
        });
        words.collect()
    };
    let rest = "[c]b[c]1 > c\n2 > d[]e|Some(\"c\") Some(2)[sh]f\ng";
    assert_eq!(shown(&options), format!("[]a|None None{rest}"));
    options.code_language = Some("py".into());
    assert_eq!(shown(&options), format!("[py]a|Some(\"py\") None{rest}"));
}

#[test]
fn an_option_can_name_a_file() {
    struct Echo;
    impl Loader for Echo {
        fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
            Ok(Resource::new(request.location, format!("in {}\r\n", request.location)))
        }
    }
    let spec = DirectiveSpec::new(BodyKind::None).options(&["old"]).file_option("old");
    let spec = spec.handler(|_, out| {
        let text = out.file("old").map_or("none".into(), |file| file.text);
        out.start(Tag::Paragraph).text(text);
        Ok(())
    });
    let (input, mut options) = (".. show::\n   :old: a.txt", with_directive("show", spec));
    assert_eq!(tree(".. show::", &options), "<paragraph>\n    none\n");
    assert!(tree(input, &options).contains("reading files is off"));
    options.loader = Some(Arc::new(Echo));
    assert_eq!(tree(input, &options), "<paragraph>\n    in a.txt\n");
    assert_outline(input, &options, &[("Directive", input)]);
    options.limits.included_bytes = 5;
    assert!(tree(input, &options).contains("included_bytes"));
}

#[test]
fn a_handler_can_report_and_still_expand() {
    let spec = DirectiveSpec::new(BodyKind::None).handler(|directive, out| {
        out.report(Diagnostic::new(Code::InvalidOption, directive.name.span, "odd"));
        out.start(Tag::Paragraph).text("shown");
        Ok(())
    });
    let mut options = with_directive("odd", spec);
    options.extensions.add_role_handler("odd", |role, out| {
        out.report(Diagnostic::new(Code::InvalidOption, role.name.span, "odd")).text("shown");
        Ok(())
    });
    for input in [".. odd::", ":odd:`a`"] {
        let expected = [("Paragraph", input), ("text", ""), ("invalid-option", "odd")];
        assert_outline(input, &options, &expected);
    }
}

#[test]
fn what_a_handler_gets_and_builds_is_limited() {
    let spec = DirectiveSpec::new(BodyKind::Literal).arguments(0, 1).spaces_in_last_argument();
    let mut options = with_directive("lines", spec.handler(|_, _| Ok(())));
    options.extensions.add_role_handler("times", |role, out| {
        for _ in 0..role.content.text.parse().unwrap() {
            out.end();
        }
        Ok(())
    });
    assert_outline(":times:`1000000`", &options, &[("Paragraph", ":times:`1000000`")]);
    let input = ":times:`1000001`";
    let expected = ["Paragraph", "Problematic", "text", "limit-exceeded"].map(|it| (it, input));
    assert_outline(input, &options, &expected);

    for head in [".. lines::\n", ".. lines::\n\n"] {
        let input = format!("{head}{}", " a\n".repeat(1_000_001));
        let events: Vec<_> = Parser::with_options(&input, &options).collect();
        let [Event::Diagnostic(refusal)] = &events[..] else { panic!("{} events", events.len()) };
        assert!(refusal.code == Code::LimitExceeded);
        assert!(refusal.text.as_deref() == Some(input.trim_end()));
    }
}

#[test]
fn titles_in_a_directive_can_open_sections() {
    let spec = DirectiveSpec::new(BodyKind::Markup).titles_as_sections().handler(|_, out| {
        out.body();
        Ok(())
    });
    let options = with_directive("maybe", spec);
    let headings = |input| -> Vec<_> {
        let tags = Parser::with_options(input, &options).filter_map(|event| match event {
            Event::Start(tag @ (Tag::Section { .. } | Tag::Rubric), _) => Some(tag),
            _ => None,
        });
        tags.collect()
    };
    let levels = [1, 2, 2].map(|level| Tag::Section { level });
    assert_eq!(headings("A\n=\n\n.. maybe::\n\n  B\n  -\n\nC\n-"), levels);
    assert_eq!(headings("- .. maybe::\n\n    B\n    -"), [Tag::Rubric]);
}
