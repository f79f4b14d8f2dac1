//! The solver against enumeration, duality and published values.

mod instances;
mod integral;
mod linear;
mod oracles;
