//! Transcripts: prompts, the commands after them, and output.

use super::traceback;
use crate::highlight::class::Class;
use crate::highlight::code::Code;
use crate::highlight::scan::{self, has_prefix, is_gap, is_word};

/// Finds a prompt at the start of a line, and returns its length without the space after it.
type Prompt = fn(&[u8]) -> Option<usize>;

pub struct Session {
    /// The language of the commands.
    language: &'static str,
    prompt: Prompt,
    /// The prompt of a command's further lines.
    secondary: Prompt,
    /// What ends a line that goes on without a prompt.
    joiners: &'static [&'static str],
    output: fn(&mut Code),
}

const fn session(language: &'static str, prompt: Prompt, secondary: Prompt) -> Session {
    let output = |code: &mut Code| code.take_rest(Class::Output);
    Session { language, prompt, secondary, joiners: &[], output }
}

pub const PYTHON: Session = Session {
    output: traceback::output,
    ..session("python", |line| fixed(line, ">>>"), |line| fixed(line, "..."))
};

pub const IPYTHON: Session = Session {
    output: ipython_output,
    ..session("ipython", |line| numbered(line, "In ["), |line| fixed(line, "...:"))
};

pub fn find(name: &str) -> Option<Session> {
    let angle: Prompt = |line| fixed(line, ">");
    let none: Prompt = |_| None;
    let joined_by = |joiners, session| Session { joiners, ..session };
    Some(match name {
        "pycon" => PYTHON,
        "console" => joined_by(&["\\", " |", " &&", " ||"], session("bash", shell, angle)),
        "tcshcon" => {
            let prompt: Prompt = |line| shell(line).or_else(|| named(line, "", b">"));
            joined_by(&["\\", " |", " &&", " ||"], session("tcsh", prompt, |line| fixed(line, "?")))
        }
        "doscon" => joined_by(&["^"], session("batch", windows, |line| fixed(line, "More?"))),
        "pwsh-session" => {
            joined_by(&["`", " |"], session("powershell", windows, |line| fixed(line, ">>")))
        }
        "psql" => session("postgresql", |line| psql(line, b"="), |line| psql(line, b"-('\"$*")),
        "sqlite3" => session("sql", |line| fixed(line, "sqlite>"), |line| fixed(line, "...>")),
        "rbcon" => session("ruby", |it| named(it, "irb", b">*\"'").or(fixed(it, ">>")), none),
        "iex" => session("elixir", |line| named(line, "iex", b">"), |it| named(it, "...", b">")),
        "erl" => session("erlang", |line| named(line, "", b">"), none),
        "rconsole" => session("splus", angle, |line| fixed(line, "+")),
        "nodejsrepl" => session("javascript", angle, |line| named(line, "..", b".")),
        "jlcon" => session("julia", |line| named(line, "", b">"), julia_indent),
        "psysh" => session("php", |it| fixed(it, ">>>").or(fixed(it, ">")), |it| fixed(it, "...")),
        "matlabsession" => session("matlab", |line| fixed(line, ">>"), none),
        "gap-console" => session("gap", |line| fixed(line, "gap>"), angle),
        "dylan-console" => session("dylan", |line| fixed(line, "?"), none),
        _ => return None,
    })
}

impl Session {
    pub fn has_prompt(&self, code: &Code) -> bool {
        scan::lines_until(code.rest(), |line| (self.prompt)(line).is_some()) < code.rest().len()
    }

    pub fn lex(&self, code: &mut Code) {
        let (mut command, mut shell) = (Vec::new(), ShellLines::default());
        while code.peek().is_some() {
            let is_prompted = |line: &[u8]| (self.prompt)(scan::line(line)).is_some();
            (self.output)(&mut code.part(scan::lines_until(code.rest(), is_prompted)));

            let mut prompt = (self.prompt)(code.line());
            // Without further prompts, only the shell's grammar tells where a command ends.
            let mut is_bare = self.language == "bash";
            while let Some(length) = prompt {
                code.take(length, Class::Prompt);
                if length > 0 {
                    code.eat(" ", Class::Prompt);
                }
                let mut lines = code.line();
                let next = code.rest().get(lines.len() + 1..).map(scan::line);
                is_bare &= next.and_then(self.secondary).is_none();
                if is_bare {
                    lines = shell.first_lines(code.rest());
                }
                let is_joined = self.joiners.iter().any(|it| lines.ends_with(it.as_bytes()));
                command.push(code.pass(lines.len() + 1));
                prompt = (self.secondary)(code.line()).or(is_joined.then_some(0));
            }
            // Each command is lexed alone, so that a stray quote does no harm to the next.
            code.embed_pieces(&command, |code| code.lex_as(self.language));
            command.clear();
        }
    }
}

/// Finds the lines that a here-document or an open quote adds to a command.
#[derive(Default)]
struct ShellLines {
    /// A search has gone to the end of the text in vain, and isn't repeated.
    has_open_heredoc: bool,
}

impl ShellLines {
    fn first_lines<'t>(&mut self, text: &'t [u8]) -> &'t [u8] {
        let line = scan::line(text);
        let rest = &text[line.len()..];
        let further = self.heredoc(line, rest).or_else(|| end_of_string(line, rest));
        &text[..line.len() + further.map_or(0, |at| at + scan::line(&rest[at..]).len())]
    }

    fn heredoc(&mut self, line: &[u8], rest: &[u8]) -> Option<usize> {
        let opener = line.get(scan::until(line, "<<") + 2..).filter(|_| !self.has_open_heredoc)?;
        let (_, word) = scan::heredoc_opener(opener)?;
        let body = scan::lines_until(rest, |line| line.trim_ascii() == word);
        self.has_open_heredoc = body == rest.len();
        (!self.has_open_heredoc).then_some(body)
    }
}

/// The offset in `rest` of the quote that closes one of `line`, if it comes before the next prompt.
fn end_of_string(line: &[u8], rest: &[u8]) -> Option<usize> {
    let (mut open, mut bytes) = (None, line.iter());
    while let Some(&byte) = bytes.next() {
        match (open, byte) {
            (None | Some(b'"'), b'\\') => _ = bytes.next(),
            (None, b'#') => return None,
            (None, b'"' | b'\'') => open = Some(byte),
            _ if open == Some(byte) => open = None,
            _ => {}
        }
    }
    let end = memchr::memchr(open?, rest)?;
    let has_prompt = rest[..end].split(|&byte| byte == b'\n').any(|line| shell(line).is_some());
    // An apostrophe in the output stands inside a word.
    (!has_prompt && is_gap(rest, end + 1)).then_some(end)
}

fn fixed(line: &[u8], prompt: &str) -> Option<usize> {
    let indent = scan::run(line, scan::is_blank);
    let end = indent + prompt.len();
    (has_prefix(&line[indent..], prompt) && is_gap(line, end)).then_some(end)
}

/// A first word with a fixed start and end, as `irb(main):001>` is.
fn named(line: &[u8], start: &str, ends: &[u8]) -> Option<usize> {
    let word = scan::leading(line, scan::is_visible);
    let is_tag = word.starts_with(b"<") || word.starts_with(b"#") || word == b"=>";
    (has_prefix(word, start) && ends.contains(word.last()?) && !is_tag).then_some(word.len())
}

/// `In [12]:` or `Out[12]:`
fn numbered(line: &[u8], start: &str) -> Option<usize> {
    let number = line.strip_prefix(start.as_bytes())?;
    let digits = scan::run(number, |byte| byte.is_ascii_digit() || byte == b' ');
    has_prefix(&number[digits..], "]:").then_some(start.len() + digits + 2)
}

fn ipython_output(code: &mut Code) {
    while let Some(mut line) = code.next_line() {
        line.take(numbered(line.rest(), "Out[").unwrap_or(0), Class::Heading);
        line.take_rest(Class::Output);
    }
}

fn julia_indent(line: &[u8]) -> Option<usize> {
    (scan::run(line, scan::is_blank) >= "julia> ".len()).then_some(0)
}

/// `shop=#`, where `states` are the marks that may stand for the `=`.
fn psql(line: &[u8], states: &[u8]) -> Option<usize> {
    // `me@host shop=#`
    let user = Some(scan::leading(line, scan::is_visible)).filter(|word| word.contains(&b'@'));
    let start = user.map_or(0, |user| line.len().min(user.len() + 1));
    let word = &line[..start + scan::run(&line[start..], scan::is_visible)];
    let state = word.strip_suffix(b"#").or(word.strip_suffix(b">"))?;
    state.iter().rev().take(2).any(|mark| states.contains(mark)).then_some(word.len())
}

/// Leaves out a leading `(venv)`.
fn without_environment(text: &[u8]) -> &[u8] {
    match text {
        [b'(', rest @ ..] => rest.get(scan::until(rest, ")") + 1..).unwrap_or(text),
        _ => text,
    }
    .trim_ascii_start()
}

/// `$`, `#` or `%`, alone or after an environment, a user and a folder.
fn shell(line: &[u8]) -> Option<usize> {
    if let Some(length) = fixed(line, "❯").or_else(|| fixed(line, "➜")) {
        return Some(length);
    }
    let end = (0..line.len()).find(|&at| b"$#%".contains(&line[at]) && is_gap(line, at + 1))?;
    let (head, sign) = (without_environment(&line[..end]), line[end]);
    let mut words = head.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    let is_prompt = match (words.next(), words.count()) {
        // Indented, `#` and `%` more often begin a comment or a table in the output.
        (None, _) => sign == b'$' || !line[0].is_ascii_whitespace(),
        _ if head.starts_with(b"[") => head.trim_ascii_end().ends_with(b"]"),
        // A percentage.
        _ if sign == b'%' && head.last().is_some_and(u8::is_ascii_digit) => false,
        (Some(first), 0..=2) if first.contains(&b'@') => true,
        // `host:folder user$`
        (Some(first), 1) => sign == b'$' && first.contains(&b':') && !first.ends_with(b":"),
        // `bash-5.2$`, `~/src $`, `/ #`
        (Some(first), 0) => {
            let is_joined = first.len() == head.len() && is_word(first[0]) && first.len() > 1;
            is_joined || matches!(first[0], b'~' | b'/')
        }
        _ => false,
    };
    is_prompt.then_some(end + 1)
}

/// `C:\folder>`, `PS /folder>` or `>`.
fn windows(line: &[u8]) -> Option<usize> {
    let end = line.iter().position(|&byte| byte == b'>')?;
    let is_prompt = match without_environment(&line[..end]) {
        [] | b"PS" | [b'P', b'S', b' ' | b'[', ..] | [b'.', b'.', b'.', ..] | [b'\\', ..] => true,
        [drive, b':', ..] => drive.is_ascii_alphabetic(),
        // A remote session: `[host]: PS C:\>`
        head @ [b'[', ..] => head.ends_with(b"]") || scan::until(head, "]: PS") < head.len(),
        _ => false,
    };
    is_prompt.then_some(end + 1)
}
