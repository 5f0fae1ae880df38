//! Python's syntax, parsed within bounds and never run.
