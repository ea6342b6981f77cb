//! Internal to lowdiam: the Network trait, the algorithms on it, the direct engine and the checkers.
