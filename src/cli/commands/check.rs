//! `geocloud check`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anstyle::Style;

use crate::cli::console;
use crate::error::Result;
use crate::metrics::baseline::{Change, Tolerance, Verdict, compare};
use crate::wording::figure;

const REGRESSION: u8 = 3;

const EXAMPLES: &str = "\
Higher is better for agreement, compactness, uniformity and distance_correlation, and lower for all \
others. The exit status is 3 if a metric is worse beyond its tolerance.

Examples:
  geocloud check baseline.json current.json
  geocloud check baseline.json current.json -t 5% -t size_error=0.01 -t words=any";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The saved output of a run with --json
    baseline: PathBuf,
    /// The same for the run to judge
    current: PathBuf,
    /// How much worse all metrics, or one, may be; may be repeated [default: 0]
    #[arg(short, long, value_name = "[METRIC=]N[%]")]
    tolerance: Vec<Tolerance>,
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let changes = compare(&args.baseline, &args.current, &args.tolerance)?;
    console::print(|out| write_table(out, &changes))?;
    let worse = changes.iter().filter(|change| change.verdict() == Verdict::Worse);
    let worse: Vec<&str> = worse.map(|change| change.metric).collect();
    if worse.is_empty() {
        return Ok(ExitCode::SUCCESS);
    }
    let worse = worse.join(", ");
    console::error(format_args!(
        "{worse} got worse; if that is meant, save a new baseline or give --tolerance"
    ));
    Ok(ExitCode::from(REGRESSION))
}

fn write_table(out: &mut dyn Write, changes: &[Change]) -> io::Result<()> {
    let mut row = |metric: &str, cells: [&str; 5], verdict: &str, style: Style| {
        let cells = cells.map(|cell| format!(" {cell:>10}")).concat();
        let style = console::for_results(style);
        writeln!(out, "{metric:20}{cells}  {style}{verdict}{style:#}")
    };
    row(
        "metric",
        ["baseline", "current", "change", "relative", "allowed"],
        "result",
        Style::new(),
    )?;
    for change in changes {
        let Change { metric, baseline, current, allowed } = *change;
        let (verdict, style) = match change.verdict() {
            Verdict::New => ("new", Style::new()),
            Verdict::Better => ("better", console::GOOD),
            Verdict::Same => ("same", Style::new()),
            Verdict::Tolerated => ("tolerated", console::WARNING),
            Verdict::Worse => ("WORSE", console::BAD),
        };
        let Some(baseline) = baseline else {
            row(metric, ["-", &figure(current), "-", "-", "-"], verdict, style)?;
            continue;
        };
        let loss = if change.verdict() == Verdict::Same { 0.0 } else { current - baseline };
        let cells = [
            figure(baseline),
            figure(current),
            format!("{}{}", if loss > 0.0 { "+" } else { "" }, figure(loss)),
            if baseline * loss == 0.0 {
                "-".into()
            } else {
                format!("{:+.1}%", 100.0 * loss / baseline)
            },
            if allowed.is_finite() { figure(allowed) } else { "any".into() },
        ];
        row(metric, cells.each_ref().map(String::as_str), verdict, style)?;
    }
    Ok(())
}
