//! A plain covering LP, for row generation outside this crate.

use wmscss_graph::Deadline;

use crate::Error;
use crate::simplex::{Batch, Outcome, Simplex};

/// `min c·x` over `0 ≤ x ≤ 1`, where the entries that each row names must sum to 1 or more.
///
/// Each solve starts from the last one's basis.
pub struct CoveringLp {
    simplex: Simplex,
    /// What the costs were divided by.
    unit: f64,
}

impl CoveringLp {
    /// An LP with these non-negative costs, of similar magnitudes, and no rows.
    pub fn new(costs: &[f64]) -> Result<Self, Error> {
        let unit = costs.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let mut columns = Batch::default();
        for cost in costs {
            columns.push(cost / unit, []);
        }
        let mut simplex = Simplex::new()?;
        simplex.add_columns(&columns)?;
        Ok(Self { simplex, unit })
    }

    /// Adds rows, each a list of distinct columns.
    pub fn add_rows(&mut self, rows: &[Vec<u32>]) -> Result<(), Error> {
        let mut batch = Batch::default();
        for row in rows {
            batch.push(1.0, row.iter().map(|&column| (column as usize, 1.0)));
        }
        self.simplex.add_rows(&batch)
    }

    /// Finds a basic optimal point.
    pub fn solve(&mut self, deadline: &Deadline) -> Result<(), Error> {
        match self.simplex.solve(deadline)? {
            Outcome::Optimal => Ok(()),
            _ => Err(Error::Numerical("a row cannot be covered".to_owned())),
        }
    }

    /// The point that the last solve found.
    pub fn values(&self) -> &[f64] {
        &self.simplex.values
    }

    /// The cost of that point.
    pub fn objective(&self) -> f64 {
        self.simplex.objective() * self.unit
    }
}
