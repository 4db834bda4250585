//! A cloud in each region, and what is typical of each.

use geocloud::{
    Coordinates, Fonts, Layout, MapOptions, Method, Points, ReadOptions, Settings, Word,
};

use crate::support::{Sandbox, project_file};

/// Three squares in a row and a speck, on a plane. Nothing is in `east`.
fn squares(folder: &Sandbox) {
    let square = |(name, left, side): (&str, u32, u32)| {
        let right = left + side;
        format!(
            r#"{{"type":"Feature","properties":{{"id":"{name}"}},"geometry":{{"type":"Polygon","coordinates":[[[{left},0],[{right},0],[{right},{side}],[{left},{side}]]]}}}}"#
        )
    };
    let features =
        [("west", 0, 300), ("middle", 300, 300), ("speck", 600, 6), ("east", 700, 300)].map(square);
    folder.write(
        "areas.geojson",
        format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, features.join(",")),
    );
    let row = |(area, factor): (&str, u32)| -> String {
        (1..=12)
            .map(|rank| {
                format!(
                    "{area},{},{},{}\n",
                    ["oak", "elm", "ash", "yew"][(rank + factor) as usize % 4]
                        .repeat(1 + rank as usize / 5),
                    factor * 60 / rank,
                    2000 + rank % 2
                )
            })
            .collect()
    };
    folder.write(
        "t.csv",
        format!(
            "district,tag,weight,year\n{}",
            [("West", 4), ("middle", 1), ("SPECK", 2)].map(row).concat()
        ),
    );
}

fn render(folder: &Sandbox, options: &[&str]) -> Layout {
    folder
        .run(&format!("render t.csv --mask areas.geojson --layout l.json {}", options.join(" ")))
        .succeeds();
    folder.stored("l.json")
}

fn of_region<'a>(layout: &'a Layout, region: &str) -> Vec<&'a Word> {
    layout.words.iter().filter(|word| word.region.as_deref() == Some(region)).collect()
}

#[test]
fn words_stay_in_their_regions_on_one_scale_and_a_speck_gets_a_leader() {
    let folder = Sandbox::empty();
    squares(&folder);
    let layout = render(&folder, &["-o", "t.svg", "-o", "words.csv", "--legend"]);
    let unit = f64::from(layout.canvas.width) * 0.96 / 1000.0;
    let margin = f64::from(layout.canvas.width) * 0.02;
    for (region, left) in [("West", 0.0), ("middle", 300.0)] {
        assert!(of_region(&layout, region).len() >= 8);
        for word in of_region(&layout, region) {
            let [across, down] = if word.angle == 0.0 {
                [word.width, word.height]
            } else {
                [word.height, word.width]
            };
            assert!(
                (word.x - margin - (left + 150.0) * unit).abs() + across / 2.0 < 150.0 * unit,
                "{word:?}"
            );
            assert!((word.y - margin - 150.0 * unit).abs() + down / 2.0 < 150.0 * unit, "{word:?}");
            let ratio = word.font_size
                / word.weight.sqrt()
                / (layout.words[0].font_size / layout.words[0].weight.sqrt());
            assert!(word.anchor.is_none() && (0.92..1.09).contains(&ratio), "{word:?}");
        }
    }
    let [x, _] = of_region(&layout, "SPECK")[0].anchor.unwrap();
    assert!((x - margin - 603.0 * unit).abs() < 3.0 * unit);
    let weights = layout
        .words
        .iter()
        .map(|word| word.weight)
        .chain(layout.dropped.iter().map(|word| word.weight));
    assert_eq!(
        weights.sum::<f64>(),
        Points::read(folder.path("t.csv"), &ReadOptions::default()).unwrap().weight()
    );
    assert!(folder.text("t.svg").contains("Hatched: no data."));
    assert_eq!(crate::support::table(&folder.text("words.csv"))[0]["region"], "West");
}

#[test]
fn each_region_may_have_its_own_scale_or_its_leading_tags_alone() {
    let folder = Sandbox::empty();
    squares(&folder);
    let largest = |layout: &Layout, region| of_region(layout, region)[0].font_size;
    let own = render(&folder, &["--scale-by-region", "--legend", "-o", "t.svg"]);
    assert!((0.7..1.4).contains(&(largest(&own, "middle") / largest(&own, "West"))));
    assert!(folder.text("t.svg").contains("its own scale"));
    assert_eq!(of_region(&render(&folder, &["--top", "3"]), "West").len(), 3);
    let one = render(&folder, &["--top", "1"]);
    assert_eq!(one.words.len(), 3);
    assert!(of_region(&one, "middle")[0].width > 0.8 * 0.288 * f64::from(one.canvas.width));
    folder.refuses("render t.csv --mask areas.geojson --fill", 2, &["--scale-by-region"]);
}

#[test]
fn a_series_of_regions_has_a_frame_for_each_year() {
    let folder = Sandbox::empty();
    squares(&folder);
    let metrics = folder
        .run("series t.csv --mask areas.geojson --by year --top 1 -o sheet.png --json")
        .json();
    assert_eq!(
        (&metrics["frames"], &metrics["words"], &metrics["misplaced"]),
        (&2.into(), &6.into(), &0.0.into())
    );
}

#[test]
fn every_state_gets_a_legible_word() {
    let folder = Sandbox::empty();
    let states = "AK AL AR AZ CA CO CT DC DE FL GA HI IA ID IL IN KS KY LA MA MD ME MI MN MO MS MT NC ND NE NH NJ NM NV NY OH OK OR PA RI SC SD TN TX UT VA VT WA WI WV WY";
    folder.write(
        "t.csv",
        format!(
            "state,name\n{}",
            states.split(' ').map(|state| format!("{state},Isabella\n")).collect::<String>()
        ),
    );
    folder.run("render t.csv --top 1 --layout l.json -o t.geojson").succeeds();
    let layout = folder.stored("l.json");
    let legible = 0.009 * f64::from(layout.canvas.width.max(layout.canvas.height)) - 0.01;
    assert!(states.split(' ').all(|state| of_region(&layout, state)[0].font_size >= legible));
    assert!(
        of_region(&layout, "RI")[0].anchor.is_some()
            && of_region(&layout, "TX")[0].anchor.is_none()
    );
    assert!(folder.text("t.geojson").contains(r#""region":"RI""#));
}

#[test]
fn regions_without_shapes_are_those_of_the_nearest_points() {
    let rows: String = (0..400)
        .map(|index| {
            format!(
                "{},{},{},{}\n",
                ["a", "b", "c"][index % 3],
                10 + index % 20 * 20,
                10 + index / 20 * 20,
                if index % 20 < 10 { "left" } else { "right" }
            )
        })
        .collect();
    let points = Points::from_reader(
        format!("tag,x,y,region\n{rows}").as_bytes(),
        "t",
        &ReadOptions::default(),
    )
    .unwrap();
    let map = geocloud::Map::from_fn(400, 400, |_, _| true).unwrap();
    let mut settings = Settings::default();
    settings.method = Method::Regions;
    let layout = geocloud::arrange(&points, &map, &Fonts::default(), &settings).unwrap();
    assert_eq!(layout.words.len(), 6);
    assert!(
        layout
            .words
            .iter()
            .all(|word| (word.x < 200.0) == (word.region.as_deref() == Some("left")))
    );
}

#[test]
fn distinctive_weights_favour_the_local_over_the_common_and_the_stray() {
    let everywhere = (0..2500)
        .map(|index| ("common", f64::from(index % 50 * 10), f64::from(index / 50 * 10), 1.0));
    let local = (0..25).map(|index| {
        ("local", f64::from(100 + index % 5 * 4), f64::from(100 + index / 5 * 4), 1.0)
    });
    let points = Points::from_rows(
        Coordinates::Pixel,
        everywhere.chain(local).chain([("stray", 400.0, 400.0, 1.0)]),
    )
    .unwrap();
    let (points, map) = geocloud::locate(points, &MapOptions::default()).unwrap();
    let typical = geocloud::distinctive(&points, &map, Method::Refined).unwrap();
    assert_eq!(typical.tags().map(|(tag, _)| tag).collect::<Vec<_>>(), ["local"]);
}

#[test]
fn tags_that_are_everywhere_bring_the_proposal_of_distinctive_weights() {
    let folder = Sandbox::empty();
    let row = |index: usize| {
        let state = ["Utah", "Ohio", "Iowa", "Texas"][index % 4];
        format!("burger,{state}\nfries,{state}\n{state}{},{state}\n", index % 3)
    };
    folder.write("t.csv", format!("tag,state\n{}", (0..120).map(row).collect::<String>()));
    assert!(folder.run("render t.csv").succeeds().stderr.contains("--distinctive"));
    let metrics =
        folder.run("render t.csv --distinctive --legend -o t.svg --layout l.json --json").json();
    assert!(
        !folder.text("t.svg").contains("burger") && folder.text("t.svg").contains("more common")
    );
    assert_eq!(folder.run("score l.json t.csv --json").json(), metrics);
    folder.run("compare t.csv --by state --distinctive -o pie.svg").succeeds();
    assert!(!folder.text("pie.svg").contains("burger") && folder.text("pie.svg").contains("Utah0"));
}

#[test]
fn a_filter_serves_every_command_that_reads_a_table() {
    let folder = Sandbox::empty();
    folder.write("t.csv", std::fs::read(project_file("data/africa-population.csv")).unwrap());
    for command in ["render", "cloud", "label"] {
        let metrics = folder
            .run(&format!("{command} t.csv --json --filter year=2007 --filter weight>100000000"))
            .json();
        assert_eq!(metrics["words"], 1, "{command}");
    }
}
