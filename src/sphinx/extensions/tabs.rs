//! `sphinx_tabs`: sets of tabs, of which group tabs and code tabs are chosen together.

use super::shared::tab;
use crate::BodyKind::Markup;
use crate::sphinx::parts::{Outcome, argument, plain};
use crate::text::has_word;
use crate::{Code, Diagnostic, Directive, Expansion, Extensions, Tag};

/// The languages whose name isn't just their short name with a capital.
const LANGUAGES: &[(&str, &str)] = &[
    ("bat batch dosbatch winbatch", "Batchfile"),
    ("c# cs csharp", "C#"),
    ("c++ cpp", "C++"),
    ("cfg ini", "INI"),
    ("cmake", "CMake"),
    ("console shell-session", "Bash Session"),
    ("docker dockerfile", "Docker"),
    ("golang", "Go"),
    ("javascript js", "JavaScript"),
    ("jl", "Julia"),
    ("make makefile", "Makefile"),
    ("md", "Markdown"),
    ("objc objective-c", "Objective-C"),
    ("posh powershell ps1 pwsh", "PowerShell"),
    ("py py3 python3", "Python"),
    ("pycon", "Python console session"),
    ("rb", "Ruby"),
    ("rest restructuredtext rst", "reStructuredText"),
    ("rs", "Rust"),
    ("sh shell zsh", "Bash"),
    ("text", "Text only"),
    ("ts typescript", "TypeScript"),
];
const ACRONYMS: &str = "css html http json php sql toml xml yaml";

pub fn register(extensions: &mut Extensions) {
    extensions.add_directive("tabs", plain(Markup, "").titles_as_rubrics().handler(set));
    for name in ["tab", "group-tab"] {
        let spec = plain(Markup, "").shows_content().titles_as_rubrics();
        extensions.add_directive(name, spec.handler(tab));
    }
    // It is a block of code with a label.
    let Some(code) = extensions.directive("code-block").cloned() else { return };
    let spec = (*code).clone().arguments(1, 1).spaces_in_last_argument();
    let spec = spec.handler(move |directive, out| {
        start_code_tab(directive, out);
        code.handler.as_ref().map_or(Ok(()), |add_code| add_code(directive, out))
    });
    extensions.add_directive("code-tab", spec);
}

fn set<'a>(_: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    out.start_with(Tag::Container, tab::set()).body();
    Ok(())
}

/// Its label is the first line of its content, so the rest needs no blank line before it.
fn tab<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let lines = out.lines();
    let Some(label) = lines.first() else {
        let message = format!("the `{}` directive needs a label", directive.name.text);
        return Err(Diagnostic::new(Code::InvalidContent, directive.name.span, message).into());
    };
    let key = (directive.name.text == "group-tab").then_some(&*label.text);
    tab::start(tab::page(key), label, out);
    out.body_lines(1..lines.len());
    Ok(())
}

fn start_code_tab<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) {
    if let Some(label) = directive.arguments.get(1) {
        return tab::start(tab::page(Some(&label.text)), label, out);
    }
    let name = language_name(&argument(directive).text.to_lowercase());
    out.start_with(Tag::Container, tab::page(Some(&name)));
    out.start_with(Tag::Rubric, tab::label()).text(name).end();
}

fn language_name(short: &str) -> String {
    if let Some((_, name)) = LANGUAGES.iter().find(|(names, _)| has_word(names, short)) {
        return (*name).to_owned();
    }
    let first = short.chars().next().map_or(0, char::len_utf8);
    let (capitals, rest) =
        short.split_at(if has_word(ACRONYMS, short) { short.len() } else { first });
    capitals.to_uppercase() + rest
}
