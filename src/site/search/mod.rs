//! What `theme/search.js` searches. All files are scripts, since a page that is opened from
//! `file://` may load nothing else.
//!
//! One index has the titles, the objects, and the pages of each word. The text of a page is a file
//! of its own, which is loaded only for an excerpt.

mod index;
mod row;
mod text;
mod words;

pub use self::index::{INDEX, Index};
pub use self::text::{Text, text_path};
