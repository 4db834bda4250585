//! The progress bar and the time of each stage.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::console;
use crate::progress::Progress;

/// A run that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(700);

pub(crate) struct ProgressDisplay {
    began: Instant,
    stages: Mutex<Vec<(String, Instant)>>,
    bar: ProgressBar,
}

impl ProgressDisplay {
    pub fn start() -> Self {
        let style = ProgressStyle::with_template("{msg:8} {bar:32} {percent:>3}%");
        let bar = ProgressBar::hidden().with_style(style.expect("a sound template"));
        Self { began: Instant::now(), stages: Mutex::default(), bar }
    }

    /// Removes the bar, and prints the stages' times if asked.
    pub fn stop(&self, print_timings: bool) {
        self.bar.finish_and_clear();
        if print_timings {
            let (stages, now) = (self.stages(), Instant::now());
            let ends = stages.iter().skip(1).map(|(_, began)| *began).chain([now]);
            let times =
                stages.iter().zip(ends).map(|((name, began), end)| (name.as_str(), end - *began));
            for (name, time) in times.chain([("total", now - self.began)]) {
                console::say_always(format_args!("{name:8}{:9.1} ms", time.as_secs_f64() * 1000.0));
            }
        }
    }

    fn stages(&self) -> MutexGuard<'_, Vec<(String, Instant)>> {
        self.stages.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Progress for ProgressDisplay {
    fn stage(&self, name: &str) {
        self.stages().push((name.to_owned(), Instant::now()));
        self.bar.set_message(name.to_owned());
    }

    fn step(&self, done: usize, total: usize) {
        if self.bar.is_hidden() && self.began.elapsed() > DELAY && !console::is_quiet() {
            // This target stays hidden unless standard error is a terminal.
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.set_length(total as u64);
        self.bar.set_position(done as u64);
    }
}

impl Drop for ProgressDisplay {
    /// An error must not be printed after a bar that was left standing.
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
