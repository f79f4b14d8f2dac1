//! The randomised rounding of Laekhanukit, Oveis Gharan and Singh.

use crate::{Algorithm, Answer, Context, Error};

pub(super) struct Sampled;

impl Algorithm for Sampled {
    fn name(&self) -> &str {
        "sampled"
    }

    fn about(&self) -> &str {
        "One seeded draw from each decomposition; within the bound on average only"
    }

    fn run(&self, context: &Context) -> Result<Answer, Error> {
        Ok(wmscss_rounding::sampled(context.decompositions()?, context.seed()).into())
    }
}
