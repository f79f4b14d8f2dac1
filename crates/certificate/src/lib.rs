//! Proofs about strongly connected spanning subgraphs, and their checker in exact arithmetic.
//!
//! The checker has no tolerance, and uses none of the code that finds the subgraphs or solves the
//! LP. To trust it, read `number.rs` and the folder `check`.
//!
//! ```
//! let text = r#"{
//!     "format": "wmscss-certificate", "version": 1,
//!     "instance": {"nodes": ["a", "b"], "arcs": [[0, 1, "0.1"], [1, 0, "0.2"]]},
//!     "solutions": [{"algorithm": "mine", "cost": "0.3", "arcs": [0, 1]}]
//! }"#;
//! let verdict = wmscss_certificate::Certificate::read(text.as_bytes())?.verify()?;
//! assert!(verdict.proven[0].ends_with("is strongly connected and costs 3/10 = 0.3."));
//! # Ok::<(), wmscss_certificate::Error>(())
//! ```

mod check;
mod error;
mod file;
mod number;
pub mod v1;

pub use check::Verdict;
pub use error::Error;
pub use number::Number;
pub use v1::Certificate;
