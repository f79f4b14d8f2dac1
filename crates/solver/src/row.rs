//! A constraint of the LP.

use wmscss_graph::ArcId;

use crate::cut::Cut;

/// A row with this much to spare is slack, and so basic.
pub(crate) const SLACK: f64 = 1e-7;

/// The constraint that these arcs, counted as often as they are listed, sum to `demand` or more.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// Sorted.
    pub(crate) arcs: Vec<ArcId>,
    pub(crate) demand: u32,
    /// Where the row came from, if it is a cut. New columns need it.
    pub(crate) cut: Option<Cut>,
}

impl Row {
    /// Each arc with its coefficient.
    pub(crate) fn entries(&self) -> impl Iterator<Item = (usize, f64)> {
        self.arcs.chunk_by(|a, b| a == b).map(|same| (same[0].index(), same.len() as f64))
    }

    /// What the point has to spare; negative if it violates the row.
    pub(crate) fn slack(&self, x: &[f64]) -> f64 {
        self.arcs.iter().map(|&arc| x[arc]).sum::<f64>() - f64::from(self.demand)
    }

    /// The distance from a violating point to the row's hyperplane.
    pub(crate) fn efficacy(&self, x: &[f64]) -> f64 {
        -self.slack(x) / self.entries().map(|(_, entry)| entry * entry).sum::<f64>().sqrt()
    }
}
