//! The flags of `check`.

use std::num::NonZero;
use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use pulldown_rst::Code;
use pulldown_rst::config::Config;

use super::{FolderArgs, PythonArgs, ReadingArgs, ReportArgs, value};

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
    #[command(flatten)]
    pub rules: RuleArgs,
    /// Make the repairs that have only one reading, and report what is left
    #[arg(long)]
    pub fix: bool,
    /// Show those repairs as a diff; without --fix, change and report nothing else
    #[arg(long)]
    pub diff: bool,
    /// When to use colors
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: clap::ColorChoice,
    #[command(flatten)]
    pub report: ReportArgs,
    #[command(flatten)]
    pub reading: ReadingArgs,
    #[command(flatten)]
    pub python: PythonArgs,
    #[command(flatten)]
    pub folders: FolderArgs,
}

// The flags that choose the problems, for `check` and `lsp`.
#[derive(Clone, Debug, Default, Args)]
#[group(skip)]
pub struct RuleArgs {
    /// Leave out the problems with this code, such as `unknown-target`; repeat it, or use commas
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = value::code())]
    #[arg(hide_possible_values = true)]
    pub ignore: Vec<Code>,
    /// Turn on a code of style, such as `trailing-whitespace`, or one that the settings leave out
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = value::code())]
    #[arg(hide_possible_values = true)]
    pub enable: Vec<Code>,
    /// How many characters a line may have under `long-line` [default: 80]
    #[arg(long, value_name = "COUNT")]
    pub max_line_length: Option<NonZero<usize>>,
    /// In a project, also report references to objects that don't exist, such as Python's functions
    #[arg(long)]
    pub nitpicky: bool,
    /// Take the settings from this file, and not from the nearest pulldown-rst.toml or pyproject.toml
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub settings: Option<PathBuf>,
    /// Take no settings from a file
    #[arg(long, overrides_with = "settings")]
    pub no_settings: bool,
}

impl RuleArgs {
    /// Adds what the command line says, which has the last word.
    pub fn apply(&self, config: &mut Config) {
        let rules = &mut config.rules;
        rules.ignored.retain(|code| !self.enable.contains(code));
        rules.ignored.extend(&self.ignore);
        rules.enabled.extend(&self.enable);
        rules.max_line_length = self.max_line_length.map_or(rules.max_line_length, Into::into);
        config.nitpicky |= self.nitpicky;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Full,
    Short,
    Json,
    Github,
}
