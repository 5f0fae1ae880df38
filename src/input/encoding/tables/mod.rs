//! Python's encodings, as `scripts/codec_tables.py` finds them.

#[cfg(feature = "encoding")]
pub(super) mod characters;
pub(super) mod names;
