//! `sphinx_design`: grids, cards, drop-downs, tab sets, badges, buttons and icons.
//!
//! Options that only tune the look, such as `:shadow:` or `:margin:`, are accepted and leave it to
//! the site's style.

mod badge;
mod boxes;
mod card;
mod grid;
mod icon;
mod parts;
mod tab_set;

use crate::Extensions;

pub fn register(extensions: &mut Extensions) {
    badge::register(extensions);
    boxes::register(extensions);
    card::register(extensions);
    grid::register(extensions);
    icon::register(extensions);
    tab_set::register(extensions);
}
