//! The flags of `check`.

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use pulldown_rst::Code;

use super::{FolderArgs, ReadingArgs, ReportArgs, value};

#[derive(Debug, Args)]
#[group(skip)]
#[command(args_override_self = true)]
pub struct CheckArgs {
    /// Files and folders to check, or `-` for standard input. Files under them may be included
    #[arg(default_value = ".", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    /// How problems are shown
    #[arg(long, default_value = "full")]
    pub format: Format,
    /// Leave out the problems with this code, such as `unknown-target`; repeat it, or use commas
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = value::code())]
    #[arg(hide_possible_values = true)]
    pub ignore: Vec<Code>,
    /// When to use colors
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: clap::ColorChoice,
    #[command(flatten)]
    pub report: ReportArgs,
    #[command(flatten)]
    pub reading: ReadingArgs,
    #[command(flatten)]
    pub folders: FolderArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Full,
    Short,
    Json,
    Github,
}
