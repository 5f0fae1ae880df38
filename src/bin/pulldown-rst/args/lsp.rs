//! The flags of `lsp`.

use super::{PythonArgs, ReadingArgs, RuleArgs};

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(args_override_self = true)]
pub struct LspArgs {
    /// Use standard input and output, as it always does. Some editors pass this
    #[arg(long)]
    stdio: bool,
    #[command(flatten)]
    pub rules: RuleArgs,
    #[command(flatten)]
    pub reading: ReadingArgs,
    #[command(flatten)]
    pub python: PythonArgs,
}
