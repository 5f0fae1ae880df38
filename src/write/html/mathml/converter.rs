//! The one converter, which knows our macros.

use std::sync::LazyLock;

use math_core::{LatexToMathML, MathCoreConfig};

use super::synonyms;

pub(super) static CONVERTER: LazyLock<LatexToMathML> = LazyLock::new(|| {
    let config = MathCoreConfig {
        macros: synonyms::macros(),
        allow_unreliable_rendering: true,
        ..MathCoreConfig::default()
    };
    LatexToMathML::new(config).unwrap_or_default()
});
