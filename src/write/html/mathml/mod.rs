//! LaTeX to MathML, through `math-core`.

mod converter;
mod guard;
mod plain;
mod respell;
mod synonyms;
mod text;

use std::thread;

use math_core::MathDisplay;

use self::converter::CONVERTER;

/// The stack that the converter may take for one command, with a margin.
const FRAME: usize = if cfg!(debug_assertions) { 48 * 1024 } else { 2560 };
/// How much of the caller's stack may be used. A formula that may need more gets its own thread.
const CALLERS_STACK: usize = 160 * 1024;

/// Returns a `<math>` element, or the reason why there is none.
pub(super) fn convert(tex: &str, display: MathDisplay) -> Result<String, String> {
    guard::check_length(tex)?;
    let tex = respell::respell(&text::quote(tex));
    let stack = (guard::count_commands(&tex)? + synonyms::hidden_levels(&tex) + 2) * FRAME;
    if tex.contains('\\') {
        guard::check_operator_names(&tex)?;
    }
    let attempt = |tex: &str| match CONVERTER.convert_with_local_state(tex, display) {
        Ok(converted) if !converted.mathml.contains(text::CARET) => Ok(converted.mathml),
        Ok(converted) => Ok(converted.mathml.replace(text::CARET, "^")),
        Err(error) => Err(error.error_message()),
    };
    let run =
        || attempt(&tex).or_else(|reason| attempt(&plain::without_layout(&tex).ok_or(reason)?));
    let mathml = if stack <= CALLERS_STACK {
        run()
    } else {
        thread::scope(|scope| {
            let builder = thread::Builder::new().stack_size(stack + CALLERS_STACK);
            let worker = builder.spawn_scoped(scope, run).map_err(|error| error.to_string())?;
            worker.join().unwrap_or_else(|_| Err("the converter failed".into()))
        })
    }?;
    guard::clean_markup(&mathml).ok_or_else(|| "it has a link or other markup of its own".into())
}
