//! Internal to lowdiam: vertex actors and the HYBRID runtime.
