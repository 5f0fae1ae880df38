//! An upper bound on the depth of a source's tree, from its tokens alone.
//!
//! Each operator, keyword and pair of brackets adds at most one level, and what a comma or a line's
//! end separates lies side by side.

use std::fmt::Write;

use ruff_python_ast::token::TokenKind as Token;
use ruff_python_parser::{Mode, lexer, parse_expression};

use super::{MAX_DEPTH, Refusal};

pub fn check(source: &str) -> Result<(), Refusal> {
    let mut lexer = lexer::lex(source, Mode::Module);
    let (mut group, mut outer) = (Group::closed_by(Token::EndOfFile), Vec::<Group>::new());
    let (mut indentation, mut interpolation) = (0_usize, Interpolation::default());
    loop {
        let token = lexer.next_token();
        match token {
            Token::EndOfFile => break,
            Token::Indent => indentation += 1,
            Token::Dedent => indentation = indentation.saturating_sub(1),
            Token::Newline if outer.is_empty() => group = Group::closed_by(Token::EndOfFile),
            Token::Comma | Token::Semi => group.end_item(),
            // These reach over commas.
            Token::Lambda | Token::Yield => group.around_items += 1,
            _ if token == group.closer => {
                let inner = group.height();
                group = outer.pop().expect("only the end of the file closes the outermost group");
                group.tallest_inner = group.tallest_inner.max(inner);
            }
            _ if let Some(closer) = closer_of(token) => {
                // The parts of a string lie side by side.
                let is_text =
                    [group.closer, closer].iter().any(|it| it.is_interpolated_string_end());
                group.operators += usize::from(!is_text);
                outer.push(std::mem::replace(&mut group, Group::closed_by(closer)));
            }
            _ => group.operators += usize::from(token.is_operator() || token.is_non_soft_keyword()),
        }
        if indentation + outer.len() + group.height() > MAX_DEPTH {
            return Err(Refusal::TooDeep);
        }
        interpolation.push(token)?;
    }
    // Groups that are never closed haven't been added to those around them.
    let unclosed = outer.iter().map(Group::height).sum::<usize>() + group.height();
    if unclosed > MAX_DEPTH { Err(Refusal::TooDeep) } else { interpolation.check() }
}

fn closer_of(token: Token) -> Option<Token> {
    match token {
        Token::Lpar => Some(Token::Rpar),
        Token::Lsqb => Some(Token::Rsqb),
        Token::Lbrace => Some(Token::Rbrace),
        Token::FStringStart => Some(Token::FStringEnd),
        Token::TStringStart => Some(Token::TStringEnd),
        _ => None,
    }
}

/// What is between two brackets, or a logical line: items with commas between them.
struct Group {
    closer: Token,
    around_items: usize,
    tallest_item: usize,
    /// Those of the current item.
    operators: usize,
    /// The height of the tallest group within the current item.
    tallest_inner: usize,
}

impl Group {
    fn closed_by(closer: Token) -> Self {
        Group { closer, around_items: 0, tallest_item: 0, operators: 0, tallest_inner: 0 }
    }

    fn end_item(&mut self) {
        self.tallest_item = self.tallest_item.max(self.operators + self.tallest_inner);
        (self.operators, self.tallest_inner) = (0, 0);
    }

    fn height(&self) -> usize {
        1 + self.around_items + self.tallest_item.max(self.operators + self.tallest_inner)
    }
}

/// Makes sure that the parser will see the tokens that were measured.
///
/// To get over a mistake between the braces of an f-string, it may take a quote for the string's
/// end, and then read as code what was measured as text. So each `{...}` is parsed first as a
/// short copy that has the same tokens, but no text.
#[derive(Default)]
struct Interpolation {
    open_strings: usize,
    open_braces: usize,
    tokens: usize,
    copy: String,
}

impl Interpolation {
    fn push(&mut self, token: Token) -> Result<(), Refusal> {
        match token {
            Token::FStringStart | Token::TStringStart => self.open_strings += 1,
            Token::FStringEnd | Token::TStringEnd => {
                self.open_strings = self.open_strings.saturating_sub(1);
            }
            Token::Unknown if self.open_strings > 0 => return Err(Refusal::BrokenInterpolation),
            Token::Lbrace if self.open_strings > 0 => self.open_braces += 1,
            _ => {}
        }
        if self.open_braces == 0 || token.is_trivia() {
            return Ok(());
        }
        self.tokens += 1;
        if self.tokens > MAX_DEPTH {
            return Err(Refusal::TooDeep);
        }
        match token {
            Token::FStringStart | Token::TStringStart => self.copy += "f'",
            Token::FStringEnd | Token::TStringEnd => self.copy += "' ",
            Token::FStringMiddle | Token::TStringMiddle => self.copy += " ",
            Token::String => self.copy += "\"\" ",
            Token::Int | Token::Float | Token::Complex => self.copy += "1 ",
            // Any name will do, and this one may also follow a `!`.
            Token::Name => self.copy += "r ",
            Token::Exclamation => self.copy += "!",
            _ => write!(self.copy, "{} ", token.to_string().trim_matches('`')).expect("a string"),
        }
        self.open_braces -= usize::from(token == Token::Rbrace);
        if self.open_braces == 0 { self.check() } else { Ok(()) }
    }

    fn check(&mut self) -> Result<(), Refusal> {
        let is_sound =
            self.copy.is_empty() || parse_expression(&format!("f'{}'", self.copy)).is_ok();
        (self.tokens, self.copy) = (0, String::new());
        if is_sound { Ok(()) } else { Err(Refusal::BrokenInterpolation) }
    }
}
