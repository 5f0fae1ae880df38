//! The `pulldown-rst` program: converts and checks reStructuredText, and builds sites from it.
//!
//! Most runs convert one short file, so nothing here starts a thread, builds a table or asks the
//! system a question before the work needs it.

mod args;
mod batch;
mod check;
mod convert;
mod escape;
mod files;
mod fmt;
mod inventories;
mod lock;
mod lsp;
mod manual;
mod markdown;
mod outcome;
mod parallel;
mod progress;
mod project;
mod report;
mod run;
mod serve;
mod site;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use args::{Cli, Command};
use outcome::{Failure, Status};

fn main() -> ExitCode {
    run(Cli::from_env()).unwrap_or_else(|failure| failure.report(&mut io::stderr())).into()
}

fn run(cli: Cli) -> Result<Status, Failure> {
    match cli.command {
        Some(Command::Build(args)) => site::build(&args),
        Some(Command::Serve(args)) => serve::run(&args),
        Some(Command::Check(args)) => check::run(&args),
        Some(Command::Fmt(args)) => fmt::run(&args),
        Some(Command::Lsp(args)) => lsp::run(&args),
        Some(Command::Completions { shell }) => manual::print_completions(shell),
        Some(Command::Man) => manual::print_man_page(),
        None if cli.notices => print_notices(),
        None if let Some(name) = cli.convert.misplaced_command() => {
            Err(Failure::new(format!("the command `{name}` must come before the flags")))
        }
        None => match &cli.convert.out_dir {
            Some(out_dir) if let Some(folder) = site::markdown_project(&cli.convert) => {
                site::markdown(&cli.convert, folder, out_dir)
            }
            Some(out_dir) => batch::run(&cli.convert, out_dir),
            None => convert::run(&cli.convert),
        },
    }
}

fn print_notices() -> Result<Status, Failure> {
    let written = io::stdout().write_all(include_bytes!("../../../NOTICE"));
    written.map_err(|error| Failure::writing(Path::new(files::Output::STDOUT), &error))?;
    Ok(Status::Success)
}
