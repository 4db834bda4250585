//! What scripts rely on in `geocloud render`.

use crate::support::{Outcome, Sandbox, project_file, words_of};

const METHODS: [&str; 2] = ["--method classic", "--method refined"];

#[test]
fn it_names_the_picture_after_the_points_and_prints_only_metrics() {
    let sandbox = Sandbox::new();
    let stdout = sandbox.run("render points.csv --mask mask.png --effort fast").succeeds().stdout;
    let lines: Vec<(&str, &str)> =
        stdout.lines().map(|line| line.split_once(' ').unwrap()).collect();
    let json = sandbox.render("--json").json();
    assert_eq!(lines.len(), 9);
    for (name, value) in lines {
        assert!((value.parse::<f64>().unwrap() - json[name].as_f64().unwrap()).abs() < 1e-4);
    }
    assert_eq!(image::image_dimensions(sandbox.path("points-cloud.png")).unwrap(), (300, 200));
}

#[test]
fn the_same_seed_gives_the_same_bytes_on_any_number_of_threads() {
    let sandbox = Sandbox::empty();
    sandbox.run("generate -n 2000").succeeds();
    for method in METHODS {
        let run = |threads: &str, seed: u32| {
            let mut command = sandbox.command(&format!(
                "render points.csv --mask shandong.png -o a.png --layout a.json --json --effort fast --seed {seed} {method}"
            ));
            let stdout =
                Outcome::of(command.env("RAYON_NUM_THREADS", threads), b"").succeeds().stdout;
            (stdout, sandbox.read("a.png"), sandbox.read("a.json"))
        };
        let first = run("1", 7);
        assert!(first == run("5", 7), "{method}");
        assert!(first != run("2", 8), "{method}");
    }
}

#[test]
fn points_come_from_standard_input_with_columns_by_name_or_number() {
    let sandbox = Sandbox::new();
    let mut command = sandbox
        .command("render - --mask mask.png --layout l.json --tag 3 --x across --y 1 --weight N");
    Outcome::of(&mut command, "\u{feff}down,across,what,n\n100,150,hen,2.5\n".as_bytes())
        .succeeds();
    let word = &geocloud::Layout::from_json(&sandbox.text("l.json")).unwrap().words[0];
    assert_eq!(
        (word.tag.as_str(), word.weight, word.cluster_center),
        ("hen", 2.5, Some([150.0, 100.0]))
    );
    assert!(sandbox.files().contains("stdin-cloud.png"));
}

#[test]
fn one_point_identical_points_and_zero_weights_work() {
    let sandbox = Sandbox::new();
    for method in METHODS {
        for (rows, weight) in [
            ("a,150,100,1,p\n", 1.0),
            ("a,150,100,1,p\na,150,100,1,q\na,150,100,1,r\n", 3.0),
            ("a,150,100,2,p\na,60,100,0,q\nb,99,99,0,p\n", 2.0),
        ] {
            let layout = sandbox
                .write("points.csv", format!("tag,x,y,weight,region\n{rows}"))
                .layout(method);
            let [word] = &layout.words[..] else { panic!("{method} {rows}: {:?}", layout.words) };
            assert_eq!(word.weight, weight);
            assert!(
                (word.x - 150.0).abs() <= word.width / 2.0 && word.font_size > 40.0,
                "{word:?}"
            );
        }
        sandbox.render(method).says(&["\"b\"", "weight is 0"]);
    }
}

#[test]
fn a_glyph_that_no_font_has_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("points.csv", "tag,x,y\nodd\u{10fffd},150,100\n");
    sandbox.render("").says(&["\"odd\u{10fffd}\"", "U+10FFFD", "--font"]);
}

#[test]
fn a_given_font_leads_and_the_embedded_ones_stand_behind_it() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "font.ttf",
        std::fs::read(project_file("data/fonts/DroidSansFallback.ttf")).unwrap(),
    );
    sandbox.write("points.csv", "tag,x,y\n山,90,100\nŁódź,210,100\n");
    let [usual, given] = ["", "--font font.ttf"].map(|options| {
        let layout = sandbox.layout(options);
        let word = words_of(&layout, "山")[0];
        word.width / word.font_size
    });
    // The embedded copy of this font is thickened to match the bold Latin one; a given one is not.
    assert!((usual - given - 0.03).abs() < 0.003, "{usual} {given}");
    assert!(!sandbox.render("--font font.ttf").stderr.contains("glyph"));
}

#[test]
fn width_scales_the_same_layout() {
    let sandbox = Sandbox::new();
    let (usual, large) = (sandbox.layout(""), sandbox.layout("--width 900 -o large.png"));
    assert_eq!(image::image_dimensions(sandbox.path("large.png")).unwrap(), (900, 600));
    assert_eq!(large, usual.with_width(900).unwrap());
}

#[test]
fn timings_go_to_standard_error_only_when_asked() {
    let sandbox = Sandbox::new();
    assert!(!sandbox.render("").stderr.contains(" ms"));
    let timed = sandbox.render("--timings").says(&["read", "place", "draw", "total", " ms"]);
    assert_eq!(timed.stdout, sandbox.render("").stdout);
}
