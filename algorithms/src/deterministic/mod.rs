//! The clusterings of Rozhoň, Elkin, Grunau and Haeupler.
