//! The members that only events as written have.

use std::ops::Range;

use super::object::{Object, Value};
use crate::event::{LiteralMarker, NameKind, SourceId, Span, Spelling, WrittenNames};

impl Value for Spelling {
    fn write(&self, out: &mut String) {
        Object::write(out, |object| {
            match *self {
                Self::Adornment { character, overlined } => object
                    .set("kind", "adornment")
                    .set("character", character)
                    .set("overlined", overlined),
                Self::AutoEnumerator => object.set("kind", "auto_enumerator"),
                Self::Literal { marker, quoted } => {
                    object.set("kind", "literal").set("marker", marker).set("quoted", quoted)
                }
                Self::GridTable => object.set("kind", "grid_table"),
                Self::SimpleTable => object.set("kind", "simple_table"),
                Self::ShortTarget => object.set("kind", "short_target"),
                Self::Role { suffix } => object.set("kind", "role").set("suffix", suffix),
                Self::Content => object.set("kind", "content"),
            };
        });
    }
}

impl Value for LiteralMarker {
    fn write(&self, out: &mut String) {
        match self {
            Self::Attached => "attached",
            Self::Spaced => "spaced",
            Self::Alone => "alone",
        }
        .write(out);
    }
}

impl Value for WrittenNames {
    fn write(&self, out: &mut String) {
        self.0.write(out);
    }
}

impl Value for (Range<usize>, NameKind, bool) {
    fn write(&self, out: &mut String) {
        let (range, kind, is_definition) = self;
        let kind = match kind {
            NameKind::Link => "link",
            NameKind::Footnote => "footnote",
            NameKind::Citation => "citation",
            NameKind::Substitution => "substitution",
            NameKind::CrossReference => "cross_reference",
        };
        Object::write(out, |object| {
            object.set("kind", kind).set("is_definition", is_definition);
            object.set_place(Span::new(SourceId::MAIN, range.clone()));
        });
    }
}
