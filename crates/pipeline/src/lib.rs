//! From one digraph to checked solutions: the path that single solves and sweeps share.
