"""For each EPSG code of a grid that has our projections, prints a point by pyproj and the grid's definitions.

Tabs separate the fields: `lat lon x y`, with the longitude from Greenwich, then the code, then its WKT.
"""

from math import degrees

from pyproj import CRS, Transformer
from pyproj.database import query_crs_info
from pyproj.enums import PJType
from pyproj.exceptions import CRSError, ProjError

DIALECTS = ["WKT1_GDAL", "WKT1_ESRI", "WKT2_2015_SIMPLIFIED", "WKT2_2019"]
METHODS = ("Transverse Mercator", "Lambert Conic")
# PROJ treats these as other projections, or runs them only approximately.
OTHER_METHODS = ("Belgium", "Near-Conformal", "Zoned", "West Orientated")


def point(grid: CRS) -> list[float]:
    """A point a little off the middle of the grid's area."""
    base, area = grid.geodetic_crs, grid.area_of_use
    assert base is not None and base.prime_meridian is not None and area is not None
    latitude, longitude = (area.south + area.north) / 2, area.west + (area.east - area.west) % 360 / 3
    conversion = grid.coordinate_operation
    if area.south < -90 and conversion is not None:
        # A few withdrawn codes have no area.
        origin = {parameter.name: parameter.value for parameter in conversion.params}
        latitude, longitude = 1.0, float(origin["Longitude of natural origin"]) + 1.0
    meridian = degrees(base.prime_meridian.longitude * float(base.prime_meridian.unit_conversion_factor))
    unit = degrees(base.axis_info[0].unit_conversion_factor)
    transformer = Transformer.from_crs(base, grid, always_xy=True)
    x, y = transformer.transform((longitude - meridian) / unit, latitude / unit)
    return [latitude, longitude, x, y]


def main() -> None:
    for info in query_crs_info("EPSG", [PJType.PROJECTED_CRS, PJType.COMPOUND_CRS], allow_deprecated=True):
        crs = CRS.from_epsg(info.code)
        grid = crs.sub_crs_list[0] if crs.is_compound else crs
        method = grid.coordinate_operation.method_name if grid.coordinate_operation else ""
        if not method.startswith(METHODS) or any(other in method for other in OTHER_METHODS):
            continue
        fields = [" ".join(map(repr, point(grid))), f"EPSG:{info.code}"]
        for dialect in DIALECTS:
            try:
                fields.append(" ".join(crs.to_wkt(dialect).split()))
            except (CRSError, ProjError):
                continue  # The dialect has no words for this system.
        print("\t".join(fields))


if __name__ == "__main__":
    main()
