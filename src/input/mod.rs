//! From files and bytes to the text that the parser reads. All of the crate's input happens here.

mod decode;
mod encoding;
mod file_loader;
#[cfg(feature = "image-size")]
mod image;
#[cfg(feature = "mmap")]
mod mapping;
#[cfg(feature = "format")]
mod recode;
#[cfg(feature = "mmap")]
mod source_file;
#[cfg(feature = "lint")]
mod splice;

pub use decode::{DecodeError, decode};
pub use file_loader::FileLoader;
#[cfg(feature = "image-size")]
pub(crate) use image::image_size;
#[cfg(feature = "format")]
pub(crate) use recode::recode;
#[cfg(feature = "mmap")]
pub use source_file::SourceFile;
#[cfg(feature = "lint")]
pub(crate) use splice::splice;
