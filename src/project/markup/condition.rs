//! The condition of `only`: tags, with `and`, `or`, `not` and parentheses.

use std::iter::Peekable;

/// How deeply parentheses may nest.
const DEEPEST: usize = 50;

/// Returns `None` if `condition` can't be read.
pub fn holds(condition: &str, has_tag: &dyn Fn(&str) -> bool) -> Option<bool> {
    let spaced = condition.replace('(', " ( ").replace(')', " ) ");
    let mut words = spaced.split_whitespace().peekable();
    any_of(&mut words, has_tag, 0).filter(|_| words.next().is_none())
}

/// Reads alternatives, each of which is operands with `and` between them.
fn any_of<'t>(
    words: &mut Peekable<impl Iterator<Item = &'t str>>,
    has_tag: &dyn Fn(&str) -> bool,
    depth: usize,
) -> Option<bool> {
    let (mut any, mut all) = (false, true);
    loop {
        let mut is_negated = false;
        while words.next_if_eq(&"not").is_some() {
            is_negated = !is_negated;
        }
        let value = match words.next()? {
            "(" if depth < DEEPEST => {
                any_of(words, has_tag, depth + 1).filter(|_| words.next() == Some(")"))?
            }
            "(" | ")" | "and" | "or" => return None,
            tag => tag == "True" || has_tag(tag),
        };
        all &= value != is_negated;
        match words.next_if(|&word| word == "and" || word == "or") {
            Some("and") => {}
            Some(_) => (any, all) = (any || all, true),
            None => return Some(any || all),
        }
    }
}

#[test]
fn and_binds_more_tightly_than_or() {
    let holds = |condition| holds(condition, &|tag| tag == "html");
    assert_eq!(holds("html or latex and man"), Some(true));
    assert_eq!(holds("(html or latex) and man"), Some(false));
    assert_eq!(holds("not (latex or not html)"), Some(true));
    assert_eq!(["html and", "(html", "html latex", ""].map(holds), [None; 4]);
}
