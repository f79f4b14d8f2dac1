//! Roundings of the cut LP into strongly connected spanning subgraphs.

mod conditional;
mod error;
mod frederickson_jaja;
mod prune;
mod union;

pub use conditional::conditional;
pub use error::{Error, Result};
pub use frederickson_jaja::frederickson_jaja;
pub use prune::prune;
