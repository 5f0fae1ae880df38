//! What was released keeps working.
//!
//! The files in `stored` were written for or by a release, and are never written again. A later
//! release adds files of its own. To see that a guard is true of its release, name that release's
//! program in the variable `RELEASED_PROGRAM`.

mod events;
mod features;
mod flags;
mod program;
mod settings_file;
mod site;
mod statuses;
