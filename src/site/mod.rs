//! A project as a web site: the bytes for each address. Needs the feature `site`.
