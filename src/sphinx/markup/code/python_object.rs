//! Finds what `:pyobject:` names: a class, a function, or a method such as `Timer.start`.

use std::ops::Range;

use crate::sphinx::parts::indent;

/// How many names a path is split into. Each costs a pass over the file.
const MAX_DEPTH: usize = 8;

/// Returns the indices of the object's `lines` in `source`, with its decorators.
#[cfg_attr(not(feature = "python-syntax"), expect(unused_variables, reason = "nothing parses it"))]
pub fn find(source: &str, lines: &[&str], path: &str) -> Option<Range<usize>> {
    #[cfg(feature = "python-syntax")]
    if let Ok(module) = crate::python::parse(source)
        && module.mistake.is_none()
    {
        let bytes = by_syntax(&module.body, path)?;
        let line_at = |offset| memchr::memchr_iter(b'\n', &source.as_bytes()[..offset]).count();
        return Some(line_at(bytes.start)..line_at(bytes.end) + 1);
    }
    by_indentation(lines, path)
}

#[cfg(feature = "python-syntax")]
fn by_syntax(mut body: &[ruff_python_ast::Stmt], path: &str) -> Option<Range<usize>> {
    use ruff_python_ast::Stmt;
    use ruff_python_ast::statement_visitor::{StatementVisitor, walk_stmt};

    /// Looks into `if` and `try`, but not into other definitions. As in Python, the last counts.
    struct Search<'t, 'n> {
        name: &'n str,
        found: Option<(&'t Stmt, &'t [Stmt])>,
    }

    impl<'t> StatementVisitor<'t> for Search<'t, '_> {
        fn visit_stmt(&mut self, statement: &'t Stmt) {
            let (name, body) = match statement {
                Stmt::FunctionDef(function) => (&function.name, &function.body),
                Stmt::ClassDef(class) => (&class.name, &class.body),
                _ => return walk_stmt(self, statement),
            };
            if name.as_str() == self.name {
                self.found = Some((statement, body));
            }
        }
    }

    let mut definition = None;
    for name in path.splitn(MAX_DEPTH, '.') {
        let mut search = Search { name, found: None };
        search.visit_body(body);
        let (statement, inside) = search.found?;
        (definition, body) = (Some(statement), inside);
    }
    definition.map(crate::python::range)
}

/// The best guess for what doesn't parse, such as Python 2, Cython or a template.
fn by_indentation(lines: &[&str], path: &str) -> Option<Range<usize>> {
    let (mut found, mut within) = (0..0, 0..lines.len());
    for name in path.splitn(MAX_DEPTH, '.') {
        let candidates = within.clone().filter(|&at| defines(lines[at], name));
        let head = candidates.min_by_key(|&at| indent(lines[at]))?;
        let margin = indent(lines[head]);
        let (mut last, mut is_quoted) = (head, false);
        for (at, line) in lines.iter().enumerate().take(within.end).skip(head + 1) {
            let code = line.trim_start();
            if is_quoted || indent(line) > margin || code.starts_with([')', ']']) {
                last = at;
            } else if !code.is_empty() && !code.starts_with('#') {
                break;
            }
            is_quoted ^= (code.matches("\"\"\"").count() + code.matches("'''").count()) % 2 == 1;
        }
        let above = lines[..head].iter().rev();
        let decorators = above.take_while(|line| line.trim_start().starts_with('@')).count();
        (found, within) = (head - decorators..last + 1, head + 1..last + 1);
    }
    Some(found)
}

fn defines(line: &str, name: &str) -> bool {
    let line = line.trim_start().trim_start_matches("async ");
    let rest = line.strip_prefix("def ").or_else(|| line.strip_prefix("class "));
    let rest = rest.and_then(|rest| rest.trim_start().strip_prefix(name));
    rest.is_some_and(|rest| rest.starts_with(['(', ':', '[', ' ']))
}
