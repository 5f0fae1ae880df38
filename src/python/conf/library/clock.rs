//! The present time, of which only the year is followed.

use crate::python::conf::builtin::arguments::Arguments;
use crate::python::conf::builtin::format::Composer;
use crate::python::conf::memory::{Data, Heap, Value};

pub fn call(heap: &mut Heap, name: &str, arguments: &Arguments) -> Option<Value> {
    let mut is_now =
        |index: usize| arguments.positional.get(index).map(|it| *heap.read(it) == Data::Now);
    let is_present = match name {
        "time.strftime" if is_now(1) != Some(false) => {
            return date(heap, arguments.positional.first()?);
        }
        "time.time"
        | "datetime.date.today"
        | "datetime.datetime.today"
        | "datetime.datetime.now"
        | "datetime.datetime.utcnow" => true,
        "time.gmtime" | "time.localtime" => is_now(0) != Some(false),
        "datetime.date.fromtimestamp"
        | "datetime.datetime.fromtimestamp"
        | "datetime.datetime.utcfromtimestamp" => is_now(0)?,
        _ => false,
    };
    is_present.then(|| Data::Now.into())
}

pub fn method(heap: &mut Heap, name: &str, arguments: &Arguments) -> Option<Value> {
    match (name, &arguments.positional[..]) {
        ("strftime", [form]) => date(heap, form),
        ("date" | "astimezone", _) => Some(Data::Now.into()),
        _ => None,
    }
}

fn date(heap: &mut Heap, form: &Value) -> Option<Value> {
    let (mut out, form) = (Composer::default(), heap.text(form)?);
    out.date(heap, form)?;
    out.finish(heap)
}
