//! Pygments' kinds of token, with the short and the long class names of each.

/// Which names the classes of tokens have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ClassNames {
    /// Those of docutils, such as `keyword` and `name function`.
    #[default]
    Long,
    /// Those of Pygments and Sphinx, such as `k` and `nf`.
    Short,
}

macro_rules! classes {
    ($($class:ident $short:literal $long:literal,)*) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub(super) enum Class {
            #[default]
            Plain,
            /// What the language doesn't allow. It is written plain, since style sheets frame it
            /// in red, and a manual's code is full of placeholders.
            Invalid,
            $($class,)*
        }

        impl Class {
            pub fn from_short_name(name: &str) -> Option<Class> {
                match name {
                    "-" => Some(Class::Plain),
                    $($short => Some(Class::$class),)*
                    _ => None,
                }
            }

            /// The value of the `class` attribute, or nothing for text that needs no element.
            pub fn name(self, names: ClassNames) -> &'static str {
                match (self, names) {
                    (Class::Plain | Class::Invalid, _) => "",
                    $((Class::$class, ClassNames::Short) => $short,)*
                    $((Class::$class, ClassNames::Long) => $long,)*
                }
            }
        }
    };
}

classes! {
    Keyword "k" "keyword",
    KeywordConstant "kc" "keyword constant",
    Declaration "kd" "keyword declaration",
    Import "kn" "keyword namespace",
    PseudoKeyword "kp" "keyword pseudo",
    Reserved "kr" "keyword reserved",
    Type "kt" "keyword type",
    Name "n" "name",
    Attribute "na" "name attribute",
    Builtin "nb" "name builtin",
    PseudoBuiltin "bp" "name builtin pseudo",
    TypeName "nc" "name class",
    Constant "no" "name constant",
    Decorator "nd" "name decorator",
    Entity "ni" "name entity",
    Exception "ne" "name exception",
    Function "nf" "name function",
    MagicFunction "fm" "name function magic",
    Property "py" "name property",
    Label "nl" "name label",
    Namespace "nn" "name namespace",
    OtherName "nx" "name other",
    Tag "nt" "name tag",
    Variable "nv" "name variable",
    StaticVariable "vc" "name variable class",
    GlobalVariable "vg" "name variable global",
    InstanceVariable "vi" "name variable instance",
    MagicVariable "vm" "name variable magic",
    Literal "l" "literal",
    Date "ld" "literal date",
    Quoted "s" "literal string",
    Affix "sa" "literal string affix",
    Backtick "sb" "literal string backtick",
    Character "sc" "literal string char",
    Delimiter "dl" "literal string delimiter",
    Docstring "sd" "literal string doc",
    DoubleQuoted "s2" "literal string double",
    Escape "se" "literal string escape",
    Heredoc "sh" "literal string heredoc",
    Interpolation "si" "literal string interpol",
    OtherString "sx" "literal string other",
    Regex "sr" "literal string regex",
    SingleQuoted "s1" "literal string single",
    Symbol "ss" "literal string symbol",
    Number "m" "literal number",
    Binary "mb" "literal number bin",
    Float "mf" "literal number float",
    Hex "mh" "literal number hex",
    Integer "mi" "literal number integer",
    LongInteger "il" "literal number integer long",
    Octal "mo" "literal number oct",
    Operator "o" "operator",
    OperatorWord "ow" "operator word",
    Punctuation "p" "punctuation",
    Marker "pm" "punctuation marker",
    Comment "c" "comment",
    Hashbang "ch" "comment hashbang",
    BlockComment "cm" "comment multiline",
    Preprocessor "cp" "comment preproc",
    IncludedFile "cpf" "comment preprocfile",
    LineComment "c1" "comment single",
    SpecialComment "cs" "comment special",
    Deleted "gd" "generic deleted",
    Emphasis "ge" "generic emph",
    ErrorOutput "gr" "generic error",
    Heading "gh" "generic heading",
    Inserted "gi" "generic inserted",
    Output "go" "generic output",
    Prompt "gp" "generic prompt",
    Strong "gs" "generic strong",
    Subheading "gu" "generic subheading",
    Traceback "gt" "generic traceback",
}

impl Class {
    /// Whether it is a word of the grammar, and not a value or a type.
    pub fn is_keyword(self) -> bool {
        use Class::*;
        matches!(self, Keyword | Declaration | Import | Reserved | OperatorWord)
    }

    pub fn is_comment(self) -> bool {
        use Class::*;
        matches!(self, Comment | BlockComment | LineComment | SpecialComment)
    }
}
