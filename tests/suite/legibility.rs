//! Which words the default method chooses, and that they can be read.

use geocloud::{Layout, Method, Settings};

use crate::position::assert_in_place;
use crate::support::{
    Row, Sandbox, all_land, arrange, number, patch, project_file, settings, words_of,
};

fn cloud(rows: &[Vec<Row>], change: impl FnOnce(&mut Settings)) -> Layout {
    let mut settings = settings(Method::Refined);
    change(&mut settings);
    let layout = arrange(rows, &all_land(1000, 600), &settings);
    assert_in_place(&layout, &rows.concat());
    layout
}

/// A tag of weight 1 at each node of a grid. Their names sort from west to east.
fn one_offs(columns: u32, rows: u32) -> Vec<Row> {
    let at =
        |step: u32, steps: u32, length: f64| (f64::from(step) + 0.5) / f64::from(steps) * length;
    let row = |i: u32| {
        (format!("n{i:04}"), at(i / rows, columns, 1000.0), at(i % rows, rows, 600.0), 1.0)
    };
    (0..columns * rows).map(row).collect()
}

fn size_ratio<'a>(words: impl Iterator<Item = &'a geocloud::Word> + Clone) -> f64 {
    let sizes = words.map(|word| word.font_size);
    sizes.clone().fold(0.0, f64::max) / sizes.fold(f64::INFINITY, f64::min)
}

#[test]
fn equals_cover_the_map_evenly_at_one_size_whatever_their_order() {
    let rows = one_offs(50, 30);
    let layout = cloud(std::slice::from_ref(&rows), |settings| settings.max_words = Some(80));
    for quarter in [(false, false), (false, true), (true, false), (true, true)] {
        let count =
            layout.words.iter().filter(|word| (word.x > 500.0, word.y > 300.0) == quarter).count();
        assert!((12..=28).contains(&count), "{count} in {quarter:?}");
    }
    assert!(size_ratio(layout.words.iter()) <= 1.08);
    let reversed =
        cloud(&[rows.into_iter().rev().collect()], |settings| settings.max_words = Some(80));
    assert_eq!(reversed.words, layout.words);
}

#[test]
fn equals_beside_a_giant_have_one_size() {
    let rows = [one_offs(6, 5), vec![("giant".into(), 500.0, 300.0, 400.0)]];
    let layout = cloud(&rows, |settings| settings.size_power = 0.5);
    // Those whose points lie under the giant may be left out.
    assert!(layout.words.len() >= 27, "{}", layout.words.len());
    assert!(size_ratio(layout.words[1..].iter()) <= 1.08);
}

#[test]
fn a_heavy_widespread_tag_gets_its_words_before_any_one_off() {
    let rows = [patch("Chain", [0.0, 0.0, 1000.0, 600.0], 5000.0), one_offs(20, 10)];
    let layout = cloud(&rows, |settings| settings.max_words = Some(40));
    assert!(words_of(&layout, "Chain").len() >= 30, "{}", words_of(&layout, "Chain").len());
}

#[test]
fn a_few_tags_that_each_hold_a_wide_land_get_many_words() {
    let rows = [
        patch("corn", [0.0, 0.0, 500.0, 600.0], 100.0),
        patch("wheat", [500.0, 0.0, 1000.0, 600.0], 100.0),
    ];
    assert!(cloud(&rows, |_| {}).words.len() >= 30);
}

#[test]
fn sparse_land_gets_minor_words_for_its_own_tags() {
    let mut rows: Vec<_> = (1..=150)
        .map(|rank| patch(&format!("t{rank}"), [0.0, 0.0, 500.0, 600.0], 9000.0 / f64::from(rank)))
        .collect();
    rows.push(vec![("Croft".into(), 900.0, 100.0, 3.0), ("Bothy".into(), 905.0, 105.0, 1.0)]);
    let layout = cloud(&rows, |settings| settings.flatten = false);
    assert!(["Croft", "Bothy"].iter().all(|tag| words_of(&layout, tag)[0].minor));
}

#[test]
fn only_a_tall_cluster_or_a_narrow_land_turns_a_large_word() {
    let plot = |i: u32| {
        let (x, y) = (f64::from(i % 6) * 160.0 + 40.0, f64::from(i / 6) * 140.0 + 50.0);
        patch(&format!("Sycamore{i}"), [x, y, x + 60.0, y + 40.0], 1.0)
    };
    assert!(
        cloud(&(0..24).map(plot).collect::<Vec<_>>(), |_| {})
            .words
            .iter()
            .all(|word| word.angle == 0.0 || word.minor)
    );

    let strip = |i: u32| {
        patch(
            &format!("Sycamore{i}"),
            [f64::from(i) * 40.0 + 20.0, 100.0, f64::from(i) * 40.0 + 24.0, 500.0],
            1.0,
        )
    };
    let layout = cloud(&(0..24).map(strip).collect::<Vec<_>>(), |_| {});
    let turned = layout.words.iter().filter(|word| word.angle != 0.0).count();
    assert!(turned > 0 && 4 * turned <= layout.words.len(), "{turned} of {}", layout.words.len());
}

#[test]
fn a_scale_that_would_leave_a_carpet_of_minor_words_is_flattened_with_a_note() {
    // Weight falls with the square of rank, so that on the true scale only a few words are large.
    let ranked =
        |(index, row): (u32, Row)| (row.0, row.1, row.2, f64::from(index * 77 % 200 + 1).powi(-2));
    let rows = [(0..).zip(one_offs(20, 10)).map(ranked).collect()];
    let [true_scale, flat] = [false, true].map(|flatten| {
        cloud(&rows, |settings| (settings.flatten, settings.max_size) = (flatten, Some(40.0)))
    });
    let major = |layout: &Layout| layout.words.iter().filter(|word| !word.minor).count();
    assert!(major(&flat) > 3 * major(&true_scale), "{} {}", major(&flat), major(&true_scale));
    assert!(flat.notices().iter().any(|notice| notice.to_string().contains("flattened the scale")));
    assert!((0.5..1.0).contains(&number(&serde_json::to_value(&flat).unwrap()["scale"]["power"])));
}

#[test]
fn cities_of_many_sizes_keep_the_true_scale_and_a_run_says_little() {
    let sandbox = Sandbox::empty();
    std::fs::copy(project_file("data/india-cities.csv"), sandbox.path("p.csv")).unwrap();
    let said = sandbox.run("render p.csv --effort fast --layout l.json").says(&["left out"]).stderr;
    // The columns, the map, what is left out, two files and the result.
    assert_eq!(said.lines().count(), 6, "{said}");
    let layout = sandbox.stored("l.json");
    let least = 0.009 * f64::from(layout.canvas.width.max(layout.canvas.height));
    assert!(layout.words.iter().all(|word| word.font_size >= least - 1e-3));
    assert_eq!(number(&sandbox.stored_json("l.json")["scale"]["power"]), 1.0);

    sandbox.run("render p.csv --effort fast --layout l.json --size-power 1").succeeds();
    assert_eq!(sandbox.stored_json("l.json")["scale"]["power"], 1.0);
}

#[test]
fn a_tag_that_would_span_much_of_the_map_is_wrapped() {
    let long = "Camembert de Normandie";
    let layout = cloud(&[vec![(long.into(), 500.0, 300.0, 40.0)], one_offs(6, 4)], |_| {});
    assert!(words_of(&layout, long)[0].text.contains('\n'), "{:?}", words_of(&layout, long));
}
