//! Takes an upload: first to disk, and into the store only once it has been read as a graph.

use lowdiam_graph::read::Options;
use lowdiam_proto::v1::upload_graph_request::Part;
use lowdiam_proto::v1::{self, UploadGraphRequest};
use tokio::task::block_in_place;
use tokio::time::timeout;
use tonic::{Status, Streaming};

use super::{Core, Limits, replay};
use crate::store::StoreError;

pub(super) async fn receive(
    core: &Core,
    mut stream: Streaming<UploadGraphRequest>,
) -> Result<v1::Graph, Status> {
    let Limits { max_uploads, max_upload_bytes, idle_timeout, .. } = core.limits;
    let _upload = core.uploads.try_acquire().map_err(|_| {
        Status::resource_exhausted(format!("{max_uploads} uploads are under way (--max-uploads)"))
    })?;
    let mut draft = block_in_place(|| core.store.draft_graph())?;
    let mut bytes = 0;
    loop {
        let stalled = |_| {
            Status::deadline_exceeded(format!(
                "the upload stalled for {idle_timeout:?} (--idle-timeout)"
            ))
        };
        let message = timeout(idle_timeout, stream.message()).await.map_err(stalled)??;
        let message = message
            .ok_or_else(|| Status::invalid_argument("the upload was cut short: it has no end"))?;
        if let Some(Part::End(_)) = message.part {
            break;
        }
        bytes +=
            block_in_place(|| replay::record(&message, &mut draft)).map_err(StoreError::from)?;
        if bytes > max_upload_bytes {
            let limit =
                format!("the upload is larger than {max_upload_bytes} bytes (--max-upload-bytes)");
            return Err(Status::resource_exhausted(limit));
        }
    }

    let _read = core.reads.acquire().await;
    block_in_place(|| {
        let file = draft.finish()?;
        let graph = replay::graph(
            file.content()?,
            Options { max_bytes: Some(max_upload_bytes), ..Options::default() },
        )?;
        Ok(core.store.add_graph(file, &graph)?)
    })
}
