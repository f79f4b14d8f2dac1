//! Leaving out the marks that others would cover.

use std::collections::BTreeMap;

use super::{Axis, Xy};

/// A cell of this grid is about as large as a marker in a panel of half a column.
const CELLS: (f64, f64) = (48.0, 40.0);

/// The `items` worth drawing, in their order: the highest in each cell of a grid over the panel,
/// and the lowest, leftmost and rightmost of all. No item is further than a cell from one kept.
pub(crate) fn thin<T>(items: Vec<(Xy, T)>, x: &Axis, y: &Axis) -> Vec<(Xy, T)> {
    let place = |index: usize| items[index].0;
    let mut highest = BTreeMap::new();
    for (index, &((across, up), _)) in items.iter().enumerate() {
        let cell = ((x.position(across) * CELLS.0) as i32, (y.position(up) * CELLS.1) as i32);
        let kept = highest.entry(cell).or_insert(index);
        if up > place(*kept).1 {
            *kept = index;
        }
    }
    let least = |key: fn(Xy) -> f64| {
        (0..items.len()).min_by(|&one, &other| key(place(one)).total_cmp(&key(place(other))))
    };
    let extremes = [least(|(_, up)| up), least(|(across, _)| across), least(|(across, _)| -across)];
    let mut keep = vec![false; items.len()];
    for index in highest.into_values().chain(extremes.into_iter().flatten()) {
        keep[index] = true;
    }
    items.into_iter().zip(keep).filter_map(|(item, keep)| keep.then_some(item)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crowd_shrinks_and_its_extremes_and_strays_stay() {
        let crowd = (0..10_000).map(|step| (0.5 + f64::from(step % 100) * 1e-4, 0.5));
        let rare = [(0.505, 0.500_01), (0.505, 0.499_99), (0.499_9, 0.5), (0.9, 0.499_995)];
        let axis = Axis::linear("", [0.0, 1.0]);
        let kept = thin(crowd.chain(rare).map(|place| (place, ())).collect(), &axis, &axis);
        assert!(kept.len() < 10, "{kept:?}");
        assert!(rare.iter().all(|&place| kept.contains(&(place, ()))), "{kept:?}");
    }
}
