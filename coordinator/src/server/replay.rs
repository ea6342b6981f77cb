//! Builds a graph from the recorded messages of its upload.
//!
//! Each message is recorded as its length, in four little-endian bytes, and its protobuf encoding.

use std::collections::HashSet;
use std::io::{self, BufRead, Read, Write};

use bytes::{Buf, Bytes};
use lowdiam_graph::read::{self, Cause, Options};
use lowdiam_graph::{Decimal, Graph, GraphBuilder};
use lowdiam_proto::v1::upload_graph_request::Part;
use lowdiam_proto::v1::{Edge, UploadGraphRequest, UploadHeader};
use prost::Message;
use tonic::Status;

use super::api::MAX_LABEL_BYTES;
use crate::store::{NewGraph, Store, StoreError};

const OUT_OF_ORDER: &str =
    "an upload is a header, then either a file's bytes or vertices and then edges";

/// Records `message`, and returns how many bytes that took.
pub(super) fn record(message: &UploadGraphRequest, file: &mut impl Write) -> io::Result<u64> {
    let bytes = message.encode_to_vec();
    file.write_all(&(bytes.len() as u32).to_le_bytes())?;
    file.write_all(&bytes)?;
    Ok(4 + bytes.len() as u64)
}

/// The stored graph with this `id`, as it was read when it was uploaded.
pub(super) fn stored(store: &Store, id: &str) -> Result<NewGraph, Status> {
    let described = store.graph(id)?.ok_or(StoreError::Damaged("graph"))?;
    let is_same = |NewGraph { graph, .. }: &NewGraph| {
        let total_length = graph.scale().to_f64(graph.total_length());
        (graph.vertex_count() as u64, graph.edge_count() as u64, total_length)
            == (described.vertices, described.edges, described.total_length)
    };
    let read = |length: Option<&str>| {
        let (recording, format) = store.open_graph(id)?;
        graph(
            recording,
            Options { format, length: length.map(str::to_owned), ..Options::default() },
        )
    };
    match read(None) {
        Ok(graph) if is_same(&graph) => Ok(graph),
        // Some coordinators stored a third column as lengths that now counts as a label.
        first => read(Some("3")).ok().filter(is_same).ok_or_else(|| {
            let changed = "this coordinator reads the graph differently; upload it again";
            first.err().unwrap_or_else(|| Status::invalid_argument(changed))
        }),
    }
}

/// The graph in `recording`. A format, length or limit that is `known` overrides the header's.
pub(super) fn graph(recording: impl BufRead, known: Options) -> Result<NewGraph, Status> {
    let mut parts = Parts(recording);
    let (header, first) = match parts.next()? {
        Some(Part::Header(header)) => (header, parts.next()?),
        first => (UploadHeader::default(), first),
    };
    if header.name.len() > MAX_LABEL_BYTES || header.name.contains(char::is_control) {
        return Err(Status::invalid_argument(format!(
            "name: must be printable, and at most {MAX_LABEL_BYTES} bytes"
        )));
    }
    let name = if header.name.is_empty() { "upload" } else { &header.name };
    let Some(Part::FileBytes(bytes)) = first else {
        let graph = from_edges(first, parts, name, &header)?;
        return Ok(NewGraph { header, format: None, graph, remarks: Vec::new() });
    };

    let stated = options(&header)?;
    let options = Options {
        format: known.format.or(stated.format),
        length: known.length.or(stated.length.clone()),
        max_bytes: known.max_bytes,
        ..stated
    };
    match read::stream_with(FileBytes { bytes, parts }, name, &options) {
        Ok(loaded) => {
            let (remarks, format) = (loaded.remarks(), Some(loaded.format));
            Ok(NewGraph { header, format, graph: loaded.graph, remarks })
        }
        Err(error) if matches!(error.cause, Cause::TooLarge(_) | Cause::Expansion) => {
            Err(Status::resource_exhausted(error.to_string()))
        }
        Err(error) => Err(Status::invalid_argument(error.to_string())),
    }
}

/// What `header` says about its file.
fn options(header: &UploadHeader) -> Result<Options, Status> {
    let given = |text: &str| (!text.is_empty()).then(|| text.to_owned());
    let format = given(&header.format).map(|name| name.parse()).transpose();
    let decimal_mark = given(&header.decimal_mark).map(|name| name.parse()).transpose();
    Ok(Options {
        format: format
            .map_err(|_| Status::invalid_argument("format: not one that this coordinator reads"))?,
        source: given(&header.source_column),
        target: given(&header.target_column),
        length: given(&header.length_column),
        importance: given(&header.importance_column),
        unweighted: header.unweighted,
        directed: header.directed,
        header: header.has_header,
        decimal_mark: decimal_mark
            .map_err(|cause| Status::invalid_argument(format!("decimal_mark: {cause}")))?,
        ..Options::default()
    })
}

struct Parts<R>(R);

impl<R: BufRead> Parts<R> {
    fn next(&mut self) -> Result<Option<Part>, Status> {
        if self.0.fill_buf().map_err(StoreError::from)?.is_empty() {
            return Ok(None);
        }
        let (mut length, mut bytes) = ([0; 4], Vec::new());
        self.0.read_exact(&mut length).map_err(StoreError::from)?;
        let mut encoding = self.0.by_ref().take(u32::from_le_bytes(length).into());
        encoding.read_to_end(&mut bytes).map_err(StoreError::from)?;
        let message = UploadGraphRequest::decode(Bytes::from(bytes))
            .map_err(|_| StoreError::Damaged("graph"))?;
        let unknown = || {
            Status::invalid_argument(
                "a message of the upload holds nothing that this coordinator knows",
            )
        };
        message.part.ok_or_else(unknown).map(Some)
    }
}

/// The uploaded file.
struct FileBytes<R> {
    bytes: Bytes,
    parts: Parts<R>,
}

impl<R: BufRead> Read for FileBytes<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.bytes.is_empty() {
            match self.parts.next().map_err(|status| io::Error::other(status.message()))? {
                Some(Part::FileBytes(bytes)) => self.bytes = bytes,
                Some(_) => return Err(io::Error::other(OUT_OF_ORDER)),
                None => break,
            }
        }
        (&mut self.bytes).reader().read(buffer)
    }
}

fn from_edges(
    mut part: Option<Part>,
    mut parts: Parts<impl BufRead>,
    name: &str,
    header: &UploadHeader,
) -> Result<Graph, Status> {
    let refuse = |cause: String| Status::invalid_argument(format!("{name}: {cause}"));
    let mut builder = if header.directed { GraphBuilder::for_arcs() } else { GraphBuilder::new() };
    let mut declared = HashSet::new();
    while let Some(Part::Vertices(vertices)) = part {
        for id in vertices.ids {
            builder.add_vertex(checked(&id).map_err(refuse)?);
            declared.insert(id);
        }
        part = parts.next()?;
    }
    let mut number = 0_u64;
    while let Some(Part::Edges(edges)) = part {
        for edge in edges.edges {
            number += 1;
            let edge = Edge { length: edge.length.filter(|_| !header.unweighted), ..edge };
            add_edge(&mut builder, &declared, &edge)
                .map_err(|cause| refuse(format!("edge {number}: {cause}")))?;
        }
        part = parts.next()?;
    }
    if part.is_some() {
        return Err(refuse(OUT_OF_ORDER.to_owned()));
    }
    let graph = if header.directed { builder.build_directed() } else { builder.build() };
    graph.map_err(|error| refuse(error.to_string()))
}

fn add_edge(
    builder: &mut GraphBuilder,
    declared: &HashSet<String>,
    edge: &Edge,
) -> Result<(), String> {
    let end = |id| match checked(id)? {
        id if declared.is_empty() || declared.contains(id) => Ok(id),
        id => Err(format!("unknown vertex `{}`", excerpt(id))),
    };
    let number = |value: Option<f64>, what| {
        value.map(Decimal::try_from).transpose().map_err(|cause| format!("its {what}: {cause}"))
    };
    let (source, target) = (end(&edge.source)?, end(&edge.target)?);
    let length = number(edge.length, "length")?.unwrap_or(Decimal::ONE);
    match number(edge.importance, "importance")? {
        Some(importance) => builder.add_edge_with_importance(source, target, length, importance),
        None => builder.add_edge(source, target, length),
    }
    Ok(())
}

fn checked(id: &str) -> Result<&str, String> {
    if id.is_empty() || id.contains(char::is_control) {
        return Err(format!("the id `{}` is empty or holds a control character", excerpt(id)));
    }
    Ok(id)
}

/// As much of a client's text as a status can carry.
pub(super) fn excerpt(text: &str) -> String {
    text.escape_debug().take(64).collect()
}
