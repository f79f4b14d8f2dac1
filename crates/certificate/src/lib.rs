//! Proofs about strongly connected spanning subgraphs, and their checker in exact arithmetic.
