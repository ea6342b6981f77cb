//! A `[[sweep]]`: some graphs, and every combination of some parameters.

use std::path::{Path, PathBuf};

use lowdiam_algorithms::{Algorithm, Constants};
use lowdiam_coordinator::Engine;
use lowdiam_graph::Format;
use lowdiam_graph::generate::Kind;
use lowdiam_node::Model;
use serde::{Deserialize, Serialize};
use toml::Spanned;

use super::columns::word;
use super::file::Mistake;
use super::graphs::{Origin, Source};
use super::setting::{Setting, Split};
use super::values::{Many, Nodes, Positive};

/// Keeps a mistaken sweep from filling the memory with its list of runs.
const MAX_RUNS: usize = 1_000_000;

/// As for `lowdiam generate`.
const GEOMETRIC_DEGREE: f64 = 8.0;
const EXPANDER_DEGREE: u32 = 4;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a [[sweep]] table")]
pub struct Sweep {
    name: Option<String>,
    file: Option<Spanned<Many<PathBuf>>>,
    format: Option<Spanned<Format>>,
    generator: Option<Spanned<Generator>>,
    vertices: Option<Spanned<Many<u32>>>,
    rows: Option<Spanned<u32>>,
    degree: Option<Spanned<f64>>,
    lengths: Option<Spanned<Lengths>>,
    graph_seed: Option<Spanned<u64>>,

    #[serde(default)]
    command: Command,
    diameter: Option<Spanned<Many<Positive>>>,
    #[serde(default)]
    algorithm: Many<Algorithm>,
    #[serde(default)]
    constants: Many<Constants>,
    #[serde(default)]
    polish: Many<bool>,

    #[serde(default)]
    seed: Many<u64>,
    #[serde(default)]
    engine: Many<Engine>,
    #[serde(default)]
    model: Many<ModelName>,
    #[serde(default)]
    capacity_factor: Many<Positive>,
    #[serde(default)]
    shortcuts: Many<bool>,
    #[serde(default)]
    nodes: Many<Nodes>,
}

#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
enum Generator {
    Grid,
    Path,
    Cycle,
    Geometric,
    Town,
    Expander,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a range such as { min = 1, max = 100 }")]
struct Lengths {
    min: u64,
    max: u64,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Command {
    #[default]
    Decompose,
    Distances,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum ModelName {
    #[default]
    Hybrid,
    Congest,
}

impl Sweep {
    /// Each graph of the `sweep`, at the key that asks for it. Files are relative to `folder`.
    pub fn sources(sweep: &Spanned<Self>, folder: &Path) -> Result<Vec<Spanned<Source>>, Mistake> {
        let this = sweep.get_ref();
        this.refuse_idle_keys()?;
        let source = |label: String, origin| Source {
            name: this.name.clone().unwrap_or(label).replace(char::is_control, " "),
            origin,
        };
        match (&this.file, value(&this.generator), &this.vertices) {
            (Some(files), None, _) => Ok(Vec::from_iter(files.get_ref().iter().map(|file| {
                let origin = Origin::File { path: folder.join(file), format: value(&this.format) };
                Spanned::new(files.span(), source(file.display().to_string(), origin))
            }))),
            (None, Some(generator), Some(sizes)) => {
                let generated = |&vertices: &u32| {
                    let origin = Origin::Generator {
                        kind: this.kind(generator, vertices)?,
                        lengths: value(&this.lengths).map(|Lengths { min, max }| min..=max),
                        seed: value(&this.graph_seed).unwrap_or_default(),
                    };
                    Ok(Spanned::new(sizes.span(), source(word(generator), origin)))
                };
                sizes.get_ref().iter().map(generated).collect()
            }
            (None, Some(_), None) => Err(Mistake::at(sweep, "a `generator` needs `vertices`")),
            _ => Err(Mistake::at(sweep, "a sweep needs either a `file` or a `generator`")),
        }
    }

    fn refuse_idle_keys(&self) -> Result<(), Mistake> {
        fn only<T>(key: &Option<Spanned<T>>, applies: bool, cause: &str) -> Result<(), Mistake> {
            key.as_ref().filter(|_| !applies).map_or(Ok(()), |key| Err(Mistake::at(key, cause)))
        }
        let generator = value(&self.generator);
        let has_degree = matches!(generator, Some(Generator::Geometric | Generator::Expander));
        only(&self.format, self.file.is_some(), "`format` needs a `file`")?;
        only(&self.vertices, generator.is_some(), "`vertices` needs a `generator`")?;
        only(&self.lengths, generator.is_some(), "`lengths` needs a `generator`")?;
        only(&self.graph_seed, generator.is_some(), "`graph_seed` needs a `generator`")?;
        only(&self.rows, generator == Some(Generator::Grid), "only a `grid` has `rows`")?;
        only(&self.degree, has_degree, "only `geometric` and `expander` have a `degree`")
    }

    fn kind(&self, generator: Generator, vertices: u32) -> Result<Kind, Mistake> {
        Ok(match generator {
            Generator::Grid => {
                let rows = value(&self.rows).unwrap_or(vertices.isqrt());
                Kind::Grid { rows, columns: vertices.checked_div(rows).unwrap_or(0) }
            }
            Generator::Path => Kind::Path { vertices },
            Generator::Cycle => Kind::Cycle { vertices },
            Generator::Town => Kind::Town { vertices },
            Generator::Geometric => {
                let mean_degree = value(&self.degree).unwrap_or(GEOMETRIC_DEGREE);
                Kind::Geometric { vertices, mean_degree }
            }
            Generator::Expander => match &self.degree {
                None => Kind::Expander { vertices, degree: EXPANDER_DEGREE },
                Some(degree) if degree.get_ref().fract() == 0.0 => {
                    Kind::Expander { vertices, degree: *degree.get_ref() as u32 }
                }
                Some(degree) => return Err(Mistake::at(degree, "the degree must be whole")),
            },
        })
    }

    /// What the `sweep` runs on each of so many `graphs`, with repeats where a factor has no effect.
    pub fn settings(sweep: &Spanned<Self>, graphs: usize) -> Result<Vec<Setting>, Mistake> {
        let this = sweep.get_ref();
        let diameters = match (this.command, &this.diameter) {
            (Command::Decompose, Some(diameters)) => Some(&diameters.get_ref()[..]),
            (Command::Decompose, None) => {
                return Err(Mistake::at(sweep, "missing field `diameter`"));
            }
            (Command::Distances, Some(key)) => {
                return Err(Mistake::at(key, "`distances` has no `diameter`"));
            }
            (Command::Distances, None) => None,
        };
        let factors = [
            diameters.map_or(1, <[_]>::len),
            this.polish.len(),
            this.shortcuts.len(),
            this.algorithm.len(),
            this.constants.len(),
            this.seed.len(),
            this.engine.len(),
            this.model.len(),
            this.capacity_factor.len(),
            this.nodes.len(),
        ];
        if factors.into_iter().fold(graphs, usize::saturating_mul) > MAX_RUNS {
            return Err(Mistake::at(sweep, "the sweep has over 1,000,000 combinations"));
        }

        let splits = diameters.map_or(vec![None], |diameters| this.splits(diameters));
        let mut settings = Vec::new();
        for &Nodes(nodes) in &*this.nodes {
            for &split in &splits {
                for &seed in &*this.seed {
                    for &engine in &*this.engine {
                        let plain = Setting {
                            split,
                            seed,
                            engine,
                            shortcuts: false,
                            model: None,
                            nodes: None,
                        };
                        let on_actors = |(model, shortcuts)| Setting {
                            model: Some(model),
                            shortcuts,
                            nodes,
                            ..plain
                        };
                        match engine {
                            Engine::Direct => settings.push(plain),
                            _ => settings.extend(this.models().map(on_actors)),
                        }
                    }
                }
            }
        }
        Ok(settings)
    }

    fn splits(&self, diameters: &[Positive]) -> Vec<Option<Split>> {
        let mut splits = Vec::new();
        for &algorithm in &*self.algorithm {
            for &constants in &*self.constants {
                for &polish in &*self.polish {
                    let split =
                        |&Positive(diameter): &_| Split { diameter, algorithm, constants, polish };
                    splits.extend(diameters.iter().map(split).map(Some));
                }
            }
        }
        splits
    }

    /// Each model, and whether to take shortcuts in it.
    fn models(&self) -> impl Iterator<Item = (Model, bool)> {
        let hybrid = |factor: &Positive| {
            let model = Model::Hybrid { capacity_factor: factor.0.to_f64() };
            self.shortcuts.iter().map(move |&shortcuts| (model, shortcuts))
        };
        self.model.iter().flat_map(move |model| match model {
            ModelName::Hybrid => self.capacity_factor.iter().flat_map(hybrid).collect(),
            ModelName::Congest => vec![(Model::Congest, false)],
        })
    }
}

fn value<T: Copy>(key: &Option<Spanned<T>>) -> Option<T> {
    key.as_ref().map(|key| *key.get_ref())
}
