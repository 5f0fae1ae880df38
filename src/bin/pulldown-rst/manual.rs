//! The man page and shell completions, made from the definition of the command line.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::Path;

use clap::{Arg, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::args::{Cli, EXIT_STATUS};
use crate::files::Output;
use crate::outcome::{Failure, Status};

const SYNOPSIS: &str = r".SH SYNOPSIS
.nf
\fBpulldown\-rst\fR [\fIOPTIONS\fR] [\fISOURCE\fR [\fIDESTINATION\fR]]
\fBpulldown\-rst\fR [\fIOPTIONS\fR] \fISOURCES\fR... \fB\-\-out\-dir\fR \fIDIR\fR
\fBpulldown\-rst build\fR [\fIOPTIONS\fR] \fIDIR\fR \fB\-\-out\-dir\fR \fIOUT\fR
\fBpulldown\-rst serve\fR [\fIOPTIONS\fR] \fIDIR\fR
\fBpulldown\-rst check\fR [\fIOPTIONS\fR] [\fIPATHS\fR]...
\fBpulldown\-rst fmt\fR [\fIOPTIONS\fR] [\fIPATHS\fR]...
\fBpulldown\-rst lsp\fR [\fIOPTIONS\fR]
\fBpulldown\-rst completions\fR \fISHELL\fR
\fBpulldown\-rst man\fR
.fi
";

const DESCRIPTION: &str = r".SH DESCRIPTION
Converts a reStructuredText document as docutils does, by default to a whole HTML page.
Mistakes in it are shown on standard error.
A document may neither read files nor pass raw content through, unless an option allows it.
.PP
\fBbuild\fR makes a web site of a Sphinx project, or of a folder of documents.
\fBserve\fR previews that site in a browser, which follows each edit.
\fBcheck\fR shows the mistakes in files and folders, and converts nothing.
\fBfmt\fR formats files, without changing what they mean.
\fBlsp\fR answers an editor in the Language Server Protocol.
\fBcompletions\fR prints the completion script for bash, elvish, fish, powershell or zsh.
\fBman\fR prints this page.
";

const SECTIONS: [(&str, &str); 5] = [
    ("build", "Options of build and serve"),
    ("serve", "Options of serve"),
    ("check", "Options of check"),
    ("fmt", "Options of fmt"),
    ("lsp", "Options of lsp"),
];

pub fn print_completions(shell: Shell) -> Result<Status, Failure> {
    print(|text| {
        clap_complete::generate(shell, &mut Cli::command(), "pulldown-rst", text);
        Ok(())
    })
}

pub fn print_man_page() -> Result<Status, Failure> {
    let mut command = Cli::command();
    command.build();
    let mut shown = HashSet::<_>::from_iter(command.get_arguments().map(identity));
    // One page holds everything, so the flags that a command adds become a section of it.
    let sections = SECTIONS.iter().filter_map(|&(name, heading)| {
        let own = command.find_subcommand(name)?.clone().mut_args(|arg| {
            let is_new = !arg.is_positional() && shown.insert(identity(&arg));
            if is_new { arg.help_heading(heading) } else { arg.hide(true) }
        });
        Some(Man::new(own))
    });
    let (sections, man) = (Vec::from_iter(sections), Man::new(Cli::command()));
    print(|text| {
        man.render_title(text)?;
        man.render_name_section(text)?;
        write!(text, "{SYNOPSIS}{DESCRIPTION}")?;
        man.render_options_section(text)?;
        sections.iter().try_for_each(|section| section.render_options_section(text))?;
        writeln!(text, ".SH \"EXIT STATUS\"\n{}", EXIT_STATUS.replace('-', r"\-"))
    })
}

/// Two commands may mean different things by one flag.
fn identity(arg: &Arg) -> (clap::Id, Option<String>) {
    (arg.get_id().clone(), arg.get_help().map(ToString::to_string))
}

/// The generators panic on a closed pipe, so they write to memory.
fn print(generate: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Result<Status, Failure> {
    let mut text = Vec::new();
    generate(&mut text)
        .and_then(|()| io::stdout().write_all(&text))
        .map_err(|error| Failure::writing(Path::new(Output::STDOUT), &error))?;
    Ok(Status::Success)
}
