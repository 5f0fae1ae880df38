//! Finds the summaries that ask for pages. The pages must exist before any is parsed, so this
//! looks at lines.

use crate::api::lines::{field_name, indent, is_blank};

/// One entry of a summary with `:toctree:`.
#[derive(Clone, Debug, Default)]
pub struct Wish {
    pub name: String,
    /// The current module.
    pub module: String,
    pub folder: String,
    pub template: Option<String>,
    pub is_recursive: bool,
}

#[derive(Default)]
pub struct Wishes {
    pub pages: Vec<Wish>,
    /// The modules whose docstrings become part of the page, and may hold summaries too.
    pub modules: Vec<String>,
}

/// The name in a line of a summary, with its `~`.
pub fn entry(line: &str) -> Option<&str> {
    let word = line.split_whitespace().next()?;
    let end = word.find(|c: char| !c.is_alphanumeric() && !"~_.".contains(c)).unwrap_or(word.len());
    word.trim_start_matches('~')
        .starts_with(|c: char| c.is_alphabetic() || c == '_')
        .then(|| &word[..end])
}

/// The name and the argument of the directive that a line begins, and the fence if it is MyST's.
fn directive(line: &str) -> Option<(&str, &str, Option<&str>)> {
    let line = line.trim();
    if let Some(rest) = line.strip_prefix(".. ") {
        return rest.split_once("::").map(|(name, argument)| (name.trim(), argument.trim(), None));
    }
    let rest = line.trim_start_matches(['`', ':', '~']);
    let (name, argument) = rest.strip_prefix('{')?.split_once('}')?;
    Some((name, argument.trim(), Some(&line[..line.len() - rest.len()])))
        .filter(|_| rest.len() < line.len())
}

pub fn wishes(text: &str, mut module: String) -> Wishes {
    let (mut wishes, mut lines) = (Wishes::default(), text.lines().peekable());
    while let Some(line) = lines.next() {
        let Some((name, argument, fence)) = directive(line) else { continue };
        match name.trim_start_matches("py:") {
            "module" | "currentmodule" => {
                module = if argument == "None" { String::new() } else { argument.to_owned() }
            }
            "automodule" => {
                argument.clone_into(&mut module);
                wishes.modules.push(module.clone());
            }
            "autosummary" => {
                let is_inside = |it: &&str| {
                    fence.map_or(is_blank(it) || indent(it) > indent(line), |fence| {
                        it.trim() != fence
                    })
                };
                let block =
                    [argument].into_iter().chain(std::iter::from_fn(|| lines.next_if(is_inside)));
                wishes.pages.extend(of_block(&Vec::from_iter(block.map(str::trim)), &module));
            }
            _ => {}
        }
    }
    wishes
}

fn of_block(block: &[&str], module: &str) -> Vec<Wish> {
    let option = |name: &str| {
        block.iter().find(|it| field_name(it) == Some(name)).map(|it| it[name.len() + 2..].trim())
    };
    let Some(folder) = option("toctree") else { return Vec::new() };
    let wish = Wish {
        module: module.to_owned(),
        folder: folder.to_owned(),
        template: option("template").map(str::to_owned),
        is_recursive: option("recursive").is_some(),
        ..Wish::default()
    };
    let names = block.iter().filter_map(|it| entry(it));
    names.map(|it| Wish { name: it.trim_start_matches('~').to_owned(), ..wish.clone() }).collect()
}
