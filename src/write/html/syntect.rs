//! Highlighting with Sublime Text's grammars.

use std::ops::Range;
use std::sync::LazyLock;

use syntect::easy::ScopeRangeIterator;
use syntect::parsing::{ParseState, Scope, ScopeStack, SyntaxSet};

use super::highlighter::Highlighter;

/// Some patterns take time quadratic in a line's length, so a longer line is read in parts.
const MAX_PART: usize = 300;

/// A part of this length takes about twice as long for each byte as a short one.
const SLOW_PART: usize = 64;

static SYNTAXES: LazyLock<SyntaxSet> = LazyLock::new(SyntaxSet::load_defaults_newlines);

/// The classes of each scope and those below it. They are the long class names of docutils, so
/// its style sheets for code fit too. The first match counts.
static CLASSES: LazyLock<Vec<(Scope, &str)>> = LazyLock::new(|| {
    [
        ("comment", "comment"),
        ("string", "literal string"),
        ("constant.numeric", "literal number"),
        ("constant.character.escape", "literal string escape"),
        ("constant.language", "keyword constant"),
        ("constant", "name constant"),
        ("keyword.operator.logical.python", "operator word"),
        ("keyword.operator", "operator"),
        ("keyword", "keyword"),
        ("storage", "keyword"),
        ("entity.name.function", "name function"),
        ("entity.name.tag", "name tag"),
        ("entity.name.section", "generic heading"),
        ("entity.name", "name class"),
        ("entity.other.attribute-name", "name attribute"),
        ("support", "name builtin"),
        ("variable.language", "name builtin"),
        ("variable.annotation", "name decorator"),
        ("variable.other.readwrite.shell", "name variable"),
        ("markup.heading", "generic heading"),
        ("markup.inserted", "generic inserted"),
        ("markup.deleted", "generic deleted"),
    ]
    .into_iter()
    .filter_map(|(scope, class)| Some((Scope::new(scope).ok()?, class)))
    .collect()
});

/// The built-in [`Highlighter`], for about 70 languages. Needs the feature `highlight`.
///
/// Grammars are loaded when code first needs them. Code in an unknown language stays plain. Long
/// lines are slow, so they [cost](Highlighter::cost) up to six times their length.
///
/// ```
/// use pulldown_rst::html::{Options, Syntect};
///
/// let mut options = Options::default();
/// options.highlighter = Some(std::sync::Arc::new(Syntect::default()));
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Syntect;

impl Highlighter for Syntect {
    fn highlight(&self, language: &str, code: &str) -> Vec<(Range<usize>, &'static str)> {
        let mut tokens = Vec::new();
        // If a grammar fails, the tokens up to that place are still right.
        let _ = scan(&language.to_ascii_lowercase(), code, &mut tokens);
        tokens
    }

    fn cost(&self, code: &str) -> usize {
        let lengths = code.split_inclusive('\n').flat_map(parts).map(str::len);
        lengths.map(|length| length + length * length / SLOW_PART).sum()
    }
}

/// Cuts a long line into parts, after a space or comma where there is one.
fn parts(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let most = &line[..line.floor_char_boundary(MAX_PART)];
        let cut = most.rfind([' ', ',']).filter(|_| most.len() < line.len());
        let part;
        (part, line) = line.split_at(cut.map_or(most.len(), |at| at + 1));
        (!part.is_empty()).then_some(part)
    })
}

fn scan(language: &str, code: &str, tokens: &mut Vec<(Range<usize>, &'static str)>) -> Option<()> {
    let name = grammar_name(language)?;
    let mut parser = ParseState::new(SYNTAXES.find_syntax_by_token(name)?);
    let mut scopes = ScopeStack::new();
    let mut offset = 0;
    for mut line in code.split_inclusive('\n') {
        if let Some(prompts) = prompts(language) {
            let prompt = prompts.iter().find(|prompt| line.starts_with(**prompt));
            let (length, class) = match prompt {
                Some(prompt) => (prompt.len(), "generic prompt"),
                None => (line.len(), "generic output"),
            };
            tokens.push((offset..offset + length, class));
            (offset, line) = (offset + length, &line[length..]);
        }
        for part in parts(line) {
            let changes = parser.parse_line(part, &SYNTAXES).ok()?;
            for (range, change) in ScopeRangeIterator::new(&changes, part) {
                scopes.apply(change).ok()?;
                let Some(class) = class_of(&scopes).filter(|_| !range.is_empty()) else { continue };
                let range = offset + range.start..offset + range.end;
                match tokens.last_mut() {
                    Some(last) if last.0.end == range.start && last.1 == class => {
                        last.0.end = range.end
                    }
                    _ => tokens.push((range, class)),
                }
            }
            offset += part.len();
        }
    }
    Some(())
}

/// The class of the innermost scope that has one. Looking only a few scopes out keeps deeply
/// nested code linear.
fn class_of(scopes: &ScopeStack) -> Option<&'static str> {
    scopes.as_slice().iter().rev().take(6).find_map(|&scope| {
        CLASSES.iter().find(|(prefix, _)| prefix.is_prefix_of(scope)).map(|&(_, class)| class)
    })
}

/// What stands before the code in an interactive session. The other lines are output.
fn prompts(language: &str) -> Option<&[&str]> {
    match language {
        "pycon" => Some(&[">>> ", "... "]),
        "console" | "shell-session" => Some(&["$ ", "# ", "% "]),
        _ => None,
    }
}

/// Translates the names that Pygments has made usual. Plain text needs no grammar loaded.
fn grammar_name(language: &str) -> Option<&str> {
    Some(match language {
        "" | "none" | "text" | "txt" | "plain" | "output" => return None,
        "python3" | "python2" | "pycon" | "ipython" | "cython" | "default" => "py",
        // TOML has no grammar, but its comments, strings and numbers are Python's.
        "toml" => "py",
        "ini" | "cfg" | "dosini" => "properties",
        "shell" | "ksh" | "console" | "shell-session" => "sh",
        "csharp" => "cs",
        "golang" => "go",
        "objc" => "m",
        "batch" | "dosbatch" | "winbatch" => "bat",
        "udiff" => "diff",
        "jinja" | "html+jinja" | "html+django" => "html",
        "ts" | "typescript" | "jsx" => "js",
        other => other,
    })
}
