//! Comments, strings and all else that runs from an opener to a closer.

use crate::highlight::class::Class;
use crate::highlight::code::Code;
use crate::highlight::scan::{self, has_prefix, is_letter, is_word};

/// `read` says what each field means.
#[derive(Clone, Copy, Default)]
pub(super) struct Region {
    pub class: Class,
    pub opener: &'static str,
    pub closer: Closer,
    pub place: Place,
    pub needs: Needs,
    pub is_multiline: bool,
    pub is_nested: bool,
    pub closes_twice: bool,
    pub escape: Option<u8>,
    pub shows_escapes: bool,
    pub insert: Option<&'static str>,
    pub has_variables: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Closer {
    Text(&'static str),
    Now,
    Space,
    #[default]
    LineEnd,
    End,
}

/// What must stand before an opener.
#[derive(Clone, Copy, Default)]
pub(super) enum Place {
    #[default]
    Anywhere,
    Apart,
    First,
    Unindented,
    Operand,
    Assigned,
}

/// What must follow an opener.
#[derive(Clone, Copy, Default)]
pub(super) enum Needs {
    #[default]
    Nothing,
    Space,
    Character,
    Word,
}

impl Region {
    pub fn opens(&self, code: &Code, ignores_case: bool, follows_value: bool) -> bool {
        let Some((opener, rest)) = code.rest().split_at_checked(self.opener.len()) else {
            return false;
        };
        let is_opener = has_prefix(opener, self.opener)
            || (ignores_case && opener.eq_ignore_ascii_case(self.opener.as_bytes()));
        let is_in_word = || {
            self.closer != Closer::Now
                && opener.len() > 1
                && opener.last().is_some_and(u8::is_ascii_alphabetic)
                && rest.first().is_some_and(|&byte| is_word(byte))
        };
        if !is_opener || is_in_word() {
            return false;
        }
        // The text up to a closer that is near.
        let inside = || {
            let near = code.near().get(opener.len()..)?;
            let Closer::Text(closer) = self.closer else { return None };
            let end = scan::until(near, closer);
            (end < near.len()).then(|| &near[..end])
        };
        let is_in_place = match self.place {
            Place::Anywhere => true,
            Place::Apart => code.is_after_space(),
            Place::First => code.is_first_on_line(),
            Place::Unindented => code.is_at_margin(),
            Place::Assigned => code.before().trim_ascii_end().ends_with(b"="),
            Place::Operand if self.is_multiline && self.class == Class::Regex => {
                !follows_value && (!scan::is_gap(rest, 0) || inside().is_some())
            }
            Place::Operand => !follows_value && inside().is_some(),
        };
        is_in_place
            && match self.needs {
                Needs::Nothing => true,
                Needs::Space => scan::is_gap(rest, 0),
                Needs::Character => inside().is_some_and(is_one_character),
                Needs::Word => inside().is_some_and(|it| !it.is_empty() && !it.contains(&b' ')),
            }
    }

    /// Before a colon it has the class `as_key`. Code that it inserts goes to `inserted`.
    pub fn lex(&self, code: &mut Code, as_key: Option<Class>, inserted: &dyn Fn(&mut Code)) {
        let start = code.offset();
        match self.closer {
            Closer::Text(closer) => self.lex_up_to(closer, code, inserted),
            Closer::Now => _ = code.take(self.opener.len(), self.class),
            Closer::Space => _ = code.take_while(scan::is_visible, self.class),
            Closer::LineEnd if self.class == Class::Preprocessor => directive(code),
            Closer::LineEnd => _ = code.take_line(self.class),
            Closer::End => code.take_rest(self.class),
        }
        if let Some(class) = as_key
            && !self.class.is_comment()
            && scan::after_blanks(code.rest()).starts_with(b":")
        {
            code.over(start..code.offset()).take_rest(class);
        }
    }

    fn lex_up_to(&self, closer: &str, code: &mut Code, inserted: &dyn Fn(&mut Code)) {
        // In `%w[a [b]]` the bracket nests by itself.
        let nesting = &self.opener[if closer.len() == 1 { self.opener.len() - 1 } else { 0 }..];
        let first = |text: &str| text.as_bytes()[0];
        let insert = self.insert.map_or(b'$', first);
        let stops = [first(closer), first(nesting), self.escape.unwrap_or(b'\n'), insert, b'$'];
        let mut depth = 1 + usize::from(self.closes_twice);
        code.take(self.opener.len(), self.class);
        while depth > 0 {
            code.take_while(|byte| byte != b'\n' && !stops.contains(&byte), self.class);
            let Some(byte) = code.peek().filter(|&it| it != b'\n' || self.is_multiline) else {
                return;
            };
            if code.eat(closer, self.class) {
                depth -= 1;
            } else if Some(byte) == self.escape {
                let class = if self.shows_escapes { Class::Escape } else { self.class };
                code.take(scan::escape(code.rest()), class);
            } else if self.is_nested && code.eat(nesting, self.class) {
                depth += 1;
            } else if let Some(insert) = self.insert.filter(|insert| self.inserts(insert, code)) {
                code.embed_bracketed(insert.len(), Class::Interpolation, inserted);
            } else if self.has_variables && matches!(*code.rest(), [b'$', it, ..] if is_letter(it))
            {
                code.take(1 + scan::run(&code.rest()[1..], is_word), Class::Interpolation);
            } else {
                code.take(1, self.class);
            }
        }
        if self.class == Class::Regex {
            code.take_while(|flag| flag.is_ascii_lowercase(), self.class);
        }
    }

    /// A bare brace is also common as text, so its match has to be near.
    fn inserts(&self, insert: &str, code: &Code) -> bool {
        let is_closed = |near: &[u8]| scan::until_balanced(&near[1..], b'{') + 1 < near.len();
        code.is_at(insert) && (insert != "{" || is_closed(code.near()))
    }
}

fn is_one_character(text: &[u8]) -> bool {
    text.starts_with(b"\\") || str::from_utf8(text).is_ok_and(|text| text.chars().count() == 1)
}

/// A line for a preprocessor like that of C.
fn directive(code: &mut Code) {
    code.take(1, Class::Preprocessor);
    code.take_while(scan::is_blank, Class::Preprocessor);
    let name = code.take_while(is_word, Class::Preprocessor);
    let class = if name == b"include" || name == b"import" {
        code.pass_blanks();
        Class::IncludedFile
    } else {
        Class::Preprocessor
    };
    loop {
        code.take_while(|byte| !b"\n\\/\"".contains(&byte), class);
        match code.rest() {
            [] | [b'\n', ..] => return,
            [b'/', b'/', ..] => _ = code.take_line(Class::LineComment),
            [b'/', b'*', ..] => _ = code.eat_enclosed("/*", "*/", Class::BlockComment),
            [b'\\', ..] => _ = code.take(2, class),
            rest @ [b'"', ..] => _ = code.take(scan::quoted(rest), class),
            _ => _ = code.take(1, class),
        }
    }
}
