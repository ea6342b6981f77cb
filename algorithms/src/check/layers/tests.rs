//! Forged layers.
