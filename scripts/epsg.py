#!/usr/bin/env python3
"""Rewrites the table of EPSG codes from the database that comes with pyproj.

Use a pyproj whose PROJ is no older than the one named at the top of the table.

A heading is followed by the lines that it applies to. Each line starts with the codes that share it.

    +proj=tmerc +ellps=intl +units=m : lat_0 lon_0 k x_0 y_0     keys that all have : keys of the values
    3003 0 9 0.9996 1500000 0
    projection : Mercator (variant A)                            grids that are refused, by name
    system : geographic                                          systems that are no grids
"""

import warnings
from collections import defaultdict
from pathlib import Path

from pyproj import CRS, proj_version_str
from pyproj.database import get_database_metadata, query_crs_info

TABLE = Path(__file__).parent.parent / "src/maps/crs/epsg.txt"

# EPSG's codes of the methods that are the transverse Mercator or Lambert's conformal conic projection.
METHODS = {"9807", "9808", "1111", "9801", "9802", "1051", "1102"}
# The keys that differ from line to line, and those that play no part.
VALUES = {"zone", "lat_0", "lon_0", "lat_1", "lat_2", "k", "k_0", "x_0", "y_0"}
DROPPED = {"towgs84", "nadgrids", "vunits", "vto_meter", "no_defs", "type"}
CODES_PER_LINE = 18


def entry(crs: CRS) -> tuple[str, str]:
    """The heading and the values of a system."""
    if crs.is_compound:
        crs = crs.sub_crs_list[0]
    operation = crs.coordinate_operation
    if not crs.is_projected or operation is None:
        return f"system : {crs.type_name.split()[0].lower()}", ""
    if operation.method_code not in METHODS:
        return f"projection : {operation.method_name}", ""
    shared, names, values = [], [], []
    for word in crs.to_proj4().split():
        key, _, value = word.removeprefix("+").partition("=")
        if key in VALUES:
            names.append(key)
            values.append(value)
        elif key not in DROPPED:
            shared.append(word)
    return f"{' '.join(shared)} : {' '.join(names)}", " ".join(values)


def main() -> None:
    # A PROJ string loses the datum, which is of no use here.
    warnings.filterwarnings("ignore", "You will likely lose important projection information")
    table: defaultdict[str, defaultdict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for code in sorted({int(info.code) for info in query_crs_info("EPSG", allow_deprecated=True)}):
        heading, values = entry(CRS.from_epsg(code))
        table[heading][values].append(code)

    version, date = get_database_metadata("EPSG.VERSION"), get_database_metadata("EPSG.DATE")
    lines = [
        f"# Derived from the EPSG Geodetic Parameter Dataset {version} ({date}), which the",
        "# International Association of Oil & Gas Producers (IOGP) owns, under its terms of use:",
        "# https://epsg.org/terms-of-use.html. It is not that dataset, but a part of it as",
        f"# PROJ {proj_version_str} exports it. Written by scripts/epsg.py.",
    ]
    for heading, entries in sorted(table.items()):
        lines.append(heading)
        for values, codes in entries.items():
            for start in range(0, len(codes), CODES_PER_LINE):
                listed = ",".join(map(str, codes[start : start + CODES_PER_LINE]))
                lines.append(f"{listed} {values}".rstrip())
    TABLE.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
