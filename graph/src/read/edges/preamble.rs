//! What KONECT and SNAP say in the comments above their edges.

use crate::read::{Cause, Foreign};

#[derive(Default)]
pub(super) struct Preamble {
    /// KONECT's rows may have further columns, such as a time.
    pub is_konect: bool,
    pub directed: bool,
    pub declared_rows: Option<u64>,
    comments: u64,
}

impl Preamble {
    pub fn comment(&mut self, text: &str) -> Result<(), Cause> {
        self.comments += 1;
        let words: Vec<&str> = text.split_ascii_whitespace().take(5).collect();
        match (self.comments, &words[..]) {
            (1, ["%", kind @ ("sym" | "asym"), ..]) => {
                self.is_konect = true;
                self.directed = *kind == "asym";
            }
            // Each side numbers its vertices from 1, so as a plain list they would merge.
            (1, ["%", "bip", ..]) => {
                return Err(Cause::Unsupported(Foreign::Format("bipartite KONECT")));
            }
            (1, ["#", "Directed", "graph" | "graph:", ..]) => self.directed = true,
            (2, ["%", edges, _, _]) if self.is_konect => self.declared_rows = edges.parse().ok(),
            _ => {}
        }
        Ok(())
    }
}
