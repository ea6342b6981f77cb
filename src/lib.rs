//! Low-diameter decompositions.
