//! Items grouped by a small key, in one array: the form of every adjacency list.

#[derive(Clone, Debug)]
pub(crate) struct Groups<T> {
    /// The items of group `g` are `items[starts[g]..starts[g + 1]]`.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Groups<T> {
    /// Sorts `(group, item)` pairs by counting. Each group keeps the order of its items.
    pub(crate) fn new(
        group_count: usize,
        pairs: impl DoubleEndedIterator<Item = (usize, T)> + Clone,
    ) -> Self {
        let mut starts = vec![0_u32; group_count + 1];
        pairs.clone().for_each(|(group, _)| starts[group] += 1);
        for group in 0..group_count {
            starts[group + 1] += starts[group];
        }
        let mut items = vec![T::default(); starts[group_count] as usize];
        for (group, item) in pairs.rev() {
            starts[group] -= 1;
            items[starts[group] as usize] = item;
        }
        Self { starts, items }
    }

    #[inline]
    pub(crate) fn of(&self, group: usize) -> &[T] {
        &self.items[self.starts[group] as usize..self.starts[group + 1] as usize]
    }
}
