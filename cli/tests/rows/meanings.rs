//! Whatever a header or a neighbouring column says about a number is understood or refused.
//!
//! Each file is held to the answer for its clean form, a bare row in degrees and metres.

use crate::common::{answer, boaga};

pub const ITALY: &str = "project --crs EPSG:3003";
const BRITAIN: &str = "project --crs EPSG:32630";
pub const FEET: &str = "project -r --crs EPSG:2263";

/// The last `count` fields of the last row, as a bare row has them.
fn results(text: &str, count: usize) -> Vec<String> {
    let row = text.lines().last().unwrap_or_default();
    let row = if row.contains(';') { row.replace(',', ".") } else { row.into() };
    row.rsplit([' ', ',', ';']).take(count).map(String::from).collect()
}

/// Each case is a command, its options for the file, the file, and the clean row. Returns the notes.
#[track_caller]
pub fn assert_read_as(cases: &[(&str, &str, &str, &str)]) -> String {
    let notes = cases.iter().map(|(command, options, file, clean)| {
        let (run, expected) = (boaga(&format!("{command} {options}"), file), answer(command, clean));
        let count = expected.lines().last().unwrap().split(' ').count();
        assert!(
            run.status == 0 && results(&run.out, count) == results(&expected, count),
            "{file}\n{run:?}\n{expected}"
        );
        run.errors
    });
    notes.collect()
}

/// Each case is a command, a file, and a part of the message.
#[track_caller]
pub fn assert_refused(cases: &[(&str, &str, &str)]) {
    for (command, file, cause) in cases {
        let run = boaga(command, file);
        assert!(run.status == 2 && run.out.is_empty() && run.errors.contains(cause), "{file}\n{run:?}");
    }
}

#[test]
fn a_known_unit_is_converted_in_brackets_and_as_a_suffix() {
    for (length, metres) in [
        ("distance (mile)", "1609344"),
        ("distance_miles", "1609344"),
        ("Distance in km", "1000000"),
        ("s12 [ft]", "304.8"),
        ("distanceFeet", "304.8"),
        ("dist (U.S. survey feet)", "304.8006096"),
        ("dist_ftUS", "304.8006096"),
        ("length (yards)", "914.4"),
        ("length_chains", "20116.8"),
        ("s (n mi)", "1852000"),
        ("distance (geodesic, m)", "1000"),
    ] {
        let file = format!("lat;lon;azi;{length}\n45;9;90;1000");
        assert_eq!(assert_read_as(&[("direct", "", &file, &format!("45 9 90 {metres}"))]), "");
    }
    for (azimuth, value) in [
        ("azimuth (g)", "100"),
        ("azi_gon", "100"),
        ("bearing (mils)", "1600"),
        ("az_rad", "1.5707963267949"),
    ] {
        let file = format!("lat,lon,{azimuth},distance (mile)\n45,9,{value},1");
        assert_read_as(&[("direct", "", &file, "45 9 90 1609.344")]);
    }
}

#[test]
fn a_unit_counts_wherever_it_is_stated() {
    let clean = "45 9 90 100000";
    let notes = assert_read_as(&[
        ("direct", "", "# lon lat azimuth s(km)\n9 45 90 100", clean),
        ("direct", "", "# Columns: lon lat azimuth s (km)\n9 45 90 100", clean),
        ("direct", "", "# lat lon course leg(km)\n45 9 90 100", clean),
        ("direct", "", "lat lon azi s (km)\n45 9 90 100", clean),
        ("direct", "", "lat,lon,azi,s\ndeg,deg,gon,km\n45,9,100,100", clean),
        ("direct", "", "lat,lon,azi,s (km)\n-,-,-,km\n45,9,90,100", clean),
        ("direct", "", "# lat lon azi s\n# [deg] [deg] [deg] [km]\n45 9 90 100", clean),
        ("direct", "--columns 1,2,3,4", "p,q,r,leg (km)\n45,9,90,100", clean),
        ("direct", "--columns p,q,r,leg_km", "p,q,r,leg_km\n45,9,90,100", clean),
        ("direct", "", "# heights in feet, coordinates in Italy; height units: ft\n45 9 90 100000", clean),
    ]);
    assert_eq!(notes, "");
    for file in [
        "# distances in km\n45 9 90 100",
        "# Units: decimal degrees, km\n45 9 90 100",
        "Survey of 2024; azimuths are in gon and lengths in km.\nlat,lon,azi,s\n45,9,100,100",
    ] {
        assert!(
            assert_read_as(&[("direct", "", file, clean)]).contains("s12 is read in `km`, as line 1 says")
        );
    }
}

#[test]
fn a_grid_in_feet_reads_metres_and_takes_plain_feet_for_its_own() {
    let side = "984250 194305.339 988187 194305.339";
    assert_read_as(&[
        (FEET, "", "easting (m),northing (m)\n300000,59224.386", "984250 194305.3397"),
        (FEET, "", "easting (m),northing (m)\nm,m\n300000,59224.386", "984250 194305.3397"),
        (FEET, "", "easting (ft),northing_feet\n984250,194305.339", "984250 194305.339"),
        (FEET, "", "e (international feet),n (ift)\n1000000,500000", "999998 499999"),
        ("reduce -p 2 --crs EPSG:2263", "", "e1_m,n1_m,e2_m,n2_m\n300000,59224.386,301200,59224.386", side),
    ]);
}

#[test]
fn a_unit_that_is_unknown_or_in_doubt_is_refused_by_name() {
    assert_refused(&[
        ("direct", "lat,lon,azi,distance (cubits)\n45,9,90,1", "`cubits`, which is not a known unit"),
        ("direct", "lat,lon,azi,distance_cubits\n45,9,90,1", "`cubits`, which is not a known unit"),
        ("direct", "lat,lon,azi,distance (1000 m)\n45,9,90,1", "`1000 m`"),
        ("direct", "lat,lon,azi,distance_km (m)\n45,9,90,1", "`km m`"),
        ("direct", "lat,lon,azi,distance (km)\n-,-,-,m\n45,9,90,1", "`km m`"),
        ("direct", "lat,lon,azi,distance (m/m)\n45,9,90,1", "`m/m`"),
        ("direct", "lat,lon,azi,distance (deg)\n45,9,90,1", "no unit of length"),
        ("direct", "# lon lat azimuth s(cubit)\n9 45 90 1", "`cubit`"),
        ("direct", "# distances in cubits\n45 9 90 1", "`cubits`"),
        ("direct", "# units: degrees, gon\n45 9 90 1", "give each unit in a header"),
        ("direct", "lat,lon,azi,s\ndeg,deg,deg,cubits\n45,9,90,1", "`cubits`"),
        ("direct", "lat,lon,azi,s,unit\n45,9,90,1,m\n45,9,90,1,km", "line 3: `km` in column 5 may be a unit"),
        ("direct", "Breite (Grad),Länge (Grad),Azimut,Strecke\n45,9,90,1", "gon or degrees"),
        ("direct", "lat (rad),lon,azi,s\n0,0,0,1", "lon1 has none"),
        ("direct --angles nmea", "lat (deg),lon (deg),azi,s\n0,0,0,1", "--angles says otherwise"),
        ("direct --surface torus", "u (deg),v,theta,s\n0,0,0,1", "in radians"),
        (FEET, "easting (m),northing\n300000,59224", "northing has none"),
    ]);
}

#[test]
fn hemispheres_and_minutes_in_their_own_columns_are_read() {
    let (south, clean) = ("project --crs EPSG:32755", "-37.5 145.5");
    let notes = assert_read_as(&[
        (south, "", "Latitude,N/S,Longitude,E/W\n37.5,S,145.5,E", clean),
        (south, "", "NS,lat,EW,lon\nSouth,37.5,East,145.5", clean),
        (south, "", "GPSLatitudeRef,GPSLatitude,GPSLongitudeRef,GPSLongitude\nS,-37.5,E,145.5", clean),
        (south, "", "lat_d,lat_m,lat_s,lat_hem,lon_d,lon_m,lon_s,lon_hem\n37,30,0,S,145,30,0,E", clean),
        (ITALY, "", "lat deg,lat min,lon deg,lon min\n45,30,9,15", "45.5 9.25"),
        (ITALY, "", "Lat (°);Min;Sec;Lon (°);Min;Sec\n-0;30;4,5;9;15;0", "-0.50125 9.25"),
        ("inverse", "", "lat,N/S,lon,E/W,lat,N/S,lon,E/W\n1,N,2,W,3,S,4,E", "1 -2 -3 4"),
    ]);
    assert_eq!(notes, "");
}

#[test]
fn a_column_that_may_say_more_is_refused_until_it_is_called_text() {
    for (command, file, column, clean) in [
        (ITALY, "lat,lon,side\n45,9,N\n45,9,South", "3", "45 9"),
        ("project --crs EPSG:3003 --columns 1,3", "45,S,9,E", "2", "45 9"),
        (ITALY, "lat,lat min,lon\n45,30,9", "2", "45 9"),
        (ITALY, "Latitude,,Longitude\n45,30,9", "2", "45 9"),
        ("direct", "lat,lon,azi,q,s\n40,-75,30,W,1000", "4", "40 -75 30 1000"),
        ("project -r --crs EPSG:32632", "e,n,zone\n500000,0,32\n500000,0,33", "3", "500000 0"),
    ] {
        assert_refused(&[(command, file, &format!("give --as-text {column}"))]);
        let (plain, columns) = command.split_at(command.find("--columns").unwrap_or(command.len()));
        assert_read_as(&[(plain, &format!("{columns} --as-text {column}"), file, clean)]);
    }
    assert_read_as(&[
        (ITALY, "", "station,lat,lon\nR,44,8\nS,45,9", "45 9"),
        (ITALY, "", "lat,lon,side\n-45,9,S", "-45 9"),
        (ITALY, "", "lat,lat_min,lat_max,lon\n45.5,45,46,9", "45.5 9"),
    ]);
    let late = boaga(ITALY, format!("lat,lon,side\n{}45,9,S\n", "45,9,N\n".repeat(1500)));
    assert!(late.status == 1 && late.out.lines().last().unwrap().contains("line 1502: `S`"));
}

#[test]
fn packed_angles_are_read_by_their_header_or_by_the_option() {
    assert_read_as(&[
        (ITALY, "", "lat (DD.MMSS),lon (DD.MMSS)\n45.3000,9.1500", "45.5 9.25"),
        (ITALY, "", "lat_ddmmss,lon (DDDMMSS.SS)\n453000,91500.0", "45.5 9.25"),
        (ITALY, "", "lat (ddmm.mmmm),lon (dddmm.mmmm)\n4530.0,00915.0", "45.5 9.25"),
        (ITALY, "--angles dd.mmss", "lat (dms),lon (dms)\n45.3,9.15", "45.5 9.25"),
        (ITALY, "--angles nmea", "4530.000,N,00915.000,E", "45.5 9.25"),
        ("inverse", "--angles nmea", "0030.0S 10015.0E 0036.0S 10018.0E", "-0.5 100.25 -0.6 100.3"),
        ("direct", "--angles nmea", "4530 915 45.5 1000", "45.5 9.25 45.5 1000"),
    ]);
    for rows in ["0030.0S 10015.0E", "0030.0S 00015.0E", "lat (dms),lon (dd mm ss)\n45.3,9.15"] {
        let run = boaga(ITALY, rows);
        assert!(run.status == 1 && run.out.contains("give --angles nmea"), "{run:?}");
    }
}

#[test]
fn letters_may_stand_in_front_give_the_order_or_make_a_bearing() {
    let (clean, bearing) = ("51.5 -0.25", "40 -75 -45.5 1000");
    assert_read_as(&[
        (BRITAIN, "", "N 51.5 W 0.25", clean),
        (BRITAIN, "", "id lat lon\n12 N 51° 30' W 0° 15'", clean),
        (BRITAIN, "", "51-30-00N 000-15-00W", clean),
        (BRITAIN, "", "51 30 00 N 0 15 00 W", clean),
        (BRITAIN, "", "N51 30.000 W000 15.000", clean),
        ("direct", "", "N 40 00 W 75 00 -45.5 1000", bearing),
        (BRITAIN, "", "0.25W 51.5N", clean),
        (BRITAIN, "", "0.25 W 51.5 N", clean),
        (BRITAIN, "-w", "51.5N -0.25", clean),
        ("direct", "", "40 -75 N45°30'W 1000", bearing),
        ("direct", "", "40 -75 N45-30-00W 1000", bearing),
        ("direct", "", "40 -75 N 45° 30' W 1000", bearing),
        ("direct", "", "40 -75 N70E 1000", "40 -75 70 1000"),
        ("direct", "", "40 -75 S70W 1000", "40 -75 250 1000"),
    ]);
    for rows in ["51.5 W 0.25", "12 45 N 9 E", "51.5,0.25,W", "51-30 0-15", "lat,lon\n0.25W,51.5N"] {
        assert_eq!(boaga(BRITAIN, rows).status, 1, "{rows}");
    }
}

#[test]
fn no_row_is_answered_after_a_header_that_is_not_understood() {
    assert_refused(&[
        (ITALY, "X,Y\n9.25,45.5", "--columns"),
        (ITALY, "# x y\n9.25 45.5", "--columns"),
        (ITALY, "delta_lat,delta_lon\n1,9", "--columns"),
        ("direct", "# lon lat course leg\n9 45 90 100", "--columns"),
        ("direct", "# lon lat azi s km\n9 45 90 100", "5 names for 4 fields"),
        ("inverse", "a_lat,p_lat,q_lon,a_lon\n1,2,3,4", "--columns"),
    ]);
    assert_read_as(&[
        (ITALY, "--columns Y,X", "X,Y\n9.25,45.5", "45.5 9.25"),
        (ITALY, "--columns 2,1", "# x y\n9 45", "45 9"),
    ]);
}

#[test]
fn a_later_decimal_comma_casts_doubt_on_the_points_before_it() {
    let rows = "lat;lon;azi;s\n45;9;90;1.500\n45,5;9;90;1.500";
    let run = boaga("direct", rows);
    assert!(run.status == 1 && run.out.matches("give --decimal").count() == 2, "{run:?}");
    assert_read_as(&[("direct", "--decimal comma", rows, "45.5 9 90 1500")]);
    let late = boaga(
        "direct",
        format!("lat;lon;azi;s\n45;9;90;1.500\n{}45,5;9;90;1", format!("{:>900}\n", "#").repeat(400)),
    );
    assert!(late.status == 1 && late.out.contains("--decimal"), "{late:?}");
}

#[test]
fn names_may_have_spaces_other_words_and_other_languages() {
    let (row, clean) = ("\n40.75,-73.98,40.78,-73.95", "40.75 -73.98 40.78 -73.95");
    let header = "start station latitude,start station longitude,end station latitude,end station longitude";
    let notes = assert_read_as(&[
        ("inverse", "", &format!("{header}{row}"), clean),
        ("project --crs EPSG:25832", "", "Breite;Länge\n50,5;9,25", "50.5 9.25"),
    ]);
    assert_eq!(notes, "");
    let by_order = format!("pickup_latitude,pickup_longitude,dropoff_latitude,dropoff_longitude{row}");
    assert!(assert_read_as(&[("inverse", "", &by_order, clean)]).contains("taken as the start"));
}

#[test]
fn a_surveyors_point_file_is_told_to_choose_its_columns() {
    let points = "1,172900.5,979400.5,12.3,IP\n2,173900.5,979900.5,12.9,OLD FENCE";
    let run = boaga(FEET, points);
    assert!(run.out.matches("give --columns").count() == 2 && !run.out.contains("quote"), "{run:?}");
    assert_read_as(&[(FEET, "--columns 3,2", points, "979900.5 173900.5")]);
}
