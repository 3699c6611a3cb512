//! `boaga project` and `boaga reduce`: the grids that `--crs` names, and the rows.

mod common;
#[path = "../../tests/common/mod.rs"]
mod data;

use data::numbers;

/// The status, and the output followed by the errors.
fn boaga(command: &str, crs: &str, rows: &str) -> (i32, String) {
    let run = common::run(common::command(command).args(["--crs", crs]), rows);
    (run.status, run.out + &run.errors)
}

fn answer(command: &str, crs: &str, rows: &str) -> String {
    let (status, text) = boaga(command, crs, rows);
    assert_eq!(status, 0, "{crs}: {text}");
    text
}

/// The rows `lon lat x y` of a `.gie` file's first operation.
fn gigs_points(text: &str) -> Vec<Vec<f64>> {
    let lines = text.split("\noperation").nth(1).unwrap().lines();
    let pairs: Vec<_> =
        lines.filter_map(|line| line.strip_prefix("accept").or(line.strip_prefix("expect"))).collect();
    pairs.chunks(2).map(|pair| numbers(&pair.join(" "))).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn the_gigs_points_are_met_both_ways() {
    let mut count = 0;
    for (file, crs, metres_per_unit) in [
        (
            "5101.1-jhs",
            "+proj=etmerc +lat_0=49 +lon_0=-2 +k_0=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=WGS84",
            1.0,
        ),
        ("5101.2-jhs", "EPSG:32631", 1.0),
        ("5101.3-jhs", "EPSG:28354", 1.0),
        (
            "5101.4-jhs-etmerc",
            "+proj=etmerc +lat_0=-90 +lon_0=-60 +k=1 +x_0=5500000 +ellps=GRS80 +towgs84=0,0,0",
            1.0,
        ),
        ("5102.1", "EPSG:2192", 1.0),
        ("5102.2", "EPSG:27572", 1.0),
        ("5103.1", "EPSG:31370", 1.0),
        ("5103.2", "EPSG:2921", 0.3048),
        ("5103.3", "EPSG:3568", 0.3048),
        ("5113", "EPSG:2049", 1.0),
    ] {
        let text = data::shared(&format!("data/proj/{file}.gie"));
        let mut points = gigs_points(&text);
        if file == "5102.2" {
            // Its angles are in gon from Paris.
            points.iter_mut().for_each(|row| (row[0], row[1]) = (0.9 * (row[0] + 2.596_921_3), 0.9 * row[1]));
        }
        let rows = |[i, j]: [usize; 2]| {
            points.iter().map(|row| format!("{:?} {:?}\n", row[i], row[j])).collect::<String>()
        };
        let (forward, reverse) =
            (answer("project -p 5", crs, &rows([1, 0])), answer("project -r -p 5", crs, &rows([2, 3])));
        for ((row, point), position) in
            points.iter().zip(forward.lines().map(numbers)).zip(reverse.lines().map(numbers))
        {
            let on_grid = (point[0] - row[2]).hypot(point[1] - row[3]) * metres_per_unit;
            let on_earth =
                (position[0] - row[1]).hypot((position[1] - row[0]) * row[1].to_radians().cos()) * 111_700.0;
            // The files allow 0.03 m.
            assert!(on_grid < 0.015 && on_earth < 0.015, "{file} {row:?}: {on_grid} m, {on_earth} m");
            count += 1;
        }
    }
    assert_eq!(count, 211);
}

#[test]
fn codes_and_strings_give_the_values_of_proj() {
    // By pyproj 3.7.2, from each grid's own geographic system.
    for (crs, row, expected) in [
        ("EPSG:3003", "45.4642 9.19", "1514854.188 5034631.186 "),
        ("epsg:3004", "40.85 14.27", "2458463.869 4522440.884 "),
        ("32760", "-17.5 -179", "924912.515 8060665.774 "),
        ("urn:ogc:def:crs:EPSG::25832", "52 10", "568649.705 5761510.316 "),
        ("EPSG:2154", "48.85 2.35", "652301.565 6861302.726 "),
        ("EPSG:2263", "40.7 -74", "984250.000 194305.339 "),
        ("+proj=utm +zone=33 +south +datum=WGS84 +units=km", "-20 16", "604.609 7788.206 "),
        ("+proj=tmerc +R=6371000 +lon_0=10d30", "40 12", "127772.917 4448872.290 "),
        (
            "+proj=lcc +lat_1=-30 +lon_0=140 +k_0=0.999 +a=6378160 +rf=298.25",
            "-35 145",
            "457604.865 -564622.269 ",
        ),
        ("+proj=tmerc +pm=rome +lon_0=-3 +ellps=intl +units=us-ft", "44 10", "144121.472 15990970.117 "),
    ] {
        let text = answer("project", crs, row);
        assert!(text.starts_with(expected), "{crs}: {text}");
    }
}

#[test]
fn the_hard_cases_give_the_values_of_transverse_mercator_proj() {
    let britain = "+proj=tmerc +ellps=airy +lat_0=49 +lon_0=-2 +k_0=0.9996012717 +x_0=400000 +y_0=-100000";
    assert_eq!(
        answer("project -p 4", britain, "52 0.118"),
        "545379.8963 235671.5907 1.669297146 0.9998607857\n"
    );
    assert!(answer("project -p 6", "EPSG:32635", "83 0").starts_with("145723.870553 9300924.845226 "));
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    for (crs, cause) in [
        ("EPSG:3857", "Pseudo Mercator of EPSG:3857 is not supported"),
        ("+proj=merc", "the projection merc is not supported"),
        ("EPSG:4326", "EPSG:4326, a geographic system, is not a map projection"),
        ("EPSG:31300", "2SP Belgium"),
        ("EPSG:99999999999", "EPSG:99999999999 is not a known code"),
        ("Gauss-Boaga", "expected an EPSG code"),
        ("+proj=tmerc +lat_ts=45", "the key +lat_ts is not supported"),
        ("+proj=utm +zone=32 +x_0=1", "the key +x_0 is not supported"),
        ("+proj=utm +zone=61", "UTM zone 61"),
        ("+proj=utm", "needs +zone"),
        ("+proj=lcc", "+lat_1"),
        ("+proj=tmerc +ellps=flat", "+ellps=flat: unknown ellipsoid"),
        ("+proj=tmerc +units=furlong", "+units=furlong: unknown unit"),
        ("+proj=tmerc +k=nan", "+k=nan"),
        ("+proj=tmerc +lon_0=1 +lon_0=2", "+lon_0 is given twice"),
    ] {
        let (status, text) = boaga("project", crs, "45 9");
        assert!(status == 2 && text.contains(cause), "{crs}: {text}");
    }
}

#[test]
fn the_help_says_that_no_datum_is_shifted() {
    assert!(answer("project --help", "EPSG:3003", "").contains("No datum is shifted"));
}

#[test]
fn a_bad_row_fails_alone() {
    let (status, text) = boaga("project", "EPSG:3003", "0 99\n0 9\n");
    let lines: Vec<_> = text.lines().collect();
    assert!(status == 1 && lines[0].starts_with("ERROR: line 1: the point is too far"), "{text}");
    assert_eq!(lines[1], "1500000.000 0.000 0.00000000 0.999600000");

    let (status, text) = boaga("reduce", "EPSG:3003", "1500000 0 1500000 0\n1500000 0 1500000 9996\n");
    let lines: Vec<_> = text.lines().collect();
    assert!(status == 1 && lines[0].starts_with("ERROR: line 1: the side has zero length"), "{text}");
    assert_eq!(lines[1], "10000.000 0.999600000 0.00000 0.00000");
}

/// The values of the next tests are from `TransverseMercatorProj -r`, `GeodSolve -i` and `Planimeter`.
const SIDE: &str = "1700000 5000000 1730000 5040000";

#[test]
fn a_side_is_reduced_and_laid_out_again() {
    assert_eq!(answer("reduce", "EPSG:3003", SIDE), "49991.538 1.000169265 21.30509 -22.31956\n");
    let row = "1700000 5000000 38.678458151 49991.5381616";
    assert_eq!(answer("reduce --direct", "EPSG:3003", row), "1730000.000 5040000.000 38.96244546\n");
}

#[test]
fn the_first_order_option_gives_the_papers_formula() {
    // Boaga's eq. 10 and 14 on a sphere: y is 0.01 and 0.02 of the radius, and x grows by 0.006.
    let text = answer("reduce --first-order", "+proj=tmerc +R=1000000", "10000 0 20000 6000");
    assert!(text.ends_with(" 1.000116667 8.25059 -10.31324\n"), "{text}");
}

#[test]
fn a_triangle_has_its_columns_named() {
    let text =
        answer("reduce --triangle -p 1", "EPSG:3003", &format!("e1 n1 e2 n2 e3 n3\n{SIDE} 1760000 4990000"));
    let [names, values] = [0, 1].map(|line| text.lines().nth(line).unwrap().split_whitespace());
    let value = |name: &str| names.clone().zip(values.clone()).find(|pair| pair.0 == name).unwrap().1;
    assert_eq!(
        ["chord12", "s12", "s23", "angle1"].map(value),
        ["50000.0", "49991.5", "58289.8", "62.584959"]
    );
    assert_eq!(["chord_area", "area", "excess"].map(value), ["1350000000.0", "1349342926.6", "6.841"]);
}

#[test]
fn a_side_on_a_grid_in_feet_or_turned_south_is_the_same_side() {
    let zone = "+proj=tmerc +lon_0=9 +ellps=intl";
    let expected = answer("reduce", zone, "30480 3048000 60960 3078480");
    assert_eq!(answer("reduce", &format!("{zone} +units=ft"), "100000 10000000 200000 10100000"), expected);
    assert_eq!(answer("reduce", &format!("{zone} +axis=wsu"), "-30480 -3048000 -60960 -3078480"), expected);
}

/// By `GeoConvert -u -p 3` 2.1.2.
#[test]
fn each_row_may_go_to_its_own_utm_zone_and_back() {
    let (status, text) =
        boaga("project", "utm", "id,lat,lon\nA,-33.9,151.2\nB,89,0\nC,60,4\nD,-33.9,151.2\n");
    let rows = Vec::from_iter(text.lines());
    assert!(status == 1 && rows[0].ends_with("scale,zone") && rows[2].contains("latitude 89"), "{text}");
    assert!(rows[1].starts_with("A,333568.941,6247473.337,") && rows[1].ends_with(",56s"), "{text}");
    assert!(
        rows[3].starts_with("C,221288.770,6661953.041,")
            && rows[3].ends_with(",32n")
            && rows[4][1..] == rows[1][1..],
        "{text}"
    );
    let back = answer("project -r -p 1", "utm", &[rows[0], rows[1], rows[3]].join("\n"));
    assert!(back.contains(",-33.900000,151.200000,") && back.contains(",60.000000,4.000000,"), "{back}");
    assert!(boaga("project -r", "utm", "500000 0 32").1.contains("with its hemisphere"));
}

#[test]
fn a_grid_is_read_from_a_file_which_is_never_the_output() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("zone.prj");
    let wkt = "\u{feff}PROJCS[\"zone 1\",GEOGCS[\"MM\",DATUM[\"MM\",SPHEROID[\"Hayford\",6378388,297]]],\r\n\
               PROJECTION[\"Gauss_Kruger\"],PARAMETER[\"False_Easting\",1500000],PARAMETER[\"Central_Meridian\",9],\r\n\
               PARAMETER[\"Scale_Factor\",0.9996],UNIT[\"Meter\",1]]\r\n";
    std::fs::write(&path, Vec::from_iter(wkt.encode_utf16().flat_map(u16::to_le_bytes))).unwrap();
    let path = path.to_str().unwrap();
    assert_eq!(answer("project", path, "45 10"), answer("project", "EPSG:3003", "45 10"));
    let run = common::run(common::command("reduce").args(["--crs", path, "-o", path]), SIDE);
    assert!(run.status == 2 && run.errors.contains("it is the input"), "{run:?}");
    assert!(boaga("project", "missing.prj", "").1.contains("cannot read the file"));
}

#[test]
fn a_datum_shift_gets_a_note_of_one_line() {
    let text = answer("project", "+init=epsg:3003 +towgs84=1,2,3", "");
    assert!(text.starts_with("note: no datum is shifted") && text.lines().count() == 1, "{text}");
}
