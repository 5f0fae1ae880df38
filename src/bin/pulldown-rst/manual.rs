//! The man page and shell completions, made from the definition of the command line.

use std::io::{self, Write};
use std::path::Path;

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::args::{Cli, EXIT_STATUS};
use crate::files::Output;
use crate::outcome::{Failure, Status};

const SYNOPSIS: &str = r".SH SYNOPSIS
.nf
\fBpulldown\-rst\fR [\fIOPTIONS\fR] [\fISOURCE\fR [\fIDESTINATION\fR]]
\fBpulldown\-rst\fR [\fIOPTIONS\fR] \fISOURCES\fR... \fB\-\-out\-dir\fR \fIDIR\fR
\fBpulldown\-rst check\fR [\fIOPTIONS\fR] [\fIPATHS\fR]...
\fBpulldown\-rst completions\fR \fISHELL\fR
\fBpulldown\-rst man\fR
.fi
";

const DESCRIPTION: &str = r".SH DESCRIPTION
Converts a reStructuredText document as docutils does, by default to a whole HTML page.
Mistakes in it are shown on standard error.
A document may neither read files nor pass raw content through, unless an option allows it.
.PP
\fBcheck\fR shows the mistakes in files and folders, and converts nothing.
\fBcompletions\fR prints the completion script for bash, elvish, fish, powershell or zsh.
\fBman\fR prints this page.
";

pub fn print_completions(shell: Shell) -> Result<Status, Failure> {
    print(|text| {
        clap_complete::generate(shell, &mut Cli::command(), "pulldown-rst", text);
        Ok(())
    })
}

pub fn print_man_page() -> Result<Status, Failure> {
    let mut command = Cli::command();
    command.build();
    // One page holds everything, so the flags that only `check` has become a section of it.
    let is_new = |id: &clap::Id| command.get_arguments().all(|arg| arg.get_id() != id);
    let check = command.find_subcommand("check").into_iter().flat_map(Command::get_arguments);
    let check: Vec<_> = check.filter(|arg| is_new(arg.get_id())).cloned().collect();
    let check = check.into_iter().map(|arg| arg.help_heading("Options of check"));
    let man = Man::new(Cli::command().args(check));
    print(|text| {
        man.render_title(text)?;
        man.render_name_section(text)?;
        write!(text, "{SYNOPSIS}{DESCRIPTION}")?;
        man.render_options_section(text)?;
        writeln!(text, ".SH \"EXIT STATUS\"\n{}", EXIT_STATUS.replace('-', r"\-"))
    })
}

/// The generators panic on a closed pipe, so they write to memory.
fn print(generate: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Result<Status, Failure> {
    let mut text = Vec::new();
    generate(&mut text)
        .and_then(|()| io::stdout().write_all(&text))
        .map_err(|error| Failure::writing(Path::new(Output::STDOUT), &error))?;
    Ok(Status::Success)
}
