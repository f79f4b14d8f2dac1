//! Seeded families of strongly connected digraphs.
