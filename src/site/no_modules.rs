//! What stands for `modules.rs` without the feature `api`: no Python is read, so none is shown.

use std::iter;
use std::marker::PhantomData;

use super::variables::Shown;
use crate::project::Project;

pub struct Modules<'p>(PhantomData<&'p Project>);

impl<'p> Modules<'p> {
    pub fn new(_: &'p Project) -> Self {
        Modules(PhantomData)
    }

    pub fn addresses(&self) -> impl Iterator<Item = &str> {
        iter::empty()
    }

    pub fn page(&self, _: usize) -> Shown<'_> {
        Shown::default()
    }
}
