//! What was released keeps working.
//!
//! The files in `stored` were written for or by release 0.1.0, and are never written again. A later
//! release adds files of its own.

mod events;
mod features;
mod flags;
