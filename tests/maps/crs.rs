//! Grids from EPSG codes, PROJ strings and WKT.

use std::process::Command;

use boaga::Position;
use boaga::maps::{Crs, CrsError, CrsNote};
use fastrand::Rng;

use crate::common::numbers;
use crate::mutation::{mutated, rounds};

/// EPSG:2263 as ESRI writes it, and EPSG:27572 in OGC's WKT 1 and in WKT 2, all without their labels.
const ESRI: &str = r#"PROJCS["Long Island",GEOGCS["NAD83",DATUM["D",SPHEROID["GRS_1980",6378137.0,298.257222101]],
    PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],
    PARAMETER["False_Easting",984250.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-74.0],
    PARAMETER["Standard_Parallel_1",41.0333333333333],PARAMETER["Standard_Parallel_2",40.6666666666667],
    PARAMETER["Latitude_Of_Origin",40.1666666666667],UNIT["US survey foot",0.304800609601219]]"#;
const OGC: &str = r#"PROJCS["zone II",GEOGCS["NTF",DATUM["NTF",SPHEROID["Clarke",6378249.2,293.466021293627]],
    PRIMEM["Paris",2.33722917],UNIT["grad",0.0157079632679489]],PROJECTION["Lambert_Conformal_Conic_1SP"],
    PARAMETER["latitude_of_origin",52],PARAMETER["central_meridian",0],PARAMETER["scale_factor",0.99987742],
    PARAMETER["false_easting",600000],PARAMETER["false_northing",2200000],UNIT["metre",1],
    AXIS["Easting",EAST],AXIS["Northing",NORTH]]"#;
const WKT2: &str = r#"PROJCRS["zone ""II""",BASEGEOGCRS["NTF",DATUM["NTF",ELLIPSOID["Clarke",6378249.2,293.466021293627]],
    PRIMEM["Paris",2.5969213,ANGLEUNIT["grad",0.0157079632679489]]],
    CONVERSION["II",METHOD["Lambert Conic Conformal (1SP)"],
    PARAMETER["Latitude of natural origin",52,ANGLEUNIT["grad",0.0157079632679489]],
    PARAMETER["Longitude of natural origin",0],PARAMETER["Scale factor at natural origin",0.99987742],
    PARAMETER["False easting",600,LENGTHUNIT["km",1000]],PARAMETER["False northing",2200000]],
    CS[Cartesian,2],AXIS["Y",north,LENGTHUNIT["metre",1]],AXIS["X",east,LENGTHUNIT["metre",1]]]"#;

/// How far the grid puts a point from where the row `lat lon x y` has it, in metres.
fn miss(text: &str, row: &str) -> Result<f64, Box<dyn std::error::Error>> {
    let (crs, row) = (text.parse::<Crs>()?, numbers(row));
    let [x, y] = crs.axes.values(crs.grid.forward(Position::new(row[0], row[1]))?);
    Ok((x - row[2]).hypot(y - row[3]) * crs.axes.unit())
}

/// By pyproj 3.7.2.
#[test]
fn codes_strings_and_wkt_give_the_values_of_proj() {
    let (milan, germany) = ("45.4642 9.19 1514854.188 5034631.186", "52 10 568649.705 5761510.316");
    for (text, row) in [
        ("EPSG:9794", "45.1 3.2 715731.727 6444545.247"),
        ("EPSG:9377", "4.6 -74.08 4880248.454 2066385.761"),
        ("+init=epsg:2000 +ellps=GRS80", "18.2 -63 294261.167 2012225.082"),
        ("+init=epsg:3003 +ellps=GRS80", "45 10 1578815.303 4983436.768"),
        ("+init=epsg:2263 +units=m", "40.7 -74 300000 59224.386"),
        ("+title=Monte Mario zone 1 +init=epsg:3003 +approx", milan),
        ("urn:ogc:def:crs:EPSG:6.6:3003", milan),
        ("http://www.opengis.net/def/crs/EPSG/0/3003", milan),
        ("EPSG:25832+5783", germany),
        ("EPSG:5555", germany),
        (ESRI, "40.7 -74 984250.000 194305.339"),
        (OGC, "47 3 650403.590 2222443.506"),
        (WKT2, "47 3 650403.590 2222443.506"),
    ] {
        assert!(miss(text, row).unwrap() < 1e-3, "{text}: {:?}", miss(text, row));
    }
}

#[test]
fn the_meridian_of_paris_is_read_in_either_unit() {
    let in_degrees = WKT2.replace(
        r#"PRIMEM["Paris",2.5969213,ANGLEUNIT["grad",0.0157079632679489]]"#,
        r#"UNIT["grad",0.0157079632679489],PRIMEM["Paris",2.33722917]"#,
    );
    for text in [OGC.replace("2.33722917", "2.5969213"), in_degrees] {
        assert!(miss(&text, "47 3 650403.590 2222443.506").unwrap() < 1e-3, "{text}");
    }
}

#[test]
#[ignore = "needs pyproj"]
fn every_code_and_its_wkt_give_the_point_of_pyproj() {
    let python = std::env::var("BOAGA_PYTHON").unwrap_or("python3".into());
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/maps/epsg_points.py");
    let output = Command::new(python).args(["-X", "utf8", script]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let (mut faults, mut counts, mut worst) = (Vec::new(), [0; 2], [0.0_f64; 2]);
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let (row, texts) = line.split_once('\t').unwrap();
        for (at, text) in texts.split('\t').enumerate() {
            match (miss(text, row), usize::from(at > 0)) {
                (Ok(miss), kind) if miss < 1e-3 => {
                    (counts[kind], worst[kind]) = (counts[kind] + 1, worst[kind].max(miss))
                }
                (other, _) => faults.push(format!("{other:?} {} {text}", &texts[..10])),
            }
        }
    }
    println!("codes and WKT: {counts:?}, within {worst:?} m");
    assert!(faults.is_empty() && counts[0] > 5600 && counts[1] > 20_000, "{}", faults.join("\n"));
}

#[test]
fn what_has_no_effect_or_two_readings_gets_a_note() {
    for (text, notes) in [
        ("EPSG:3003", &[][..]),
        ("+init=epsg:27700", &[]),
        ("+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121", &[CrsNote::NoDatumShift]),
        (
            &OGC.replace("293.466021293627]", "293.466021293627],TOWGS84[-168,-60,320]"),
            &[CrsNote::NoDatumShift],
        ),
        ("+proj=lcc +lat_1=45", &[CrsNote::OriginOnParallel]),
        ("+proj=utm +zone=18 +datum=NAD27 +ellps=GRS80", &[CrsNote::DatumOverridden]),
        ("+proj=utm +zone=18 +datum=NAD83 +ellps=GRS80", &[]),
        ("+init=epsg:2000 +ellps=GRS80", &[CrsNote::SpheroidOfInit]),
    ] {
        assert_eq!(text.parse::<Crs>().unwrap().notes, notes, "{text}");
    }
}

#[test]
fn bad_wkt_is_refused_with_its_place_or_its_name() {
    assert_eq!("EPSG:1".parse::<Crs>(), Err(CrsError::UnknownCode("1".into())));
    for (text, cause) in [
        (ESRI.replace("Lambert_Conformal_Conic", "Albers"), "the projection Albers is not supported"),
        (ESRI.replace("False_Northing", "Azimuth"), "\"Azimuth\" is not supported"),
        (ESRI.replace("984250.0", "many"), "PARAMETER[\"False_Easting\"] lacks a number"),
        (ESRI.replace(",PROJECTION", " PROJECTION"), "line 2, column 64"),
        (OGC.replace("NORTH]", "UP]"), "the axes"),
        ("GEOGCS[\"WGS 84\"]".into(), "GEOGCS[\"WGS 84\"] is not a map projection"),
        ("A[".repeat(1_000_000), "nested too deeply"),
    ] {
        let message = text.parse::<Crs>().unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn any_text_is_refused_or_is_a_grid_with_finite_points() {
    let samples = [
        ESRI,
        OGC,
        WKT2,
        "urn:ogc:def:crs:EPSG:6.6:2049+5783",
        "+title=a b +init=epsg:2000 +ellps=GRS80 +to_meter=1/3",
        "+proj=utm +lon_0=9 +south +pm=rome +R=1",
        "+proj=lcc +lat_1=45d30 +lat_2=0.5r +k_0=0.9 +x_0=1 +a=6378137 +es=0.006 +axis=wsu +units=ft",
    ];
    let (random, mut accepted) = (&mut Rng::with_seed(2), 0);
    for _ in 0..rounds(3000) {
        let text = mutated(random, &samples);
        let Ok(Crs { grid, .. }) = text.parse() else { continue };
        if let Ok(point) = grid.forward(Position::new(45.0, grid.central_meridian() + 1.0)) {
            assert!(point.easting.is_finite() && point.northing.is_finite(), "{text}");
            accepted += 1;
        }
    }
    assert!(accepted > 200, "{accepted}");
}
