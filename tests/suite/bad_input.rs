//! Bad input ends with one message that names the place and the fix, and leaves no file.

use image::{GrayImage, Luma};

use crate::support::{Sandbox, project_file};

const RENDER: &str = "render points.csv --mask mask.png --layout layout.json";

#[track_caller]
fn refuses_points(csv: &str, words: &[&str]) {
    Sandbox::new().write("points.csv", csv).refuses(RENDER, 1, &[&["points.csv"], words].concat());
}

#[test]
fn missing_and_empty_files() {
    let sandbox = Sandbox::new();
    sandbox.refuses("render absent.csv --mask mask.png", 1, &["absent.csv"]);
    sandbox.refuses("render points.csv --mask absent.png", 1, &["absent.png"]);
    sandbox.refuses(&format!("{RENDER} --font absent.ttf"), 1, &["absent.ttf"]);
    refuses_points("", &["empty"]);
    refuses_points("tag,x,y\n", &["no points"]);
}

#[test]
fn a_missing_column_lists_those_there_are() {
    refuses_points("tag,x,height\na,1,2\n", &["\"height\"", "--y"]);
    Sandbox::new().refuses(&format!("{RENDER} --weight 9"), 1, &["\"9\"", "--weight"]);
}

#[test]
fn values_that_are_not_numbers_or_not_weights() {
    for value in ["north", "inf", "1e999"] {
        refuses_points(&format!("tag,x,y\na,99,99\nb,99,{value}\n"), &["row 3", "\"y\"", value]);
    }
    refuses_points("tag,x,y\na,99,99\nb,1e200,9\n", &["row 3"]);
    refuses_points("tag,x,y,weight\na,99,99,-2\n", &["row 2", "negative"]);
    refuses_points("tag,x,y,weight\na,99,99,1e308\n", &["row 2", "out of range"]);
    refuses_points("tag,x,y,weight\na,99,99,0\n", &["every weight is 0"]);
    refuses_points("tag,x,y\na,99,99\nb,c,99,99\n", &["row 3", "quotes"]);
}

#[test]
fn rows_are_counted_as_an_editor_shows_them() {
    refuses_points("tag,x,y\r\n\r\n\"two\r\nlines\",99,99\r\n\r\nb,oops,99\r\n", &["row 6"]);
}

#[test]
fn points_that_are_all_off_the_mask() {
    refuses_points("tag,x,y\na,2,3\nb,900,900\n", &["off the mask", "x 2 to 900"]);
}

#[test]
fn masks_that_show_nothing() {
    let sandbox = Sandbox::new();
    let whole = sandbox.read("mask.png");
    sandbox.write("mask.png", &whole[..whole.len() / 2]).refuses(
        RENDER,
        1,
        &["mask.png", "damaged"],
    );
    sandbox.write("mask.png", "not a picture").refuses(RENDER, 1, &["mask.png", "PNG"]);
    GrayImage::from_pixel(40, 40, Luma([255])).save(sandbox.path("mask.png")).unwrap();
    sandbox.refuses(RENDER, 1, &["mask.png", "empty", "--invert"]);
}

#[test]
fn broken_fonts() {
    let font = std::fs::read(project_file("data/fonts/FiraSansCondensed-Bold.ttf")).unwrap();
    for bytes in [&[], b"not a font".as_slice(), &font[..font.len() / 2]] {
        let arguments = format!("{RENDER} --font bad.ttf");
        Sandbox::new().write("bad.ttf", bytes).refuses(&arguments, 1, &["bad.ttf", "--font"]);
    }
}

#[test]
fn outputs_that_cannot_or_must_not_be_written() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("folder.png")).unwrap();
    sandbox.refuses(&format!("{RENDER} -o a.png -o absent/b.png"), 1, &["absent/b.png", "folder"]);
    sandbox.refuses(&format!("{RENDER} -o folder.png"), 1, &["folder.png"]);
    sandbox.refuses(&format!("{RENDER} -o a.png -o ./a.png"), 1, &["two outputs"]);
    sandbox.refuses(&format!("{RENDER} -o folder.png/../mask.png"), 1, &["input"]);
    sandbox.refuses("render points.csv --mask mask.png --layout points.csv", 1, &["input"]);
}

#[cfg(unix)]
#[test]
fn a_link_to_an_input_is_that_input() {
    let sandbox = Sandbox::new();
    std::os::unix::fs::symlink("mask.png", sandbox.path("link.png")).unwrap();
    sandbox.refuses(&format!("{RENDER} -o link.png"), 1, &["link.png", "input"]);
}

#[test]
fn wrong_usage_exits_with_2() {
    let sandbox = Sandbox::new();
    for (options, named) in [
        ("-o cloud.gif", ".png"),
        ("--penalty-weight 2", "--penalty-weight"),
        ("--min-size NaN", "--min-size"),
        ("--min-size 20 --max-size 10", "--max-size"),
        ("--clusters 0", "--clusters"),
        ("--width 0", "--width"),
        ("--width 999999", "--width"),
    ] {
        sandbox.refuses(&format!("{RENDER} {options}"), 2, &[named]);
    }
    assert_eq!(sandbox.run("render").code, 2);
}
