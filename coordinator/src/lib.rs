//! Internal to lowdiam: drives the phases of a job and reports their costs.
