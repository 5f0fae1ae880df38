//! Strings with values in them: `+`, `%`, `format` and f-strings.

use super::call::Arguments;
use super::operator;
use super::value::{Data, Doubt, Heap, Kind, Lack, Value};

/// What stands in a string for a part that can't be known.
const GAP: &str = "?";

/// Puts a string together. One unknown part doesn't lose the rest, which matters for a long
/// `rst_epilog` that mentions the version.
pub struct Composer<'h, 'a> {
    heap: &'h Heap<'a>,
    text: String,
    doubt: Option<Doubt>,
}

impl<'h, 'a> Composer<'h, 'a> {
    pub fn new(heap: &'h Heap<'a>) -> Self {
        Composer { heap, text: String::new(), doubt: None }
    }

    pub fn text(&mut self, text: &str) -> Option<()> {
        self.heap.spend_bytes(text.len()).map(|()| self.text += text)
    }

    /// Adds `str(value)`.
    pub fn value(&mut self, value: &Value<'a>) -> Option<()> {
        self.doubt = Doubt::graver(self.doubt, value.doubt());
        match &value.data {
            Data::Text(text) | Data::Float(text) => self.text(text),
            Data::Int(number) => self.text(&number.to_string()),
            Data::Bool(flag) => self.text(if *flag { "True" } else { "False" }),
            Data::None => self.text("None"),
            Data::Collection(_) => None,
            Data::Unknown | Data::Foreign(_) | Data::Function(_) | Data::Now => {
                let gap = Doubt { lack: Lack::Text, ..value.doubt()? };
                self.doubt = Doubt::graver(self.doubt, Some(gap));
                self.text(GAP)
            }
        }
    }

    /// Adds `format(value, form)`, for the few forms that settings use.
    pub fn formatted(&mut self, value: &Value<'a>, form: &str) -> Option<()> {
        match (&value.data, form) {
            (Data::Now, "%Y") => self.value(&Value::from("%Y").doubted(value.doubt())),
            (Data::Int(number), _) if let Some(width) = zero_padding(form) => {
                self.doubt = Doubt::graver(self.doubt, value.doubt());
                self.text(&format!("{number:0width$}"))
            }
            _ if matches!(form, "" | "s" | "d") || !value.is_data() => self.value(value),
            _ => None,
        }
    }

    pub fn finish(self) -> Value<'a> {
        Value::from(self.text.as_str()).doubted(self.doubt)
    }
}

/// The width in a form such as `02d`.
fn zero_padding(form: &str) -> Option<usize> {
    form.strip_prefix('0')?.trim_end_matches('d').parse::<u8>().ok().map(usize::from)
}

/// `pattern % values`
pub fn percent<'a>(heap: &Heap<'a>, pattern: &str, values: &Value<'a>) -> Option<Value<'a>> {
    let is_tuple = values.kind() == Some(Kind::Tuple);
    let mut in_order =
        if is_tuple { heap.items(values)? } else { vec![values.clone()] }.into_iter();
    let (mut out, mut rest) = (Composer::new(heap), pattern);
    while let Some((before, field)) = rest.split_once('%') {
        out.text(before)?;
        let named = field.strip_prefix('(').and_then(|it| it.split_once(')'));
        let field = named.map_or(field, |(_, after)| after);
        let (form, after) =
            field.split_at_checked(field.find(|c: char| !c.is_ascii_digit())? + 1)?;
        rest = after;
        match named {
            _ if form == "%" => out.text("%")?,
            _ if !values.is_data() => out.value(values)?,
            Some((name, _)) => {
                out.formatted(&operator::index(heap, values, &name.into())?, form)?
            }
            None => out.formatted(&in_order.next()?, form)?,
        }
    }
    out.text(rest).map(|()| out.finish())
}

/// `pattern.format(arguments)`
pub fn braces<'a>(heap: &Heap<'a>, pattern: &str, arguments: &Arguments<'a>) -> Option<Value<'a>> {
    let (mut out, mut rest) = (Composer::new(heap), pattern);
    let mut in_order = arguments.positional.iter();
    while let Some(start) = rest.find(['{', '}']) {
        let (brace, after) = rest[start..].split_at(1);
        out.text(&rest[..start])?;
        if let Some(after) = after.strip_prefix(brace) {
            out.text(brace)?;
            rest = after;
            continue;
        }
        let (field, after) = after.split_once('}').filter(|_| brace == "{")?;
        let (name, form) = field.split_once(':').unwrap_or((field, ""));
        heap.spend(field.len() / 32 + arguments.named.len())?;
        let value = match name.parse::<usize>() {
            Ok(index) => arguments.positional.get(index),
            Err(_) if name.is_empty() => in_order.next(),
            Err(_) => arguments.named(name),
        };
        out.formatted(value.or(arguments.unknown_rest.as_ref())?, form)?;
        rest = after;
    }
    out.text(rest).map(|()| out.finish())
}
