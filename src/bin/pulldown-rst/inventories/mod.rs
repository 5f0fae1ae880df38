//! The inventories of other projects that `intersphinx_mapping` names by URL.

mod cache;
mod download;

use std::num::NonZero;
use std::time::Duration;

use pulldown_rst::project::{Inventory, OtherProject, Settings, Sources, in_parallel};
use pulldown_rst::{Code, Diagnostic, Level};

use self::cache::Entry;
use self::download::{LONGEST_WAIT, download};

/// How many downloads run side by side.
const AT_ONCE: Option<NonZero<usize>> = NonZero::new(16);

const DAY: Duration = Duration::from_secs(24 * 60 * 60);

/// Gives the other projects the copies that `--fetch` has left. No connection is opened.
pub fn use_copies(settings: &mut Settings) {
    for other in settings.intersphinx_mapping.iter_mut().filter(|it| it.downloaded.is_none()) {
        other.downloaded = other.urls.iter().find_map(|url| Entry::of(url)?.read()).map(Into::into);
    }
}

/// Downloads the inventories whose copy is missing or old. Each failure is a warning in `conf.py`.
pub fn fetch(settings: &mut Settings, sources: &Sources) -> Vec<Diagnostic> {
    let oldest =
        u32::try_from(settings.intersphinx_cache_limit).map_or(Duration::MAX, |days| DAY * days);
    let wanted = settings.intersphinx_timeout.map(|it| Duration::from_secs(it.into()));
    let timeout = wanted.map_or(LONGEST_WAIT, |it| it.min(LONGEST_WAIT));
    let is_fresh = |url: &String| {
        let young = Entry::of(url).filter(|entry| entry.age().is_some_and(|age| age < oldest));
        young.and_then(|it| it.read()).is_some_and(|bytes| Inventory::from_bytes(&bytes).is_ok())
    };
    let has_file = |other: &OtherProject| {
        !other.prefers_urls && other.inventories.iter().any(|path| sources.read(path).is_ok())
    };
    let mut jobs = Vec::from_iter(settings.intersphinx_mapping.iter_mut().map(|it| (it, None)));
    in_parallel(jobs.iter_mut(), AT_ONCE, |(other, failure)| {
        if !has_file(other) && !other.urls.iter().any(is_fresh) {
            *failure = renew(other, timeout).err();
        }
    });
    let failures = Vec::from_iter(jobs.into_iter().filter_map(|it| it.1));
    failures.into_iter().map(|it| warning(settings, Code::UnreadableFile, it)).collect()
}

/// Tries the URLs in their order.
fn renew(other: &mut OtherProject, timeout: Duration) -> Result<(), String> {
    let (name, mut failure) = (&other.name, None);
    for url in &other.urls {
        match download(url, timeout) {
            Ok(bytes) => {
                let kept = Entry::of(url).map_or(Err("there is no cache folder".into()), |entry| {
                    entry.write(&bytes).map_err(|error| error.to_string())
                });
                other.downloaded = Some(bytes.into());
                return kept.map_err(|reason| {
                    format!("the inventory of `{name}` can't be kept for later runs: {reason}")
                });
            }
            Err(reason) => _ = failure.get_or_insert(reason),
        }
    }
    let has_copy = other.urls.iter().filter_map(|url| Entry::of(url)).any(|it| it.read().is_some());
    let effect = if has_copy { ", so the old copy is used" } else { "" };
    failure.map_or(Ok(()), |reason| {
        Err(format!("the inventory of `{name}` can't be downloaded{effect}: {reason}"))
    })
}

/// The warning for the projects that have neither a file nor a copy, if there are any.
pub fn lacking(settings: &Settings) -> Option<Diagnostic> {
    let others = settings.intersphinx_mapping.iter();
    let lacking = others.filter(|other| other.inventories.is_empty() && other.downloaded.is_none());
    let names = Vec::from_iter(lacking.map(|other| other.name.as_str())).join("`, `");
    let effect = "so references that may lead there are neither linked nor reported";
    let message = format!("`intersphinx_mapping` names no file for `{names}`, {effect}");
    let hint = "`--fetch` downloads the inventories, and keeps them for later runs";
    (!names.is_empty()).then(|| warning(settings, Code::OmittedContent, message).with_hint(hint))
}

fn warning(settings: &Settings, code: Code, message: String) -> Diagnostic {
    let span = settings.span_of("intersphinx_mapping").unwrap_or_default();
    let mut diagnostic = Diagnostic::new(code, span, message);
    diagnostic.level = Level::Warning;
    diagnostic
}
