//! Tables.
use super::input::Block;
use super::machine::Machine;
pub(super) struct Table;
pub(super) fn is_grid_border(_: &str) -> bool {
    false
}
pub(super) fn is_simple_top(_: &str) -> bool {
    false
}
impl Machine<'_> {
    pub(super) fn drawn_table(&mut self, _: &mut Block) {}
    pub(super) fn table_step(&mut self, _: Box<Table>) {}
}
