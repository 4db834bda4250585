//! The output formats, captions and overlays. `tests/browser` draws the SVG, PDF and page.

use serde_json::Value;

use crate::support::{Sandbox, patch, table};

const AWKWARD: [&str; 4] = ["</script><b>x", "a&b\"c", "=1+1", "@@title@@"];

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn awkward_tags_stay_text_in_every_format() {
    let sandbox = Sandbox::new();
    let latitudes = [4.0, 8.0, 12.0, 16.0];
    let rows =
        AWKWARD.iter().zip(latitudes).map(|(tag, lat)| patch(tag, [9.0, lat, 21.0, lat], 9.0));
    sandbox.write_rows(&rows.collect::<Vec<_>>());
    let options = "--bounds 0,0,30,20 --title </title><b>";
    sandbox.render(&format!("{options} -o a.svg -o a.html -o a.csv -o a.geojson")).succeeds();

    for markup in [sandbox.text("a.svg"), sandbox.text("a.html")] {
        for text in ["&lt;/script&gt;&lt;b&gt;x", "a&amp;b&quot;c", "=1+1", "@@title@@"] {
            assert!(markup.contains(&format!(">{text}</text>")), "{text}");
        }
        assert!(!markup.contains("<b>"));
    }
    assert_eq!(sandbox.text("a.html").matches("</script>").count(), 2);
    let (rows, features) = (table(&sandbox.text("a.csv")), json(&sandbox.text("a.geojson")));
    for (tag, cell) in AWKWARD.into_iter().zip(["</script><b>x", "a&b\"c", "'=1+1", "'@@title@@"]) {
        assert!(rows.iter().any(|row| row["tag"] == cell), "{cell}");
        assert!(
            features["features"]
                .as_array()
                .unwrap()
                .iter()
                .any(|word| word["properties"]["tag"] == tag)
        );
    }
}

#[test]
fn the_table_accounts_for_every_word_and_agrees_with_the_metrics() {
    let sandbox = Sandbox::new();
    sandbox.write("points.csv", sandbox.text("points.csv") + "Gone,150,100,60\n");
    let metrics = sandbox.render("--exclude Gone --fill --width 900 -k 1 --json -o a.csv").json();
    let rows = table(&sandbox.text("a.csv"));
    let sum =
        |column: &str| rows.iter().filter_map(|row| row[column].parse::<f64>().ok()).sum::<f64>();
    assert_eq!((rows.len(), sum("weight")), (3, 360.0));
    assert_eq!(
        [&rows[2]["tag"], &rows[2]["dropped"], &rows[2]["font_size"]],
        ["Gone", "excluded", ""]
    );
    assert!((1.0 - sum("covered") / 360.0 - metrics["uncovered"].as_f64().unwrap()).abs() < 1e-9);
    assert!(
        (sum("distance") / 2.0 / 3.0 - metrics["center_error_px"].as_f64().unwrap()).abs() < 0.01
    );
}

#[test]
fn geojson_puts_words_on_their_points_in_any_projection_and_across_the_date_line() {
    let sandbox = Sandbox::new();
    for (map, lon, lat) in [
        ("--map France", 2.5, 46.8),
        ("--map France --projection mercator --width 300", 2.5, 46.8),
        ("--map Russia", -176.0, 66.8),
        ("--map world", 134.0, -24.0),
        ("--mask mask.png --bounds 170,-10,-160,10", -175.0, 0.0),
    ] {
        sandbox.write("p.csv", format!("tag,lon,lat\nx,{lon},{lat}\n"));
        sandbox
            .run(&format!("render p.csv {map} --effort fast --max-size 7 -o a.geojson"))
            .succeeds();
        let text = sandbox.text("a.geojson");
        assert_eq!(text.parse::<geojson::FeatureCollection>().unwrap().features.len(), 1);
        let at = &json(&text)["features"][0]["geometry"]["coordinates"];
        let off = (at[0].as_f64().unwrap() - lon).hypot(at[1].as_f64().unwrap() - lat);
        assert!(off < 1.0, "{map}: {at}");
    }
    // The last mask has a tenth of a degree to a pixel.
    let metres =
        json(&sandbox.text("a.geojson"))["features"][0]["properties"]["font_size_m"].as_f64();
    assert!((metres.unwrap() / (7.0 * 11_119.5) - 1.0).abs() < 0.01, "{metres:?}");
    sandbox.refuses(
        "render points.csv --mask mask.png -o b.png -o b.geojson",
        1,
        &["GeoJSON", "degrees"],
    );
}

#[test]
fn captions_add_bands_and_leave_the_map_and_the_metrics_as_they_are() {
    let sandbox = Sandbox::new();
    let plain = sandbox.render("-o plain.png").succeeds().stdout;
    let long = "word-".repeat(60);
    assert_eq!(
        sandbox
            .render(&format!("--title {long} --credit {long} --legend -o a.png"))
            .succeeds()
            .stdout,
        plain
    );
    let [plain, framed] =
        ["plain.png", "a.png"].map(|name| image::open(sandbox.path(name)).unwrap().into_luma8());
    let differs = |top: usize| {
        plain
            .iter()
            .zip(&framed.as_raw()[top * 300..])
            .filter(|(a, b)| a.abs_diff(**b) > 40)
            .count()
    };
    let top = (0..framed.height() as usize - 200).min_by_key(|&top| differs(top)).unwrap();
    assert!(differs(top) < 20 && top > 10 && framed.height() as usize > top + 215);
    assert!(
        framed.enumerate_pixels().all(|(x, _, pixel)| pixel[0] == 255 || (3..297).contains(&x))
    );
}

#[test]
fn a_legend_sample_has_the_size_of_a_word_of_that_weight() {
    let sandbox = Sandbox::new();
    sandbox.write("points.csv", sandbox.text("points.csv") + "Light,150,30,20\n");
    for power in [1.0, 0.5] {
        let layout =
            sandbox.layout(&format!("--legend --max-size 20 -k 1 --size-power {power} -o a.svg"));
        let svg = sandbox.text("a.svg");
        let size_of = |text: &str| {
            let line = svg.lines().find(|line| line.contains(&format!(">{text}</text>"))).unwrap();
            line.split("scale(").nth(1).unwrap().split(')').next().unwrap().parse::<f64>().unwrap()
        };
        assert!((size_of("200") / size_of("West") - 1.0).abs() < 0.05, "{:?}", layout.words);
        assert!((size_of("20") / size_of("200") - 0.1f64.powf(power / 2.0)).abs() < 1e-3);
        assert!(svg.contains(">Size shows weight"));
    }
    sandbox.render("--legend --size-power 0").says(&["--legend shows no sizes"]);
    sandbox.render("--legend --method classic").says(&["off the legend's scale"]);
}

#[test]
fn the_overlay_and_the_cluster_plot_show_the_chosen_tags() {
    let sandbox = Sandbox::new();
    sandbox
        .render("--overlay East,Nowhere -k 2 -o a.svg --cluster-plot c.svg")
        .says(&["\"Nowhere\""]);
    let (overlay, plot) = (sandbox.text("a.svg"), sandbox.text("c.svg"));
    // A hundred points, and two dots for each centre.
    assert_eq!([&overlay, &plot].map(|svg| svg.matches("h.01").count()), [104, 104]);
    assert!(
        plot.contains(">East</text>") && plot.contains("in 2 clusters") && !plot.contains("West")
    );
    sandbox.refuses("render points.csv --cluster-plot c.html", 2, &[".png .svg .pdf"]);
}
