//! API pages from Python source, which is read and never run.
