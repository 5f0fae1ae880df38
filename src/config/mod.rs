//! The settings file. Needs the feature `config`.
