//! Directives.
use super::block::{Context, Definition};
use super::host::Host;
use super::input::Block;
use super::machine::Machine;
use crate::event::CowStr;
pub(super) struct Site<'h, 'a> {
    pub context: Context,
    pub host: Option<&'h dyn Host<'a>>,
    pub substitution: Option<CowStr<'a>>,
}
pub(super) enum Held<'a> {
    Definition(Definition<'a>),
}
pub(super) struct Expanding<'a>(&'a str);
pub(super) fn scan_directive_marker(_: &str, _: bool) -> Option<usize> {
    None
}
impl<'a> Machine<'a> {
    pub(super) fn directive(&mut self, _: &mut Block, _: u32, _: usize, _: Site<'_, 'a>) {}
    pub(super) fn hold(&mut self, _: Held<'a>) {}
    pub(super) fn release(&mut self, _: Held<'a>) {}
    pub(super) fn expansion_step(&mut self, _: Box<Expanding<'a>>) {}
}
