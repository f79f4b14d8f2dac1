//! Statistics, figures and the report of a result folder.
