//! Seeded families of strongly connected digraphs.
//!
//! A family, its parameters and a seed fix an instance, on every platform and in every release.
//!
//! ```
//! use wmscss_generator::Spec;
//!
//! let spec = Spec::new("cycles", [("nodes", "20"), ("k", "4")])?;
//! let instance = spec.generate(spec.instance_seed(1, 0));
//! assert_eq!(instance.graph.arc_count(), 80);
//! assert_eq!(instance.planted.map(|point| point.f()), Some(0.25));
//! # Ok::<(), wmscss_generator::Error>(())
//! ```

mod error;
mod families;
mod gap_optimum;
mod nesting;
mod parameter;
mod reach;
mod spec;
mod stream;
mod weights;

pub use error::Error;
pub use families::{Family, Generated, families, family};
pub use gap_optimum::{GapOptimum, gap_optimum};
pub use nesting::Nesting;
pub use parameter::Parameter;
pub use spec::Spec;
pub use stream::Stream;
