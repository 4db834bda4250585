//! `geocloud series --morph`.

use image::{GrayImage, Luma};

use crate::support::{Sandbox, assert_no_overlap, assert_weight_is_kept, ink};

const MORPH: &str = "series t.csv --by year --layout {}.json --morph";
const TAGS: [&str; 9] = ["Oak", "Ash", "Elm", "Yew", "Fir", "Birch", "Lime", "Pine", "Box"];

fn is_left(x: u32, y: u32) -> bool {
    (10..190).contains(&x) && (10..290).contains(&y)
}

fn is_right(x: u32, y: u32) -> bool {
    (f64::from(x) - 280.0).hypot(f64::from(y) - 150.0) < 115.0
}

fn weight(rank: usize, year: usize) -> f64 {
    (20 - 2 * rank + rank % 3 * (year - 2001)) as f64
}

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::empty();
    for (name, is_land) in [("left.png", is_left as fn(u32, u32) -> bool), ("right.png", is_right)]
    {
        GrayImage::from_fn(400, 300, |x, y| Luma([if is_land(x, y) { 0 } else { 255 }]))
            .save(sandbox.path(name))
            .unwrap();
    }
    let rows = [2001, 2002].map(|year| {
        TAGS.iter().enumerate().map(move |(rank, tag)| (tag, year, weight(rank, year)))
    });
    sandbox.write_table("t.csv", "tag,year,weight", rows.into_iter().flatten());
    sandbox
}

#[test]
fn words_stay_in_each_shape_and_keep_their_relative_places_colours_and_scale() {
    let sandbox = sandbox();
    sandbox.repeats(
        &format!("{MORPH} left.png,right.png -o sheet.svg"),
        &["2001.json", "2002.json", "sheet.svg"],
    );
    let [before, after] = ["2001.json", "2002.json"].map(|name| sandbox.stored(name));
    for (layout, year, is_land) in
        [(&before, 2001, is_left as fn(u32, u32) -> bool), (&after, 2002, is_right)]
    {
        assert_no_overlap(layout);
        assert_weight_is_kept(
            layout,
            TAGS.iter().enumerate().map(|(rank, tag)| (*tag, weight(rank, year))),
        );
        assert!(
            layout.words.len() == 9
                && layout.words.iter().flat_map(ink).all(|(x, y)| is_land(x as u32, y as u32))
        );
    }
    let mut moved = 0.0;
    for word in &before.words {
        let next = after.words.iter().find(|next| next.tag == word.tag).unwrap();
        let growth = (next.font_size / word.font_size) / (next.weight / word.weight).sqrt();
        assert!(next.color == word.color && (growth - 1.0).abs() < 0.08, "{word:?} {next:?}");
        moved += ((word.x - 100.0) / 180.0 - (next.x - 280.0) / 230.0)
            .hypot((word.y - 150.0) / 280.0 - (next.y - 150.0) / 230.0);
    }
    // Places drawn at random would be about half of the shape apart.
    assert!(moved / 9.0 < 0.2, "{moved}");
}

#[test]
fn the_animation_glides_from_one_shape_to_the_next() {
    let sandbox = sandbox();
    sandbox.run(&format!("{MORPH} left.png,right.png -o a.gif")).succeeds();
    let mut decoder =
        gif::DecodeOptions::new().read_info(std::io::Cursor::new(sandbox.read("a.gif"))).unwrap();
    let (width, mut shown, mut centres) = (usize::from(decoder.width()), Vec::new(), Vec::new());
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        shown.resize(frame.buffer.len(), 0);
        let changed = shown
            .iter_mut()
            .zip(frame.buffer.iter())
            .filter(|(_, new)| Some(**new) != frame.transparent);
        changed.for_each(|(old, new)| *old = *new);
        // The palette's second colour is the land's.
        let land = Vec::from_iter(
            (0..shown.len()).filter(|&at| shown[at] == 1).map(|at| (at % width) as f64),
        );
        centres.push(land.iter().sum::<f64>() / land.len() as f64);
    }
    assert!(centres[0] < 120.0 && centres[centres.len() - 1] > 260.0, "{centres:?}");
    assert!(
        centres.windows(2).all(|pair| (-3.0..45.0).contains(&(pair[1] - pair[0]))),
        "{centres:?}"
    );
}

#[test]
fn a_shape_may_be_a_built_in_map_and_each_frame_needs_one() {
    let sandbox = sandbox();
    sandbox.refuses(
        &format!("{MORPH} left.png,right.png,left.png"),
        2,
        &["3 shapes", "2 frames", "--groups"],
    );
    sandbox.refuses(&format!("{MORPH} left.png,Atlantys"), 1, &["--morph", "Atlantys"]);
    sandbox.refuses(&format!("{MORPH} left.png,none.png"), 1, &["none.png"]);
    sandbox.refuses(&format!("{MORPH} left.png,right.png -o right.png"), 1, &["input"]);
    sandbox.run(&format!("{MORPH} France,right.png -o a.png --save-settings s.toml")).succeeds();
    let first = sandbox.stored("2002.json");
    assert!(first.canvas == sandbox.stored("2001.json").canvas && first.words.len() == 9);
    sandbox.run("series --settings s.toml").succeeds();
    assert_eq!(sandbox.stored("2002.json"), first);
}
