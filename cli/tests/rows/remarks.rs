//! What comments, titles, loose names and later headers say about the numbers.

use crate::common::boaga;
use crate::meanings::{FEET, ITALY, assert_read_as, assert_refused};

const KILOMETRE: &str = "45 9 90 1000";

#[test]
fn a_comment_may_state_a_unit_in_many_ways() {
    for (comment, row) in [
        ("distance (km)", "45 9 90 1"),
        ("distance [km], azimuth [gon]", "45 9 100 1"),
        ("column 4: distance (km)", "45 9 90 1"),
        ("distances are kilometres", "45 9 90 1"),
        ("distance unit km", "45 9 90 1"),
        ("linear units: km", "45 9 90 1"),
        ("all values in km", "45 9 90 1"),
        ("s in km", "45 9 90 1"),
        ("distances en km", "45 9 90 1"),
        ("angular unit: gon", "50 10 100 1000"),
        ("lat and lon in gon", "50 10 90 1000"),
        ("lengths in U.S. survey feet", "45 9 90 3280.83333333"),
    ] {
        let notes = assert_read_as(&[("direct", "", &format!("# {comment}\n{row}"), KILOMETRE)]);
        assert!(notes.contains("as line 1 says"), "{comment}");
    }
    assert_read_as(&[(FEET, "", "Coordinates (m)\ne,n\n300000,59224.386", "984250 194305.3397")]);
}

#[test]
fn prose_that_states_no_unit_changes_nothing() {
    for comment in [
        "Milan to Rome, about 477 km",
        "distance: 477",
        "distances are approximate",
        "Lansing (MI), by J. Smith, M. Jones",
        "Eight Mile Road; link: none",
        "elevation (ft), speed in km",
        "longitudes west are negative",
        "data in order",
        "flights from Paris; longitudes from Greenwich",
    ] {
        let file = format!("# {comment}\n1 2 3 4\n# {comment}\n{KILOMETRE}");
        assert_eq!(assert_read_as(&[("direct", "", &file, KILOMETRE)]), "");
    }
    let carried = "# lat lon azi s offset(ft)\n45 9 90 1000 7";
    assert_eq!(assert_read_as(&[("direct", "", carried, KILOMETRE)]), "");
}

#[test]
fn a_unit_with_no_clear_subject_is_refused_until_the_header_gives_one() {
    assert_refused(&[
        ("direct", "# km\n45 9 90 1", "as in `s12 (m)`"),
        ("direct", "# legs in miles\n45 9 90 1", "`miles`"),
        ("direct", ",,,km\nlat,lon,azi,s\n45,9,90,1", "`km`"),
        (FEET, "Point list, metres\ne,n\n300000,59224", "`metres`"),
    ]);
    assert_read_as(&[("direct", "", "# legs in miles\nlat lon azi s12 (m)\n45 9 90 1000", KILOMETRE)]);
}

#[test]
fn an_angle_that_counts_another_way_is_refused() {
    assert_refused(&[
        (ITALY, "# longitudes are positive west\n45 9", "east from Greenwich"),
        (ITALY, "# longitudes from Monte Mario\n45 -3", "`monte mario`"),
        (ITALY, "# south is positive\n45 9", "counts the other way"),
        (ITALY, "# west is positive\nlat (deg),lon (deg)\n45,9", "east from Greenwich"),
        (ITALY, "lat (E),lon (N)\n9,45", "`e`"),
        ("direct", "# azimuths are measured from the south\n45 9 90 1", "clockwise from true north"),
        ("direct", "lat,lon,azi (deg from east),s\n45,9,90,1", "`deg from east`"),
        ("direct", "lat,lon,q,azi,s\n45,9,SW,30,1", "a quadrant"),
        ("direct", "lat,lon,quadrant,azi,s\n45,9,3,30,1", "a quadrant"),
    ]);
    assert_read_as(&[
        ("direct", "", "lat (N),lon (E),azi (deg E of N),s\n45,9,90,1000", KILOMETRE),
        (ITALY, "", "lat,lon,region\n45,9,SW", "45 9"),
    ]);
}

#[test]
fn a_unit_may_be_joined_to_a_name_or_be_all_of_it() {
    assert_read_as(&[
        ("direct", "", "lat,lon,azi,DISTKM\n45,9,90,1", KILOMETRE),
        ("direct", "--columns 1,2,3,4", "a,b,c,km\n45,9,90,1", KILOMETRE),
        ("direct", "--columns 1,2,3,4", "a,b,c,km_travelled\n45,9,90,1", KILOMETRE),
        ("direct", "--columns 1,2,3,4", "g,d,m,s\n45,9,90,1000", KILOMETRE),
        (ITALY, "", "latd,latm,lats,lond,lonm,lons\n45,30,36,9,15,0", "45.51 9.25"),
        (ITALY, "", "lats,longs\n45,9", "45 9"),
    ]);
    assert_refused(&[
        (ITALY, "lat,latmin,lon,lonmin\n45,30,9,15", "the minutes"),
        ("project --crs EPSG:3003 --columns 1,3", "45,30,9,15", "the minutes"),
        ("direct", "lat,lon,azi,s (Mm)\n45,9,90,1", "`Mm`"),
        ("direct", "lat,lon,azi,s,u\n45,9,90,1,km", "a unit"),
        ("direct", "lat,lon,azi,s,unit\n45,9,90,1,cubits", "a unit"),
        ("direct --columns 1,2,3,4", "45 9 90 1 km", "a unit"),
    ]);
    assert_read_as(&[("direct", "", "lat,lon,azi,s,state\n45,9,90,1000,MI", KILOMETRE)]);
}

#[test]
fn no_row_is_answered_after_the_columns_change() {
    for (command, file) in [
        ("direct", "lat,lon,azi,s\n45,9,90,1\nlon,lat,azi,s\n9,45,90,1"),
        ("direct", "lat,lon,azi,s\n45,9,90,1\nlat,lon,azi,s (km)\n45,9,90,1"),
        ("direct", "lat,lon,azi,s\n45,9,90,1\nlat,lon,azi,s (cubits)\n45,9,90,1"),
        ("direct", "45 9 90 1\n45 9 90 1\n# lon lat azi s\n9 45 90 1"),
        ("direct", "45 9 90 1\n45 9 90 1\n# distances in km\n45 9 90 1"),
        ("direct", "lat,lon,azi,s\n45,9,90,1\ndistances in km\n45,9,90,1"),
        ("direct --surface torus", "u v theta s\n0 0 1 1\nv u theta s\n0 0 1 1"),
        ("level", "lat lon xi eta\n45 9 0 0\nlon lat xi eta\n9 45 0 0"),
        ("length", "lat lon\n45 9\nlon lat\n9 45"),
    ] {
        let run = boaga(command, file);
        assert!(run.status == 2 && run.errors.contains("line 3: the columns change"), "{file}\n{run:?}");
        assert_eq!(run.out.lines().count(), if command == "length" { 1 } else { 2 }, "{file}");
    }
    let twice = "# distances in km\n# lon lat azi s\n9 45 90 1\n".repeat(2);
    assert_read_as(&[("direct", "", &twice, KILOMETRE)]);
    let long = format!("{0}# distances in km\n{0}", "45 9 90 1\n".repeat(20_000));
    assert_eq!(boaga("direct --threads 4", long).out.lines().count(), 20_000);
}

#[test]
fn an_order_or_a_sign_that_is_only_hinted_at_is_refused() {
    assert_refused(&[
        (ITALY, "# stations as lon/lat\n9 45", "names lon before lat"),
        (ITALY, "lonlat\n9,45", "names lon before lat"),
        (ITALY, "lat,lon,is_south\n45,9,1", "a hemisphere"),
        (ITALY, "lat,lat_x,lon\n45,30,9", "the minutes"),
        (FEET, "# lat lon\n45 9", "--columns"),
    ]);
    let notes = assert_read_as(&[
        (ITALY, "", "lat,lon,is_south\n45,9,0", "45 9"),
        (ITALY, "", "Latitude,,,Longitude\ndeg,min,sec,deg,min,sec\n45,30,0,9,15,0", "45.5 9.25"),
        (ITALY, "--columns lon,lat", "lon,lat\n9,45", "9 45"),
    ]);
    assert!(notes.contains("`lon` is read as lat") && notes.lines().count() == 1, "{notes}");
}

#[test]
fn a_ring_whose_label_changes_gets_a_warning() {
    let run = boaga("area", "parcel,lat,lon\nA,0,0\nA,0,1\nA,1,1\nB,5,5\nB,5,6\nB,6,6");
    assert!(run.errors.contains("line 5") && run.errors.contains("`parcel` changes here"), "{run:?}");
    assert_eq!(boaga("area", "id,lat,lon\nA,0,0\nB,0,1\nC,1,1").errors, "");
}

#[test]
fn a_comment_in_a_unit_that_is_not_read_is_refused() {
    for comment in [
        "distances in 1000 m",
        "distance (1000 m)",
        "lengths in decimetres",
        "coordinates in microdegrees",
        "coordinates in semicircles",
        "azimuths in turns",
    ] {
        assert_eq!(boaga("direct", format!("# {comment}\n45 9 90 1")).status, 2, "{comment}");
    }
}
