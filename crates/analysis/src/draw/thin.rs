//! Leaving out the marks that others would cover.

use std::collections::BTreeMap;

use super::{Axis, Xy, layout};

/// The side in points of a cell of the grid, a little less than the width of a marker.
const CELL: f64 = 1.5;

/// The indices of the `places` worth drawing in one of so many `panels`, ascending, each with the
/// number of places that it stands for. They are the highest in each cell of a grid, and the
/// lowest, leftmost and rightmost of all.
pub(crate) fn thin(places: &[Xy], x: &Axis, y: &Axis, panels: usize) -> Vec<(usize, usize)> {
    let least = |key: fn(Xy) -> f64| {
        (0..places.len()).min_by(|&one, &other| key(places[one]).total_cmp(&key(places[other])))
    };
    let extremes = [least(|(_, up)| up), least(|(across, _)| across), least(|(across, _)| -across)];
    let (width, height) = layout::usual_panel_size(panels);
    let mut cells = BTreeMap::new();
    for (index, &(across, up)) in places.iter().enumerate() {
        let cell = [x.position(across) * width, y.position(up) * height];
        let apart = extremes.contains(&Some(index)).then_some(index);
        let key = (cell.map(|points| (points / CELL) as i32), apart);
        let (highest, count) = cells.entry(key).or_insert((index, 0));
        *count += 1;
        if up > places[*highest].1 {
            *highest = index;
        }
    }
    let mut kept = Vec::from_iter(cells.into_values());
    kept.sort_unstable();
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crowd_shrinks_and_its_extremes_and_strays_stay() {
        let rare = [(0.505, 0.500_01), (0.505, 0.499_99), (0.499_9, 0.5), (0.9, 0.499_995)];
        let crowd = (0..10_000).map(|step| (0.5 + f64::from(step % 100) * 1e-4, 0.5));
        let places: Vec<_> = rare.into_iter().chain(crowd).collect();
        let axis = Axis::linear("", [0.0, 1.0]);
        let (kept, counts): (Vec<_>, Vec<usize>) =
            thin(&places, &axis, &axis, 1).into_iter().unzip();
        assert!(kept.len() < 10 && kept.starts_with(&[0, 1, 2, 3]), "{kept:?}");
        assert_eq!(counts.iter().sum::<usize>(), places.len());
    }
}
