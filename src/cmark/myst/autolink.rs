//! Bare URLs, domain names and e-mail addresses.

use std::ops::Range;

use linkify::{LinkFinder, LinkKind};

use super::settings::{Extension, Myst};

/// The endings by which a bare name is taken for a domain, besides those of countries.
const GENERIC: &str = "aero asia biz com coop edu gov info museum name net org pro shop web xxx рф";
/// The countries' domains: each word is a first letter, and the second letters that go with it.
const COUNTRIES: &str = "\
    acdefgilmnoqrstuwxz babdefghijmnorstvwyz cacdfghiklmnoruvwxyz dejkmoz ecegrstu fijkmor \
    gabdefghilmnpqrstuwy hkmnrtu idelmnoqrst jemop keghimnprwyz labcikrstuvy \
    macdeghklmnopqrstuvwxyz nacefgilopruz om paefghklmnrstwy qa reosuw sabcdeghijklmnortuvxyz \
    tcdfghjklmnortvwz uagksyz vaceginu wfs yet zamw";

/// The links in `text`, each with its place and its URI.
pub(super) fn find(text: &str, myst: &Myst) -> Vec<(Range<usize>, String)> {
    let (is_linkify, is_gfm) = (myst.has(Extension::Linkify), myst.has(Extension::GfmAutolink));
    if !(is_linkify || is_gfm) || !text.contains(['.', ':']) {
        return Vec::new();
    }
    let mut finder = LinkFinder::new();
    let links = finder.url_must_have_scheme(false).links(text).filter_map(|link| {
        let typed = link.as_str();
        let prefix = match typed.split_once("://") {
            _ if *link.kind() == LinkKind::Email => Some("mailto:"),
            Some(("http" | "https" | "ftp", _)) => Some(""),
            Some((scheme, _)) if !scheme.contains('/') => None,
            _ if is_gfm && typed.starts_with("www.") => Some("http://"),
            _ => (is_linkify && myst.linkify_fuzzy_links && is_domain(typed)).then_some("http://"),
        };
        let is_prefixed = prefix == Some("mailto:") && text[..link.start()].ends_with("mailto:");
        let start = link.start() - if is_prefixed { "mailto:".len() } else { 0 };
        Some((start..link.end(), [prefix?, typed].concat()))
    });
    links.collect()
}

fn is_domain(link: &str) -> bool {
    let host = &link[..link.find(['/', ':', '?', '#']).unwrap_or(link.len())];
    let ending = host.rsplit_once('.').map_or("", |(_, ending)| ending).to_lowercase();
    match ending.as_bytes() {
        [first, second] => COUNTRIES
            .split(' ')
            .map(str::as_bytes)
            .any(|it| it[0] == *first && it[1..].contains(second)),
        _ => GENERIC.split(' ').any(|known| known == ending),
    }
}
