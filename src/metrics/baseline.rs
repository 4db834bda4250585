//! Stored metrics, and whether later ones are worse.

use std::path::Path;
use std::str::FromStr;

use serde_json::{Map, Value};

use crate::error::{Error, Result};
use crate::input::read_text;
use crate::stored::StoredFormat;

const FORMAT: StoredFormat = StoredFormat {
    name: "geocloud-metrics",
    version: 1,
    fix: "save the output of `geocloud render --json`",
};

/// Those of every geo word cloud.
pub(crate) const NAMES: [&str; 9] = [
    "coverage_error_px",
    "coverage_error",
    "uncovered",
    "symmetric_difference",
    "unrepresented",
    "size_error",
    "center_error_px",
    "words",
    "misplaced",
];
/// Those that an older baseline of this format lacks.
const ADDED: [&str; 1] = ["misplaced"];
/// Those of other layouts, for which lower is better too…
const OTHERS: [&str; 8] = [
    "movement_px",
    "dropped",
    "overlaps",
    "crossings",
    "cuts",
    "covers",
    "leader_length_px",
    "loss",
];
/// …and for which higher is.
const RISING: [&str; 4] = ["agreement", "compactness", "uniformity", "distance_correlation"];
/// Differences below this are rounding.
const NOISE: f64 = 1e-9;

/// How much worse a metric may get.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Tolerance {
    /// None for all that have no tolerance of their own.
    metric: Option<&'static str>,
    amount: f64,
    /// Whether `amount` is a percentage of the baseline.
    is_relative: bool,
}

pub(crate) struct Change {
    pub metric: &'static str,
    /// None for a metric that is newer than the baseline.
    pub baseline: Option<f64>,
    pub current: f64,
    pub allowed: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    New,
    Better,
    Same,
    Tolerated,
    Worse,
}

/// What a file of metrics has as its `format`. The version is part of the text, so that every
/// number in the file is a metric.
pub(crate) fn format() -> String {
    format!("{}/{}", FORMAT.name, FORMAT.version)
}

/// Each metric's change from one file of `--json` output to another.
pub(crate) fn compare(
    baseline: &Path,
    current: &Path,
    tolerances: &[Tolerance],
) -> Result<Vec<Change>> {
    let files = [Stored::read(baseline)?, Stored::read(current)?];
    let change = |metric: &'static str| {
        let is_new = ADDED.contains(&metric) && !files[0].fields.contains_key(metric);
        let baseline = (!is_new).then(|| files[0].value(metric)).transpose()?;
        let current = files[1].value(metric)?;
        let last_for = |name| tolerances.iter().rfind(|tolerance| tolerance.metric == name);
        let allowed = match last_for(Some(metric)).or(last_for(None)) {
            Some(&Tolerance { amount, is_relative: true, .. }) => {
                amount / 100.0 * baseline.unwrap_or(0.0).abs()
            }
            Some(tolerance) => tolerance.amount,
            None => 0.0,
        };
        Ok(Change { metric, baseline, current, allowed })
    };
    // What either file has, both must; and all of them count their words.
    let is_due = |metric: &&str| {
        *metric == "words" || files.iter().any(|file| file.fields.contains_key(*metric))
    };
    known().filter(is_due).map(change).collect()
}

fn known() -> impl Iterator<Item = &'static str> {
    NAMES.into_iter().chain(OTHERS).chain(RISING)
}

impl Change {
    pub fn verdict(&self) -> Verdict {
        let sign = if RISING.contains(&self.metric) { -1.0 } else { 1.0 };
        let Some(baseline) = self.baseline else { return Verdict::New };
        match sign * (self.current - baseline) {
            loss if loss > self.allowed + NOISE => Verdict::Worse,
            loss if loss > NOISE => Verdict::Tolerated,
            loss if loss < -NOISE => Verdict::Better,
            _ => Verdict::Same,
        }
    }
}

struct Stored<'a> {
    path: &'a Path,
    fields: Map<String, Value>,
}

impl<'a> Stored<'a> {
    fn read(path: &'a Path) -> Result<Self> {
        let refuse = |problem: String| Error::input(path.display(), problem);

        let fields: Map<String, Value> =
            serde_json::from_str(&read_text(path)?).map_err(|error| {
                refuse(format!("this is not a JSON object ({error}); {}", FORMAT.fix))
            })?;
        if let Some(format) = fields.get("format") {
            let format = format.as_str().unwrap_or_default();
            let (name, version) = format.split_once('/').unwrap_or((format, ""));
            FORMAT.check(Some(name), Some(version.parse().unwrap_or(0))).map_err(refuse)?;
        }
        Ok(Self { path, fields })
    }

    fn value(&self, metric: &str) -> Result<f64> {
        self.fields.get(metric).and_then(Value::as_f64).ok_or_else(|| {
            let problem = "is missing or not a number; write the file again with --json";
            Error::input(self.path.display(), format!("the metric {metric} {problem}"))
        })
    }
}

impl FromStr for Tolerance {
    type Err = String;

    /// From `0.5`, `2%`, `size_error=0.01` or `words=any`.
    fn from_str(text: &str) -> Result<Self, String> {
        let (metric, amount) = match text.split_once('=') {
            Some((name, amount)) => {
                let found = known().find(|known| *known == name.trim());
                (
                    Some(found.ok_or_else(|| {
                        format!("the metrics are {}", Vec::from_iter(known()).join(", "))
                    })?),
                    amount,
                )
            }
            None => (None, text),
        };
        let percentage = amount.trim().strip_suffix('%');
        let amount = match percentage.unwrap_or(amount).trim() {
            "any" if percentage.is_none() => Some(f64::INFINITY),
            number => number.parse().ok().filter(|amount: &f64| (0.0..f64::MAX).contains(amount)),
        };
        let amount = amount.ok_or("write it as 0.01, 2%, size_error=0.01 or words=any")?;
        Ok(Self { metric, amount, is_relative: percentage.is_some() })
    }
}
