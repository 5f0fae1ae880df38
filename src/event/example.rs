//! The form of the example that documents each tag.

/// Expands to a doctest that shows `$source` and the events that each stage gives for it.
///
/// Events may be given as several literals, one for each line.
macro_rules! example {
    ($source:literal, with $setting:literal, Parser => $events:literal) => {
        example!(@doctest $source,
            "let mut options = Options::default();\n", $setting, "\n",
            "assert_events!(Parser::with_options(source, &options),\n    ", $events, ");\n")
    };
    ($source:literal
        $(, Parser => $written:literal $($more_written:literal)*)?
        $(, Document => $resolved:literal $($more_resolved:literal)*)?
    ) => {
        example!(@doctest $source
            $(, "assert_events!(Parser::new(source),\n    ",
                $written $(, "\n    ", $more_written)*, ");\n")?
            $(, "assert_events!(Document::new(source).events(),\n    ",
                $resolved $(, "\n    ", $more_resolved)*, ");\n")?)
    };
    (@doctest $source:literal $(, $code:literal)*) => {
        concat!(
            "\n```\n",
            "# use pulldown_rst::*;\n",
            "# include!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/tests/doc/assert_events.rs\"));\n",
            "# fn main() {\n",
            "let source = \"\n", $source, "\n\";\n",
            $($code,)*
            "# }\n",
            "```"
        )
    };
}

pub(super) use example;
