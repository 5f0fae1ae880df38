//! A model of Python modules, which knows nothing of markup.
