//! Parsing Python.
//!
//! The parser builds a tree, and walking or dropping a tree recurses. So a source is measured
//! first, and one that is too long or too deep never reaches the parser.

use std::ops::Range;

use ruff_python_ast::{PySourceType, Suite};
use ruff_text_size::Ranged;

use super::depth;
use super::refusal::{MAX_BYTES, Refusal};

/// A parsed source.
pub struct Module {
    /// Its statements. After a mistake, they are the parser's best guess.
    pub body: Suite,
    /// The first mistake in its syntax, and where that is.
    pub mistake: Option<(String, Range<usize>)>,
}

/// Parses a file of Python.
pub fn parse(source: &str) -> Result<Module, Refusal> {
    if source.len() > MAX_BYTES {
        return Err(Refusal::TooLong);
    }
    depth::check(source)?;
    let parsed = ruff_python_parser::parse_unchecked_source(source, PySourceType::Python);
    let mistake = parsed.errors().first().map(|it| (it.error.to_string(), range(&it.location)));
    Ok(Module { body: parsed.into_suite(), mistake })
}

/// The bytes of a node.
pub fn range(node: &impl Ranged) -> Range<usize> {
    node.range().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refusal(source: &str) -> Option<Refusal> {
        parse(source).err()
    }

    #[test]
    fn every_way_to_nest_is_bounded() {
        let shapes = [
            ("(", "a", ")"),
            ("[a, ", "a", "]"),
            ("{a: ", "a", "}"),
            ("(", "a", ""),
            ("-", "a", ""),
            ("not ", "a", ""),
            ("await ", "a", ""),
            ("a if a else ", "a", ""),
            ("lambda a, b: ", "a", ""),
            ("yield a, ", "a", ""),
            ("f'{", "a", "}'"),
            ("", "a", " + a"),
            ("", "a", ".a"),
            ("", "a", "()"),
            ("", "a", "[a, a]"),
        ];
        for (before, middle, after) in shapes {
            let nested = |count| [&before.repeat(count), middle, &after.repeat(count)].concat();
            assert_eq!(refusal(&nested(40)), None, "{}", nested(2));
            assert_eq!(refusal(&nested(50_000)), Some(Refusal::TooDeep), "{}", nested(2));
        }
        let blocks: String = (0..1000).map(|depth| format!("{:depth$}if a:\n", "")).collect();
        assert_eq!(refusal(&blocks), Some(Refusal::TooDeep));
    }

    #[test]
    fn chains_add_up_across_brackets() {
        let chain = " + a".repeat(200);
        assert_eq!(refusal(&format!("(a{chain}), (a{chain})")), None);
        assert_eq!(refusal(&format!("(a{chain}){chain}")), Some(Refusal::TooDeep));
    }

    #[test]
    fn length_is_no_depth() {
        let table = format!("a = {{{}}}\n", "'k': f(-1, [b.c]),\n".repeat(20_000));
        assert_eq!(refusal(&(table + &"a.b = c + d\n".repeat(20_000))), None);
        assert_eq!(refusal(&"#".repeat(MAX_BYTES + 1)), Some(Refusal::TooLong));
    }

    #[test]
    fn an_interpolation_must_be_sound() {
        let sound = r#"f"{a!r:>{b}} {c = } {d['e']:%Y} {f'{g}'} {(lambda: 1.5)()} {{""#;
        assert!(parse(sound).is_ok_and(|module| module.mistake.is_none()));
        assert_eq!(refusal(r#"f"{[a b if "((((" ]}""#), Some(Refusal::BrokenInterpolation));
    }

    #[test]
    fn a_mistake_has_its_place() {
        let module = parse("a = 1\nb = = 2\n").unwrap();
        assert_eq!(module.mistake.map(|(_, range)| range), Some(10..11));
    }
}
