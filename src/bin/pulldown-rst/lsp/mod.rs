//! `pulldown-rst lsp`: the Language Server Protocol on standard input and output.
//!
//! Only this folder knows of JSON-RPC, URIs and UTF-16. `transport` and `watch` bring events to
//! `server`, which keeps a `workspace` of open texts and projects. `answers` and `publish` put the
//! library's answers and findings into the protocol's terms.

mod answers;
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

use crate::args::{ReadingArgs, RuleArgs};
use crate::outcome::{Failure, Status};

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(args_override_self = true)]
pub struct Args {
    /// Use standard input and output, as it always does. Some editors pass this
    #[arg(long)]
    stdio: bool,
    #[command(flatten)]
    rules: RuleArgs,
    #[command(flatten)]
    reading: ReadingArgs,
}

/// Serves one editor, until it says `exit` or closes the input.
pub fn run(args: &Args) -> Result<Status, Failure> {
    let workspace = workspace::Workspace::new(&args.rules, &args.reading)?;
    let (sender, events) = mpsc::channel();
    transport::listen(sender.clone())
        .map_err(|error| Failure::new(format!("can't start a thread: {error}")))?;
    server::serve(workspace, watch::Watch::new(sender), &events)
}
