//! A sweep's table, contact sheet and plot.

use std::sync::Arc;

use rayon::prelude::*;

use super::grid::Grid;
use crate::draw::figure::{self, Dot, Panel};
use crate::draw::{Scene, inert};
use crate::geometry::Xy;
use crate::metrics::baseline::NAMES;
use crate::{Drawing, Fonts, Layout, Metrics};

/// More pictures than this on one sheet would be too small to tell apart.
pub(super) const MOST_ON_SHEET: usize = 120;
/// In characters, of an error on the sheet.
const LONGEST_NOTE: usize = 70;

/// A run that succeeded.
pub(super) struct Run {
    pub metrics: Metrics,
    pub warnings: Vec<String>,
    /// Kept only for the runs on the sheet.
    pub picture: Option<(Layout, Arc<Fonts>)>,
}

pub(super) struct Report<'a> {
    pub grid: &'a Grid<'a>,
    pub runs: Vec<Result<Run, String>>,
}

impl Report<'_> {
    /// CSV with one row a run. Metrics have every digit that `--json` prints.
    pub fn table(&self) -> Vec<u8> {
        let options = self.grid.axes.iter().map(|axis| axis.option.replace('-', "_"));
        let mut rows: Vec<Vec<String>> = vec![["run".into()].into_iter().chain(options).collect()];
        rows[0].extend(NAMES.into_iter().chain(["warnings", "error"]).map(String::from));
        for (index, run) in self.runs.iter().enumerate() {
            let mut row = vec![(index + 1).to_string()];
            row.extend(self.grid.values(index).map(|(_, value)| match value.parse::<f64>() {
                Ok(number) if number.is_finite() => value.to_owned(),
                _ => inert(value).into_owned(),
            }));
            let metrics = run.as_ref().ok().and_then(|run| serde_json::to_value(&run.metrics).ok());
            row.extend(
                NAMES.map(|name| {
                    metrics.as_ref().map(|all| all[name].to_string()).unwrap_or_default()
                }),
            );
            let remarks = match run {
                Ok(run) => [run.warnings.join(". "), String::new()],
                Err(error) => [String::new(), error.clone()],
            };
            row.extend(remarks.iter().map(|remark| inert(remark).into_owned()));
            rows.push(row);
        }
        let mut table = csv::Writer::from_writer(Vec::new());
        rows.iter().for_each(|row| table.write_record(row).expect("rows of one width"));
        table.into_inner().expect("memory takes any bytes")
    }

    pub fn sheet(&self, fonts: &Fonts) -> Scene {
        let panel = |(index, run): (usize, &Result<Run, String>)| {
            let heading = format!("{} · {}", index + 1, self.described(index, |_| true));
            let drawn = run.as_ref().ok().and_then(|run| run.picture.as_ref());
            let picture =
                drawn.and_then(|(layout, fonts)| Drawing::new(layout, fonts).scene().ok());
            let note = match run {
                Ok(Run { metrics, .. }) => format!(
                    "coverage error {:.1} px · symmetric difference {:.3} · {} words",
                    metrics.coverage_error_px, metrics.symmetric_difference, metrics.words
                ),
                Err(error) => match error.char_indices().nth(LONGEST_NOTE) {
                    Some((end, _)) => format!("failed: {}…", &error[..end]),
                    None => format!("failed: {error}"),
                },
            };
            Panel { picture, heading, note }
        };
        let panels = self.runs.par_iter().take(MOST_ON_SHEET).enumerate().map(panel).collect();
        figure::sheet(panels, self.grid.axes.last().map_or(1, |axis| axis.values.len()), fonts)
    }

    /// Runs that differ only in their seed are one series.
    pub fn plot(&self, fonts: &Fonts) -> Scene {
        let dot = |(index, run): (usize, &Result<Run, String>)| {
            let metrics = &run.as_ref().ok()?.metrics;
            Some(Dot {
                at: Xy::new(metrics.symmetric_difference, metrics.coverage_error),
                name: (index + 1).to_string(),
                series: self.described(index, |option| option != "seed"),
            })
        };
        let dots: Vec<Dot> = self.runs.iter().enumerate().filter_map(dot).collect();
        figure::scatter(
            &dots,
            ["Symmetric difference", "Coverage error, as a share of the diagonal"],
            fonts,
        )
    }

    fn described(&self, run: usize, is_named: impl Fn(&str) -> bool) -> String {
        let named = self.grid.values(run).filter(|(option, _)| is_named(option));
        named.map(|(option, value)| format!("{option} {value}")).collect::<Vec<_>>().join(", ")
    }
}
