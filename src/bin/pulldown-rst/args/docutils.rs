//! The flags of docutils that the program doesn't define.
//!
//! They are looked at only after the command line has failed to parse, so they cost nothing at
//! start-up and stay out of the help.

use std::ffi::OsString;

use clap::Command;
use clap::error::{ContextKind, ContextValue, Error, ErrorKind};

/// These ask for what the program does anyway.
const IMPLIED: &str = "\
    --attribution=dash --compact-field-lists --compact-lists --image-loading=link --legacy-ids \
    --link-images --no-datestamp --no-debug --no-generator --no-section-self-link \
    --no-section-subtitles --no-source-link --no-traceback --no-validation --output-encoding=utf-8 \
    --output-encoding=utf8 --parser=restructuredtext --parser=rst --reader=standalone \
    --section-numbering";

const LACKING: &str = "\
    --attribution --auto-id-prefix --cloak-email-addresses --config --date -d --debug --detailed \
    --dump-internals --dump-pseudo-xml --dump-settings --dump-transforms --embed-images \
    --error-encoding -e --error-encoding-error-handler --expose-internal-attribute --generator -g \
    --image-loading --indents --input-encoding-error-handler --line-length-limit --matching-ids \
    --newlines --no-compact-field-lists --no-compact-lists --no-doctype --no-section-numbering \
    --no-xml-declaration --output-encoding --output-encoding-error-handler --parser --pep-base-url \
    --pep-file-url-template --reader --record-dependencies --rfc-base-url --root-prefix \
    --section-self-link --section-subtitles --smartquotes-locales --source-link -s --source-url \
    --strict-visitor --strip-class --strip-elements-with-class --stylesheet-dirs --table-style \
    --template --time -t --traceback --validate --warnings --xml-declaration";

/// Removes from `args` the flag that `error` is about, if it changes nothing. Otherwise returns
/// the error to show.
pub fn excuse(
    error: Error,
    args: &mut Vec<OsString>,
    command: fn() -> Command,
) -> Result<(), Error> {
    let (ErrorKind::UnknownArgument, Some(ContextValue::String(flag))) =
        (error.kind(), error.get(ContextKind::InvalidArg))
    else {
        return Err(error);
    };
    if IMPLIED.split(' ').any(|implied| implied.starts_with(flag) && remove(implied, args)) {
        return Ok(());
    }
    if !LACKING.split(' ').any(|lacking| lacking == flag) {
        return Err(error);
    }
    let mut message = format!("'{flag}' is a flag of docutils that pulldown-rst doesn't support");
    if let Some(implied) = IMPLIED.split(' ').find(|it| it.starts_with(&format!("{flag}="))) {
        message += &format!(", except as '{implied}'");
    }
    Err(command().error(ErrorKind::UnknownArgument, message))
}

/// Removes `--flag=value` or `--flag value`, and returns whether it was there.
fn remove(flag: &str, args: &mut Vec<OsString>) -> bool {
    [vec![flag], flag.split('=').collect()].iter().any(|words| {
        let matches = |window: &[OsString]| {
            window.iter().zip(words).all(|(arg, word)| arg.eq_ignore_ascii_case(word))
        };
        let at = args.windows(words.len()).position(matches);
        at.map(|at| args.drain(at..at + words.len())).is_some()
    })
}
