//! A point of the cut LP, and the quantities that Theorem 1 reads off it.

use crate::digraph::accurate_sum;
use crate::{ArcId, Digraph, tolerance};

/// A value between 0 and 1 for each arc of a digraph: the paper's `x`.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    /// No entry is within [`tolerance::ENTRY`] of 0, ½ or 1 without being equal to it.
    values: Vec<f64>,
}

/// The coarsest grid that a point's entries lie on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PointKind {
    /// Every entry is 0 or 1.
    Integral,
    /// Every entry is 0, ½ or 1, and some are ½.
    HalfIntegral,
    /// Some entry is none of these.
    Other,
}

/// An entry of a point that is not between 0 and 1.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("arc {} has the value {value}, which is not between 0 and 1", arc.index() + 1)]
#[non_exhaustive]
pub struct OutOfRange {
    /// The entry's arc.
    pub arc: ArcId,
    /// The entry.
    pub value: f64,
}

impl Point {
    /// A point from one value for each arc. Values next to 0, ½ or 1 become exactly that.
    pub fn new(mut values: Vec<f64>) -> Result<Self, OutOfRange> {
        for (arc, value) in values.iter_mut().enumerate() {
            let half = (*value * 2.0).round() / 2.0 + 0.0;
            if (*value - half).abs() <= tolerance::ENTRY {
                *value = half;
            }
            if !(0.0..=1.0).contains(value) {
                return Err(OutOfRange { arc: ArcId::new(arc), value: *value });
            }
        }
        Ok(Self { values })
    }

    /// The entries, indexed by arc.
    #[inline]
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The arcs with a non-zero entry, in order.
    pub fn support(&self) -> Vec<ArcId> {
        (0..self.values.len()).map(ArcId::new).filter(|&arc| self.values[arc] > 0.0).collect()
    }

    /// The least non-zero entry, or 1 if there is none.
    pub fn f(&self) -> f64 {
        self.values.iter().copied().filter(|&x| x > 0.0).fold(1.0, f64::min)
    }

    /// Whether the point is integral, half-integral or neither.
    pub fn kind(&self) -> PointKind {
        let all_in = |grid: &[f64]| self.values.iter().all(|x| grid.contains(x));
        if all_in(&[0.0, 1.0]) {
            PointKind::Integral
        } else if all_in(&[0.0, 0.5, 1.0]) {
            PointKind::HalfIntegral
        } else {
            PointKind::Other
        }
    }

    /// `w(x) = Σ w·x`.
    pub fn cost(&self, graph: &Digraph) -> f64 {
        self.weigh(graph, |x| x)
    }

    /// `B(x) = Σ w·(2x − x²)`: Theorem 1 rounds at this cost or less, and it is at most `(2 − f)·w(x)`.
    pub fn rounding_bound(&self, graph: &Digraph) -> f64 {
        self.weigh(graph, |x| x * (2.0 - x))
    }

    fn weigh(&self, graph: &Digraph, share: impl Fn(f64) -> f64) -> f64 {
        assert_eq!(self.values.len(), graph.arc_count(), "a point has one entry for each arc");
        accurate_sum(self.values.iter().zip(graph.weights()).map(|(&x, w)| w * share(x)))
    }
}
