//! What is drawn behind and around the words: context, insets, legends and sizes for print.

use serde_json::Value;

use crate::support::{
    Sandbox, all_land, arrange, assert_no_overlap, number, patch, settings, table, words_of,
};

/// A tag in each of some cities of the USA, two of them far off.
fn cities() -> Sandbox {
    let sandbox = Sandbox::empty();
    let rows = [
        "seattle,-122.3,47.6,1",
        "miami,-80.2,25.8,2",
        "boston,-71.1,42.4,3",
        "dallas,-96.8,32.8,4",
        "denver,-105,39.7,5",
        "anchorage,-149.9,61.2,6",
        "honolulu,-157.86,21.31,7",
    ];
    sandbox.write("t.csv", format!("tag,lon,lat,price\n{}\n", rows.join("\n")));
    sandbox
}

fn layout(sandbox: &Sandbox, options: &str) -> Value {
    sandbox.run(&format!("render t.csv --layout l.json --effort fast {options}")).succeeds();
    sandbox.stored_json("l.json")
}

#[test]
fn far_off_parts_become_insets_whose_words_have_their_true_positions() {
    let sandbox = cities();
    let insets =
        layout(&sandbox, "--map US --max-size 20 --width 2000 -o words.csv")["earth"]["insets"]
            .clone();
    assert_eq!([&insets[0]["name"], &insets[1]["name"]], ["Alaska", "Hawaii"]);
    assert!(
        number(&insets[0]["bounds"][0]) > number(&insets[0]["bounds"][2]),
        "Alaska crosses the 180th meridian"
    );
    for (tag, lon, lat) in
        [("anchorage", -149.9, 61.2), ("honolulu", -157.86, 21.31), ("denver", -105.0, 39.7)]
    {
        let row =
            table(&sandbox.text("words.csv")).into_iter().find(|row| row["tag"] == tag).unwrap();
        let [x, y] = ["lon", "lat"].map(|axis| row[axis].parse::<f64>().unwrap());
        assert!((x - lon).abs() < 5.0 && (y - lat).abs() < 3.0, "{row:?}");
    }
    assert!(layout(&sandbox, "--map US --no-insets")["earth"]["insets"].is_null());
}

#[test]
fn a_built_in_map_has_a_sea_unless_it_is_bare_or_transparent() {
    let sandbox = cities();
    let corner = |options: &str| {
        layout(&sandbox, &format!("--map US -o a.png {options}"));
        let picture = image::load_from_memory(&sandbox.read("a.png")).unwrap().into_rgba8();
        picture[(picture.width() - 3, picture.height() / 2)].0
    };
    let [red, _, blue, _] = corner("");
    assert!(blue > red + 10);
    assert_eq!(corner("--bare"), [255; 4]);
    assert_eq!(corner("--background transparent")[3], 0);
}

#[test]
fn a_city_gets_its_name_a_scale_bar_and_the_users_lines() {
    let sandbox = Sandbox::empty();
    let rows: String = (0..60)
        .map(|index| {
            format!(
                "tag{},{},{}\n",
                index % 4,
                13.65 + 0.003 * f64::from(index),
                51.0 + 0.002 * f64::from(index * 7 % 60)
            )
        })
        .collect();
    sandbox.write("t.csv", format!("tag,lon,lat\n{rows}"));
    sandbox.write(
        "river.geojson",
        r#"{"type":"LineString","coordinates":[[13.7,51.02],[13.74,51.06],[13.8,51.05]]}"#,
    );
    let context = layout(&sandbox, "--basemap river.geojson -o a.svg")["context"].clone();
    assert_eq!(context["basemaps"][0].as_array().unwrap().len(), 1);
    let picture = sandbox.text("a.svg");
    assert!(picture.contains(">Dresden, Germany<") && picture.contains(" km<"));
    sandbox.run("draw l.json -o b.svg").succeeds();
    assert_eq!(sandbox.text("b.svg"), picture);
}

#[test]
fn a_palette_may_name_colours_and_numbers_get_a_ramp() {
    let sandbox = cities();
    let color = |layout: &Value, tag: &str| {
        layout["words"].as_array().unwrap().iter().find(|word| word["tag"] == tag).unwrap()["color"]
            .clone()
    };
    let named = layout(&sandbox, "--map US --palette Miami=#123456,red");
    assert_eq!([color(&named, "miami"), color(&named, "denver")], ["#123456", "#ff0000"]);
    sandbox.run("render t.csv --map US --palette Maimi=red").says(&["--palette names \"Maimi\""]);

    let ramp = layout(&sandbox, "--map US --color-by price --legend -o a.svg");
    let lightness =
        |tag| color(&ramp, tag).as_str().unwrap().parse::<geocloud::Color>().unwrap().to_rgba()[1];
    assert!(
        lightness("seattle") > lightness("dallas") && lightness("dallas") > lightness("honolulu")
    );
    assert!(sandbox.text("a.svg").contains("Colour shows the mean price"));
}

#[test]
fn a_width_in_millimetres_sizes_the_png_and_the_pdf() {
    let sandbox = cities();
    let printed = layout(
        &sandbox,
        "--map US --width 127mm --dpi 200 --subtitle Below --legend -o a.png -o a.pdf -o a.svg",
    );
    assert_eq!(printed["canvas"]["width"], 1000);
    let resolution = [&b"pHYs"[..], &7874u32.to_be_bytes()].concat();
    assert!(sandbox.read("a.png").windows(8).any(|bytes| bytes == resolution));
    assert_eq!(image::load_from_memory(&sandbox.read("a.png")).unwrap().width(), 1000);
    assert!(String::from_utf8_lossy(&sandbox.read("a.pdf")).contains("/MediaBox [0 0 360"));
    assert!(
        [">Below<", "Size shows the number of points."]
            .iter()
            .all(|text| sandbox.text("a.svg").contains(text))
    );
    sandbox.refuses("render t.csv --font NoSuchFamily", 1, &["no installed family"]);
}

#[test]
fn a_picture_with_a_world_file_is_drawn_faded_where_it_lies() {
    let sandbox = cities();
    // Black west of 100° W and south of 40° N, in pixels of one degree.
    image::GrayImage::from_fn(60, 30, |x, y| {
        image::Luma([if x < 25 && y >= 10 { 0 } else { 255 }])
    })
    .save(sandbox.path("b.png"))
    .unwrap();
    sandbox.refuses("render t.csv --map US --basemap b.png", 1, &["b.png", "world file"]);
    sandbox.write("b.pgw", "1\n0\n0\n-1\n-124.5\n49.5\n");
    layout(&sandbox, "--map US --bare --max-size 10 --basemap b.png -o a.png -o a.pdf");
    let picture = image::load_from_memory(&sandbox.read("a.png")).unwrap().into_luma8();
    let grey = |x: f64, y: f64| {
        picture[((x * f64::from(picture.width())) as u32, (y * f64::from(picture.height())) as u32)]
            [0]
    };
    assert!(
        (170..215).contains(&grey(0.25, 0.58)) && grey(0.25, 0.2) > 235 && grey(0.65, 0.58) > 235
    );
    sandbox.run("draw l.json -o c.png").succeeds();
    assert_eq!(sandbox.read("c.png"), sandbox.read("a.png"));
}

#[test]
fn emoji_need_no_font_and_stay_upright_and_chinese_is_stacked() {
    let tags = ["🍕🍕🍕", "🇫🇷", "👩\u{200d}🚀", "泰山风景区"];
    let rows: Vec<_> = (0..)
        .zip(tags)
        .map(|(rank, tag)| {
            patch(tag, [20.0, f64::from(rank) * 200.0, 22.0, f64::from(rank + 1) * 200.0], 9.0)
        })
        .collect();
    let layout = arrange(&rows, &all_land(44, 800), &settings(geocloud::Method::Refined));
    assert!(layout.words.iter().all(|word| word.angle == 0.0), "{:?}", layout.words);
    assert!(layout.notices().iter().all(|notice| !notice.to_string().contains("glyph")));
    assert!(words_of(&layout, tags[3]).iter().any(|word| word.text == "泰\n山\n风\n景\n区"));
    // A flag and a joined sequence are one picture each.
    assert!(
        tags[1..3]
            .iter()
            .flat_map(|tag| words_of(&layout, tag))
            .all(|word| word.width < 1.3 * word.font_size)
    );
    assert_no_overlap(&layout);
}

#[test]
fn an_islet_does_not_take_its_division_and_the_coast_beside_that_into_an_inset() {
    let sandbox = Sandbox::empty();
    let towns = "London,-0.1,51.5\nYork,-1.1,54\nExeter,-3.5,50.7\nPortree,-6.2,57.41\nStornoway,-6.39,58.21";
    sandbox.write("t.csv", format!("tag,lon,lat\n{towns}\n"));
    sandbox.run("render t.csv --map GB --effort fast --layout l.json").succeeds();
    assert!(sandbox.stored_json("l.json")["earth"]["insets"].as_array().is_none_or(Vec::is_empty));
    assert_eq!(sandbox.stored("l.json").words.len(), 5);
}
