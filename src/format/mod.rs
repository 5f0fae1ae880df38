//! A formatter that never changes what a document means. Needs the feature `format`.
