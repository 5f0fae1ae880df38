//! The values of flags, spelled as docutils spells them.

use std::num::NonZero;
use std::thread;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use pulldown_rst::html::MathOutput;
use pulldown_rst::{Code, Level, SmartQuotes};

/// The level from which on something happens. A lower threshold is the lesser one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Threshold {
    From(Level),
    #[default]
    Never,
}

impl Threshold {
    pub fn is_reached_by(self, level: Level) -> bool {
        self <= Threshold::From(level)
    }

    pub fn level(self) -> Option<Level> {
        match self {
            Threshold::From(level) => Some(level),
            Threshold::Never => None,
        }
    }
}

/// Accepts the spellings in `table`. Help and completions offer the first of each row.
fn one_of<T: Copy + Send + Sync>(
    table: &'static [(&'static [&'static str], T)],
) -> impl TypedValueParser<Value = T> {
    let values = table.iter().map(|(names, _)| PossibleValue::new(names[0]).aliases(&names[1..]));
    PossibleValuesParser::new(values).try_map(|given| {
        let is_given = |name: &&str| name.eq_ignore_ascii_case(&given);
        let row = table.iter().find(|(names, _)| names.iter().any(is_given));
        row.map(|&(_, value)| value).ok_or("it isn't one of the possible values")
    })
}

pub fn threshold() -> impl TypedValueParser<Value = Threshold> {
    one_of(&[
        (&["info", "1", "0"], Threshold::From(Level::Info)),
        (&["warning", "2"], Threshold::From(Level::Warning)),
        (&["error", "3"], Threshold::From(Level::Error)),
        (&["severe", "4"], Threshold::From(Level::Severe)),
        (&["none", "5"], Threshold::Never),
    ])
}

pub fn smart_quotes() -> impl TypedValueParser<Value = SmartQuotes> {
    one_of(&[
        (&["yes", "on", "true", "1"], SmartQuotes::On),
        (&["no", "off", "false", "0"], SmartQuotes::Off),
        (&["alt", "alternative"], SmartQuotes::Alternative),
    ])
}

pub fn code() -> impl TypedValueParser<Value = Code> {
    PossibleValuesParser::new(Code::ALL.iter().map(|code| code.as_str())).try_map(|given| {
        Code::ALL.iter().copied().find(|code| code.as_str() == given).ok_or("no such code")
    })
}

/// Reads a number of threads, or Sphinx's word for one on each core.
pub fn jobs(value: &str) -> Result<NonZero<usize>, &'static str> {
    match value {
        "auto" => Ok(thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN)),
        _ => value.parse().map_err(|_| "it must be a number from 1 on, or `auto`"),
    }
}

/// Reads a format and, for MathJax, the URL of the script.
pub fn math_output(value: &str) -> Result<(MathOutput, Option<String>), &'static str> {
    let mut words = value.split_whitespace();
    match (words.next().map(str::to_ascii_lowercase).as_deref(), words.next(), words.next()) {
        (Some("mathml"), None, _) => Ok((MathOutput::MathMl, None)),
        (Some("mathjax"), url, None) => Ok((MathOutput::MathJax, url.map(str::to_owned))),
        _ => Err("pulldown-rst writes `mathml`, `mathjax` and `mathjax URL`"),
    }
}

/// Reads docutils' `name[:handler]`.
pub fn input_encoding(value: &str) -> Result<String, String> {
    let name = value.strip_suffix(":strict").unwrap_or(value);
    if name.contains(':') {
        return Err("the only error handler is `strict`: no text is replaced or dropped".into());
    }
    pulldown_rst::decode(b"", Some(name)).map_err(|error| error.to_string())?;
    Ok(name.to_owned())
}
