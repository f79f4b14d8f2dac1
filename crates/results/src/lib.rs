//! The result folder of a sweep: rows, times and manifest.
