//! `area` and `length`. The expected sizes are those of Planimeter 2.1.2.

use std::fs;
use std::io::{BufRead, BufReader, Write};

use crate::common::{answer, boaga, command, run};

/// 3 vertices, 378,793.448 m and 6,154,854,786.7 m².
const TRIANGLE: &str = "[[0,0],[1,0],[1,1]]";
/// Closed, and across the antimeridian: 627,598.273 m and 24,619,419,146.9 m².
const DIAMOND: &str = "[[179,0],[180,-1],[-179,0],[180,1],[179,0]]";
const DIAMOND_CLOCKWISE: &str = "[[179,0,5],[180,1,5],[-179,0,5],[180,-1,5],[179,0,5]]";
/// `TRIANGLE` mirrored and moved inside `DIAMOND`, so of the same size.
const HOLE: &str = "[[179,0],[180,0],[180,-1]]";

fn feature(properties: &str, kind: &str, coordinates: &str) -> String {
    format!(
        r#"{{"geometry":{{"coordinates":{coordinates},"type":"{kind}"}},"properties":{properties},"type":"Feature"}}"#
    )
}

fn collection(features: &[String]) -> String {
    format!("{{\"features\":[\n{}\n],\"type\":\"FeatureCollection\"}}", features.join(",\n"))
}

#[test]
fn an_empty_row_ends_a_ring_and_a_bad_ring_fails_alone() {
    let run = boaga("area -p 0", "0 0\n0 1\n1 1\n\n\n1 1\n0 1\n0 0\n\n95 0\n1 1\n\n7 7\n");
    let lines: Vec<_> = run.out.lines().collect();
    assert_eq!([lines[0], lines[1], lines[3]], ["3 378793 6154854787", "3 378793 -6154854787", "1 0 0"]);
    assert!(run.status == 1 && lines[2].starts_with("ERROR: line 10:"), "{run:?}");
    assert_eq!(answer("length", "id,lon,lat\n1,0,0\n2,1,0\n"), "count,length\n2,111319.491\n");
}

#[test]
fn holes_and_parts_count_in_either_winding() {
    let file = collection(&[
        feature(r#"{"name":"a\nb","n":[1]}"#, "Polygon", &format!("[{DIAMOND},{HOLE}]")),
        feature("null", "Polygon", &format!("[{DIAMOND_CLOCKWISE},{HOLE}]")),
        feature("{}", "MultiPolygon", &format!("[[{DIAMOND_CLOCKWISE}],[{TRIANGLE}],[]]")),
        feature("{}", "MultiLineString", "[[[0,0],[1,0]],[[5,0],[6,0]],[]]"),
        r#"{"type":"Feature","id":7,"geometry":null}"#.into(),
        feature("{}", "Point", "[1,2]"),
    ]);
    let areas = "8 1006392 18464564360 {\"name\":\"a\\nb\",\"n\":[1]}\n8 1006392 18464564360 {}\n\
                 8 1006392 30774273934 {}\n0 0 0 {}\n0 0 0 {\"id\":7}\n0 0 0 {}\n";
    assert_eq!(answer("area -p 0", &file), areas);
    let lengths = answer("length -p 0", format!("\u{feff}{file}"));
    assert_eq!(Vec::from_iter(lengths.lines().skip(2).take(2)), ["8 1006392 {}", "4 222639 {}"]);
}

#[test]
fn a_bare_geometry_and_a_sequence_of_objects_are_read() {
    let polygon = format!(r#"{{"type":"Polygon","coordinates":[{TRIANGLE}]}}"#);
    let both = format!(r#"{{"type":"GeometryCollection","geometries":[{polygon},{polygon}]}}"#);
    assert_eq!(
        answer("area -p 0", format!("{polygon}\n{both}\n")),
        "3 378793 6154854787 {}\n6 757587 12309709573 {}\n"
    );
}

#[test]
fn a_bad_feature_fails_alone_and_no_file_is_written() {
    let file = collection(&[
        feature(r#"{"id":1}"#, "Polygon", "[[[0,0],[0,100],[1,1]]]"),
        feature("{}", "Polygon", &format!("[{HOLE},{DIAMOND}]")),
        feature("{}", "Polygon", &format!("[{TRIANGLE}]")),
    ]);
    let shown = boaga("area -p 0", &file);
    let lines: Vec<_> = shown.out.lines().collect();
    assert_eq!(
        [lines[0], lines[2]],
        ["ERROR: feature 1: latitude 100 is not within ±90° {\"id\":1}", "3 378793 6154854787 {}"]
    );
    assert!(shown.status == 1 && lines[1].contains("holes are larger"));
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out"), "old").unwrap();
    for (input, status) in [(&file[..], 1), (&file[..file.len() - 9], 2)] {
        assert_eq!(run(command("area -o out").current_dir(folder.path()), input).status, status);
        assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "old");
    }
}

#[test]
fn gpx_has_a_result_for_each_track_and_route() {
    let file = r#"<?xml version="1.0"?><gpx xmlns="http://www.topografix.com/GPX/1/1">
        <metadata><name>no track's</name></metadata><wpt lat="5" lon="5"/>
        <trk><name>Col d&#233; &amp; <![CDATA[<back>]]></name>
          <trkseg><trkpt lon="0" lat="0"><name>start</name><ele>1</ele></trkpt><trkpt lat="0" lon="1"/></trkseg>
          <trkseg><trkpt lat=' 1 ' lon='1'/></trkseg></trk>
        <rte><rtept lat="1" lon="1"/><rtept lat="0" lon="1"/></rte></gpx>"#;
    assert_eq!(answer("length", file), "3 111319.491 {\"name\":\"Col dé & <back>\"}\n2 110574.389 {}\n");
    assert!(answer("area -p 0", file).starts_with("3 378793 6154854787 {"));
}

#[test]
fn malformed_and_deep_files_are_refused_with_their_place() {
    let deep = |member: &str| format!("{{\n\"{member}\":{}", "[".repeat(100_000));
    let line = |coordinates: &str| format!("\n{}", feature("{}", "LineString", coordinates));
    let track = |inside: &str| format!("<gpx>\n<trk>{inside}</trk></gpx>");
    for (file, cause) in [
        (deep("coordinates"), "nested too deeply"),
        (deep("other"), "nested too deeply"),
        ("{\n\"geometries\":[".to_owned() + &"{\"geometries\":[".repeat(100_000), "nested too deeply"),
        (line("[[0,0],[1]]"), "no latitude"),
        (line("[[0,0],1]"), "a position is expected"),
        (line("[[0,\"0\"]]"), "invalid type"),
        (line("[[[0,0]]]"), "not nested as those of a LineString"),
        (line("[[0,0],[1,1e999]]"), "out of range"),
        (line("[[0,0]]") + "]", "expected value"),
        ("{\"type\":\n\"Topology\"}".into(), "is unknown"),
        ("{\"type\":\n\"Feature\"}".into(), "has no \"geometry\""),
        ("{\"features\":\n[".into(), "EOF"),
        (
            "{\n\"crs\":{\"properties\":{\"name\":\"urn:ogc:def:crs:EPSG::3857\"}}}".into(),
            "may not be in degrees",
        ),
        (track(&"<a>".repeat(100_000)), "nested too deeply"),
        (track("<trkseg><trkpt lat='1'/></trkseg>"), "a point has no lon"),
        (track("<trkseg><trkpt lat='1,5' lon='1'/></trkseg>"), "is not a number"),
        (track("<trkpt lat='1' lon='1'/>"), "out of place"),
        (track("<trkseg>"), "trkseg"),
        ("<gpx>\n<trk>".into(), "ends before"),
        ("\n<kml/>".into(), "not <gpx>"),
    ] {
        let run = boaga("length", &file);
        assert!(
            run.status == 2 && run.errors.contains(cause) && run.errors.contains("at line 2"),
            "{file:.80}: {run:?}"
        );
    }
    assert!(boaga("area --gon", line("[]")).errors.contains("--gon is for rows"));
}

#[test]
fn features_are_answered_before_the_file_ends() {
    let track = "<trk><trkseg><trkpt lat='0' lon='0'/></trkseg></trk>".to_owned();
    for (head, item) in [("{\"features\":[", feature("{}", "LineString", "[[0,0]]") + ","), ("<gpx>", track)]
    {
        let mut child = command("length").spawn().unwrap();
        let (mut input, mut first) = (child.stdin.take().unwrap(), String::new());
        input.write_all((head.to_owned() + &item.repeat(300)).as_bytes()).unwrap();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut first).unwrap();
        drop(input);
        assert_eq!((first.as_str(), child.wait().unwrap().code()), ("1 0.000 {}\n", Some(2)));
    }
}
