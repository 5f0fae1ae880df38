//! Finding the record of a token among records that are in the order of their ordinals.

/// The tokens are mostly visited in order, so the record after the one last found is tried first.
#[derive(Default)]
pub(in crate::resolve) struct Cursor(usize);

impl Cursor {
    /// The position of the first record whose `key` is `ordinal`.
    #[inline]
    pub fn find<T>(
        &mut self,
        records: &[T],
        ordinal: u32,
        key: impl Fn(&T) -> u32,
    ) -> Option<usize> {
        let is_after_all_before = |at: usize| at == 0 || key(&records[at - 1]) < ordinal;
        let is_next = records.get(self.0).is_none_or(|record| key(record) >= ordinal);
        if !(is_next && is_after_all_before(self.0)) {
            self.0 = records.partition_point(|record| key(record) < ordinal);
        }
        let at = self.0;
        (key(records.get(at)?) == ordinal).then(|| {
            self.0 += 1;
            at
        })
    }
}
