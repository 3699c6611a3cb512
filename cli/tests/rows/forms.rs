//! The ways in which a file of rows may be written.

use crate::common::{answer, boaga};

const CLEAN: &str = "45.5 9.125 -0.5 -78.25\n-33.75 151 60 10.5\n";
/// By `GeodSolve -i` 2.1.2.
const SOLVED: &str = "-92.07105078 -135.43855674 9844492.334\n-32.14143553 -117.94578019 15926174.647\n";

fn table(header: &str, names: [&str; 2], separator: &str) -> String {
    let rows =
        SOLVED.lines().zip(names).map(|(row, name)| format!("{name}{}\n", row.replace(' ', separator)));
    format!("{header}{}\n{}", ["azi1", "azi2", "s12"].join(separator), String::from_iter(rows))
}

#[test]
fn every_way_of_writing_bare_rows_gives_the_same_numbers() {
    for rows in [
        CLEAN.into(),
        CLEAN.trim_end().into(),
        CLEAN.replace(' ', "\t"),
        CLEAN.replace(' ', " \t  "),
        CLEAN.replace(' ', "\u{a0}"),
        CLEAN.replace(' ', ","),
        CLEAN.replace(' ', ", "),
        CLEAN.replace(' ', " ,"),
        CLEAN.replace(' ', ";"),
        CLEAN.replace(' ', ";").replace('\n', ";;\n"),
        CLEAN.replacen(' ', ";", 3),
        CLEAN.replacen(' ', ",", 3),
        CLEAN.replace('.', ","),
        CLEAN.replace('.', ",").replace(' ', "\t"),
        CLEAN.replace('.', ",").replace(' ', ";"),
        CLEAN.replace('-', "−"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', " # checked\n\n \t\n# lines; \"and more\n"),
        format!("\u{feff}{CLEAN}\u{1a}"),
        "\"45,5\",\"9,125\",\"-0,5\",\"-78,25\"\n\"-33,75\",151,60,\"10,5\"\n".into(),
        "4.55e1 +9125E-3 -.5 -7.825E+01\n-33.750 151. 060 1.05e1\n".into(),
    ] {
        assert_eq!(answer("inverse", &rows), SOLVED, "{rows}");
    }
}

#[test]
fn every_way_of_writing_angles_gives_the_same_numbers() {
    for rows in [
        "45°30'00\"N 9°07'30\"E 0°30'S 78°15'W\n33°45'S 151°E 60°N 10°30'E",
        "45d30' 9d07'30\" -0°30' -78d15\n−33d45m00s 151d 60 10.5°",
        "45° 30' 00\" N 9° 07' 30\"E 0° 30' S 78.25 W\n33° 45′ S 151 E 60 N 10° 30'",
        "45:30 9:07:30 -0:30 -78:15:00\n33:45S 151:00 N60 E10:30",
        "45° 30′ N;9° 7′ 30″ E;S 0° 30′;78 15 W\n33,75 S;151;60º;10°30’00”",
        "\"45°30'00\"\"N\",9°7.5',0.5s,78.25w\n-33°45'0'',151,60,10.5",
    ] {
        assert_eq!(answer("inverse", rows), SOLVED, "{rows}");
    }
}

#[test]
fn every_encoding_gives_the_same_names_and_numbers() {
    let text = "città,lat1,lon1,lat2,lon2\r\nForlì,45°30',9.125,–0.5,-78.25\r\nZürich,-33.75,151,60,10.5\r\n";
    let expected = table("città,", ["Forlì,", "Zürich,"], ",");
    for text in [text.into(), format!("\u{feff}{text}")] {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
        for bytes in [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(answer("inverse", bytes), expected);
        }
    }
    let guessed = boaga("inverse", encoding_rs::WINDOWS_1252.encode(text).0);
    assert!(guessed.out == expected && guessed.errors.contains("--encoding"), "{guessed:?}");
    let macintosh = encoding_rs::MACINTOSH.encode(text).0;
    assert!(boaga("inverse", &macintosh).errors.contains("--encoding"));
    assert_eq!(answer("inverse --encoding macintosh", macintosh), expected);
}

#[test]
fn a_header_may_have_any_case_and_the_usual_synonyms() {
    for header in [
        "LAT1,LON1,LAT2,LON2",
        "Latitude 1,Longitude 1,Latitude 2,Longitude 2",
        "from_lat,from_lng,to_lat,to_lng",
        "startLatitude,startLong,endLatitude,endLong",
        "lat,lon,lat,lon",
        "lat_deg_1,lon_1_deg,decimalLatitude2,Point B lon WGS84",
        "\"Lat A\n(deg)\",Lon A [°],Lat B (°N),Lon B (°E)",
    ] {
        let rows = format!("{header}\n{}", CLEAN.replace(' ', ","));
        assert_eq!(answer("inverse", rows), table("", ["", ""], ","), "{header}");
    }
}

#[test]
fn a_sheet_with_a_title_gaps_and_shuffled_columns_is_answered_in_its_own_style() {
    let sheet = "sep=;\r\nRilievo 2024, lat e lon;;;;;\r\n;;;;;\r\nLon2;Punto;LAT1;lat2;lon1;\r\n# prova;;;;;\r\n\
                 -78,25;Monte Rosa;45,5;-0,5;9,125;\r\n;;;;;\r\n10,5;\"a;\"\"b\"\"\r\nc\";-33,75;60;151;\r\n";
    let expected = table("Punto;", ["Monte Rosa;", "\"a;\"\"b\"\"\nc\";"], ";").replace('.', ",");
    assert_eq!(answer("inverse", sheet), expected);
}

#[test]
fn tabs_may_align_a_header_or_leave_a_column_empty() {
    let aligned = format!("lat1\t\tlon1\tlat2\t\tlon2\n{}", CLEAN.replace(' ', "\t"));
    assert_eq!(answer("inverse", aligned), table("", ["", ""], " "));
    let gap = "Lat 1\tLon 1\t\tLat 2\tLon 2\n45.5\t9.125\t\t-0.5\t-78.25\n-33.75\t151\t\t60\t10.5\n";
    assert_eq!(answer("inverse", gap), table("\t", ["\t", "\t"], "\t"));
}

#[test]
fn columns_can_be_chosen_by_name_or_by_number() {
    let rows = "A 9.125 45.5 -78.25 -0.5\nB 151 -33.75 10.5 60\n";
    let expected = table("id ", ["A ", "B "], " ");
    assert_eq!(answer("inverse --columns y,x,v,u", format!("id x y u v\n{rows}")), expected);
    assert_eq!(answer("inverse --columns 3,2,5,4", rows), expected.split_once('\n').unwrap().1);
}

#[test]
fn a_carried_formula_stays_text_and_a_carried_number_stays_a_number() {
    let names = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\"\t=1\"", "-12.5", "007", "#12"];
    let out = answer(
        "level",
        format!("=x,lat,lon,xi,eta\n{}", names.map(|name| format!("{name},0,0,0,0\n")).concat()),
    );
    let carried = Vec::from_iter(out.lines().map(|row| row.split_once(',').unwrap().0));
    assert_eq!(carried, ["'=x", "'=1+1", "'+A1", "'-A1", "'@SUM(A1)", "'=1", "-12.5", "007", "\"#12\""]);
}

#[test]
fn a_carried_column_with_the_name_of_a_result_is_renamed() {
    assert_eq!(answer("level", "lat,lon,xi,eta,H\n0,0,0,0,120\n"), "H_in,h\n120,0.000\n");
}

/// A line of no length ends where it starts.
#[test]
fn angles_are_written_in_sexagesimal_degrees_or_in_gon() {
    assert_eq!(
        answer("direct --dms -p 1", "-0.5 9.9999999 -90 0"),
        "0°30'00.00\"S 10°00'00.00\"E 270°00'00.00\"\n"
    );
    assert_eq!(answer("direct --gon -p 0", "50 -10 45° 0"), "50.00000 -10.00000 50.00000\n");
    assert_eq!(answer("direct -p 0", "50g -10gon 0 0"), "45.00000 -9.00000 0.00000\n");
    assert_eq!(
        answer("direct --gon --dms -p 0", "lat (gon),lon,azimuth,distance\n50,-10,0,0"),
        "lat2,lon2,azi2\n\"45°00'00.0\"\"N\",\"9°00'00.0\"\"W\",\"0°00'00.0\"\"\"\n"
    );
}

#[test]
fn the_first_number_that_shows_its_mark_settles_the_file() {
    let [comma, point] = ["0;0;90;1000\n0;0;90;1,500\n0,5;0;90;0\n", "0;0;90;1000\n0;0;90;1.5\n0.5;0;90;0\n"]
        .map(|rows| answer("direct", format!("lat;lon;azi;s\n{rows}")));
    assert_eq!(comma, point.replace('.', ","));
    let plain = answer("direct", "0 0 90 1500000.25\n");
    for length in ["1,500,000.25", "1.500.000,25", "1 500 000,25", "1'500'000.25"] {
        assert_eq!(answer("direct", format!("0;0;90;{length}\n")), plain);
    }
}

#[test]
fn what_is_ambiguous_names_the_option_that_settles_it() {
    for (rows, option, same_as) in [
        ("0;0;90;1,500", "--decimal comma", "0 0 90 1.5"),
        ("0;0;90;1,500", "--decimal point", "0 0 90 1500"),
        ("0,5;0;90;1.500", "--decimal comma", "0.5 0 90 1500"),
        ("0;0;90.000;1,500", "--decimal point", "0 0 90 1500"),
        ("y x b d\n1 2 3 4", "--columns y,x,b,d", "lat lon azi s\n1 2 3 4"),
        ("lat lon azi d\n1 2 3 4", "--columns lat,lon,azi,d", "lat lon azi s\n1 2 3 4"),
        (
            "lat lon azi length dist\n1 2 3 4 5",
            "--columns lat,lon,azi,dist",
            "length lat lon azi s12\n4 1 2 3 5",
        ),
        ("lat,lon,azi (grad),s\n0,0,0,0", "--gon", "lat,lon,azi,s\n0,0,0,0"),
        ("id\t\tlat\tlon\tazi\ts\nA 1\t\t1\t2\t3\t4", "--separator tab", "id,,lat,lon,azi,s\nA 1,,1,2,3,4"),
    ] {
        let refused = boaga("direct", rows);
        let name = option.split(' ').next().unwrap();
        assert!(refused.status > 0 && (refused.out.clone() + &refused.errors).contains(name), "{refused:?}");
        assert_eq!(answer(&format!("direct {option}"), rows).replace('\t', ","), answer("direct", same_as));
    }
}

#[test]
fn a_number_with_two_thousands_marks_casts_doubt_on_its_neighbour() {
    let run = boaga("project --crs EPSG:32632 --reverse", "500.000;5.000.000");
    assert!(run.out.contains("easting `500.000`") && run.out.contains("--decimal"), "{run:?}");
}

#[test]
fn a_plain_name_beside_a_first_is_not_taken_for_the_second() {
    let run = boaga("inverse", "lat,lon,lat.1,lon.1\n45,9,46,10");
    assert!(run.status == 2 && run.errors.contains("--columns"), "{run:?}");
}

#[test]
fn a_file_that_cannot_be_read_rightly_is_refused_with_the_cause() {
    for (bytes, cause) in [
        (&b"lat,lon (deg W),azi,s\n0,0,0,1"[..], "east from Greenwich"),
        (b"PK\x03\x04\x14\0", "save the sheet as CSV"),
    ] {
        let run = boaga("direct", bytes);
        assert!(run.status == 2 && run.out.is_empty() && run.errors.contains(cause), "{run:?}");
    }
}

#[test]
fn a_bad_row_has_its_line_and_cause_in_its_place_wherever_it_is() {
    let (good, solved) = (CLEAN.lines().next().unwrap(), SOLVED.lines().next().unwrap());
    for (bad, cause) in [
        ("1 2 3", "expected 4 fields"),
        ("1 2 3 4 5", "but found 5"),
        ("1,5 2,5 3,5", "expected 4 fields"),
        ("91 0 0 0", "lat1 `91` is a latitude beyond"),
        ("0 NaN 0 0", "lon1 `NaN` is not finite"),
        ("0 0 0 1e999", "lon2 `1e999` is not finite"),
        ("#N/A 0 0 0", "lat1 `#N/A`"),
        ("9E 45E 0 0", "other than N or S"),
        ("-9S 0 0 0", "both a sign and a hemisphere"),
        ("45°60' 0 0 0", "60 minutes"),
        ("0 0 0 \u{1b}[2J", "`\\u{1b}[2J`"),
        ("\"0 0 0 0", "a quote is not closed"),
    ] {
        let run = boaga("inverse", format!("{bad}\n{good}\n\n# note\n{bad}\n{good}\n"));
        let [first, second, third, fourth] = Vec::from_iter(run.out.lines())[..] else { panic!("{run:?}") };
        assert!(first.starts_with("ERROR: line 1: ") && first.contains(cause), "{first}");
        assert!(third.starts_with("ERROR: line 5: ") && third.contains(cause), "{third}");
        assert_eq!((run.status, second, fourth), (1, solved, solved));
    }
}

#[test]
fn a_lone_number_with_a_comma_is_not_taken_for_a_row_of_two() {
    let run = boaga("project --crs EPSG:32632", "45,1 9,2\n45,9\n");
    assert!(run.out.lines().nth(1).unwrap().starts_with("ERROR: line 2: expected 2 fields"), "{run:?}");
    assert_eq!(answer("project --crs EPSG:32632", "45 ,9"), answer("project --crs EPSG:32632", "45 9"));
}

#[test]
fn a_file_with_no_rows_has_no_answers() {
    assert_eq!(["", "\u{feff}", "\n# none\n"].map(|text| answer("inverse", text)), ["", "", ""]);
    assert_eq!(answer("inverse", "lat1,lon1,lat2,lon2\n"), "azi1,azi2,s12\n");
}

/// By `GeodSolve` 2.1.2, with the same flags.
#[test]
fn the_flags_of_geodsolve_give_its_text() {
    for (flags, expected) in [
        ("-d", "13d18'15.2344\"N 013d51'02.1560\"W 329d14'46.6242\"\n"),
        ("-: -d -p 0", "13d18'15.2\"N 013d51'02.2\"W 329d14'46.6\"\n"),
        ("-: -w", "001:01:15.6360E 01:23:53.8433S 330:25:00.4800\n"),
        ("-w", "1.02101001 -1.39828982 -29.58320001\n"),
        ("-w -w -:", "13:18:15.2344N 013:51:02.1560W 329:14:46.6242\n"),
    ] {
        assert_eq!(answer(&format!("direct {flags}"), "5.5 -9.25 -30 1000000"), expected);
    }
    assert_eq!(answer("inverse --input-file - --output-file -", CLEAN), SOLVED);
    let rows = "-0.0,0,0,1;0,0,0,2";
    assert_eq!(
        answer(&format!("inverse --input-string {rows}"), ""),
        answer("inverse", rows.replace(';', "\n"))
    );
}
