//! One shape, with a lake and an island, saved in each way that people save masks.

use geocloud::{Map, MapOptions, Metrics, Points};
use image::codecs::jpeg::JpegEncoder;
use image::{DynamicImage, ImageBuffer, Luma, Rgba, RgbaImage};
use serde_json::json;

use crate::support::{Sandbox, layout_of};

const WHITE: [u8; 4] = [255; 4];
const BLACK: [u8; 4] = [0, 0, 0, 255];
/// Left, top, right and bottom. None falls on the edge of a JPEG block.
const MAINLAND: [u32; 4] = [21, 19, 221, 179];
const LAKE: [u32; 4] = [91, 69, 141, 119];
const ISLAND: [u32; 4] = [251, 35, 283, 75];

fn inside([left, top, right, bottom]: [u32; 4], x: u32, y: u32) -> bool {
    (left..right).contains(&x) && (top..bottom).contains(&y)
}

fn is_land(x: u32, y: u32) -> bool {
    inside(MAINLAND, x, y) && !inside(LAKE, x, y) || inside(ISLAND, x, y)
}

fn is_coast(x: u32, y: u32) -> bool {
    let near = |(dx, dy): (u32, u32)| is_land(x + dx - 2, y + dy - 2);
    is_land(x, y) && ![(0, 2), (4, 2), (2, 0), (2, 4)].into_iter().all(near)
}

fn drawn(color: impl Fn(u32, u32) -> [u8; 4]) -> DynamicImage {
    RgbaImage::from_fn(300, 200, |x, y| Rgba(color(x, y))).into()
}

fn two_tone(land: [u8; 4], sea: [u8; 4]) -> DynamicImage {
    drawn(|x, y| if is_land(x, y) { land } else { sea })
}

/// Grey 238 with darker coasts and an inner border.
fn pale() -> DynamicImage {
    drawn(|x, y| match is_land(x, y) {
        true if is_coast(x, y) || x == 60 => [90, 90, 90, 255],
        true => [238, 238, 238, 255],
        false => WHITE,
    })
}

fn png(picture: &DynamicImage) -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    picture.write_to(&mut bytes, image::ImageFormat::Png).unwrap();
    bytes.into_inner()
}

fn jpeg(picture: &DynamicImage, quality: u8) -> Vec<u8> {
    let mut bytes = Vec::new();
    JpegEncoder::new_with_quality(&mut bytes, quality).encode_image(&picture.to_rgb8()).unwrap();
    bytes
}

fn one_point() -> Points {
    Points::from_rows(geocloud::Coordinates::Pixel, [("a", 0.0, 0.0, 1.0)]).unwrap()
}

fn read(bytes: &[u8], options: &MapOptions) -> geocloud::Result<Map> {
    let sandbox = Sandbox::empty();
    let mut options = options.clone();
    options.mask = Some(sandbox.write("mask", bytes).path("mask"));
    Ok(geocloud::locate(one_point(), &options)?.1)
}

/// The share of the map that differs from the shape, measured against boxes that tile the shape.
fn misread(bytes: &[u8], options: &MapOptions) -> f64 {
    let ([left, top, right, bottom], [west, north, east, south]) = (MAINLAND, LAKE);
    let sides = [[left, top, west, bottom], [east, top, right, bottom]];
    let ends = [[left, top, right, north], [left, south, right, bottom], ISLAND];
    let tiles = sides.into_iter().chain(ends).map(|[left, top, right, bottom]| {
        json!({
            "tag": "a", "text": "a", "weight": 1, "angle": 0, "font_size": 1, "color": "red",
            "x": f64::from(left + right) / 2.0, "width": right - left,
            "y": f64::from(top + bottom) / 2.0, "height": bottom - top,
        })
    });
    let points = one_point();
    let map = read(bytes, options).unwrap();
    Metrics::measure(&layout_of(300, 200, tiles.collect()), &points, &map).symmetric_difference
}

fn guessed(bytes: &[u8]) -> f64 {
    misread(bytes, &MapOptions::default())
}

#[test]
fn clean_pictures_are_read_exactly() {
    let deep =
        ImageBuffer::from_fn(300, 200, |x, y| Luma([if is_land(x, y) { 9000 } else { u16::MAX }]));
    for (name, picture) in [
        ("dark on white", two_tone(BLACK, WHITE)),
        ("pale with borders", pale()),
        ("pale yellow", two_tone([255, 255, 225, 255], WHITE)),
        ("light on dark", two_tone(WHITE, [10, 20, 50, 255])),
        ("land on a blue sea", two_tone([240, 230, 200, 255], [150, 190, 230, 255])),
        ("white on transparency", two_tone(WHITE, [255, 255, 255, 0])),
        ("black on transparency", two_tone(BLACK, [0; 4])),
        ("a hole in white", two_tone([0; 4], WHITE)),
        ("16-bit", DynamicImage::ImageLuma16(deep)),
    ] {
        assert_eq!(guessed(&png(&picture)), 0.0, "{name}");
    }
    assert_eq!(guessed(include_bytes!("../fixtures/mask-1-bit.png")), 0.0);
    assert_eq!(guessed(include_bytes!("../fixtures/mask-palette.png")), 0.0);
}

#[test]
fn jpeg_noise_is_not_land() {
    assert!(guessed(&jpeg(&two_tone(BLACK, WHITE), 30)) < 0.002);
    assert!(guessed(&jpeg(&two_tone(WHITE, BLACK), 60)) < 0.002);
    assert!(guessed(&jpeg(&pale(), 75)) < 0.02);
}

#[test]
fn an_outline_is_filled_across_inner_borders_and_small_gaps_but_not_lakes() {
    let outline = |gap: u32| {
        drawn(move |x, y| {
            let line = is_coast(x, y) || x == 60 && is_land(x, y);
            if line && !(x < 30 && (100..100 + gap).contains(&y)) {
                [70, 130, 180, 255]
            } else {
                WHITE
            }
        })
    };
    assert_eq!(guessed(&png(&outline(0))), 0.0);
    assert!(guessed(&png(&outline(2))) < 0.002);
    assert!(guessed(&jpeg(&outline(0), 80)) < 0.01);
    assert!(
        read(&png(&outline(0)), &MapOptions::default()).unwrap().notices()[0]
            .to_string()
            .contains("outline")
    );
}

#[test]
fn an_open_line_is_refused() {
    let line = drawn(|_, y| if y == 50 { BLACK } else { WHITE });
    let refusal = read(&png(&line), &MapOptions::default()).unwrap_err();
    assert!(refusal.to_string().contains("close the outline"));
}

#[test]
fn threshold_and_invert_overrule_the_guess() {
    let neighbour = [170, 170, 170, 255];
    let shaded = drawn(|x, y| {
        if is_land(x, y) {
            BLACK
        } else if x < 150 {
            neighbour
        } else {
            WHITE
        }
    });
    let mut options = MapOptions::default();
    options.threshold = Some(128);
    assert!(guessed(&png(&shaded)) > 0.2);
    assert_eq!(misread(&png(&shaded), &options), 0.0);
    options.invert = true;
    assert_eq!(misread(&png(&two_tone(WHITE, BLACK)), &options), 0.0);
}
