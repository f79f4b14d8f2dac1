//! The algorithms that come with wmscss. Each is one file, and one line in [`all`].

mod best;
mod conditional;
mod exact;
mod frederickson_jaja;
mod hkr;
mod sampled;

use std::sync::Arc;

use crate::Algorithm;

pub(crate) fn all() -> Vec<Arc<dyn Algorithm>> {
    vec![
        Arc::new(frederickson_jaja::FredericksonJaja),
        Arc::new(hkr::Hkr),
        Arc::new(sampled::Sampled),
        Arc::new(conditional::Conditional),
        Arc::new(best::Best),
        Arc::new(exact::Exact),
    ]
}
