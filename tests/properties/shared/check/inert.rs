//! A page, read as a browser reads it, holds nothing that can run or redirect.

use html5ever::tendril::TendrilSink;
use html5ever::{ParseOpts, ns, parse_document};
use markup5ever_rcdom::{NodeData, RcDom};

/// The elements that the writer has reason to make, besides those of MathML.
const ELEMENTS: &str = "a abbr aside b blockquote body br caption cite code col colgroup dd del \
    details div dl dt em figcaption figure footer h1 h2 h3 h4 h5 h6 head header hr html i img ins \
    kbd li main mark meta nav ol p pre q s samp section small span strong sub summary sup table \
    tbody td th thead title tr u ul var video";

const URL_ATTRIBUTES: [&str; 7] =
    ["action", "data", "formaction", "href", "poster", "src", "srcset"];

const RASTER_TYPES: [&str; 8] = ["apng", "avif", "bmp", "gif", "jpeg", "jpg", "png", "webp"];

/// With `may_embed`, an image may hold a file of any type, which can't run there.
pub fn assert_inert(page: &str, may_embed: bool) {
    let dom = parse_document(RcDom::default(), ParseOpts::default()).one(page);
    let mut nodes = vec![dom.document.clone()];
    while let Some(node) = nodes.pop() {
        nodes.extend(node.children.borrow().iter().cloned());
        let NodeData::Element { name, attrs, .. } = &node.data else { continue };
        let element = &*name.local;
        let is_math = name.ns == ns!(mathml) && element.starts_with('m');
        assert!(is_math || ELEMENTS.split(' ').any(|it| it == element), "<{element}> in {page}");
        for attribute in attrs.borrow().iter() {
            let (name, value) = (&*attribute.name.local, attribute.value.to_ascii_lowercase());
            let is_embedded = may_embed && name == "src" && value.starts_with("data:");
            assert!(
                is_embedded || !is_active(name, &value),
                "<{element} {name}={value:?}> in {page}"
            );
        }
    }
}

fn is_active(name: &str, value: &str) -> bool {
    match name {
        "http-equiv" => value.trim() == "refresh",
        "style" => value.contains("url(") || value.contains("expression(") || value.contains('\\'),
        _ if URL_ATTRIBUTES.contains(&name) => can_run_script(value),
        _ => name.starts_with("on"),
    }
}

/// Browsers drop controls and spaces before a URL, and tabs and line ends anywhere in it.
fn can_run_script(url: &str) -> bool {
    let url = url.trim_start_matches(|c| c <= ' ').replace(['\t', '\n', '\r'], "");
    match url.split_once(':') {
        Some(("javascript" | "vbscript", _)) => true,
        Some(("data", rest)) => {
            let media_type = rest.split([';', ',']).next().unwrap_or_default().trim();
            !media_type.strip_prefix("image/").is_some_and(|kind| RASTER_TYPES.contains(&kind))
        }
        _ => false,
    }
}

#[test]
fn active_markup_is_noticed() {
    for page in [
        "<p><script>go()</script>",
        "<img src=a OnError=go()>",
        "<a href=' \u{1}Java&#9;Script:go()'>",
        "<a href='data:image/svg+xml,a'>",
        "<math><mi href='javascript:go()'>",
        "<meta http-equiv=Refresh content=0>",
    ] {
        assert!(std::panic::catch_unwind(|| assert_inert(page, false)).is_err(), "{page}");
    }
    assert_inert("<p>&lt;script&gt; <a href='data:image/png,a'>javascript:go()</a>", false);
}
