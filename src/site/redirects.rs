//! Pages that lead on to others, as `sphinx_reredirects` and `sphinxext.rediraffe` ask for them.

use std::collections::BTreeMap;

use super::problems::Problems;
use crate::Code;
use crate::html::escape;
use crate::parser::can_run_script;
use crate::project::Project;
use crate::project::paths;
use crate::project::patterns::Patterns;

const REDIRECTS: &str = "redirects";
const REDIRAFFE: &str = "rediraffe_redirects";

/// How many redirects of `rediraffe` may follow each other.
const LONGEST_CHAIN: usize = 100;

/// How many keys may be patterns, each of which is tried on every page.
const MOST_PATTERNS: usize = 1000;

pub struct Redirect {
    /// An address.
    pub from: String,
    /// A URL, which may be relative to `from`.
    pub to: String,
    pub setting: &'static str,
    /// How the setting spells `from`.
    pub key: String,
}

pub fn all(project: &Project, problems: &mut Problems<'_>) -> Vec<Redirect> {
    let mut all = Vec::new();
    if project.settings().has_extension("sphinx_reredirects") {
        all.extend(to_urls(project));
    }
    if project.settings().has_extension("sphinxext.rediraffe") {
        all.extend(to_pages(project, problems));
    }
    all.retain(|Redirect { from, to, setting, key }| {
        let (code, reason) = if from.starts_with("../") {
            (Code::UnusableSetting, "it is outside the site")
        } else if can_run_script(to) {
            (Code::UnusableSetting, "its target could run a script")
        } else {
            return true;
        };
        problems.of_setting(code, setting, key, format!("`{key}` isn't redirected: {reason}"));
        false
    });
    all
}

/// A key is the name of a page, which needn't exist, or a pattern for those that do.
fn to_urls(project: &Project) -> Vec<Redirect> {
    let entries =
        project.settings().values.get_with(REDIRECTS, "a dictionary of strings", |it, all| {
            it.entries(all, |it, key, target| Some((key, it.to::<String>(target)?)))
        });
    let (mut by_name, mut patterns) = (BTreeMap::new(), 0..MOST_PATTERNS);
    for (key, target) in entries.unwrap_or_default() {
        let mut names = vec![paths::join("", &key)];
        if key.contains(Patterns::WILDCARDS) {
            if patterns.next().is_none() {
                let message = format!(
                    "`{REDIRECTS}` has more than {MOST_PATTERNS} patterns, so the rest is left out"
                );
                project.settings().values.refuse(REDIRECTS, message);
                break;
            }
            // Here one star crosses folders.
            let pattern = Patterns::new([&*key.replace("**", "*").replace('*', "**")]);
            let all = project.pages().map(|page| page.name());
            names = all.filter(|name| pattern.matches(name)).map(str::to_owned).collect();
        }
        for name in names {
            let to = target.replace("${source}", &name).replace("$source", &name);
            let from = project.address_of(page_name(project, &name));
            by_name.insert(name, Redirect { from, to, setting: REDIRECTS, key: key.clone() });
        }
    }
    by_name.into_values().collect()
}

/// Both sides are files of pages, and the target may be redirected in its turn.
fn to_pages(project: &Project, problems: &mut Problems<'_>) -> Vec<Redirect> {
    let pairs = moved_files(project, problems);
    let name =
        |file: &str| page_name(project, &paths::join("", &file.replace('\\', "/"))).to_owned();
    let moves = BTreeMap::from_iter(pairs.iter().map(|(from, to)| (name(from), name(to))));
    let redirects = pairs.iter().filter_map(|(key, _)| {
        let from = name(key);
        let chain = std::iter::successors(moves.get(&from), |to| moves.get(*to));
        let end = chain.take(LONGEST_CHAIN).last()?;
        let reason = match project.page(end) {
            _ if project.page(&from).is_some() => "it is still a page".to_owned(),
            _ if moves.contains_key(end) => "its redirects lead in a circle".to_owned(),
            None => format!("the project has no page `{end}`"),
            Some(page) => {
                let from = project.address_of(&from);
                let to = paths::link(&from, page.address());
                return Some(Redirect { from, to, setting: REDIRAFFE, key: key.clone() });
            }
        };
        let message = format!("`{key}` isn't redirected: {reason}");
        problems.of_setting(Code::UnusableSetting, REDIRAFFE, key, message);
        None
    });
    redirects.collect()
}

/// The setting is a dictionary, or the path of a file with a pair on each line.
fn moved_files(project: &Project, problems: &mut Problems<'_>) -> Vec<(String, String)> {
    let mut path = None;
    let expected = "a dictionary of strings, or a path";
    let pairs = project.settings().values.get_with(REDIRAFFE, expected, |it, value| {
        path = value.as_str().map(str::to_owned);
        let pairs = it.entries(value, |it, from, to| Some((from, it.to::<String>(to)?)));
        pairs.or_else(|| path.as_ref().map(|_| Vec::new()))
    });
    let Some(path) = path else { return pairs.unwrap_or_default() };
    let bytes = project.sources().read(&path).unwrap_or_else(|error| {
        let message = format!("`{path}` of `{REDIRAFFE}` can't be read: {error}");
        problems.of_setting(Code::MissingFile, REDIRAFFE, &path, message);
        Vec::new()
    });
    let text = String::from_utf8_lossy(&bytes);
    let lines = text.lines().map(str::trim).filter(|it| !it.is_empty() && !it.starts_with('#'));
    let pairs = lines.filter_map(|line| {
        let pair = word(line).and_then(|(from, rest)| Some((from, word(rest)?)));
        if let Some((from, (to, ""))) = pair {
            return Some((from.to_owned(), to.to_owned()));
        }
        problems.of_file(Code::UnusableSetting, &path, format!("`{line}` is no pair of paths"));
        None
    });
    pairs.collect()
}

/// Splits off the first word, which may be in quotes.
fn word(line: &str) -> Option<(&str, &str)> {
    let (word, rest) = match line.chars().next()? {
        quote @ ('"' | '\'') => line[1..].split_once(quote)?,
        _ => line.split_once(char::is_whitespace).unwrap_or((line, "")),
    };
    Some((word, rest.trim_start()))
}

fn page_name<'f>(project: &Project, file: &'f str) -> &'f str {
    let suffixes = project.settings().source_suffix.iter().map(|it| it.0.as_str());
    suffixes.chain([".rst", ".md", ".html"]).find_map(|it| file.strip_suffix(it)).unwrap_or(file)
}

/// A page that leads on to `url`. Its script passes the reader's query and anchor on.
pub fn page(url: &str) -> String {
    let mut to = String::new();
    escape(&mut to, url);
    format!(
        "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>{to}</title>\n\
         <meta name=\"robots\" content=\"noindex\">\n\
         <meta http-equiv=\"refresh\" content=\"0; url={to}\">\n\
         <main><a href=\"{to}\">{to}</a></main>\n\
         <script>const to = new URL(document.links[0].href);\n\
         to.search ||= location.search;\nto.hash ||= location.hash;\nlocation.replace(to);</script>\n"
    )
}
