//! `lowdiam health`: a probe for where there is no shell.

use std::time::Duration;

use clap::Args;
use lowdiam_proto::{connect, describe};
use tokio::runtime::Builder;
use tokio::time::timeout;
use tonic_health::pb::HealthCheckRequest;
use tonic_health::pb::health_check_response::ServingStatus;
use tonic_health::pb::health_client::HealthClient;

use crate::failure::Failure;
use crate::flags::DEFAULT_SERVER;
use crate::security::CallerFlags;

const PATIENCE: Duration = Duration::from_secs(3);

/// Ask a coordinator or node whether it is serving; exit status 0 if so
#[derive(Debug, Args)]
#[command(after_help = "\
Example:
  lowdiam health --server http://head:7400")]
pub struct Health {
    /// The coordinator or node
    #[arg(long, value_name = "URL", default_value = DEFAULT_SERVER)]
    server: String,

    #[command(flatten)]
    security: CallerFlags,
}

impl Health {
    pub fn run(self) -> Result<(), Failure> {
        let runtime =
            Builder::new_current_thread().enable_all().build().map_err(Failure::Runtime)?;
        runtime.block_on(async {
            let mut client =
                HealthClient::new(connect(&self.server, &self.security.load()?, PATIENCE)?);
            let cause = match timeout(PATIENCE, client.check(HealthCheckRequest::default())).await {
                Ok(Ok(answer)) if answer.get_ref().status() == ServingStatus::Serving => {
                    return Ok(());
                }
                Ok(Ok(_)) => "it is not serving".to_owned(),
                Ok(Err(status)) => describe(&status),
                Err(_) => format!("no answer within {PATIENCE:?}"),
            };
            Err(Failure::Unreachable { url: self.server, cause })
        })
    }
}
