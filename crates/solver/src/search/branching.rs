//! Which arc to branch on: reliability branching (Achterberg, Koch and Martin).
//!
//! An arc is scored by how much the bound rose, per unit, when it was fixed each way before. Arcs
//! without such a history are tried out for a few simplex iterations.

use wmscss_graph::{ArcId, Deadline};

use crate::Error;
use crate::cut_lp::CutLp;
use crate::simplex::Outcome;

/// Keeps a side that gains nothing from hiding what the other side gains.
const MIN_GAIN: f64 = 1e-6;

/// The sum and the number of the gains per unit seen so far.
#[derive(Clone, Copy, Default)]
struct Gains {
    sum: f64,
    count: u32,
}

/// Pseudo-costs, indexed by arc and then by the value that it was fixed at.
pub(super) struct Branching {
    of_arc: Vec<[Gains; 2]>,
    overall: [Gains; 2],
}

impl Branching {
    pub(super) fn new(arc_count: usize) -> Self {
        Self { of_arc: vec![Default::default(); arc_count], overall: Default::default() }
    }

    /// Notes that moving an arc by `distance`, up to 1 if `bought`, raised the bound by `gain`.
    pub(super) fn record(&mut self, arc: ArcId, bought: bool, distance: f64, gain: f64) {
        for gains in
            [&mut self.of_arc[arc][usize::from(bought)], &mut self.overall[usize::from(bought)]]
        {
            gains.sum += gain.max(0.0) / distance;
            gains.count += 1;
        }
    }

    fn estimate(&self, arc: ArcId, value: f64) -> [f64; 2] {
        [0, 1].map(|side| {
            let known = [self.of_arc[arc][side], self.overall[side]]
                .into_iter()
                .find(|gains| gains.count > 0);
            known.map_or(1.0, |gains| gains.sum / f64::from(gains.count))
                * (side as f64 - value).abs()
        })
    }

    /// A fractional arc of the LP's point, and the gains expected from dropping and from buying it.
    pub(super) fn choose(
        &mut self,
        lp: &mut CutLp,
        cutoff: f64,
        trials: usize,
        deadline: &Deadline,
    ) -> Result<Option<(ArcId, [f64; 2])>, Error> {
        let score = |gains: &[f64; 2]| gains[0].max(MIN_GAIN) * gains[1].max(MIN_GAIN);
        let fractional = lp.graph.arcs().filter(|&arc| lp.x[arc].fract() != 0.0);
        let mut candidates: Vec<_> =
            fractional.map(|arc| (arc, self.estimate(arc, lp.x[arc]))).collect();
        candidates.sort_by(|a, b| score(&b.1).total_cmp(&score(&a.1)));

        let reliable = crate::knob("REL", 1.0) as u32;
        let objective = lp.simplex.objective();
        let basis = lp.simplex.basis()?;
        let mut tried = 0;
        for (arc, gains) in candidates.iter_mut().take(crate::knob("LOOK", 20.0) as usize) {
            if tried == trials || self.of_arc[*arc].iter().all(|gains| gains.count >= reliable) {
                continue;
            }
            tried += 1;
            for side in [0, 1] {
                lp.simplex.set_bounds(&[(arc.index(), side as f64, side as f64)])?;
                let reached = match lp.simplex.probe(crate::knob("SBIT", 30.0) as i32, deadline)? {
                    Outcome::CutOff => cutoff,
                    _ => lp.simplex.objective().min(cutoff),
                };
                lp.simplex.set_basis(&basis)?;
                gains[side] = reached - objective;
                self.record(*arc, side == 1, (side as f64 - lp.x[*arc]).abs(), gains[side]);
            }
            lp.simplex.set_bounds(&[(arc.index(), 0.0, 1.0)])?;
        }
        candidates.truncate(crate::knob("LOOK", 20.0) as usize);
        Ok(candidates.into_iter().rev().max_by(|a, b| score(&a.1).total_cmp(&score(&b.1))))
    }
}
