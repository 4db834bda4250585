//! A sweep's table, contact sheet and plot.

use std::sync::Arc;

use rayon::prelude::*;

use super::scatter::{Dot, scatter};
use super::sheet::{Panel, sheet};
use crate::draw::format::csv::inert;
use crate::draw::{Drawing, Scene};
use crate::geometry::Xy;
use crate::layout::Layout;
use crate::metrics::Metrics;
use crate::metrics::baseline::NAMES;
use crate::text::Fonts;

/// More pictures than this on one sheet would be too small to tell apart.
pub(crate) const MAX_ON_SHEET: usize = 120;
/// In characters, of an error on the sheet.
const MAX_NOTE: usize = 70;

/// A run that succeeded.
pub(crate) struct SweepRun {
    pub metrics: Metrics,
    pub warnings: Vec<String>,
    /// Kept only for the runs on the sheet.
    pub picture: Option<(Layout, Arc<Fonts>)>,
}

pub(crate) struct SweepReport<'a> {
    /// The options that vary.
    pub options: Vec<&'a str>,
    /// For each run, the value of each of them.
    pub values: Vec<Vec<&'a str>>,
    /// How many values the last of them takes in turn.
    pub period: usize,
    /// A failed run is its error.
    pub runs: Vec<Result<SweepRun, String>>,
}

impl SweepReport<'_> {
    /// CSV with one row a run. Metrics have every digit that `--json` prints.
    pub fn table(&self) -> Vec<u8> {
        let options = self.options.iter().map(|option| option.replace('-', "_"));
        let mut rows: Vec<Vec<String>> = vec![["run".into()].into_iter().chain(options).collect()];
        rows[0].extend(NAMES.into_iter().chain(["warnings", "error"]).map(String::from));
        for (index, run) in self.runs.iter().enumerate() {
            let mut row = vec![(index + 1).to_string()];
            row.extend(self.values[index].iter().map(|&value| match value.parse::<f64>() {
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
        let panel = |(index, run): (usize, &Result<SweepRun, String>)| {
            let heading = format!("{} · {}", index + 1, self.described(index, |_| true));
            let drawn = run.as_ref().ok().and_then(|run| run.picture.as_ref());
            let picture =
                drawn.and_then(|(layout, fonts)| Drawing::new(layout, fonts).scene().ok());
            let note = match run {
                Ok(SweepRun { metrics, .. }) => format!(
                    "coverage error {:.1} px · symmetric difference {:.3} · {} words",
                    metrics.coverage_error_px, metrics.symmetric_difference, metrics.words
                ),
                Err(error) => match error.char_indices().nth(MAX_NOTE) {
                    Some((end, _)) => format!("failed: {}…", &error[..end]),
                    None => format!("failed: {error}"),
                },
            };
            Panel { picture, heading, note }
        };
        let panels = self.runs.par_iter().take(MAX_ON_SHEET).enumerate().map(panel).collect();
        sheet(panels, self.period, fonts)
    }

    /// Runs that differ only in their seed are one series.
    pub fn plot(&self, fonts: &Fonts) -> Scene {
        let dot = |(index, run): (usize, &Result<SweepRun, String>)| {
            let metrics = &run.as_ref().ok()?.metrics;
            Some(Dot {
                at: Xy::new(metrics.symmetric_difference, metrics.coverage_error),
                name: (index + 1).to_string(),
                series: self.described(index, |option| option != "seed"),
            })
        };
        let dots: Vec<Dot> = self.runs.iter().enumerate().filter_map(dot).collect();
        scatter(
            &dots,
            ["Symmetric difference", "Coverage error, as a share of the diagonal"],
            fonts,
        )
    }

    fn described(&self, run: usize, is_named: impl Fn(&str) -> bool) -> String {
        let named =
            self.options.iter().zip(&self.values[run]).filter(|(option, _)| is_named(option));
        named.map(|(option, value)| format!("{option} {value}")).collect::<Vec<_>>().join(", ")
    }
}
