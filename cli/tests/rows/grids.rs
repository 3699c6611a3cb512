//! What a file says of its grid or its zone.

use crate::common::{answer, boaga};
use crate::meanings::{FEET, assert_read_as, assert_refused};

const ZONE_32: &str = "project -r --crs EPSG:32632";
const ANY_ZONE: &str = "project -r --crs utm";

#[test]
fn a_file_that_names_another_grid_is_refused() {
    assert_refused(&[
        (ZONE_32, "# EPSG:32633\n500000 5000000", "line 1 names another grid"),
        (ZONE_32, "# zone 33N\n500000 5000000", "line 1 names another grid"),
        (ZONE_32, "# EPSG:3857\n500000 5000000", "line 1 names another grid"),
        (ZONE_32, "Points in UTM zone 32 south\ne,n\n500000,5000000", "line 1 names another grid"),
        (ZONE_32, "easting_utm33,northing_utm33\n500000,5000000", "`easting_utm33` names another grid"),
        (ZONE_32, "e,n,zone\n500000,5000000,33T", "another zone"),
        (ZONE_32, "e,n,zone\n500000,5000000,32s", "another zone"),
        (ZONE_32, "e,n,hemisphere\n500000,5000000,S", "another zone"),
        (ZONE_32, "e,n,epsg\n500000,5000000,32632\n500000,5000000,23032", "line 3: `23032`"),
        // It is the same grid in metres.
        (FEET, "# EPSG:32118\n300000 59224", "another grid"),
    ]);
    let run = boaga(ZONE_32, "500000 0\n# UTM 33N\n500000 0");
    assert!(run.status == 2 && run.out.lines().count() == 1 && run.errors.contains("line 2"), "{run:?}");
}

#[test]
fn a_file_may_name_its_own_grid() {
    let files = [
        "# zone 3 of the site\n500000 5000000",
        "# EPSG:25832\n500000 5000000",
        "# from EPSG:3003 to EPSG:32632\n500000 5000000",
        "# EPSG:4326, UTM 10 km squares\n500000 5000000",
        "easting_utm32,northing_utm32,zone,hemisphere,srid\n500000,5000000,32T,N,EPSG:32632",
    ];
    assert_eq!(assert_read_as(&files.map(|file| (ZONE_32, "", file, "500000 5000000"))), "");
}

#[test]
fn a_zone_may_stand_in_front_or_in_two_columns() {
    let files = [
        "56s 333569 6247473",
        "zone,hemisphere,easting,northing\n56,S,333569,6247473",
        "zone,band,easting,northing\n56,H,333569,6247473",
    ];
    assert_read_as(&files.map(|file| (ANY_ZONE, "", file, "333569 6247473 56s")));
    assert_eq!(boaga(ANY_ZONE, "zone,band,e,n\n33,s,500000,4000000").status, 1);
    assert!(answer(ANY_ZONE, "56s 333568.941 6247473.337").starts_with("-33.90000000 151.20000000"));
    let run = boaga(ANY_ZONE, "zone,hemisphere,e,n\n56H,N,333569,6247473");
    assert!(run.status == 1 && run.out.contains("not the hemisphere of zone"), "{run:?}");
}
