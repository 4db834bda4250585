//! Vector masks, built-in maps, projections and placed pictures.

use geocloud::Layout;
use image::{GrayImage, Luma};
use serde_json::{Value, json};
use shapefile::dbase::{FieldValue, Record, TableWriterBuilder};
use shapefile::{Point, Polygon, PolygonRing};

use crate::support::{Sandbox, picture};

pub const FRANCE: &str = "tag,lon,lat\nParis,2.35,48.85\nRennes,-1.68,48.11\nPau,-0.37,43.3\nLyon,4.83,45.76\nColmar,7.35,48.08\n";

pub fn with_points(csv: &str) -> Sandbox {
    let sandbox = Sandbox::empty();
    sandbox.write("points.csv", csv);
    sandbox
}

/// The layout, and what was said.
pub fn render(sandbox: &Sandbox, options: &str) -> (Layout, String) {
    let said = sandbox
        .run(&format!("render points.csv --effort fast --layout l.json {options}"))
        .succeeds()
        .stderr;
    (Layout::from_json(&sandbox.text("l.json")).unwrap(), said)
}

pub fn center(layout: &Layout, tag: &str) -> [f64; 2] {
    layout.words.iter().find(|word| word.tag == tag).unwrap().cluster_center.unwrap()
}

pub fn aspect(layout: &Layout) -> f64 {
    f64::from(layout.canvas.width) / f64::from(layout.canvas.height)
}

fn square(west: f64, south: f64, side: f64) -> Vec<[f64; 2]> {
    [[0.0, 0.0], [0.0, side], [side, side], [side, 0.0], [0.0, 0.0]]
        .map(|[x, y]| [west + x, south + y])
        .into()
}

/// West, which has a lake, and East beside it; each is 2 wide, from a corner and at a `scale`.
fn districts([x, y]: [f64; 2], scale: f64) -> [(&'static str, Vec<Vec<[f64; 2]>>); 2] {
    let at = |west: f64, south: f64, side: f64| {
        square(x + west * scale, y + south * scale, side * scale)
    };
    [("West", vec![at(0.0, 0.0, 2.0), at(0.75, 0.75, 0.5)]), ("East", vec![at(2.0, 0.0, 2.0)])]
}

fn geojson(corner: [f64; 2], scale: f64) -> String {
    let feature = |(name, rings): (&str, _)| json!({"type": "Feature", "properties": {"name": name}, "geometry": {"type": "Polygon", "coordinates": rings}});
    json!({"type": "FeatureCollection", "features": districts(corner, scale).map(feature)})
        .to_string()
}

pub fn topojson() -> Value {
    let polygon = |name: &str, arcs: Value| json!({"type": "Polygon", "properties": {"name": name}, "arcs": arcs});
    json!({
        "type": "Topology",
        "transform": {"scale": [0.25, 0.25], "translate": [10, 0]},
        "objects": {"districts": {"type": "GeometryCollection", "geometries": [polygon("West", json!([[0, 1], [3]])), polygon("East", json!([[-1, 2]]))]}},
        "arcs": [[[8, 0], [0, 8]], [[8, 8], [-8, 0], [0, -8], [8, 0]], [[8, 0], [8, 0], [0, 8], [-8, 0]], [[3, 3], [2, 0], [0, 2], [-2, 0], [0, -2]]],
    })
}

/// In web Mercator metres.
fn write_shapefile(sandbox: &Sandbox) {
    let table = TableWriterBuilder::new().add_character_field("NAME".try_into().unwrap(), 20);
    let mut writer = shapefile::Writer::from_path(sandbox.path("map.shp"), table).unwrap();
    let metres = |&[x, y]: &[f64; 2]| {
        Point::new(6_378_137.0 * x.to_radians(), 6_378_137.0 * y.to_radians().tan().asinh())
    };
    for (name, rings) in districts([10.0, 0.0], 1.0) {
        let kinds = [PolygonRing::Outer, PolygonRing::Inner];
        let rings = kinds
            .into_iter()
            .zip(&rings)
            .map(|(kind, ring)| kind(ring.iter().map(metres).collect()));
        let mut record = Record::default();
        record.insert("NAME".into(), FieldValue::Character(Some(name.into())));
        writer.write_shape_and_record(&Polygon::with_rings(rings.collect()), &record).unwrap();
    }
    sandbox.write("map.prj", r#"PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",PROJECTION["Mercator_Auxiliary_Sphere"]]"#);
}

#[test]
fn every_vector_format_gives_the_same_land_lake_and_regions() {
    let sandbox = with_points("tag,lon,lat\nw,10.3,1.7\ne,13.5,0.5\n");
    sandbox
        .write("map.geojson", geojson([10.0, 0.0], 1.0))
        .write("map.topojson", topojson().to_string());
    write_shapefile(&sandbox);
    for file in ["map.geojson", "map.topojson", "map.shp"] {
        let (layout, _) =
            render(&sandbox, &format!("--mask {file} --color-by region --borders --max-size 20"));
        assert_eq!((layout.canvas.width, layout.canvas.height), (1000, 520), "{file}");
        let [x, y] = center(&layout, "w");
        assert!((x - 92.0).hypot(y - 92.0) < 1.0, "{file}: {x} {y}");
        let mut groups: Vec<_> = layout
            .words
            .iter()
            .map(|word| (word.tag.as_str(), word.group.as_deref().unwrap()))
            .collect();
        groups.sort_unstable();
        assert_eq!(groups, [("e", "East"), ("w", "West")], "{file}");
        let picture = picture(&layout);
        let [lake, land, border] = [260, 450, 500].map(|x| picture[(x, 260)][0]);
        assert!(lake == 255 && land < 255 && border < land, "{file}");
        let (east, _) = render(&sandbox, &format!("--mask {file} --where name=east"));
        assert_eq!((aspect(&east), east.dropped[0].tag.as_str()), (1.0, "w"), "{file}");
    }
    sandbox.refuses(
        "render points.csv --mask map.geojson --where name=North",
        1,
        &["\"West\"", "--where"],
    );
    // With the index's two entries exchanged, each name belongs to the other shape.
    let mut index = sandbox.read("map.shx");
    index[100..].rotate_left(8);
    let (other, _) = render(sandbox.write("map.shx", index), "--mask map.shp --where name=east");
    assert_eq!(other.dropped[0].tag, "e");
    sandbox.refuses("render points.csv --mask map.shp --layout map.dbf", 1, &["input"]);
    std::fs::remove_file(sandbox.path("map.prj")).unwrap();
    sandbox.refuses("render points.csv --mask map.shp", 1, &[".prj", "--crs"]);
}

#[test]
fn regions_may_come_apart_from_the_map() {
    let sandbox = with_points(FRANCE);
    sandbox.write("regions.json", geojson([-4.0, 42.0], 4.0));
    let (layout, _) = render(&sandbox, "--map FR --regions regions.json --color-by region");
    assert!(layout.words.iter().all(|word| word.group.as_deref()
        == Some(if ["Lyon", "Colmar"].contains(&word.tag.as_str()) { "East" } else { "West" })));
}

#[test]
fn projected_metres_have_north_up() {
    let sandbox = with_points("tag,x,y\nnorth,450500,5401900\nsouth,453500,5400100\n");
    sandbox.write("map.geojson", geojson([450_000.0, 5_400_000.0], 1000.0));
    for options in ["", "--mask map.geojson", "--map France --crs EPSG:32631"] {
        let (layout, _) = render(&sandbox, options);
        let (north, south) = (center(&layout, "north"), center(&layout, "south"));
        assert!(north[0] < south[0] && north[1] < south[1], "{options}");
    }
    sandbox.refuses("render points.csv --map France", 1, &["--crs"]);
}

#[test]
fn built_in_maps_go_by_name_or_code_and_help_with_the_rest() {
    let sandbox = with_points("tag,lon,lat\nJinan,117,36.7\nYantai,121.2,37.3\n");
    let by_name = render(&sandbox, "--map shanDONG").0;
    assert!(
        ["CN-37", "cn-sd", "山东", "Shandong,China"].iter().all(|name| render(
            &sandbox,
            &format!("--map {name}")
        )
        .0 == by_name)
    );
    sandbox.refuses("render points.csv --map Shandung", 1, &["did you mean Shandong"]);
    sandbox.refuses("render points.csv --map Georgia", 1, &["(GE)", "US-GA"]);
    sandbox.refuses("render points.csv --map Peru", 1, &["off the map"]);
    assert!(sandbox.run("maps bavar").succeeds().stdout.contains("DE-BY\tBayern\tGermany"));
    assert!(sandbox.run("maps").succeeds().stdout.lines().count() > 230);
}

#[test]
fn far_off_territories_are_drawn_only_with_points() {
    let alone = render(&with_points(FRANCE), "--map France").0;
    assert!(center(&alone, "Colmar")[0] - center(&alone, "Rennes")[0] > 500.0);
    let with_guiana =
        render(&with_points(&format!("{FRANCE}Cayenne,-52.6,4.5\n")), "--map France").0;
    assert!(with_guiana.words.iter().any(|word| word.tag == "Cayenne"));
}

#[test]
fn with_no_map_the_one_that_fits_is_chosen_and_named() {
    let many = FRANCE.to_owned() + &FRANCE[12..].repeat(9);
    for (csv, said) in [
        (FRANCE.to_owned(), "map of France"),
        (many + "typo,-122.3,48.8\n", "map of France"),
        ("tag,lon,lat\na,116,35.5\nb,121.2,37.2\nc,118,37\n".into(), "map of Shandong"),
        ("tag,lon,lat\na,-100,40\nb,20,5\nc,135,-25\nd,100,60\n".into(), "map of the world"),
        ("tag,lon,lat\na,-123.1,49.25\nb,-123.15,49.22\nc,-123.05,49.27\n".into(), "hull"),
        ("tag,lon,lat\na,-30.5,30.5\nb,-40,35\nc,-35,40\n".into(), "hull"),
    ] {
        let stderr = render(&with_points(&csv), "").1;
        assert!(stderr.contains(said), "{said} in {stderr}");
    }
}

#[test]
fn the_180th_meridian_and_the_pole_split_nothing() {
    let russia = with_points("tag,lon,lat\nMoscow,37.6,55.7\nAnadyr,177.5,64.7\nUelen,-171,66.1\n");
    for projection in ["equal-area", "mercator", "plate-carree"] {
        let (layout, _) = render(&russia, &format!("--map Russia --projection {projection}"));
        let ([x, y], [other_x, other_y]) = (center(&layout, "Anadyr"), center(&layout, "Uelen"));
        assert!(
            (x - other_x).hypot(y - other_y) < 0.1 * f64::from(layout.canvas.width),
            "{projection}"
        );
    }
    let (layout, _) = render(
        &with_points("tag,lon,lat\npole,0,-89.9\nVostok,106.8,-78.5\n"),
        "--map Antarctica --crop none",
    );
    assert!((0.8..1.4).contains(&aspect(&layout)));
    assert_ne!(picture(&layout)[(layout.canvas.width / 2, layout.canvas.height / 2)].0, [255; 4]);
}

#[test]
fn a_picture_is_placed_by_bounds_a_world_file_or_a_fit() {
    let sandbox = with_points("tag,lon,lat\na,-1,47\nb,5,44\n");
    let is_land = |x, y| (10..190).contains(&x) && (10..90).contains(&y);
    GrayImage::from_fn(200, 100, |x, y| Luma([if is_land(x, y) { 0 } else { 255 }]))
        .save(sandbox.path("m.png"))
        .unwrap();
    let (fitted, said) = render(&sandbox, "--mask m.png");
    assert!(
        said.contains("fitted") && center(&fitted, "a")[0] < 50.0 && center(&fitted, "a")[1] < 20.0
    );
    assert_eq!(center(&render(&sandbox, "--mask m.png --bounds -3,43,7,48").0, "a"), [40.0, 20.0]);
    let mercator =
        center(&render(&sandbox, "--mask m.png --bounds -3,43,7,48 --projection mercator").0, "a");
    let north = |degrees: f64| degrees.to_radians().tan().asinh();
    assert!(
        (mercator[1] - 100.0 * (north(48.0) - north(47.0)) / (north(48.0) - north(43.0))).abs()
            < 0.01
    );
    sandbox.write("m.pgw", "0.05\n0\n0\n-0.05\n-2.975\n47.975\n");
    assert_eq!(center(&render(&sandbox, "--mask m.png").0, "b"), [160.0, 80.0]);
    sandbox.write("m.pgw", "0.05\n").refuses(
        "render points.csv --mask m.png",
        1,
        &["m.pgw", "six numbers"],
    );
}

#[test]
fn a_tag_far_off_the_map_gets_no_word_on_it() {
    let (layout, said) = render(&with_points(&format!("{FRANCE}Oslo,10.7,59.9\n")), "--map France");
    assert!(layout.words.iter().all(|word| word.tag != "Oslo") && said.contains("\"Oslo\""));
}

#[test]
fn an_edge_right_around_the_globe_is_straight_and_an_empty_point_is_nothing() {
    let sandbox = with_points("tag,lon,lat\nw,10,30\ne,100,40\n");
    let rings = [
        json!([[-180, 10], [180, 10], [180, 60], [-180, 60], [-180, 10]]),
        json!([[-180, 10], [180, 10], [180, 60], [60, 60], [-60, 60], [-180, 60], [-180, 10]]),
    ];
    for ring in rings {
        let geometries = [
            json!({"type": "Polygon", "coordinates": [ring]}),
            json!({"type": "Point", "coordinates": []}),
        ];
        let features = geometries
            .map(|geometry| json!({"type": "Feature", "properties": {}, "geometry": geometry}));
        sandbox.write(
            "band.geojson",
            json!({"type": "FeatureCollection", "features": features}).to_string(),
        );
        let (layout, _) = render(&sandbox, "--mask band.geojson --projection plate-carree");
        let land = f64::from(layout.canvas.height) / f64::from(layout.canvas.width) - 0.04;
        assert!((land / 0.96 - 50.0 / 360.0).abs() < 0.002, "{land}");
    }
}

#[test]
fn a_territory_brings_no_far_mainland_to_a_map_of_several_countries() {
    let points = geocloud::Points::read(
        crate::support::project_file("data/africa-population.csv"),
        &Default::default(),
    );
    let (_, map) = geocloud::locate(points.unwrap(), &Default::default()).unwrap();
    // With France, for Réunion, it would be a fifth taller.
    assert!(
        f64::from(map.height()) < 1.05 * f64::from(map.width()),
        "{} × {}",
        map.width(),
        map.height()
    );
}
