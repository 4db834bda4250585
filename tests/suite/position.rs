//! The default method's limit of displacement, and what gives way to it.

use geocloud::{
    Coast, Coordinates, DropReason, Layout, Map, Method, Metrics, Points, Settings, Word,
};

use crate::support::{Row, Sandbox, all_land, arrange, number, patch, settings, table, words_of};

/// The displacement of a horizontal or vertical word, straight from its definition.
pub fn displacement(word: &Word, rows: &[Row]) -> f64 {
    let (center, half) = match (word.anchor, word.angle == 0.0) {
        (Some(marker), _) => (marker, [0.0; 2]),
        (None, true) => ([word.x, word.y], [word.width / 4.0, word.height / 4.0]),
        (None, false) => ([word.x, word.y], [word.height / 4.0, word.width / 4.0]),
    };
    let distance = |[x, y]: [f64; 2], row: &Row| {
        ((row.1 - x).abs() - half[0]).max(0.0).hypot(((row.2 - y).abs() - half[1]).max(0.0))
    };
    let mut own: Vec<Row> =
        rows.iter().filter(|row| row.0 == word.tag && row.3 > 0.0).cloned().collect();
    own.sort_by(|a, b| distance(center, a).total_cmp(&distance(center, b)));
    let mut due = word.weight;
    own.retain_mut(|row| {
        row.3 = row.3.min(due);
        due -= row.3;
        row.3 > 1e-9 * word.weight
    });
    let mean = |at| own.iter().map(|row| row.3 * distance(at, row)).sum::<f64>() / word.weight;
    let least = own.iter().map(|row| mean([row.1, row.2])).fold(f64::INFINITY, f64::min);
    distance(center, &own[0]).max(mean(center) - least)
}

#[track_caller]
pub fn assert_in_place(layout: &Layout, rows: &[Row]) {
    let tolerance = 0.03 * f64::from(layout.canvas.width).hypot(layout.canvas.height.into());
    for word in layout.words.iter().filter(|word| !word.filler) {
        assert!(displacement(word, rows) <= tolerance, "{word:?}");
    }
}

fn said(layout: &Layout) -> String {
    layout.notices().iter().map(|notice| format!("{notice}\n")).collect()
}

fn refined(change: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = settings(Method::Refined);
    change(&mut settings);
    settings
}

/// `count` tags on one spot, with weights that fall with rank.
fn pile(count: u32) -> Vec<Vec<Row>> {
    (1..=count)
        .map(|rank| vec![(format!("H{rank}"), 300.0, 200.0, 1000.0 / f64::from(rank))])
        .collect()
}

/// A mainland, and an islet 60 px off its coast.
fn with_islet() -> (Map, [Vec<Row>; 2]) {
    let map =
        Map::from_fn(800, 400, |x, y| x > 100 || (30..42).contains(&x) && (194..206).contains(&y));
    let rows = [
        patch("Islander", [32.0, 196.0, 40.0, 204.0], 2.0),
        patch("Mainland", [400.0, 150.0, 600.0, 250.0], 30.0),
    ];
    (map.unwrap(), rows)
}

#[test]
fn a_pile_keeps_its_heaviest_tags_on_it_and_counts_the_rest() {
    let rows = pile(80);
    let layout = arrange(&rows, &all_land(600, 400), &refined(|_| {}));
    assert_in_place(&layout, &rows.concat());
    assert!(
        (1..=10).all(|rank| words_of(&layout, &format!("H{rank}")).len() == 1),
        "{:?}",
        layout.words
    );
    assert_eq!(layout.words.len() + layout.dropped.len(), 80);
    assert!(said(&layout).contains(&format!("including {} tags", layout.dropped.len())));
}

#[test]
fn a_spread_above_a_half_loosens_the_limit_and_says_what_that_cost() {
    let (rows, map) = (pile(80), all_land(600, 400));
    let [strict, loose] = [0.5, 1.0]
        .map(|spread| arrange(&rows, &map, &refined(|settings| settings.spread = spread)));
    let points = Points::from_rows(Coordinates::Pixel, rows.concat()).unwrap();
    let [kept, lost] =
        [&strict, &loose].map(|layout| Metrics::measure(layout, &points, &map).misplaced);
    assert!(kept == 0.0 && lost > 0.2 && loose.words.len() > strict.words.len(), "{kept} {lost}");
    assert!(said(&loose).contains("cost of a --spread") && !said(&strict).contains("misplaced"));

    let is_off = |word: &&Word| displacement(word, &rows.concat()) > 0.03 * 600f64.hypot(400.0);
    let squares = |word: &Word| word.font_size.powi(2);
    let by_definition = loose.words.iter().filter(is_off).map(squares).sum::<f64>()
        / loose.words.iter().map(squares).sum::<f64>();
    assert!((lost - by_definition).abs() < 1e-6, "{lost} {by_definition}");
}

#[test]
fn a_leading_tag_on_too_small_an_island_is_tied_to_it_within_a_hard_coast() {
    let (map, rows) = with_islet();
    let layout = arrange(&rows, &map, &refined(|_| {}));
    let word = words_of(&layout, "Islander")[0];
    let [x, y] = word.anchor.unwrap();
    assert!((32.0..40.0).contains(&x) && (196.0..204.0).contains(&y) && word.x > 100.0, "{word:?}");
    let svg =
        geocloud::Drawing::new(&layout, &crate::support::fonts()).to_bytes(geocloud::Format::Svg);
    assert!(String::from_utf8(svg.unwrap()).unwrap().contains("id=\"leaders\""));
    assert_eq!(
        Layout::from_json(&layout.with_width(1600).unwrap().to_json())
            .unwrap()
            .words
            .iter()
            .find_map(|word| word.anchor),
        Some([2.0 * x, 2.0 * y])
    );
}

#[test]
fn over_a_soft_coast_it_overhangs_and_other_words_stay_on_land() {
    let (map, rows) = with_islet();
    let layout = arrange(&rows, &map, &refined(|settings| settings.coast = Coast::Soft));
    assert_in_place(&layout, &rows.concat());
    let (islander, mainland) = (words_of(&layout, "Islander")[0], words_of(&layout, "Mainland")[0]);
    assert!(islander.anchor.is_none() && islander.width > 40.0, "{islander:?}");
    assert!(mainland.x - mainland.width / 2.0 > 90.0, "{mainland:?}");
}

#[test]
fn a_word_that_fits_nowhere_is_left_out_with_a_warning_and_shrinks_no_other() {
    let map = Map::from_fn(900, 200, |x, y| x > 600 || x < 8 && y < 8).unwrap();
    let mainland = patch("Mainland", [700.0, 80.0, 800.0, 120.0], 10.0);
    let rows = [patch("Islander", [1.0, 1.0, 7.0, 7.0], 10.0), mainland.clone()];
    let [both, alone] = [&rows[..], &[mainland]].map(|rows| {
        arrange(rows, &map, &refined(|settings| settings.effort = geocloud::Effort::Normal))
    });
    assert_eq!(
        (both.dropped[0].tag.as_str(), both.dropped[0].reason),
        ("Islander", DropReason::NoRoom)
    );
    assert!(
        both.notices()
            .iter()
            .any(|notice| notice.is_warning() && notice.to_string().contains("Islander"))
    );
    let [both, alone] = [both, alone]
        .map(|layout| layout.words.iter().map(|word| word.font_size.powi(2)).sum::<f64>());
    assert!(both > 0.9 * alone, "{both} {alone}");
}

#[test]
fn a_far_pile_that_has_no_word_is_not_added_to_the_word_of_another() {
    let mut rows = pile(12);
    rows.push(vec![("Rare".into(), 300.0, 200.0, 20.0), ("Rare".into(), 40.0, 40.0, 30.0)]);
    let layout = arrange(&rows, &all_land(600, 400), &refined(|_| {}));
    let far = words_of(&layout, "Rare").into_iter().find(|word| word.x < 150.0).unwrap();
    assert_eq!(far.weight, 30.0);
}

#[test]
fn displacement_is_in_the_csv_and_in_warnings_in_kilometres() {
    let sandbox = Sandbox::empty();
    let rows = (1..=40).map(|rank| (format!("Ort{rank}"), 10.0, 51.0, 50 - rank));
    sandbox.write_table("p.csv", "tag,lon,lat,weight", rows);
    let run = sandbox.run("render p.csv --map Germany --spread 1 --effort fast -o w.csv --json");
    assert!(number(&run.says(&["warning: misplaced", " km ("]).json()["misplaced"]) > 0.1);
    let words = table(&sandbox.text("w.csv"));
    let far = words
        .iter()
        .find(|row| row["displacement"].parse::<f64>().is_ok_and(|px| px > 50.0))
        .unwrap();
    let [pixels, km] =
        ["displacement", "displacement_km"].map(|name| far[name].parse::<f64>().unwrap());
    // Germany is 870 km from north to south, on 960 px.
    assert!((km / pixels - 0.9).abs() < 0.03 && !far["distance_km"].is_empty(), "{far:?}");
}
