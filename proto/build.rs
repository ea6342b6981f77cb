//! Compiles the `.proto` files, with no need for `protoc`.

use std::error::Error;
use std::path::PathBuf;

use prost::Message;

const PUBLIC: &str = "lowdiam/v1/lowdiam.proto";
const INTERNAL: &str = "lowdiam/internal/cluster.proto";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=lowdiam");
    let for_reflection = PathBuf::from(std::env::var("OUT_DIR")?).join("public.descriptors");
    std::fs::write(for_reflection, protox::compile([PUBLIC], ["."])?.encode_to_vec())?;
    let files = protox::compile([PUBLIC, INTERNAL], ["."])?;
    Ok(tonic_prost_build::configure().bytes(".").compile_fds(files)?)
}
