//! The flags of `build` and `serve`.

use std::env;
use std::net::{IpAddr, Ipv4Addr};
use std::num::NonZero;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use pulldown_rst::project::{Override, Sources};

use super::reading::{LimitArgs, TrustArgs};
use super::{ReportArgs, value};
use crate::outcome::Failure;

#[derive(Debug, Args)]
#[group(skip)]
#[command(args_override_self = true)]
pub struct BuildArgs {
    /// Write the site into this folder
    #[arg(long, value_name = "OUT", value_hint = ValueHint::DirPath)]
    #[arg(required_unless_present = "second_folder")]
    out_dir: Option<PathBuf>,
    /// End with status 1 if there is a warning or an error
    #[arg(short = 'W', long)]
    pub fail_on_warning: bool,
    #[command(flatten)]
    pub site: SiteArgs,
    /// Where `sphinx-build` takes the output folder
    #[arg(hide = true)]
    second_folder: Option<PathBuf>,
}

impl BuildArgs {
    pub fn out_dir(&self) -> Result<&Path, Failure> {
        match (&self.out_dir, &self.second_folder) {
            (Some(out_dir), None) => Ok(out_dir),
            (_, second) => {
                let (folder, out) =
                    (self.site.folder.display(), self.out_dir.as_ref().or(second.as_ref()));
                let out = out.map_or(Path::new("OUT"), PathBuf::as_path).display();
                Err(Failure::new(format!(
                    "`build` takes one folder, and the output after a flag: build {folder} --out-dir {out}"
                )))
            }
        }
    }
}

#[derive(Debug, Args)]
#[group(skip)]
#[command(args_override_self = true)]
pub struct ServeArgs {
    /// The port to listen on; 0 takes a free one
    #[arg(long, value_name = "N", default_value_t = 8000)]
    pub port: u16,
    /// The IP address to listen on; with 0.0.0.0, other machines can read the site
    #[arg(long, value_name = "ADDRESS", default_value_t = Ipv4Addr::LOCALHOST.into())]
    pub host: IpAddr,
    /// The folder that `build` writes to, so that it isn't searched for pages; nothing is written
    #[arg(long, value_name = "OUT", value_hint = ValueHint::DirPath)]
    pub out_dir: Option<PathBuf>,
    /// A preview has no status to end with, but takes the command line of `build`
    #[arg(short = 'W', long, hide = true)]
    fail_on_warning: bool,
    #[command(flatten)]
    pub site: SiteArgs,
}

#[derive(Debug, Args)]
#[group(skip)]
pub struct SiteArgs {
    /// The project's folder, with or without a conf.py
    #[arg(value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub folder: PathBuf,
    /// Whether the page `cups` is cups.html, or cups/index.html with links to cups/
    #[arg(short, long, value_name = "NAME", default_value = "html")]
    pub builder: Layout,
    /// Make the pages with this minijinja template, which may extend "base.html"
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub template: Option<PathBuf>,
    /// How many pages to work on at once, or `auto` [default: the number of cores]
    #[arg(short, long, value_name = "COUNT", value_parser = value::jobs)]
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

/// Under the names of Sphinx's builders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Layout {
    Html,
    Dirhtml,
}

#[derive(Debug, Default, Args)]
#[group(skip)]
#[command(next_help_heading = "Settings")]
pub struct SettingsArgs {
    /// Take conf.py from this folder
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub conf_dir: Option<PathBuf>,
    /// Override a setting of conf.py; it can be repeated
    #[arg(short = 'D', long, value_name = "NAME=VALUE")]
    pub define: Vec<Override>,
    /// Set a tag for the directive `only` and for conf.py; it can be repeated
    #[arg(short, long)]
    pub tag: Vec<String>,
    /// Also report the references to Python, C and JavaScript objects that lead nowhere
    #[arg(short, long)]
    pub nitpicky: bool,
    /// Download the inventories of `intersphinx_mapping` that are missing or old
    #[arg(long)]
    pub fetch: bool,
    #[command(flatten)]
    pub python: PythonArgs,
}

#[derive(Clone, Debug, Default, Args)]
#[group(skip)]
pub struct PythonArgs {
    /// Look for Python modules in this folder first, and allow reading it; it can be repeated
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    python_path: Vec<PathBuf>,
}

impl PythonArgs {
    /// Tells `sources` where modules are, by the flag and by Python's own variables.
    pub fn apply(&self, mut sources: Sources) -> Result<Sources, Failure> {
        for folder in &self.python_path {
            sources = sources
                .with_python_path(folder)
                .map_err(|error| Failure::reading(folder, error))?;
        }
        let listed = env::var_os("PYTHONPATH").unwrap_or_default();
        let folders =
            env::split_paths(&listed).chain(env::var_os("VIRTUAL_ENV").map(PathBuf::from));
        Ok(folders.fold(sources, Sources::with_python_environment))
    }
}
