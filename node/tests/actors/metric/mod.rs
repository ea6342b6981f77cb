//! Trees and spanners that stand in for the distances of a graph.
