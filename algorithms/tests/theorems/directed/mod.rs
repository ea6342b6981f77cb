//! Directed decompositions.
