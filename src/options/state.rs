//! What handlers remember from one directive of a document to the next.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use crate::event::Data;

/// One value of each type that a handler has asked for.
#[derive(Default)]
pub(crate) struct State {
    values: Vec<Box<dyn Data>>,
    /// What each cross-reference carries from here on, such as the module that it is written in.
    pub scope: Option<Arc<dyn Data>>,
}

impl State {
    pub fn get<T: Data>(&self) -> Option<&T> {
        self.values.iter().find_map(|value| (&**value as &dyn Any).downcast_ref())
    }

    pub fn get_mut<T: Data + Default>(&mut self) -> &mut T {
        if self.get::<T>().is_none() {
            self.values.push(Box::<T>::default());
        }
        let found =
            self.values.iter_mut().find_map(|it| (&mut **it as &mut dyn Any).downcast_mut());
        found.expect("the value has just been added")
    }
}

impl fmt::Debug for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("State").finish_non_exhaustive()
    }
}
