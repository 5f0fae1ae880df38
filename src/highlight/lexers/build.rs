//! Makefiles and Dockerfiles, which both wrap commands for the shell.

use crate::highlight::class::Class::{self, *};
use crate::highlight::code::Code;
use crate::highlight::scan::{self, is_among, is_visible, is_word};

fn shell(code: &mut Code) {
    code.embed(usize::MAX, |code| code.lex_as("bash"));
}

pub fn make(code: &mut Code) {
    const DIRECTIVES: &str =
        "include -include sinclude ifeq ifneq ifdef ifndef else endif define endef vpath";
    let mut is_in_rule = false;
    while code.next_visible().is_some() {
        // A document's tabs have become spaces, so any indentation marks a recipe.
        let is_recipe = is_in_rule && !code.is_at_margin();
        let mut line = code.part(scan::continued_line(code.rest()));
        let text = line.rest();
        let first = scan::leading(text, is_visible);
        if is_among(first, "export override unexport") && !is_recipe {
            line.take(first.len(), Keyword);
            line.pass_blanks();
        }
        let head = make_head(line.rest());
        match &line.rest()[head..] {
            _ if text[0] == b'#' => line.take_rest(Comment),
            _ if is_recipe => shell(&mut line),
            _ if is_among(first, DIRECTIVES) => line.take_rest(Preprocessor),
            [b'=', ..] | [_, b'=', ..] | [b':', b':', b'=', ..] => {
                is_in_rule = false;
                make_words(&mut line.part(head), Variable);
                line.take(1 + scan::until(line.rest(), "="), Operator);
                shell(&mut line);
            }
            [b':', ..] => {
                is_in_rule = true;
                make_words(&mut line.part(head), Function);
                line.take_while(|byte| byte == b':', Operator);
                make_words(&mut line, Name);
            }
            _ => shell(&mut line),
        }
    }
}

/// The length of what stands before the colon of a rule or the sign of an assignment.
fn make_head(line: &[u8]) -> usize {
    let mut at = 0;
    loop {
        at += match &line[at.min(line.len())..] {
            [] | [b':' | b'=', ..] | [b'?' | b'+' | b'!', b'=', ..] => return at.min(line.len()),
            [b'$', bracket @ (b'(' | b'{'), rest @ ..] => 3 + scan::until_balanced(rest, *bracket),
            _ => 1,
        };
    }
}

fn make_words(code: &mut Code, class: Class) {
    while code.next_visible().is_some() {
        match code.rest() {
            [b'#', ..] => code.take_rest(Comment),
            [b'$', b'(' | b'{', ..] => {
                code.embed_bracketed(2, Keyword, |it| it.take_rest(Variable))
            }
            [b'$', ..] => _ = code.take(2, Variable),
            _ => _ = code.take_while(|byte| is_visible(byte) && byte != b'$', class),
        }
    }
}

pub fn docker(code: &mut Code) {
    const WITH_TEXT: &str = "from maintainer expose workdir user stopsignal";
    const WITH_COMMAND: &str = "run cmd entrypoint env arg label add copy volume shell healthcheck";
    while let Some(byte) = code.next_visible() {
        if byte == b'#' {
            code.take_line(Comment);
            continue;
        }
        let instruction = scan::leading(code.rest(), is_word);
        if is_among(instruction, "onbuild") {
            code.take(instruction.len(), Keyword);
            continue;
        }
        let mut line = code.part(instruction_length(code.rest()));
        if is_among(instruction, WITH_TEXT) {
            line.take(instruction.len(), Keyword);
            while line.next_visible().is_some() {
                let word = scan::leading(line.rest(), is_visible);
                line.take(word.len(), if is_among(word, "as") { Keyword } else { Quoted });
            }
        } else if is_among(instruction, WITH_COMMAND) {
            line.take(instruction.len(), Keyword);
        }
        shell(&mut line);
    }
}

/// An instruction goes on after a backslash, past comments, and through a here-document.
fn instruction_length(text: &[u8]) -> usize {
    let goes_on = |line: &[u8]| matches!(line.trim_ascii(), [b'#', ..] | [.., b'\\']);
    let last = scan::lines_until(text, |line| !goes_on(line));
    let (lines, rest) = text.split_at(last + scan::line(&text[last..]).len());
    let opener = lines.get(scan::until(lines, "<<") + 2..).and_then(scan::heredoc_opener);
    lines.len() + opener.map_or(0, |(_, word)| scan::heredoc_body(rest, word))
}
