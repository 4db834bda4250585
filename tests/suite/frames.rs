//! What a built-in map shows: its frame, its sea and its neighbours.

use geocloud::{DropReason, Layout};

use crate::maps::{FRANCE, aspect, center, render, with_points};
use crate::support::{Sandbox, words_of};

const BRITAIN: &str =
    "tag,lon,lat\nTruro,-5.05,50.26\nNorwich,1.3,52.63\nOmagh,-7.3,54.6\nWick,-3.2,58.44\n";

/// The distance between two tags' points, as a share of the canvas's longer side.
fn span(layout: &Layout, a: &str, b: &str) -> f64 {
    let ([x, y], [other_x, other_y]) = (center(layout, a), center(layout, b));
    (x - other_x).hypot(y - other_y) / f64::from(layout.canvas.width.max(layout.canvas.height))
}

#[test]
fn an_empty_outlying_island_is_left_out_and_one_with_points_is_not() {
    let sandbox = with_points(BRITAIN);
    let [framed, whole] =
        ["", "--crop none"].map(|option| span(&render(&sandbox, option).0, "Truro", "Wick"));
    let with_shetland = render(&with_points(&format!("{BRITAIN}Lerwick,-1.25,60.2\n")), "").0;
    assert!(framed > 1.1 * whole, "{framed} {whole}");
    assert!((span(&with_shetland, "Truro", "Wick") - whole).abs() < 0.02);
}

#[test]
fn a_point_on_an_island_that_is_left_out_gets_no_word_in_the_sea() {
    let mainland =
        BRITAIN.lines().skip(1).map(|row| format!("{row}\n").repeat(200)).collect::<String>();
    let points = format!("{BRITAIN}{mainland}Kirkwall,-2.96,58.98\nSpiggie,-1.33,59.94\n");
    let (layout, _) = render(&with_points(&points), "--keep Spiggie");
    assert!(words_of(&layout, "Spiggie").is_empty());
    assert!(
        layout
            .dropped
            .iter()
            .any(|word| word.tag == "Spiggie" && word.reason == DropReason::OffMap)
    );
}

#[test]
fn points_in_a_small_part_of_a_map_crop_it_and_their_words_stand_at_sea() {
    let sandbox =
        with_points("tag,lon,lat\nKatrina,-89.6,30.6\nIvan,-60,15\nFaith,-45,40\nGert,-65,33\n");
    for option in ["", "--map world"] {
        let (layout, said) = render(&sandbox, option);
        assert!(said.contains("cropped") && !said.contains("warning"), "{said}");
        assert!(layout.words.len() == 4 && span(&layout, "Katrina", "Faith") > 0.7);
    }
    let (hard, _) = render(&sandbox, "--map world --coast hard");
    assert!(words_of(&hard, "Faith").iter().all(|word| word.anchor.is_some()));
}

#[test]
fn a_crop_is_the_frame_and_what_is_beyond_it_is_counted() {
    let sandbox = with_points(FRANCE);
    let (layout, _) = render(&sandbox, "--crop 0,45,8,49 --projection plate-carree");
    let [x, y] = center(&layout, "Lyon");
    assert!((aspect(&layout) - 2.0).abs() < 0.01 && (x - 603.75).hypot(y - 405.0) < 1.5, "{x} {y}");
    let off = layout.dropped.iter().filter(|word| word.reason == DropReason::OffMap);
    assert_eq!(off.map(|word| word.tag.as_str()).collect::<Vec<_>>(), ["Pau", "Rennes"]);

    let fiji = with_points("tag,lon,lat\nSuva,178.44,-18.14\nLakeba,-178.8,-18.2\n");
    assert!(
        (span(&render(&fiji, "--crop 177,-20,-178,-16").0, "Suva", "Lakeba") - 0.55).abs() < 0.03
    );
    sandbox.refuses("render points.csv --crop 0,49,8,45", 2, &["--crop", "south below north"]);
    Sandbox::new().refuses(
        "render points.csv --mask mask.png --crop 0,0,9,9",
        2,
        &["--crop", "picture"],
    );
}

#[test]
fn points_in_another_country_or_division_get_no_word_but_those_at_sea_do() {
    let sandbox = with_points(&format!("{FRANCE}Stuttgart,9.18,48.78\nBiscay,-3.5,45.5\n"));
    let (layout, said) = render(&sandbox, "--map France");
    assert!(words_of(&layout, "Stuttgart").is_empty() && said.contains("\"Stuttgart\""), "{said}");
    assert_eq!(words_of(&layout, "Biscay").len(), 1);

    let sandbox = with_points("tag,lon,lat\nHof,11.9,50.3\nFüssen,10.7,47.6\nAalen,9.6,48.8\n");
    assert_eq!(render(&sandbox, "--map Bavaria").0.dropped[0].tag, "Aalen");
}

#[test]
fn words_overhang_islets_and_are_not_shrunk_by_them() {
    let sandbox = with_points(
        "tag,lon,lat\nLabasa,179.38,-16.43\nKadavu,178.2,-19.05\nKoro,179.4,-17.3\nBa,177.7,-17.6\n",
    );
    let (layout, _) = render(&sandbox, "");
    let least = 0.04 * f64::from(layout.canvas.width.max(layout.canvas.height));
    assert!(
        layout.words.len() == 4 && layout.words.iter().all(|word| word.font_size > least),
        "{:?}",
        layout.words
    );
}

#[test]
fn a_layout_and_edits_made_on_the_whole_map_keep_it() {
    let sandbox = with_points(BRITAIN);
    let (whole, _) = render(&sandbox, "--crop none");
    sandbox.run("score l.json points.csv").succeeds();
    for (version, is_whole) in [("", true), ("version = 1", true), ("version = 2", false)] {
        sandbox.write("e.toml", format!("{version}\n[[edit]]\ndo = 'pin'\ntag = 'Wick'\n"));
        assert_eq!(
            render(&sandbox, "--edits e.toml").0.canvas == whole.canvas,
            is_whole,
            "{version}"
        );
    }
}

#[test]
fn a_stray_point_abroad_does_not_make_a_drawn_tag_left_out_in_any_method() {
    let sandbox = Sandbox::empty();
    let towns =
        (0..100).map(|i| ("Ort", 9.0 + f64::from(i % 10) * 0.3, 50.5 + f64::from(i / 10) * 0.2));
    sandbox.write_table("p.csv", "tag,lon,lat", towns.chain([("Ort", 14.4, 50.1)]));
    for method in ["refined", "predominance"] {
        let said = sandbox
            .run(&format!("render p.csv --map Germany --effort fast --method {method}"))
            .says(&["wrote"])
            .stderr;
        assert!(!said.contains("left out"), "{said}");
    }
}
