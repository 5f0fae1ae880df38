//! The flags of `fmt`.

use std::path::PathBuf;

use clap::{ValueHint, value_parser};
use pulldown_rst::format::{Style, Wrap};

use super::{FolderArgs, RuleArgs, SyntaxArgs};

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(args_override_self = true)]
pub struct FmtArgs {
    /// Files and folders to format, or `-` for standard input and output [default: .]
    #[arg(value_hint = ValueHint::AnyPath)]
    paths: Vec<PathBuf>,
    /// Change no file, and end with status 1 if one would change
    #[arg(long)]
    pub check: bool,
    /// The same, and show the changes as a diff
    #[arg(long)]
    pub diff: bool,
    /// Refill prose: to a WIDTH, or with a line for each `sentence` [default: keep]
    #[arg(long, value_name = "WIDTH|sentence|keep")]
    wrap: Option<Wrap>,
    /// By how many spaces nested blocks are indented, from 2 to 8 [default: 3]
    #[arg(long, value_name = "WIDTH", value_parser = value_parser!(u8).range(2..=8))]
    indent: Option<u8>,
    /// Make the columns of drawn tables as wide as their text
    #[arg(long)]
    fit_tables: bool,
    /// Keep the widths of their columns (the default)
    #[arg(long, overrides_with = "fit_tables")]
    no_fit_tables: bool,
    /// The file that standard input stands for, whose settings and project apply
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub stdin_filename: Option<PathBuf>,
    /// Take the settings from this file, and not from the nearest pulldown-rst.toml or pyproject.toml
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    settings: Option<PathBuf>,
    /// Take no settings from a file
    #[arg(long, overrides_with = "settings")]
    no_settings: bool,
    /// Don't name the blocks that are left alone, and don't sum up
    #[arg(short, long)]
    pub quiet: bool,
    #[command(flatten)]
    pub syntax: SyntaxArgs,
    #[command(flatten)]
    pub folders: FolderArgs,
}

impl FmtArgs {
    pub fn paths(&self) -> Vec<PathBuf> {
        let default = if self.stdin_filename.is_some() { "-" } else { "." };
        if self.paths.is_empty() { vec![default.into()] } else { self.paths.clone() }
    }

    /// Whether the result is only compared with the source.
    pub fn is_dry(&self) -> bool {
        self.check || self.diff
    }

    /// The flags that choose the settings file.
    pub fn rules(&self) -> RuleArgs {
        let (settings, no_settings) = (self.settings.clone(), self.no_settings);
        RuleArgs { settings, no_settings, ..RuleArgs::default() }
    }

    /// Adds to the settings' style what the command line says, which has the last word.
    pub fn style(&self, mut style: Style) -> Style {
        style.wrap = self.wrap.unwrap_or(style.wrap);
        style.indent = self.indent.unwrap_or(style.indent);
        style.fit_tables = self.fit_tables || (style.fit_tables && !self.no_fit_tables);
        style
    }
}
