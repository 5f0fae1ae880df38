//! What the destination of a link stands for.

use super::phrases::Notation;
use super::settings::Myst;
use crate::text::uri::unescape;

/// The role of a link to a page, a heading, a label, an object or a file of the project.
pub(crate) const ANY_ROLE: &str = "myst:any";
/// The role of a link into another project's inventory: `key:domain:kind#name`.
pub(crate) const INVENTORY_ROLE: &str = "myst:inv";

pub(crate) enum Meaning<'m> {
    /// A URI, with the text of a link that has none of its own.
    External {
        uri: String,
        title: Option<String>,
        classes: &'m [String],
    },
    Reference {
        role: &'static str,
        target: String,
    },
}

/// `is_external` says that the link has the class `external`.
pub(crate) fn meaning<'m>(
    uri: &str,
    notation: Notation,
    is_external: bool,
    myst: &'m Myst,
) -> Meaning<'m> {
    let external = || Meaning::External { uri: uri.replace(' ', "%20"), title: None, classes: &[] };
    let reference =
        |role, target: &str| Meaning::Reference { role, target: unescape(target).into() };
    if myst.all_links_external || is_external {
        return external();
    }
    let (name, rest) = split_scheme(uri).unwrap_or_default();
    match (name, myst.url_schemes.get(&name.to_ascii_lowercase())) {
        (_, Some(scheme)) => Meaning::External {
            uri: scheme.url.as_deref().map_or_else(|| uri.replace(' ', "%20"), |it| fill(it, uri)),
            title: scheme.title.as_deref().map(|pattern| fill(pattern, uri)),
            classes: &scheme.classes,
        },
        ("inv", _) => reference(INVENTORY_ROLE, rest),
        ("path", _) => reference("download", rest),
        ("project", _) => reference(ANY_ROLE, rest),
        // The top of the page, and a URL that takes the page's scheme.
        _ if matches!(uri, "" | "#") || uri.starts_with("//") => external(),
        _ if notation != Notation::Labelled => external(),
        _ => reference(ANY_ROLE, uri),
    }
}

fn split_scheme(uri: &str) -> Option<(&str, &str)> {
    uri.split_once(':').filter(|(scheme, _)| {
        scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+.-".contains(c))
    })
}

/// Puts the parts of `uri` in the places of `{{path}}` and its kin.
fn fill(pattern: &str, uri: &str) -> String {
    let (scheme, rest) = split_scheme(uri).unwrap_or_default();
    let (rest, fragment) = rest.split_once('#').unwrap_or((rest, ""));
    let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/').unwrap_or(rest.len())),
        None => ("", rest),
    };
    let (mut filled, mut rest) = (String::new(), pattern);
    while let Some((before, after)) = rest.split_once("{{")
        && let Some((name, after)) = after.split_once("}}")
        && filled.len() < MOST_BYTES
    {
        let part = match name.trim() {
            "uri" => uri,
            "scheme" => scheme,
            "netloc" => host,
            "path" => path,
            "query" => query,
            "fragment" => fragment,
            _ => "",
        };
        filled.extend([before, part]);
        rest = after;
    }
    filled + rest
}

/// Past this length a pattern isn't filled further, since each place repeats the URI.
const MOST_BYTES: usize = 1 << 16;

/// Whether `uri` is a path that starts at the file that holds it.
pub(crate) fn is_relative(uri: &str) -> bool {
    !uri.starts_with(['/', '#']) && split_scheme(uri).is_none()
}
