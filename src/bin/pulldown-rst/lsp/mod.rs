//! `pulldown-rst lsp`: the Language Server Protocol on standard input and output.
//!
//! Only this folder knows of JSON-RPC, URIs and UTF-16. `transport` and `watch` bring events to
//! `server`, which keeps a `workspace` of open texts and projects. `answers` and `publish` put the
//! library's answers and findings into the protocol's terms.

mod answers;
mod asking;
mod buffers;
mod lines;
mod lone;
mod publish;
mod server;
mod terms;
mod transport;
mod uri;
mod watch;
mod workspace;

use std::sync::mpsc;

use crate::args::LspArgs;
use crate::outcome::{Failure, Status};

/// Serves one editor, until it says `exit` or closes the input.
pub fn run(args: &LspArgs) -> Result<Status, Failure> {
    let workspace = workspace::Workspace::new(args)?;
    let (sender, events) = mpsc::channel();
    transport::listen(sender.clone())
        .map_err(|error| Failure::new(format!("can't start a thread: {error}")))?;
    server::serve(workspace, watch::Watch::new(sender), &events)
}
