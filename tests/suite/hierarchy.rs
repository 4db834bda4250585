//! The default method at its default effort: what leads a picture, how full it is, and what a cap does.

use std::sync::LazyLock;

use geocloud::{
    DropReason, Layout, Map, MapOptions, Metrics, Points, ReadOptions, Settings, Word, locate,
};

use crate::position::assert_in_place;
use crate::support::{
    Row, Sandbox, all_land, arrange, assert_weight_is_kept, fonts, number, patch, project_file,
    words_of,
};

const WHOLE: [f64; 4] = [0.0, 0.0, 1000.0, 600.0];
/// 3% of the diagonal of that canvas.
const TOLERANCE: f64 = 35.0;

static SHANDONG: LazyLock<(Points, Map)> = LazyLock::new(|| {
    let mut options = MapOptions::default();
    options.mask = Some(project_file("data/shandong.png"));
    let points = Points::read(project_file("data/points.csv"), &ReadOptions::default());
    locate(points.unwrap(), &options).unwrap()
});

fn shandong(change: impl FnOnce(&mut Settings)) -> Layout {
    let mut settings = Settings::default();
    change(&mut settings);
    geocloud::arrange(&SHANDONG.0, &SHANDONG.1, &fonts(), &settings).unwrap()
}

fn cloud(rows: &[Vec<Row>]) -> Layout {
    let layout = arrange(rows, &all_land(1000, 600), &Settings::default());
    assert_in_place(&layout, &rows.concat());
    layout
}

/// The left, top, right and bottom of a horizontal or vertical word.
pub fn edges(word: &Word) -> [f64; 4] {
    let [x, y] =
        if word.angle == 0.0 { [word.width, word.height] } else { [word.height, word.width] };
    [word.x - x / 2.0, word.y - y / 2.0, word.x + x / 2.0, word.y + y / 2.0]
}

/// The distance between two boxes, or 0 if they meet.
pub fn gap(a: [f64; 4], b: [f64; 4]) -> f64 {
    let along = |axis: usize| (a[axis] - b[axis + 2]).max(b[axis] - a[axis + 2]).max(0.0);
    along(0).hypot(along(1))
}

fn area(words: impl IntoIterator<Item = impl std::borrow::Borrow<Word>>) -> f64 {
    words.into_iter().map(|word| word.borrow().width * word.borrow().height).sum()
}

/// The bounds are those that `docs/method.md` promises for this example.
#[test]
fn the_example_is_near_its_points_full_and_true_in_size() {
    let metrics = Metrics::measure(&shandong(|_| {}), &SHANDONG.0, &SHANDONG.1);
    assert!(metrics.coverage_error_px < 21.0, "{metrics:?}");
    assert!(metrics.symmetric_difference < 0.23, "{metrics:?}");
    assert!(metrics.size_error < 0.05 && metrics.misplaced == 0.0, "{metrics:?}");
}

#[test]
fn the_example_has_leaders_over_a_tail_and_no_tag_is_stacked_on_itself() {
    let words = shandong(|_| {}).words;
    assert!(words[0].font_size > 4.0 * words[words.len() / 2].font_size);
    assert!(area(words.iter().filter(|word| word.minor)) < 0.45 * area(&words));
    for (index, word) in words.iter().enumerate() {
        for other in words[..index].iter().filter(|other| other.tag == word.tag) {
            assert!(gap(edges(word), edges(other)) > 0.5 * word.font_size, "{word:?} {other:?}");
        }
    }
}

#[test]
fn few_large_words_are_turned_and_no_two_words_read_as_one() {
    let words = shandong(|_| {}).words;
    let turned = |words: &[Word]| words.iter().filter(|word| word.angle != 0.0).count();
    assert!(turned(&words[..30]) <= 3 && 4 * turned(&words) <= words.len());

    let in_a_line: Vec<&Word> =
        words.iter().filter(|word| word.angle == 0.0 && !word.text.contains('\n')).collect();
    for (index, word) in in_a_line.iter().enumerate() {
        // Of about one size and on about one baseline, only a space tells them apart.
        let is_alike = |other: &&&Word| {
            other.font_size < 1.3 * word.font_size
                && (other.y - word.y).abs() < 0.1 * word.font_size
        };
        for other in in_a_line[..index].iter().filter(is_alike) {
            assert!(gap(edges(word), edges(other)) > 0.3 * word.font_size, "{word:?} {other:?}");
        }
    }
}

#[test]
fn smaller_type_adds_words_under_the_same_leaders() {
    let [screen, poster] =
        [7.0, 3.0].map(|size| shandong(|settings| settings.min_size = Some(size)));
    assert!(poster.words.len() > 2 * screen.words.len());
    assert!(poster.words[0].font_size > 0.8 * screen.words[0].font_size);
    let leader = |layout: &Layout| (layout.words[0].tag.clone(), layout.words[0].weight);
    assert_eq!(leader(&poster).0, leader(&screen).0);
    assert!((leader(&poster).1 / leader(&screen).1 - 1.0).abs() < 0.1);
}

#[test]
fn a_cap_only_takes_the_lightest_words_away_and_says_so() {
    let all = shandong(|_| {});
    let tags = SHANDONG.0.tags().len();
    for cap in [tags - 1, tags, 100_000] {
        let capped = shandong(|settings| settings.max_words = Some(cap));
        assert_eq!(capped.words.len(), cap.min(all.words.len()));
        let pose = |word: &Word| (word.tag.clone(), word.x, word.y, word.font_size);
        let is_drawn = |word: &&Word| capped.words.iter().any(|kept| pose(kept) == pose(word));
        let (kept, cut): (Vec<&Word>, Vec<&Word>) = all.words.iter().partition(is_drawn);
        assert_eq!(kept.len(), capped.words.len());
        assert!(kept.iter().all(|kept| cut.iter().all(|cut| kept.weight >= cut.weight)));

        let over = capped.dropped.iter().filter(|part| part.reason == DropReason::OverBudget);
        let over: f64 = over.map(|part| part.weight).sum();
        assert_eq!(over, cut.iter().map(|word| word.weight).sum::<f64>());
        assert_weight_is_kept(&capped, SHANDONG.0.tags());
    }
    assert!(!all.dropped.is_empty());
    assert!(all.dropped.iter().all(|part| part.reason == DropReason::NoRoom));
}

#[test]
fn the_crowd_sets_the_scale_and_not_the_empty_land() {
    let town = |rank: u32| {
        patch(&format!("Candidate{rank}"), [460.0, 270.0, 540.0, 330.0], 100.0 - f64::from(rank))
    };
    let mut rows: Vec<_> = (1..=14).map(town).collect();
    rows.push(patch("Traveller", WHOLE, 150.0));
    let layout = cloud(&rows);
    for rank in 1..=14 {
        let words = words_of(&layout, &format!("Candidate{rank}"));
        assert!(words.iter().map(|word| word.weight).sum::<f64>() > 40.0, "{rank}");
    }
    assert!(words_of(&layout, "Traveller").iter().all(|word| word.width < 5.0 * TOLERANCE));
}

#[test]
fn a_spread_tag_is_split_before_its_word_reaches_beyond_its_points() {
    let rows = [
        patch("Camembert", [400.0, 50.0, 460.0, 550.0], 100.0),
        patch("Brie", [100.0, 100.0, 300.0, 300.0], 30.0),
    ];
    let layout = cloud(&rows);
    let words = words_of(&layout, "Camembert");
    assert!(words.len() >= 3);
    for word in words {
        let [left, _, right, _] = edges(word);
        let beyond = (400.0 - TOLERANCE - left).max(0.0) + (right - 460.0 - TOLERANCE).max(0.0);
        assert!(beyond < 0.25 * (right - left), "{word:?}");
    }
}

#[test]
fn a_main_concentration_gets_one_large_word() {
    let quarter = |[x, y]: [f64; 2]| patch("Oak", [x, y, x + 500.0, y + 300.0], 125.0);
    let mut rows = [[0.0, 0.0], [500.0, 0.0], [0.0, 300.0], [500.0, 300.0]].map(quarter).to_vec();
    rows.push(patch("Oak", [450.0, 260.0, 550.0, 340.0], 500.0));
    let layout = cloud(&rows);
    assert!(layout.words[0].weight >= 500.0 && layout.words.len() > 10);
    assert!(layout.words[0].font_size > 3.0 * layout.words[1].font_size);
}

#[test]
fn one_word_for_each_tag_still_fills_most_of_the_shape() {
    let layout = shandong(|settings| settings.clusters = geocloud::Clusters::Fixed(1));
    let metrics = Metrics::measure(&layout, &SHANDONG.0, &SHANDONG.1);
    assert!(metrics.symmetric_difference < 0.5 && metrics.misplaced == 0.0, "{metrics:?}");
}

#[test]
fn a_lone_word_is_not_said_to_have_shrunk() {
    let layout = cloud(&[vec![("Constantinople".into(), 500.0, 300.0, 7.0)]]);
    assert_eq!(
        (layout.words.len(), layout.words[0].wanted_size),
        (1, Some(layout.words[0].font_size))
    );
    assert_eq!(layout.notices(), []);
}

#[test]
fn no_word_touches_the_edge_or_crosses_the_frame_of_an_inset() {
    let sandbox = Sandbox::empty();
    let places = [(-150.0, 63.0), (-157.0, 21.0), (-117.0, 32.7), (-98.0, 27.0), (-68.0, 46.0)];
    let rows = (0..300).map(|index: u32| {
        let (lon, lat) = places[index as usize % places.len()];
        (format!("Longname{index}"), lon, lat, 1000 / (index + 5))
    });
    sandbox.write_table("p.csv", "tag,lon,lat,weight", rows);
    sandbox.run("render p.csv --map USA --layout l.json").succeeds();
    let (layout, json) = (sandbox.stored("l.json"), sandbox.stored_json("l.json"));
    let frames: Vec<[f64; 4]> = (json["earth"]["insets"].as_array().unwrap().iter())
        .map(|inset| std::array::from_fn(|side| number(&inset["frame"][side])))
        .chain([[0.0, 0.0, layout.canvas.width.into(), layout.canvas.height.into()]])
        .collect();
    assert_eq!(frames.len(), 3);
    for (word, frame) in layout.words.iter().flat_map(|word| frames.iter().map(move |f| (word, f)))
    {
        let ink = crate::support::ink(word);
        let is_inside = |&(x, y): &(i64, i64)| {
            let (x, y) = (x as f64, y as f64);
            frame[0] < x && x + 1.0 < frame[2] && frame[1] < y && y + 1.0 < frame[3]
        };
        let is_outside = frame[..2] != [0.0; 2] && !ink.iter().any(is_inside);
        assert!(is_outside || ink.iter().all(is_inside), "{word:?} crosses {frame:?}");
    }
}

#[test]
fn sizes_in_points_follow_the_printed_width() {
    let sandbox = Sandbox::new();
    sandbox.write("points.csv", sandbox.text("points.csv") + "Speck,20,100,0.001\n");
    for (width, dots_per_point) in [("127mm", 300.0 / 72.0), ("1000 --dpi 144", 2.0)] {
        let layout = sandbox.layout(&format!("--width {width} --min-size 6pt --max-size 20pt"));
        let [largest, smallest] = [layout.words.first(), layout.words.last()];
        assert!((smallest.unwrap().font_size / dots_per_point - 6.0).abs() < 0.01);
        assert!(largest.unwrap().font_size / dots_per_point < 20.01);
    }
    sandbox.refuses("render points.csv --min-size 6pt", 2, &["--min-size", "--width 600mm"]);
}
