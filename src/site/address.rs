//! An address is what a link leads to. That of a folder stands for the file `index.html` in it.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::project::paths;

pub const HOME: &str = "index.html";
pub const NOT_FOUND: &str = "404.html";

/// The address of a page in a site whose pages are folders, as Sphinx's builder `dirhtml` has it.
/// It is meant for [`Builder::shared_addresses`](crate::project::Builder::shared_addresses).
///
/// ```
/// use pulldown_rst::site::folder_address;
///
/// assert_eq!(["cups", "ware/index", "index"].map(folder_address), ["cups/", "ware/", ""]);
/// ```
pub fn folder_address(name: &str) -> String {
    match paths::file_name(name) {
        "index" => paths::folder(name).to_owned(),
        // Hosts look for this page under no other name.
        _ if name == "404" => NOT_FOUND.to_owned(),
        _ => format!("{name}/"),
    }
}

pub fn is_folder(address: &str) -> bool {
    paths::file_name(address).is_empty()
}

/// The path of the file that holds the content at an address.
pub fn file(address: &str) -> Cow<'_, str> {
    if is_folder(address) { [address, HOME].concat().into() } else { address.into() }
}

/// What two paths share if some file systems take them for one.
pub fn folded(path: &str) -> String {
    if path.is_ascii() {
        return path.to_ascii_lowercase();
    }
    path.nfd()
        .flat_map(char::to_lowercase)
        .flat_map(char::to_uppercase)
        .flat_map(char::to_lowercase)
        .collect()
}

/// The way from an address to the top of the site, such as `../`.
pub fn root(from: &str) -> String {
    "../".repeat(from.matches('/').count())
}

/// The address as it is written in a URL, after `start`.
pub fn url(start: &str, address: &str) -> String {
    let mut url = String::with_capacity(start.len() + address.len());
    url.push_str(start);
    paths::push_escaped(&mut url, address);
    if url.is_empty() { "./".to_owned() } else { url }
}

/// Whether `text` is the URL of something on the web. Other schemes may run a script.
pub fn is_on_the_web(text: &str) -> bool {
    text.starts_with("https://") || text.starts_with("http://")
}
