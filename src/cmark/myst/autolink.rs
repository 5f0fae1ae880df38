//! Bare URLs, domain names and e-mail addresses.

use std::ops::Range;

use linkify::{LinkFinder, LinkKind};

use super::settings::{Extension, Myst};

const SCHEMES: [&str; 3] = ["http://", "https://", "ftp://"];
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
    let (mut links, mut bare) = (Vec::new(), LinkFinder::new());
    // With a scheme, any host will do. So bare names are sought only between such links.
    bare.url_must_have_scheme(false).kinds(&[LinkKind::Url]);
    for span in LinkFinder::new().spans(text) {
        let (typed, start) = (span.as_str(), span.start());
        match span.kind() {
            Some(LinkKind::Email) => {
                let before = text[..start].strip_suffix("mailto:").unwrap_or(&text[..start]);
                links.push((before.len()..span.end(), format!("mailto:{typed}")));
            }
            Some(_) if SCHEMES.iter().any(|scheme| typed.starts_with(scheme)) => {
                links.push((start..span.end(), typed.to_owned()));
            }
            Some(_) => {}
            None => {
                let is_link = |name: &str| {
                    is_gfm && name.starts_with("www.")
                        || is_linkify && myst.linkify_fuzzy_links && is_domain(name)
                };
                let is_word = |start| !typed[..start].ends_with(['_', '.', '/', '-', '@']);
                let names =
                    bare.links(typed).filter(|it| is_word(it.start()) && is_link(it.as_str()));
                links.extend(names.map(|link| {
                    (start + link.start()..start + link.end(), format!("http://{}", link.as_str()))
                }));
            }
        }
    }
    links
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
