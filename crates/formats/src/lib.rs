//! Digraphs and LP points from and to files.
