//! The broadcast of Lemma 3.4 in Rozhoň et al.: each founder's verdict goes down its tree.

use lowdiam_algorithms::deterministic::Verdicts;
use lowdiam_graph::Rank;

use super::graft::Stations;
use crate::SendError;
use crate::protocols::{Protocol, Turn};

pub(super) struct Announce;

/// What a vertex knows while verdicts spread.
pub(super) struct Herald {
    /// The cluster that it is a member of.
    pub cluster: Option<Rank>,
    pub verdicts: Verdicts,
}

impl Protocol for Announce {
    type State = (Stations, Herald);

    fn starts(&self, (_, herald): &Self::State) -> bool {
        herald.verdicts.founded.is_some()
    }

    fn turn(
        &self,
        (stations, herald): &mut Self::State,
        turn: &mut Turn<'_>,
    ) -> Result<(), SendError> {
        let own = herald.verdicts.founded.filter(|_| turn.round() == 0);
        let own = own.map(|verdict| (turn.rank(), u64::from(verdict)));
        for (cluster, verdict) in
            own.into_iter().chain(turn.inbox().iter().map(|message| message.read()))
        {
            if herald.cluster == Some(cluster) {
                herald.verdicts.joined = Some(verdict as u32);
            }
            stations.tell_children(cluster, (cluster, verdict), turn)?;
        }
        Ok(())
    }
}
