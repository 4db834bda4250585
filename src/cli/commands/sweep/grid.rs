//! The options that a sweep varies, and every combination of their values.

use std::str::FromStr;

use clap::Command;

use crate::cli::invocation::{Given, is_switch, key_of};
use crate::error::{Error, Result};
use crate::list;
use crate::option_name::OptionName;
use crate::wording::{quoted, suggestion};

const MAX_RUNS: usize = 100_000;
/// The value that leaves an option out.
const DEFAULT: &str = "default";

/// One option and the values that it takes in turn.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Axis {
    pub option: String,
    pub values: Vec<String>,
}

impl FromStr for Axis {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const FIX: &str = "write it as seed=1..5 or method=classic,refined";
        let (option, row) = text.split_once('=').ok_or(FIX)?;
        let mut values = Vec::new();
        for item in list::items(&[row]) {
            values.extend(range(&item).unwrap_or(Ok(vec![item]))?);
        }
        let option = option.trim().trim_start_matches('-').replace('_', "-");
        if values.is_empty() { Err(FIX.into()) } else { Ok(Self { option, values }) }
    }
}

/// The values of `FROM..TO` or `FROM..TO:STEP`, both ends included. None for any other text.
fn range(text: &str) -> Option<Result<Vec<String>, String>> {
    let (from, rest) = text.split_once("..")?;
    let (to, step) = rest.split_once(':').unwrap_or((rest, "1"));
    let decimals = [from, step].map(|text| text.split_once('.').map_or(0, |(_, tail)| tail.len()));
    let [from, to, step]: [f64; 3] = [from.parse().ok()?, to.parse().ok()?, step.parse().ok()?];
    // Rounding must not cost the last value.
    let steps = ((to - from) / step + 1e-9).floor();
    if !(step > 0.0 && (0.0..MAX_RUNS as f64).contains(&steps)) {
        return Some(Err(format!(
            "a range must rise, as 1..5 and 0..1:0.25 do, in under {MAX_RUNS} steps"
        )));
    }
    if steps == 0.0 && to > from {
        return Some(Err("the step is longer than the range; give one, as in 0.2..0.8:0.1".into()));
    }
    let decimals = decimals[0].max(decimals[1]).min(15);
    let value = |count: u32| format!("{:.decimals$}", from + f64::from(count) * step);
    Some(Ok((0..=steps as u32).map(value).collect()))
}

pub(crate) struct Grid<'a> {
    pub axes: &'a [Axis],
    pub runs: usize,
    command: &'a Command,
}

impl<'a> Grid<'a> {
    /// A grid over options of `command`.
    pub fn new(axes: &'a [Axis], command: &'a Command) -> Result<Self> {
        let known = || command.get_arguments().map(key_of);
        for (index, Axis { option, .. }) in axes.iter().enumerate() {
            let fix = match axes[..index].iter().any(|earlier| earlier.option == *option) {
                true => "it is named twice; give all its values at once".into(),
                false if known().any(|name| name == option) => continue,
                false => suggestion(option, known())
                    .unwrap_or("name an option that shapes a cloud".into()),
            };
            return Err(Error::option(
                &[OptionName::Vary],
                format!("--vary cannot take {}: {fix}", quoted(option)),
            ));
        }
        let runs = axes.iter().fold(1usize, |runs, axis| runs.saturating_mul(axis.values.len()));
        if runs > MAX_RUNS {
            return Err(Error::option(
                &[OptionName::Vary],
                format!("--vary gives over {MAX_RUNS} runs; vary less"),
            ));
        }
        Ok(Self { axes, runs, command })
    }

    /// Each varied option and its value in a run, counted from 0. The last changes fastest.
    pub fn values(&self, run: usize) -> impl Iterator<Item = (&'a str, &'a str)> {
        let mut period = self.runs;
        self.axes.iter().map(move |Axis { option, values }| {
            period /= values.len();
            (option.as_str(), values[run / period % values.len()].as_str())
        })
    }

    /// The `shared` options with a run's own laid over them.
    pub fn options(&self, run: usize, shared: &Given) -> Given {
        let mut own = Given::default();
        for (option, value) in self.values(run) {
            let is_switch =
                self.command.get_arguments().any(|arg| key_of(arg) == option && is_switch(arg));
            match value {
                DEFAULT => own.unset(option),
                "false" if is_switch => own.unset(option),
                "true" if is_switch => own.set(option, vec![None]),
                _ => own.set(option, vec![Some(value.into())]),
            }
        }
        let mut options = shared.clone();
        options.yield_to(&own, self.command);
        options.extend(&own);
        options
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_lists_and_ranges() {
        let values = |text: &str| text.parse::<Axis>().map(|axis| axis.values.join(" "));
        assert_eq!(values("seed=1..3,9").unwrap(), "1 2 3 9");
        assert_eq!(values("spread=0..0.3:0.1").unwrap(), "0.0 0.1 0.2 0.3");
        assert_eq!(values("mask=../a.png,\"b,c.png\"").unwrap(), "../a.png b,c.png");
        for wrong in ["seed", "seed=", "seed=5..1", "seed=1..2:0", "seed=0..1e9", "spread=0.2..0.8"]
        {
            assert!(values(wrong).is_err(), "{wrong}");
        }
    }
}
