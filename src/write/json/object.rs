//! JSON's syntax, written straight into the output.

use crate::event::{CowStr, SourceId, Span};
use crate::write::escape;
use crate::write::output::push_number;

/// An object whose members are being written.
pub(super) struct Object<'o>(&'o mut String);

impl Object<'_> {
    pub fn write(out: &mut String, fill: impl FnOnce(&mut Object<'_>)) {
        out.push('{');
        fill(&mut Object(out));
        out.push('}');
    }

    fn key(&mut self, key: &'static str) -> &mut String {
        self.0.extend([if self.0.ends_with('{') { "\"" } else { ",\"" }, key, "\":"]);
        self.0
    }

    pub fn set(&mut self, key: &'static str, value: impl Value) -> &mut Self {
        value.write(self.key(key));
        self
    }

    pub fn set_some(&mut self, key: &'static str, value: Option<impl Value>) -> &mut Self {
        match value {
            Some(value) => self.set(key, value),
            None => self,
        }
    }

    pub fn set_list(&mut self, key: &'static str, values: &[impl Value]) -> &mut Self {
        self.set_some(key, Some(values).filter(|values| !values.is_empty()))
    }

    pub fn set_place(&mut self, span: Span) -> &mut Self {
        let source = (span.source != SourceId::MAIN).then_some(u32::from(span.source.0));
        self.set("range", &[span.start, span.end][..]).set_some("source", source)
    }
}

pub(super) trait Value {
    fn write(&self, out: &mut String);
}

impl<T: Value + ?Sized> Value for &T {
    fn write(&self, out: &mut String) {
        T::write(self, out);
    }
}

impl<T: Value> Value for [T] {
    fn write(&self, out: &mut String) {
        out.push('[');
        for (index, value) in self.iter().enumerate() {
            if index > 0 {
                out.push(',');
            }
            value.write(out);
        }
        out.push(']');
    }
}

impl Value for str {
    fn write(&self, out: &mut String) {
        out.push('"');
        escape::json(out, self);
        out.push('"');
    }
}

impl Value for String {
    fn write(&self, out: &mut String) {
        self.as_str().write(out);
    }
}

impl Value for CowStr<'_> {
    fn write(&self, out: &mut String) {
        str::write(self, out);
    }
}

impl Value for char {
    fn write(&self, out: &mut String) {
        self.encode_utf8(&mut [0; 4]).write(out);
    }
}

impl Value for bool {
    fn write(&self, out: &mut String) {
        out.push_str(if *self { "true" } else { "false" });
    }
}

impl Value for u32 {
    fn write(&self, out: &mut String) {
        push_number(out, (*self).into());
    }
}

impl Value for u64 {
    fn write(&self, out: &mut String) {
        push_number(out, *self);
    }
}

impl Value for i64 {
    fn write(&self, out: &mut String) {
        out.extend(self.is_negative().then_some('-'));
        push_number(out, self.unsigned_abs());
    }
}

impl Value for Span {
    fn write(&self, out: &mut String) {
        Object::write(out, |object| _ = object.set_place(*self));
    }
}
