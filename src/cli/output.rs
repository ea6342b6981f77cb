//! Where results go. A file appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use lowdiam_show::ShowError;
use tempfile::NamedTempFile;

use crate::failure::Failure;
use crate::input::is_standard_stream;

const BUFFER_BYTES: usize = 1 << 16;

/// A place to write to, which was found usable before any work began.
#[derive(Debug)]
pub struct Output {
    name: String,
    target: Target,
    is_gzipped: bool,
}

#[derive(Debug, PartialEq)]
enum Target {
    StandardOutput,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    /// A regular file, with links resolved.
    File(PathBuf),
}

impl Output {
    /// Checks that `path` can be written. No path, or `-`, is standard output.
    pub fn new(path: Option<&Path>) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| !is_standard_stream(path)) else {
            let name = "standard output".to_owned();
            return Ok(Self { name, target: Target::StandardOutput, is_gzipped: false });
        };
        let name = path.display().to_string();
        match Target::at(path) {
            Ok(target) => Ok(Self { is_gzipped: name.ends_with(".gz"), name, target }),
            Err(cause) => Err(Failure::Unwritable { file: name, cause }),
        }
    }

    /// Refuses `outputs` that would replace each other or one of the `inputs`. Each has its name.
    pub fn keep_apart(
        outputs: &[(&str, &Self)],
        inputs: &[(&str, Option<&Path>)],
    ) -> Result<(), Failure> {
        for (place, (name, output)) in outputs.iter().enumerate() {
            if let Some((other, _)) = outputs[..place].iter().find(|o| o.1.collides_with(output)) {
                let clash = format!("the {other} and the {name} need different places");
                return Err(Failure::Usage(clash));
            }
            for &(what, path) in inputs {
                path.map_or(Ok(()), |path| output.spare(path, what))?;
            }
        }
        Ok(())
    }

    /// Whether the two would overwrite or run into each other.
    fn collides_with(&self, other: &Self) -> bool {
        self.target == other.target && !matches!(self.target, Target::Stream(_))
    }

    /// Refuses to take the place of the file at `path`, which the command uses as `what`.
    pub fn spare(&self, path: &Path, what: &str) -> Result<(), Failure> {
        if resolve(path).is_ok_and(|path| self.target == Target::File(path)) {
            return Err(Failure::Usage(format!("{}: that would overwrite {what}", self.name)));
        }
        Ok(())
    }

    pub fn write<T>(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> Result<T, Failure> {
        let written = match &self.target {
            Target::StandardOutput => self.pour(io::stdout().lock(), fill),
            Target::Stream(path) => {
                File::options().append(true).open(path).and_then(|stream| self.pour(stream, fill))
            }
            Target::File(path) => draft_beside(path).and_then(|draft| {
                let made = self.pour(draft.as_file(), fill)?;
                if let Ok(old) = fs::metadata(path) {
                    draft.as_file().set_permissions(old.permissions())?;
                }
                draft.persist(path).map(|_| made).map_err(|failed| failed.error)
            }),
        };
        written.map_err(|cause| self.failure(cause))
    }

    /// Like [`Output::write`], for what may turn out not to fit its format.
    pub fn show(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> Result<(), ShowError>,
    ) -> Result<(), Failure> {
        self.write(|sink| fill(sink).map_err(|cause| io::Error::other(self.refuse(cause))))
    }

    pub fn failure(&self, cause: io::Error) -> Failure {
        Failure::of_writing(&self.name, cause)
    }

    pub fn refuse(&self, cause: ShowError) -> Failure {
        match cause {
            ShowError::Io(cause) => self.failure(cause),
            misfit => Failure::Usage(format!("{}: {misfit}", self.name)),
        }
    }

    fn pour<T>(
        &self,
        sink: impl Write,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> io::Result<T> {
        let mut sink = BufWriter::with_capacity(BUFFER_BYTES, sink);
        let made = if self.is_gzipped {
            let mut packer = GzEncoder::new(&mut sink, Compression::default());
            let made = fill(&mut packer)?;
            packer.finish()?;
            made
        } else {
            fill(&mut sink)?
        };
        sink.flush().map(|()| made)
    }
}

impl Target {
    fn at(path: &Path) -> io::Result<Self> {
        let kind = fs::metadata(path).map(|metadata| metadata.file_type());
        let is_descriptor =
            ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|d| path.starts_with(d));
        match kind {
            Ok(kind) if kind.is_dir() => Err(ErrorKind::IsADirectory.into()),
            Ok(kind) if is_descriptor || !kind.is_file() => Ok(Self::Stream(path.to_owned())),
            _ => {
                let path = resolve(path)?;
                draft_beside(&path)?;
                Ok(Self::File(path))
            }
        }
    }
}

/// A file's extension in lower case, looking past `.gz`.
pub fn extension(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy();
    Some(name.trim_end_matches(".gz").rsplit_once('.')?.1.to_lowercase())
}

/// The one spelling of a path whose folder exists.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|missing| {
        let path = std::path::absolute(path)?;
        let (folder, name) = path.parent().zip(path.file_name()).ok_or(missing)?;
        Ok(fs::canonicalize(folder)?.join(name))
    })
}

/// A new file in the folder of `path`, which is deleted unless it is persisted.
fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    tempfile::Builder::new().prefix(".lowdiam-").make_in(folder, |draft| File::create_new(draft))
}
