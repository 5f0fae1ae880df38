//! Checks around the converter, which trusts its input.
//!
//! It recurses without a limit, and copies the argument of `\operatorname` unescaped. So a formula
//! is measured before it goes in, and the markup is checked when it comes out.

use smallvec::SmallVec;

/// With these limits, the work for one byte of input has a bound.
const MAX_LENGTH: usize = 16 * 1024;
const MAX_COMMANDS: usize = 1000;
const MAX_BRACE_DEPTH: usize = 40;

/// The commonest come first.
#[rustfmt::skip]
const ELEMENTS: &[&str] = &[
    "mi", "mo", "mn", "mrow", "mspace", "msub", "msup", "mfrac", "mtd", "mtr", "mtext", "math",
    "menclose", "merror", "mmultiscripts", "mover", "mpadded", "mphantom", "mprescripts", "mroot",
    "msqrt", "mstyle", "msubsup", "mtable", "munder", "munderover", "b", "code", "em", "i", "s",
    "span", "u",
];

pub(super) fn check_length(tex: &str) -> Result<(), String> {
    if tex.len() > MAX_LENGTH {
        Err(format!("it is longer than {MAX_LENGTH} bytes"))
    } else {
        Ok(())
    }
}

/// Counts the characters at which the converter may recurse or look far ahead.
pub(super) fn count_commands(tex: &str) -> Result<usize, String> {
    if brace_depths(tex).any(|depth| depth > MAX_BRACE_DEPTH) {
        return Err(format!("its braces nest deeper than {MAX_BRACE_DEPTH} levels"));
    }
    let is_command = |c| matches!(c, '\\' | '{' | '[' | '^' | '_' | '~' | '\'' | '\u{80}'..);
    match tex.matches(is_command).count() {
        commands @ ..=MAX_COMMANDS => Ok(commands),
        _ => Err(format!("it has more than {MAX_COMMANDS} commands and groups")),
    }
}

/// How many groups are open after each byte.
fn brace_depths(tex: &str) -> impl Iterator<Item = usize> {
    let (mut depth, mut is_escaped) = (0_usize, false);
    tex.bytes().map(move |byte| {
        match byte {
            b'{' if !is_escaped => depth += 1,
            b'}' if !is_escaped => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_escaped = byte == b'\\' && !is_escaped;
        depth
    })
}

/// Refuses an operator's name that HTML would take for markup.
///
/// Where missing braces make the name's end uncertain, all the rest counts.
pub(super) fn check_operator_names(mut tex: &str) -> Result<(), String> {
    while let Some((_, after)) = tex.split_once("\\operatorname") {
        let rest = after.trim_start_matches("withlimits").trim_start_matches(['*', ' ']);
        let end = brace_depths(rest).position(|depth| depth == 0).filter(|&end| end > 0);
        let name;
        (name, tex) = rest.split_at(end.unwrap_or(rest.len()));
        if ["<", "\\lt", "\\&", "\\char", "\\symbol"].iter().any(|markup| name.contains(markup)) {
            return Err("the name of an operator has `<` or `&`".into());
        }
    }
    Ok(())
}

/// Returns the markup if it is balanced, has only harmless elements, and has none in an operator.
///
/// The ids that `\label` gives are left out, since they could take those of the page.
pub(super) fn clean_markup(mathml: &str) -> Option<String> {
    let mut clean = String::with_capacity(mathml.len());
    let mut open = SmallVec::<[&str; 16]>::new();
    // Tags are short, and for those a set of characters is found sooner than one.
    for part in mathml.split(['<']).skip(1) {
        let (tag, text) = part.split_once(['>'])?;
        if let Some(name) = tag.strip_prefix('/') {
            open.pop().filter(|&innermost| innermost == name)?;
        } else {
            let name = tag.strip_suffix('/').unwrap_or(tag).split([' ']).next()?;
            if !ELEMENTS.contains(&name) || open.last() == Some(&"mo") {
                return None;
            }
            open.extend((!tag.ends_with('/')).then_some(name));
        }
        let id = if tag.starts_with("mtd") { tag.find(" id=") } else { None };
        clean.extend(["<", &tag[..id.unwrap_or(tag.len())], ">", text]);
    }
    open.is_empty().then_some(clean)
}
