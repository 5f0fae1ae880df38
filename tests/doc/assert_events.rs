// Included by the doctests of `Tag`, whose documentation explains the notation.

macro_rules! assert_events {
    ($events:expr, $tag:ident $($rest:tt)*) => {{
        let (actual, expected) = (first(TagEnd::$tag, $events), stringify!($tag $($rest)*));
        assert!(agree(&actual, expected), "\n  actual: {actual}\nexpected: {expected}");
    }};
}

/// Spells the events of the first element of a kind.
fn first<'a>(kind: TagEnd, events: impl Iterator<Item = Event<'a>>) -> String {
    let (mut out, mut depth) = (String::new(), 0);
    for event in events.skip_while(|it| !matches!(it, Event::Start(tag, _) if tag.to_end() == kind))
    {
        out += &match event {
            Event::Start(tag, attributes) => {
                depth += 1;
                let classes: String =
                    attributes.classes().iter().map(|it| format!(".{it}")).collect();
                format!("{tag:?}{classes} [")
            }
            Event::End(_) => {
                depth -= 1;
                "] ".to_owned()
            }
            Event::Text(text) => format!("{text:?} "),
            other => format!("{other:?} "),
        };
        if depth == 0 {
            break;
        }
    }
    out
}

/// Whether two spellings are the same, where `..` stands for the rest of its brackets.
fn agree(actual: &str, expected: &str) -> bool {
    let mut actual = tokens(actual).into_iter().peekable();
    let agrees = tokens(expected).into_iter().all(|token| {
        if token != ".." {
            return actual.next() == Some(token);
        }
        let mut depth = 0;
        while let Some(token) = actual.next_if(|&it| depth > 0 || !")]}".contains(it)) {
            depth += i32::from("([{".contains(token)) - i32::from(")]}".contains(token));
        }
        true
    });
    agrees && actual.next().is_none()
}

/// Splits into strings, `..` and single characters, without the white space between them.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(next) = text.chars().next() {
        let length = match next {
            '"' => text[1..].find('"').unwrap() + 2,
            '.' if text.starts_with("..") => 2,
            _ => next.len_utf8(),
        };
        tokens.push(&text[..length]);
        text = text[length..].trim_start();
    }
    tokens
}
