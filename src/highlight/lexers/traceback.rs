//! Python's tracebacks.

use crate::highlight::class::Class::*;
use crate::highlight::code::Code;
use crate::highlight::scan::{self, has_prefix, is_word};

const HEADINGS: [&str; 4] = [
    "Traceback (",
    "Exception Group Traceback (",
    "During handling of the above exception",
    "The above exception was the direct cause",
];

/// What the interpreter prints: any output, then perhaps a traceback.
pub fn output(code: &mut Code) {
    // A syntax error has no heading.
    let begins = |line: &[u8]| has_prefix(line, HEADINGS[0]) || has_prefix(line, "  File \"");
    code.take(scan::lines_until(code.rest(), begins), Output);
    lex(code);
}

pub fn lex(code: &mut Code) {
    let mut is_in_frames = true;
    while let Some(mut line) = code.next_line() {
        // The tracebacks of a group stand behind a rule.
        let mut is_indented = line.pass_blanks() > 0;
        if line.eat("| ", Punctuation) || line.eat("+ ", Punctuation) {
            is_indented = line.pass_blanks() > 0;
        }
        let text = line.rest();
        if HEADINGS.iter().any(|heading| line.is_at(heading)) {
            line.take_rest(Traceback);
            is_in_frames = true;
        } else if line.is_at("File \"") {
            frame(&mut line);
            is_in_frames = true;
        } else if text == b"..." {
            line.take_rest(Comment);
        } else if text.iter().all(|byte| b"^~".contains(byte)) {
            line.take_rest(Marker);
        } else if is_in_frames && is_indented {
            line.embed(text.len(), |code| code.lex_as("python"));
        } else if is_in_frames {
            exception(&mut line);
            is_in_frames = false;
        }
    }
}

fn frame(line: &mut Code) {
    line.pass("File ".len());
    line.eat_enclosed("\"", "\"", Builtin);
    if line.eat(", line ", Plain) {
        line.take_while(|byte| byte.is_ascii_digit(), Number);
    }
    if line.eat(", in ", Plain) {
        line.take_rest(Name);
    }
}

fn exception(line: &mut Code) {
    let length = scan::run(line.rest(), |byte| is_word(byte) || byte == b'.');
    if matches!(line.rest().get(length), None | Some(b':')) {
        line.take(length, ErrorOutput);
        line.pass(": ".len());
        line.take_rest(Name);
    }
}
