//! One lexer for all languages that are made of words, marks, comments and strings.
//!
//! What differs between them is a [`Syntax`], which `read` makes from the rows of `tables/`.

mod read;
mod region;

use hashbrown::HashMap;

use self::region::Region;
use super::class::Class;
use super::code::Code;
use super::scan::{self, has_prefix, is_letter};
use super::tags;

/// No word of the tables is longer.
const LONGEST_WORD: usize = 48;

/// Short texts that give a class to the name beside them.
type Neighbours = Vec<(&'static str, Class)>;

/// `read` says what each field means, under the row that sets it.
#[derive(Default)]
pub(super) struct Syntax {
    ignores_case: bool,
    has_tags: bool,
    /// By byte. It is empty for a language that the tables don't describe.
    roles: Vec<Role>,
    integer: Class,
    float: Class,
    hex: Class,
    names: Names,
    after: Neighbours,
    before: Neighbours,
    leading: Neighbours,
    sigils: Neighbours,
    heredoc: Option<(&'static str, Class)>,
    /// The longest opener comes first.
    regions: Vec<Region>,
    words: HashMap<&'static [u8], Word>,
}

/// What a byte can be.
#[derive(Clone, Copy, Default)]
struct Role {
    /// Its class as an operator or as punctuation.
    mark: Class,
    continues_name: bool,
    opens_region: bool,
    /// A word of the table begins with it, as `@interface` does.
    begins_word: bool,
}

/// The classes of names that aren't in the table.
#[derive(Default)]
struct Names {
    plain: Class,
    capital: Option<Class>,
    upper: Option<Class>,
    hyphenated: Option<Class>,
    declared: Option<Class>,
    leading: Option<Class>,
    unindented: Option<Class>,
    quoted_key: Option<Class>,
}

#[derive(Clone, Copy, Default)]
struct Word {
    class: Option<Class>,
    /// The class that it gives to the next name.
    defines: Option<Class>,
}

/// What the tokens so far say about the next one.
#[derive(Clone, Copy, Default)]
struct Context {
    /// A value has just ended, so `/` and `<` are operators.
    follows_value: bool,
    /// The line so far can be the type of a function that is being declared.
    follows_type: bool,
    /// The line has had a token that no such type has.
    is_statement: bool,
    defined: Option<Class>,
}

impl Context {
    fn after_value() -> Context {
        Context { follows_value: true, is_statement: true, ..Context::default() }
    }

    fn after_mark(self, mark: u8) -> Context {
        let is_of_type = b"*&<>[]:,".contains(&mark) && !self.is_statement;
        Context {
            follows_value: b")]}".contains(&mark),
            follows_type: is_of_type && self.follows_type,
            is_statement: !is_of_type && !b"{};".contains(&mark),
            defined: None,
        }
    }
}

impl Syntax {
    /// The class of a reserved word or a built-in name.
    pub fn class_of(&self, word: &[u8]) -> Option<Class> {
        self.word(word).class
    }

    fn word(&self, word: &[u8]) -> Word {
        let mut buffer = [0; LONGEST_WORD];
        let key = match buffer.get_mut(..word.len()) {
            Some(lower) if self.ignores_case => {
                lower.copy_from_slice(word);
                lower.make_ascii_lowercase();
                lower
            }
            _ => word,
        };
        self.words.get(key).copied().unwrap_or_default()
    }

    fn role(&self, byte: u8) -> Role {
        self.roles[usize::from(byte)]
    }

    fn name_length(&self, text: &[u8]) -> usize {
        scan::run(text, |byte| self.role(byte).continues_name)
    }

    pub fn lex(&self, code: &mut Code) {
        if self.roles.is_empty() {
            return;
        }
        if code.is_at("#!/") {
            code.take_line(Class::Hashbang);
        }
        let mut context = Context::default();
        let mut heredoc = None;
        while let Some(byte) = code.peek() {
            if byte == b'\n' {
                code.pass(1);
                (context.is_statement, context.defined) = (false, None);
                if let Some((word, class)) = heredoc.take() {
                    code.take(scan::heredoc_body(code.rest(), word), class);
                }
            } else if byte.is_ascii_whitespace() {
                code.pass(1);
            } else if let Some(opened) = self.heredoc_opener(code) {
                heredoc = Some(opened);
            } else {
                context = self.token(code, byte, context);
            }
        }
    }

    /// Takes `<<END`, and returns the word and the class of the lines that it announces.
    fn heredoc_opener<'a>(&self, code: &mut Code<'a>) -> Option<(&'a [u8], Class)> {
        let (opener, class) = self.heredoc.filter(|(opener, _)| code.is_at(opener))?;
        let rest = code.near().get(opener.len()..).filter(|rest| !rest.starts_with(b" "))?;
        let (length, word) = scan::heredoc_opener(rest)?;
        code.take(opener.len() + length, class);
        Some((word, class))
    }

    fn token(&self, code: &mut Code, byte: u8, context: Context) -> Context {
        let role = self.role(byte);
        let opens = |region: &&Region| region.opens(code, self.ignores_case, context.follows_value);
        if role.opens_region
            && let Some(region) = self.regions.iter().find(opens)
        {
            region.lex(code, self.names.quoted_key, &|code| self.lex(code));
            return if region.class.is_comment() { context } else { Context::after_value() };
        }
        if byte.is_ascii_digit() || (!context.follows_value && scan::starts_number(code.rest())) {
            self.number(code);
        } else if is_letter(byte) {
            return self.name(code, context);
        } else if let Some(context) = self.marked_name(code, role) {
            return context;
        } else if role.continues_name && role.mark == Class::Plain {
            return self.name(code, context);
        } else if self.has_tags && tags::is_at_jsx_tag(code, context.follows_value) {
            tags::jsx_tag(code, |code| self.lex(code));
            return Context::default();
        } else {
            code.take(1, role.mark);
            return context.after_mark(byte);
        }
        Context::after_value()
    }

    fn number(&self, code: &mut Code) {
        let (length, kind) = scan::number(code.rest());
        let class = match kind {
            Class::Integer => self.integer,
            Class::Float => self.float,
            _ if self.hex == Class::Hex => kind,
            _ => self.hex,
        };
        code.take(length, class);
        code.take_while(scan::is_word, class);
    }

    /// Takes a name with a mark before it, such as `$size` or `@interface`.
    fn marked_name(&self, code: &mut Code, role: Role) -> Option<Context> {
        let rest = code.rest();
        let is_named = |at: usize| rest.get(at).is_some_and(|&byte| scan::is_word(byte));
        if role.begins_word && is_named(1) {
            let length = 1 + self.name_length(&rest[1..rest.len().min(LONGEST_WORD)]);
            if let Word { class: Some(class), defines } = self.word(&rest[..length]) {
                code.take(length, class);
                return Some(Context { defined: defines, ..Context::default() });
            }
        }
        let fits = |(sigil, _): &&(&str, Class)| has_prefix(rest, sigil) && is_named(sigil.len());
        let &(sigil, class) = self.sigils.iter().find(fits)?;
        // In `a::b` and `a%b` the mark is an operator.
        let is_joined = code.before().last().is_some_and(|&it| scan::is_word(it) || it == b':');
        if is_joined && !sigil.starts_with(['$', '\\', '.']) {
            return None;
        }
        code.take(sigil.len() + self.name_length(&rest[sigil.len()..]), class);
        Some(Context::after_value())
    }

    fn name(&self, code: &mut Code, context: Context) -> Context {
        let name = &code.rest()[..self.name_length(code.rest())];
        let word = self.word(name);
        let is_member = code.before().ends_with(b".") && !code.before().ends_with(b"..");
        let after = self.after.iter().find(|(mark, _)| code.before().ends_with(mark.as_bytes()));
        let class = match (word.class, context.defined, after) {
            (Some(class), ..) if class.is_keyword() && !is_member => class,
            (_, Some(class), _) if word.class != Some(Class::Type) => class,
            (_, _, Some(&(mark, class))) if mark != "(" => class,
            (Some(class), ..) if !(is_member && class == Class::Builtin) => class,
            (_, _, Some(&(_, class))) => class,
            _ => self.unlisted_name(code, name, context),
        };
        code.take(name.len(), class);
        if class == Class::Namespace {
            code.take_while(|byte| scan::is_word(byte) || byte == b'.', class);
        }
        let is_statement =
            context.is_statement || (class.is_keyword() && scan::is_among(name, BEFORE_CALLS));
        Context {
            follows_value: !class.is_keyword(),
            follows_type: !is_statement,
            is_statement,
            defined: word.defines.filter(|_| !is_member),
        }
    }

    fn unlisted_name(&self, code: &Code, name: &[u8], at: Context) -> Class {
        let (following, is_first) = (&code.rest()[name.len()..], code.is_first_on_line());
        let next = scan::after_blanks(following);
        let beside = |neighbours: &Neighbours| {
            let found = neighbours.iter().find(|&&(mark, _)| match mark {
                ":" => matches!(following, [b':', rest @ ..] if !rest.starts_with(b":")),
                "!" => matches!(following, [b'!', rest @ ..] if !rest.starts_with(b"=")),
                "=" => matches!(next, [b'=', rest @ ..] if !rest.starts_with(b"=")),
                _ => has_prefix(next, mark),
            });
            found.map(|&(_, class)| class)
        };
        let names = &self.names;
        let is_capital = name[0].is_ascii_uppercase();
        let is_declared = at.follows_type && !at.is_statement && next.starts_with(b"(");
        (names.declared.filter(|_| is_declared))
            .or_else(|| beside(&self.leading).filter(|_| is_first))
            .or_else(|| beside(&self.before))
            .or(names.leading.filter(|_| is_first))
            .or(names.unindented.filter(|_| !is_capital && code.is_at_margin()))
            .or(names.hyphenated.filter(|_| name[1..].contains(&b'-')))
            .or(names.upper.filter(|_| is_capital && !name.iter().any(u8::is_ascii_lowercase)))
            .or(names.capital.filter(|_| is_capital))
            .unwrap_or(names.plain)
    }
}

/// Keywords that stand before a call, where others stand before a declaration.
const BEFORE_CALLS: &str = "return new else throw await yield case do if in delete goto assert";
