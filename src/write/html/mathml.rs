//! LaTeX to MathML, through `math-core`.
//!
//! That crate trusts its input: it recurses without a limit, and copies the argument of
//! `\operatorname` unescaped. So a formula is measured before it goes in, and the markup is checked
//! when it comes out.

use std::thread;

use math_core::{LatexToMathML, MathDisplay};

/// With these limits, the work for one byte of input has a bound.
const MAX_LENGTH: usize = 16 * 1024;
const MAX_COMMANDS: usize = 1000;
const MAX_BRACE_DEPTH: usize = 40;

/// The stack that one level of the converter's recursion takes, with a margin.
const FRAME: usize = if cfg!(debug_assertions) { 48 * 1024 } else { 2560 };
/// How much of the caller's stack may be used. A formula that may need more gets its own thread.
const CALLERS_STACK: usize = 160 * 1024;

const ELEMENTS: &str = "math menclose merror mfrac mi mmultiscripts mn mo mover mpadded mphantom \
    mprescripts mroot mrow mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder \
    munderover b code em i s span u";

/// Returns a `<math>` element, or the reason why there is none.
pub(super) fn convert(tex: &str, display: MathDisplay) -> Result<String, String> {
    let stack = (count_commands(tex)? + 2) * FRAME;
    let run = || match LatexToMathML::default().convert_with_local_state(tex, display) {
        Ok(converted) => Ok(converted.mathml),
        Err(error) => Err(error.error_message()),
    };
    let mathml = if stack <= CALLERS_STACK {
        run()
    } else {
        thread::scope(|scope| {
            let builder = thread::Builder::new().stack_size(stack + CALLERS_STACK);
            let worker = builder.spawn_scoped(scope, run).map_err(|error| error.to_string())?;
            worker.join().unwrap_or_else(|_| Err("the converter failed".into()))
        })
    }?;
    check_markup(&mathml).ok_or("it has a link, or `<` in an operator's name")?;
    Ok(mathml)
}

/// Counts the characters at which the converter may recurse or look far ahead, and applies the limits.
fn count_commands(tex: &str) -> Result<usize, String> {
    if tex.len() > MAX_LENGTH {
        return Err(format!("it is longer than {MAX_LENGTH} bytes"));
    }
    let (mut commands, mut depth, mut is_escaped) = (0, 0_usize, false);
    for c in tex.chars() {
        match c {
            '{' if !is_escaped => depth += 1,
            '}' if !is_escaped => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_BRACE_DEPTH {
            return Err(format!("its braces nest deeper than {MAX_BRACE_DEPTH} levels"));
        }
        commands +=
            usize::from(matches!(c, '\\' | '{' | '[' | '^' | '_' | '~' | '\'' | '\u{80}'..));
        is_escaped = c == '\\' && !is_escaped;
    }
    if commands > MAX_COMMANDS {
        return Err(format!("it has more than {MAX_COMMANDS} commands and groups"));
    }
    Ok(commands)
}

/// Succeeds if the markup is balanced, has only harmless elements, and has none in an operator.
///
/// An author can't forge an attribute: the converter drops the space that one needs before it.
fn check_markup(mathml: &str) -> Option<()> {
    let mut open = Vec::new();
    for part in mathml.split('<').skip(1) {
        let (tag, _) = part.split_once('>')?;
        if let Some(name) = tag.strip_prefix('/') {
            open.pop().filter(|&innermost| innermost == name)?;
            continue;
        }
        let name = tag.strip_suffix('/').unwrap_or(tag).split(' ').next()?;
        ELEMENTS.split(' ').find(|&known| known == name && open.last() != Some(&"mo"))?;
        open.extend((!tag.ends_with('/')).then_some(name));
    }
    open.is_empty().then_some(())
}
