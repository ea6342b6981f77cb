//! Stored graphs. A graph's file is its upload, message by message.

use lowdiam_graph::{Format, Graph};
use lowdiam_proto::v1;
use rusqlite::{OptionalExtension, Row, params};

use super::sealed::{self, Finished};
use super::{Content, Deletion, Draft, GRAPHS, Page, Store, StoreError, new_id, now};

/// How long a transient graph waits for its first job, in milliseconds.
const TRANSIENT_LIFE: i64 = 60 * 60 * 1000;

/// Rises with each field that a coordinator before would silently ignore.
const API_REVISION: u32 = 1;

const IS_UNNEEDED: &str =
    "NOT EXISTS (SELECT 1 FROM jobs WHERE graph = graphs.id AND finished IS NULL)";
const HAS_JOBS: &str = "EXISTS (SELECT 1 FROM jobs WHERE graph = graphs.id)";

/// An upload that was found sound.
pub(crate) struct NewGraph {
    pub header: v1::UploadHeader,
    /// What its bytes were read as, unless it gave edges.
    pub format: Option<Format>,
    pub graph: Graph,
    /// What the user should hear of how its bytes were read.
    pub remarks: Vec<String>,
}

impl Store {
    pub fn draft_graph(&self) -> Result<Draft, StoreError> {
        Draft::new(&self.folder.join(GRAPHS))
    }

    pub fn add_graph(&self, file: Finished, new: &NewGraph) -> Result<v1::Graph, StoreError> {
        let NewGraph { header, format, graph, .. } = new;
        let id = new_id(&self.database())?;
        file.commit(&self.path(GRAPHS, &id))?;
        let (vertices, edges) = (graph.vertex_count() as i64, graph.edge_count() as i64);
        let (total_length, created) = (graph.scale().to_f64(graph.total_length()), now());
        let added = self.database().execute(
            "INSERT INTO graphs (id, name, format, vertices, edges, total_length, transient, created)
             VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            params![id, header.name, format.map(Format::name), vertices, edges, total_length, header.transient, created],
        );
        added.inspect_err(|_| self.remove(GRAPHS, &id))?;
        self.graph(&id)?.ok_or(StoreError::Damaged("graph"))
    }

    pub fn graph(&self, id: &str) -> Result<Option<v1::Graph>, StoreError> {
        Ok(self
            .database()
            .query_row("SELECT * FROM graphs WHERE id = ?", [id], describe)
            .optional()?)
    }

    /// Some graphs, each with its number.
    pub fn graphs(&self, page: Page) -> Result<Vec<(i64, v1::Graph)>, StoreError> {
        let database = self.database();
        let mut query = database
            .prepare("SELECT * FROM graphs WHERE number < ? ORDER BY number DESC LIMIT ?")?;
        let rows = query.query_map(params![page.before, page.size], |row| {
            Ok((row.get("number")?, describe(row)?))
        })?;
        Ok(rows.collect::<Result<_, _>>()?)
    }

    /// A graph's upload, and the format that it was first read as.
    pub fn open_graph(&self, id: &str) -> Result<(Content, Option<Format>), StoreError> {
        let query = "SELECT id, format FROM graphs WHERE id = ?";
        let (id, format): (String, Option<String>) =
            self.database().query_row(query, [id], |row| row.try_into())?;
        let format = format
            .map(|name| name.parse())
            .transpose()
            .map_err(|_| StoreError::Damaged("graph"))?;
        Ok((sealed::open(&self.path(GRAPHS, &id), "graph", 0)?, format))
    }

    pub fn delete_graph(&self, id: &str) -> Result<Deletion, StoreError> {
        let statement = format!("DELETE FROM graphs WHERE id = ? AND {IS_UNNEEDED} RETURNING id");
        Ok(match self.delete_all(GRAPHS, &statement, id)? {
            0 => self.graph(id)?.map_or(Deletion::NotFound, |_| Deletion::InUse),
            _ => Deletion::Done,
        })
    }

    /// Deletes transient graphs that have served, and graphs from before `cutoff` that have no job.
    pub(super) fn expire_graphs(&self, cutoff: i64) -> Result<(), StoreError> {
        let unused_since = now() - TRANSIENT_LIFE;
        let statement = format!(
            "DELETE FROM graphs WHERE (created < ? AND NOT {HAS_JOBS})
             OR (transient AND {IS_UNNEEDED} AND ({HAS_JOBS} OR created < {unused_since})) RETURNING id"
        );
        self.delete_all(GRAPHS, &statement, cutoff).map(drop)
    }
}

fn describe(row: &Row<'_>) -> rusqlite::Result<v1::Graph> {
    Ok(v1::Graph {
        id: row.get("id")?,
        name: row.get("name")?,
        vertices: row.get::<_, i64>("vertices")? as u64,
        edges: row.get::<_, i64>("edges")? as u64,
        total_length: row.get("total_length")?,
        created_unix_ms: row.get("created")?,
        api_revision: API_REVISION,
    })
}
