//! The time of each stage on the Shandong example: `cargo bench --bench stages`.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use criterion::{Criterion, criterion_group, criterion_main};
use geocloud::{
    Drawing, Fonts, Format, MapOptions, Method, Metrics, Points, Progress, ReadOptions, Settings,
};

/// When each stage of one run began.
#[derive(Default)]
struct Stopwatch(Mutex<Vec<(String, Instant)>>);

impl Progress for Stopwatch {
    fn stage(&self, name: &str) {
        self.0.lock().unwrap().push((name.to_owned(), Instant::now()));
    }
}

impl Stopwatch {
    fn stop(self) -> Vec<(String, Duration)> {
        self.stage("end");
        let starts = self.0.into_inner().unwrap();
        starts.windows(2).map(|pair| (pair[0].0.clone(), pair[1].1 - pair[0].1)).collect()
    }
}

fn stages(criterion: &mut Criterion) {
    let read_points = || Points::read("data/points.csv", &ReadOptions::default()).unwrap();
    let mut options = MapOptions::default();
    options.mask = Some("data/shandong.png".into());
    let unplaced = read_points();
    let read_map = || geocloud::locate(unplaced.clone(), &options).unwrap();
    let ((points, map), fonts) = (read_map(), Fonts::default());
    criterion.bench_function("input", |bencher| bencher.iter(read_points));
    criterion.bench_function("map", |bencher| bencher.iter(read_map));

    for (name, method) in [("refined", Method::Refined), ("classic", Method::Classic)] {
        let mut settings = Settings::default();
        settings.method = method;
        let timed = || {
            let stopwatch = Stopwatch::default();
            geocloud::arrange_with(&points, &map, &fonts, &settings, &stopwatch).unwrap();
            stopwatch.stop()
        };
        for (index, (stage, _)) in timed().into_iter().enumerate() {
            criterion.bench_function(&format!("{name}/{stage}"), |bencher| {
                bencher.iter_custom(|runs| (0..runs).map(|_| timed()[index].1).sum());
            });
        }
    }

    let layout = geocloud::arrange(&points, &map, &fonts, &Settings::default()).unwrap();
    criterion.bench_function("metrics", |bencher| {
        bencher.iter(|| Metrics::measure(&layout, &points, &map))
    });
    let drawing = Drawing::new(&layout, &fonts).with_points(&points);
    for format in [Format::Png, Format::Svg, Format::Pdf, Format::Html] {
        let name = format!("draw/{format:?}").to_lowercase();
        criterion.bench_function(&name, |bencher| bencher.iter(|| drawing.to_bytes(format)));
    }
}

criterion_group! {
    name = benches;
    // A short stage is timed inside whole runs, so a little of its time is a lot of theirs.
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(5))
        .measurement_time(Duration::from_millis(20));
    targets = stages
}
criterion_main!(benches);
