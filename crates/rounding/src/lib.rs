//! Roundings of the cut LP into strongly connected spanning subgraphs.
