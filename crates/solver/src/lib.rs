//! The cut LP, a strong heuristic and branch and cut for strongly connected spanning subgraphs.
