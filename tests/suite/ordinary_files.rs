//! Files as other programs write them.

use serde_json::{Value, json};

use crate::support::{Sandbox, number};

fn inspect(content: &str, options: &str) -> Value {
    Sandbox::empty().write("t", content).run(&format!("inspect t --json {options}")).json()
}

fn collection(crs: &str, geometries: &[Value]) -> String {
    let feature = |geometry| json!({"type": "Feature", "geometry": geometry, "properties": {"tag": "a", "weight": 100}});
    let crs = json!({"type": "name", "properties": {"name": crs}});
    json!({"type": "FeatureCollection", "features": geometries.iter().map(feature).collect::<Vec<_>>(), "crs": crs}).to_string()
}

#[test]
fn the_system_that_a_file_names_is_used_unless_another_is_given() {
    let west = |content: &str, options| number(&inspect(content, options)["bounds"][0]);
    // On the central meridian of a UTM zone.
    let utm = collection(
        "urn:ogc:def:crs:EPSG::25832",
        &[json!({"type": "Point", "coordinates": [500_000, 5_500_000]})],
    );
    assert!(
        (west(&utm, "") - 9.0).abs() < 1e-6 && (west(&utm, "--crs EPSG:25833") - 15.0).abs() < 1e-6
    );
    assert!((west("tag,wkt\na,SRID=25833;POINT(500000 5500000)\n", "") - 15.0).abs() < 1e-6);
    // Ferro lies 17°40′ west of Greenwich.
    assert!((west("tag,x,y\nGraz,33.10766,47.0704\n", "--crs EPSG:4805") - 15.44).abs() < 0.005);
}

#[test]
fn a_multipoint_shares_its_weight_a_polygon_has_a_point_inside_and_a_line_is_counted() {
    let points = json!({"type": "MultiPoint", "coordinates": [[2.5, 48.5], [3.5, 47.5]]});
    assert_eq!(inspect(&collection("OGC:CRS84", &[points]), "")["weight"], 100.0);
    let ring = |from: u8, to: u8| {
        json!([
            [from, 40 + from],
            [to, 40 + from],
            [to, 40 + to],
            [from, 40 + to],
            [from, 40 + from]
        ])
    };
    let shapes = [
        json!({"type": "Polygon", "coordinates": [ring(0, 9), ring(3, 8)]}),
        json!({"type": "LineString", "coordinates": ring(1, 2)}),
    ];
    let summary = inspect(&collection("EPSG:4326", &shapes), "");
    assert_eq!((&summary["points"], &summary["skipped"]), (&1.into(), &1.into()));
    assert!(number(&summary["bounds"][0]) < 3.0 || number(&summary["bounds"][1]) < 43.0);
}

#[test]
fn error_values_and_repeated_headers_are_counted_and_kinds_of_space_are_one() {
    let summary = inspect(
        "tag,lon,lat\nLe Café,2.5,48.5\nb,NaN,NaN\nb,#DIV/0!,48\ntag,lon,lat\nLe\u{a0}Café,2.6,48.5\n",
        "",
    );
    assert_eq!(
        (&summary["tags"], &summary["skipped"]),
        (&json!([{"tag": "Le Café", "weight": 2.0}]), &3.into())
    );
}

#[test]
fn a_field_whose_lines_look_like_rows_is_read_with_a_warning() {
    let table =
        "tag,lon,lat,note\na,2.35,48.85,\"Prices:\nsmall, 2.50, 3.00, cash\"\nb,4.84,45.76,ok\n";
    assert_eq!(
        Sandbox::empty().write("t", table).run("inspect t --json").says(&["row 2"]).json()["points"],
        2
    );
}

#[test]
fn overpass_elements_are_points() {
    let elements = json!([{"type": "node", "id": 1, "lat": 48.5, "lon": 2.5, "tags": {"name": "a"}}, {"type": "way", "id": 2, "center": {"lat": 47.5, "lon": 3.5}, "tags": {"name": "a"}}]);
    assert_eq!(
        inspect(&json!({"version": 0.6, "elements": elements}).to_string(), "")["tags"],
        json!([{"tag": "a", "weight": 2.0}])
    );
}

#[test]
fn one_column_of_phrases_stays_whole() {
    for (content, options) in [
        ("answer\nfree parking\nlong wait\nfree parking\n", "--tag answer"),
        ("free parking\nlong wait\nfree parking\n", "--tag 1"),
    ] {
        let sandbox = Sandbox::empty();
        sandbox
            .write("t.csv", content)
            .run(&format!("cloud t.csv --layout l.json {options}"))
            .succeeds();
        let first = &sandbox.stored("l.json").words[0];
        assert_eq!((first.tag.as_str(), first.weight), ("free parking", 2.0));
    }
}

#[test]
fn a_row_that_is_a_header_on_weak_evidence_is_named() {
    let sandbox = Sandbox::empty();
    sandbox.write("t.csv", "Baum,Ort\nEiche,Park\nEiche,Wald\n");
    sandbox.run("cloud t.csv --tag 1").says(&["row 1", "Baum"]);
}

#[test]
fn a_column_that_may_count_is_proposed_and_not_used() {
    let sandbox = Sandbox::empty();
    sandbox.write("t.csv", "id,name,lon,lat,Orders\n7,Bagel,2.5,48.5,2400\n");
    assert_eq!(
        sandbox.run("inspect t.csv --json").says(&["--weight \"Orders\""]).json()["weight"],
        1.0
    );
    assert!(!sandbox.run("inspect t.csv --weight Orders").stderr.contains("weighs 1"));
}
