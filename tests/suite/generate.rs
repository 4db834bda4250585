//! `geocloud generate`.

use crate::support::{Sandbox, project_file};

#[test]
fn by_default_it_writes_the_shipped_example_which_lies_on_land() {
    let sandbox = Sandbox::empty();
    sandbox.run("generate").says(&["geocloud render points.csv --mask shandong.png"]);
    for name in ["points.csv", "shandong.png"] {
        assert!(
            sandbox.read(name) == std::fs::read(project_file("data").join(name)).unwrap(),
            "{name}"
        );
    }
    let mask = image::open(sandbox.path("shandong.png")).unwrap().into_luma8();
    let rows = rows(&sandbox.text("points.csv"));
    assert_eq!((mask.dimensions(), rows.len()), ((800, 500), 10_000));
    assert!(rows.iter().all(|(_, x, y, _)| mask[(*x as u32, *y as u32)][0] == 0));
}

#[test]
fn it_repeats_itself_but_spares_a_file_of_the_users() {
    let sandbox = Sandbox::empty();
    sandbox.run("generate -n 50").succeeds();
    sandbox.run("generate -n 50").succeeds();
    sandbox.refuses("generate -n 50 --seed 2", 1, &["points.csv", "-o"]);
    sandbox.run("generate -n 50 --seed 2 -o points.csv").succeeds();
}

#[test]
fn points_keep_to_their_rectangle_and_normal_ones_gather_at_its_centre() {
    let sandbox = Sandbox::empty();
    sandbox.write("boxes.csv", "name,min_x,max_x,min_y,max_y\nplot,100,200,0,10\n");
    let [uniform, normal] = ["uniform", "normal"].map(|name| {
        let arguments =
            format!("generate -o - -n 2000 --regions boxes.csv --tags a,b --distribution {name}");
        let rows = rows(&sandbox.run(&arguments).succeeds().stdout);
        assert!(
            rows.iter().all(|(_, x, y, _)| (100.0..=200.0).contains(x) && (0.0..=10.0).contains(y))
        );
        rows.iter().filter(|(_, x, ..)| (130.0..170.0).contains(x)).count()
    });
    assert!((700..900).contains(&uniform) && (1280..1480).contains(&normal), "{uniform} {normal}");
}

#[test]
fn a_region_without_land_is_an_error() {
    let sandbox = Sandbox::new();
    sandbox.write("boxes.csv", "name,min_x,max_x,min_y,max_y\nsea,0,5,0,5\n");
    sandbox.refuses("generate -o out.csv --regions boxes.csv --mask mask.png", 1, &["\"sea\""]);
}

fn rows(csv: &str) -> Vec<(String, f64, f64, String)> {
    csv::Reader::from_reader(csv.as_bytes()).deserialize().map(Result::unwrap).collect()
}
