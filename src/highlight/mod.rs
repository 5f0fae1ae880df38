//! Highlighting of code, by Pygments' names for languages and tokens.
