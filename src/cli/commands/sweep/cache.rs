//! The inputs of a sweep's runs, each read once however many runs share it.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::cli::job::Job;
use crate::error::{Error, Result};
use crate::{Fonts, Map, MapOptions, Notice, Points, ReadOptions, locate};

/// A failure is kept as its message, since it goes into many rows.
pub(crate) type Shared<T> = Result<Arc<T>, String>;

type Reading = (Option<PathBuf>, ReadOptions);

struct Cache<K, T>(Vec<(K, Shared<T>)>);

impl<K: PartialEq, T> Cache<K, T> {
    fn get(&mut self, key: K, make: impl FnOnce() -> Result<T>) -> Shared<T> {
        let index = self.0.iter().position(|(known, _)| *known == key).unwrap_or_else(|| {
            self.0.push((key, make().map(Arc::new).map_err(|error| error.to_string())));
            self.0.len() - 1
        });
        self.0[index].1.clone()
    }
}

pub(crate) struct InputCache {
    /// Standard input, if it has to be read in several ways.
    piped: Option<Vec<u8>>,
    points: Cache<Reading, Points>,
    located: Cache<(Reading, MapOptions), (Points, Map)>,
    fonts: Cache<(Option<PathBuf>, Option<u16>), Fonts>,
}

impl InputCache {
    pub fn new<'a>(jobs: impl Iterator<Item = &'a Job>) -> Result<Self> {
        let mut readings = jobs.filter(|job| job.points.path().is_none()).map(Job::read_options);
        let mut piped = None;
        if readings.next().is_some_and(|first| readings.any(|other| other != first)) {
            let kept = std::io::stdin().read_to_end(piped.insert(Vec::new()));
            kept.map_err(|source| Error::read(Path::new("standard input"), source))?;
        }
        Ok(Self {
            piped,
            points: Cache(Vec::new()),
            located: Cache(Vec::new()),
            fonts: Cache(Vec::new()),
        })
    }

    pub fn located(&mut self, job: &Job) -> Shared<(Points, Map)> {
        let (reading, options) = (job.read_options(), job.map_options());
        let source = (job.points.path().map(Path::to_owned), reading.clone());
        let points =
            self.points.get(source.clone(), || match (&self.piped, job.points.path()) {
                (Some(bytes), None) => Points::from_reader(&bytes[..], "standard input", &reading),
                _ => Points::from_source(&job.points.source(), &reading),
            })?;
        self.located.get((source, options.clone()), || locate((*points).clone(), &options))
    }

    pub fn fonts(&mut self, job: &Job) -> Shared<Fonts> {
        self.fonts.get((job.look.font.clone(), job.look.font_weight), || job.look.fonts())
    }

    /// What was guessed or skipped in reading, each once.
    pub fn notices(&self) -> Vec<Notice> {
        let mut notices = Vec::new();
        for (points, map) in
            self.located.0.iter().filter_map(|(_, located)| located.as_deref().ok())
        {
            for notice in points.notices().iter().chain(map.notices()) {
                if !notices.contains(notice) {
                    notices.push(notice.clone());
                }
            }
        }
        notices
    }
}
