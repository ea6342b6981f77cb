//! What a computation cost in the model.

use serde::{Deserialize, Serialize};

/// Rounds and messages. They do not depend on how vertices are spread over threads or nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Costs {
    /// Synchronous rounds, those in which all vertices wait included.
    pub rounds: u64,
    /// Messages sent along edges.
    pub local_messages: u64,
    /// Messages sent over the global channel.
    pub global_messages: u64,
    /// Decisions that the runtime made outside the model, such as that all is quiet.
    pub control_steps: u64,
    /// The most global messages that one vertex sent in one round.
    pub peak_global_sent: u64,
    /// The most global messages that one vertex received in one round.
    pub peak_global_received: u64,
    /// The most global messages that waited at one vertex, to be sent or to be received.
    pub peak_global_backlog: u64,
}

/// Sums of costs. They are free functions so that [`Costs`] can be shown to users without them.
pub mod add {
    use super::Costs;

    /// The costs of one computation and then another.
    pub fn in_turn(first: Costs, second: Costs) -> Costs {
        Costs {
            rounds: first.rounds.saturating_add(second.rounds),
            control_steps: first.control_steps.saturating_add(second.control_steps),
            ..side_by_side(first, second)
        }
    }

    /// The costs of two shards of one computation, which went through the same rounds.
    pub fn side_by_side(one: Costs, other: Costs) -> Costs {
        Costs {
            rounds: one.rounds.max(other.rounds),
            local_messages: one.local_messages.saturating_add(other.local_messages),
            global_messages: one.global_messages.saturating_add(other.global_messages),
            control_steps: one.control_steps.max(other.control_steps),
            peak_global_sent: one.peak_global_sent.max(other.peak_global_sent),
            peak_global_received: one.peak_global_received.max(other.peak_global_received),
            peak_global_backlog: one.peak_global_backlog.max(other.peak_global_backlog),
        }
    }
}
