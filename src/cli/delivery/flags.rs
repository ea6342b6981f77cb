//! Where a result is to go, and in which forms.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use lowdiam_graph::read::Graphalytics;
use lowdiam_show::{ImageFormat, Picture, ShowError, TableFormat};

use super::{Delivery, repeat};
use crate::failure::Failure;
use crate::output::{Output, extension};
use crate::text::tell;

/// Extensions that promise what no writer here does.
const NOT_WRITTEN: [&str; 8] = ["xz", "bz2", "zst", "zip", "xlsx", "xls", "ods", "parquet"];

#[derive(Debug, Args)]
pub struct DeliveryFlags {
    /// Write the result here, not to standard output. An old file is replaced only by a whole one
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// How to write the result [default: by the file's extension, else tsv]
    #[arg(long, value_enum, value_name = "FORMAT")]
    output_format: Option<FormatFlag>,

    /// Write figures, rounds and times here: a page with a map if it ends in .html, else JSON
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,

    /// Draw the result in this .svg or .png file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,

    /// Where the vertices lie: a DIMACS .co file, or a table of id, x and y [default: as the
    /// graph's file says, else a computed layout]
    #[arg(long, value_name = "FILE")]
    coordinates: Option<PathBuf>,

    /// Show no progress and no summary
    #[arg(short, long)]
    pub quiet: bool,
}

/// Each is named by its extension.
#[derive(Clone, Copy, Debug, ValueEnum)]
enum FormatFlag {
    /// A table with tabs
    Tsv,
    /// A table for spreadsheets
    Csv,
    /// An array with an object for each row
    Json,
    /// The graph with the result as attributes, for Gephi and networkx
    Graphml,
    /// Points and lines, for a graph with longitudes and latitudes
    Geojson,
    /// A cluster's number on each line; also .part and .part.N
    #[value(alias = "part")]
    Metis,
}

impl DeliveryFlags {
    /// Whether any flag asks for a result that `--detach` does not wait for.
    pub fn shapes_result(&self) -> bool {
        self.output_format.is_some() || self.plot.is_some() || self.coordinates.is_some()
    }

    /// Checks that no output would replace one of these further `inputs`.
    pub fn spare(&self, inputs: &[(&str, Option<&Path>)]) -> Result<(), Failure> {
        let mut paths = [&self.output, &self.report, &self.plot].into_iter().flatten();
        paths.try_for_each(|path| Output::keep_apart(&[("", &Output::new(Some(path))?)], inputs))
    }

    /// Checks that the outputs can be written, that they suit the result of `command`, and that
    /// they replace neither each other nor the `graph`.
    pub fn prepare(&self, command: &str, graph: Option<&Path>) -> Result<Delivery, Failure> {
        let (table, format) = (Output::new(self.output.as_deref())?, self.table_format());
        let open =
            |path: &Option<PathBuf>| path.as_deref().map(|p| Output::new(Some(p))).transpose();
        let (report, plot) = (open(&self.report)?, open(&self.plot)?);
        let outputs =
            [("result", Some(&table)), ("report", report.as_ref()), ("plot", plot.as_ref())];
        let outputs = outputs.into_iter().filter_map(|(name, output)| Some((name, output?)));
        Output::keep_apart(
            &Vec::from_iter(outputs),
            &[("the graph", graph), ("the coordinates", self.coordinates.as_deref())],
        )?;
        if let Some(pair) = graph.and_then(|path| Graphalytics::at(path, None)) {
            self.spare(&pair.paths().map(|path| ("the graph", Some(path))))?;
        }
        let ending = self.output.as_deref().and_then(extension);
        if let Some(ending) = ending.filter(|ending| NOT_WRITTEN.contains(&&**ending)) {
            tell(format_args!(
                "warning: the result is plain text, although its name ends in .{ending}"
            ));
        }

        if let Some(format) = format {
            format.check_command(command).map_err(|cause| table.refuse(cause))?;
        }
        let plot = plot.zip(self.plot.as_deref().map(image_format).transpose()?);
        let ending = self.report.as_deref().and_then(extension);
        let is_page = matches!(ending.as_deref(), Some("html" | "htm"));
        let (page, report) = if is_page { (report, None) } else { (None, report) };

        let is_map = Picture::needs_graph(command);
        let of_graph = (format.is_some_and(TableFormat::needs_graph).then_some(&table))
            .or(plot.as_ref().filter(|_| is_map).map(|plot| &plot.0));
        if let (Some(output), None) = (of_graph, graph) {
            return Err(output.refuse(ShowError::NoGraph));
        }
        let shows_graph = of_graph.is_some() || is_page && is_map;
        if self.coordinates.is_some() && !shows_graph {
            tell("warning: nothing here uses --coordinates; maps, GraphML and GeoJSON do");
        }
        Ok(Delivery {
            table,
            format,
            report,
            page,
            plot,
            coordinates: self.coordinates.clone().filter(|_| shows_graph),
            shows_graph,
            command: repeat::this_command(),
            is_quiet: self.quiet,
            warned: Default::default(),
        })
    }

    fn table_format(&self) -> Option<TableFormat> {
        let path = self.output.as_deref();
        let inner_extension = || extension(&path?.with_extension(""));
        let by_name = || match extension(path?)? {
            // METIS calls its partition into eight parts `graph.part.8`.
            number if number.parse::<u32>().is_ok() => {
                (inner_extension()? == "part").then_some(FormatFlag::Metis)
            }
            // But scripts call a table that is not finished `zones.tsv.part`.
            ending if ending == "part" && inner_extension().as_deref() == Some("tsv") => None,
            ending => FormatFlag::from_str(&ending, false).ok(),
        };
        match self.output_format.or_else(by_name)? {
            FormatFlag::Tsv => None,
            FormatFlag::Csv => Some(TableFormat::Csv),
            FormatFlag::Json => Some(TableFormat::Json),
            FormatFlag::Graphml => Some(TableFormat::GraphMl),
            FormatFlag::Geojson => Some(TableFormat::GeoJson),
            FormatFlag::Metis => Some(TableFormat::Metis),
        }
    }
}

fn image_format(path: &Path) -> Result<ImageFormat, Failure> {
    match extension(path).as_deref() {
        Some("svg") => Ok(ImageFormat::Svg),
        Some("png") => Ok(ImageFormat::Png),
        _ => Err(Failure::Usage(format!("{}: a plot must end in .svg or .png", path.display()))),
    }
}
