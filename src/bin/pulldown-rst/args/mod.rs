//! The command line. The documentation of its fields is the help and the man page.

mod check;
mod common;
mod docutils;
mod fmt;
mod html;
mod lsp;
mod project;
mod reading;
mod stand_in;
mod value;

use std::env;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum, ValueHint};
use pulldown_rst::Level;

pub use self::check::{CheckArgs, Format, RuleArgs};
pub use self::common::{FolderArgs, ReportArgs};
pub use self::fmt::FmtArgs;
pub use self::html::HtmlArgs;
pub use self::lsp::LspArgs;
pub use self::project::{BuildArgs, Layout, PythonArgs, ServeArgs, SettingsArgs, SiteArgs};
pub use self::reading::{
    DialectName, LimitArgs, ReadingArgs, SyntaxArgs, TrustArgs, read_markdown,
};
pub use self::value::Threshold;

const USAGE: &str = "\
pulldown-rst [OPTIONS] [SOURCE [DESTINATION]]
       pulldown-rst [OPTIONS] <SOURCES>... --out-dir <DIR>
       pulldown-rst build [OPTIONS] <DIR> --out-dir <OUT>
       pulldown-rst serve [OPTIONS] <DIR>
       pulldown-rst check [OPTIONS] [PATHS]...
       pulldown-rst fmt [OPTIONS] [PATHS]...";

pub const EXIT_STATUS: &str = "\
The exit status is 0 on success; 1 if a document went past a limit, reached --halt or failed the \
check; 2 if a file couldn't be read or written, or the command line is wrong; and 11 to 14 where \
--exit-status asks.";

/// Converts reStructuredText to HTML, Markdown, XML or JSON events, builds sites from it, and
/// checks it for mistakes
#[derive(Debug, Parser)]
#[command(name = "pulldown-rst", version, override_usage = USAGE, after_help = EXIT_STATUS)]
#[command(args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
#[command(args_override_self = true, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Show the notices of the projects that some tables come from
    #[arg(long)]
    pub notices: bool,
    #[command(flatten)]
    pub convert: ConvertArgs,
}

impl Cli {
    /// Reads the arguments, or ends the process with help or an error.
    pub fn from_env() -> Self {
        let mut args: Vec<OsString> = env::args_os().collect();
        if args.len() == 1 && io::stdin().is_terminal() {
            args.push("-h".into());
        }
        let is_stand_in = stand_in::add_defaults(&mut args);
        let cli = match args.get(1).and_then(|it| it.to_str()) {
            Some("build") => Self::build_or_convert(args),
            Some(name @ ("serve" | "fmt" | "lsp")) if Path::new(name).exists() => {
                Self::command_or_convert(args)
            }
            _ => Self::read(args),
        };
        let mut cli = cli.unwrap_or_else(|error| error.exit());
        cli.convert.html.has_bare_body = is_stand_in;
        cli
    }

    fn read(mut args: Vec<OsString>) -> Result<Self, clap::Error> {
        loop {
            match Cli::try_parse_from(&args) {
                Ok(cli) => return Ok(cli),
                Err(error) => docutils::excuse(error, &mut args, Cli::command)?,
            }
        }
    }

    /// `build` is the name of a source where it is a file, or no folder follows it.
    fn build_or_convert(args: Vec<OsString>) -> Result<Self, clap::Error> {
        let (command, source) = (Cli::try_parse_from(&args), Path::new("build"));
        let conversion = Self::read_as_conversion(args);
        let has_out_dir = conversion.as_ref().is_ok_and(|cli| cli.convert.out_dir.is_some());
        let is_command = match conversion.as_ref().map(|cli| cli.convert.paths.as_slice()) {
            _ if source.exists() && !source.is_dir() => false,
            Ok([_, next]) if source.exists() => next.is_dir() && command.is_ok(),
            Ok([_, next]) => next.is_dir() || (!next.exists() && command.is_ok()),
            Ok([_, next, _]) => next.is_dir() && !has_out_dir,
            Ok(_) => false,
            Err(_) => true,
        };
        if is_command { command } else { conversion }
    }

    /// The name of a newer command stays that of a source where it is a file, or a folder that the
    /// command can't be meant for.
    fn command_or_convert(args: Vec<OsString>) -> Result<Self, clap::Error> {
        let (command, is_file) = (Cli::try_parse_from(&args), Path::new(&args[1]).is_file());
        match Self::read_as_conversion(args) {
            Ok(cli) if is_file || command.is_err() && cli.convert.out_dir.is_some() => Ok(cli),
            _ => command,
        }
    }

    fn read_as_conversion(mut args: Vec<OsString>) -> Result<Self, clap::Error> {
        // After a flag, here one that says the default, clap looks for no command.
        args.insert(1, "--word-level-inline-markup".into());
        Self::read(args)
    }
}

#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Build a web site from a Sphinx project, or from a folder of documents
    Build(Box<BuildArgs>),
    /// Preview such a site in a browser, which follows each edit
    Serve(Box<ServeArgs>),
    /// Show the mistakes in files and folders
    Check(Box<CheckArgs>),
    /// Format reStructuredText files, without changing what they mean
    Fmt(Box<FmtArgs>),
    /// Answer an editor in the Language Server Protocol, on standard input and output
    Lsp(Box<LspArgs>),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

#[derive(Debug, Args)]
#[group(skip)]
pub struct ConvertArgs {
    /// The source and the destination (`-` or none for standard input and output); with
    /// --out-dir, files and folders to convert
    #[arg(value_name = "PATHS", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    /// Write to this file, which is replaced only once the output is complete
    #[arg(short, long, alias = "output-path", value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Convert all the sources into this folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    #[arg(conflicts_with = "output", requires = "paths")]
    pub out_dir: Option<PathBuf>,
    /// The output format
    #[arg(long, value_name = "FORMAT", default_value = "html5", ignore_case = true)]
    pub writer: Writer,
    /// With --writer=events: give the events as written, in one pass
    #[arg(long)]
    pub unresolved: bool,
    /// The same, and keep directives and roles as they are, with spellings and the ranges of names
    #[arg(long)]
    pub as_written: bool,
    #[command(flatten)]
    pub report: ReportArgs,
    /// Stop with status 1 at a diagnostic of this level or above [default: none]
    #[arg(long, value_name = "LEVEL", value_parser = value::threshold(), ignore_case = true)]
    #[arg(hide_possible_values = true)]
    halt: Option<Threshold>,
    /// The same as --halt=info
    #[arg(long, overrides_with = "halt")]
    strict: bool,
    /// If a diagnostic reaches this level, end with 10 plus the highest level [default: none]
    #[arg(long, value_name = "LEVEL", value_parser = value::threshold(), ignore_case = true)]
    #[arg(hide_possible_values = true)]
    exit_status: Option<Threshold>,
    #[command(flatten)]
    pub html: HtmlArgs,
    #[command(flatten)]
    pub reading: ReadingArgs,
    #[command(flatten)]
    pub folders: FolderArgs,
}

impl ConvertArgs {
    /// The command that was written after a flag, and so has been taken for a path.
    pub fn misplaced_command(&self) -> Option<&str> {
        let path = self.paths.first()?;
        let name = path.to_str().filter(|name| Command::has_subcommand(name) && !path.exists())?;
        (name != "build" || self.paths.get(1).is_some_and(|next| next.is_dir())).then_some(name)
    }

    pub fn halt(&self) -> Threshold {
        if self.strict { Threshold::From(Level::Info) } else { self.halt.unwrap_or_default() }
    }

    pub fn exit_status(&self) -> Threshold {
        self.exit_status.unwrap_or_default()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Writer {
    #[value(alias = "html")]
    Html5,
    #[value(alias = "docutils_xml")]
    Xml,
    #[value(alias = "pprint")]
    Pseudoxml,
    Events,
    #[value(aliases = ["md", "gfm"])]
    Markdown,
    #[value(alias = "restructuredtext")]
    Rst,
}

impl Writer {
    pub fn extension(self) -> &'static str {
        match self {
            Writer::Html5 => "html",
            Writer::Xml => "xml",
            Writer::Pseudoxml => "pseudoxml",
            Writer::Events => "jsonl",
            Writer::Markdown => "md",
            Writer::Rst => "rst",
        }
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_definition_is_consistent() {
        super::Cli::command().debug_assert();
    }
}
