//! The flags of `build`.

use std::num::NonZero;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use pulldown_rst::project::Override;

use super::ReportArgs;
use super::reading::{LimitArgs, TrustArgs};

#[derive(Debug, Args)]
#[group(skip)]
#[command(args_override_self = true)]
pub struct BuildArgs {
    /// The project's folder, with or without a conf.py
    #[arg(value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub folder: PathBuf,
    /// Write the site into this folder
    #[arg(long, value_name = "OUT", value_hint = ValueHint::DirPath)]
    pub out_dir: PathBuf,
    /// Make the pages with this minijinja template, which may extend "base.html"
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub template: Option<PathBuf>,
    /// End with status 1 if there is a warning or an error
    #[arg(short = 'W', long)]
    pub fail_on_warning: bool,
    /// How many pages to work on at once [default: the number of cores]
    #[arg(short, long, value_name = "COUNT")]
    pub jobs: Option<NonZero<usize>>,
    #[command(flatten)]
    pub settings: SettingsArgs,
    #[command(flatten)]
    pub report: ReportArgs,
    #[command(flatten)]
    pub trust: TrustArgs,
    #[command(flatten)]
    pub limits: LimitArgs,
}

#[derive(Debug, Default, Args)]
#[group(skip)]
#[command(next_help_heading = "Settings")]
pub struct SettingsArgs {
    /// Override a setting of conf.py; it can be repeated
    #[arg(short = 'D', long, value_name = "NAME=VALUE")]
    pub define: Vec<Override>,
    /// Set a tag for the directive `only`; it can be repeated
    #[arg(short, long)]
    pub tag: Vec<String>,
    /// Also report the references to Python, C and JavaScript objects that lead nowhere
    #[arg(short, long)]
    pub nitpicky: bool,
}
