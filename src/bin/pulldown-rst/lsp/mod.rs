//! `lsp`

use crate::outcome::{Failure, Status};

#[derive(Debug, clap::Args)]
pub struct Args {}

pub fn run(_: &Args) -> Result<Status, Failure> {
    Err(Failure::new("`lsp` isn't built yet".to_owned()))
}
