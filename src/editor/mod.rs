//! Answers for an editor, as plain functions over a project. Needs the feature `editor`.
