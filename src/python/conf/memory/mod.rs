//! Values, where they are kept, and how changes to them are undone.

mod heap;
mod journal;
mod value;

pub use self::heap::{Heap, MAX_STEPS, Scope, Settled};
pub use self::journal::Ending;
pub use self::value::{Class, Data, Doubt, Id, Key, Kind, Lack, Names, Path, ScopeId, Value};
