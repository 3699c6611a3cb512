//! The grid that a command reads coordinates on, so that a file which names another can be refused.

use boaga::Position;
use boaga::maps::{Axes, Crs, CrsError, Grid, Hemisphere, UtmZone};

/// Two grids count as one if they agree within so many metres, as UTM on WGS84 and on ETRS89 do.
const TOLERANCE: f64 = 0.01;

/// What a file says of its grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Claim {
    /// An EPSG code.
    Code(u32),
    /// The number of a UTM zone, and its half if that is clear.
    Zone(u8, Option<Hemisphere>),
    /// The half of a UTM zone.
    Half(Hemisphere),
}

impl Claim {
    /// Reads `32`, `32T`, `56s` or `56 south`. A capital `S` leaves the half open, as it may be a northern band.
    pub fn zone(text: &str) -> Option<Self> {
        let number = zone_number(text).filter(|number| (1..=60).contains(number))?;
        let half = text.parse::<UtmZone>().ok();
        Some(Self::Zone(number, half.map(|zone| zone.hemisphere)))
    }
}

/// The number that starts a field such as `32T`.
pub fn zone_number(field: &str) -> Option<u8> {
    field.trim_end_matches(|c: char| c.is_alphabetic() || c == ' ').parse().ok()
}

#[derive(Debug)]
pub struct ChosenGrid {
    grid: Grid,
    axes: Axes,
    /// The UTM zone that it is, on whatever spheroid.
    zone: Option<UtmZone>,
}

impl ChosenGrid {
    pub fn new(grid: &Grid, axes: Axes) -> Self {
        let number = ((grid.central_meridian() + 183.0) / 6.0).round() as u8;
        let is_own = |&hemisphere: &Hemisphere| {
            Grid::utm(*grid.spheroid(), number, hemisphere).is_ok_and(|utm| are_alike(grid, &utm))
        };
        let half = [Hemisphere::North, Hemisphere::South].into_iter().find(is_own);
        Self { grid: grid.clone(), axes, zone: half.map(|hemisphere| UtmZone { number, hemisphere }) }
    }

    /// Whether the claim is true of this grid. There is no answer for the code of what is no grid, or for a
    /// zone if this grid is not one of UTM's.
    pub fn agrees(&self, claim: Claim) -> Option<bool> {
        match claim {
            Claim::Code(code) => match code.to_string().parse::<Crs>() {
                Ok(Crs { grid, axes, .. }) => {
                    Some(are_alike(&self.grid, &grid) && (axes.unit() / self.axes.unit() - 1.0).abs() < 1e-9)
                }
                Err(CrsError::UnsupportedProjection(_)) => Some(false),
                Err(_) => None,
            },
            Claim::Zone(number, half) => {
                self.zone.map(|own| own.number == number && half.is_none_or(|half| half == own.hemisphere))
            }
            Claim::Half(half) => self.zone.map(|own| own.hemisphere == half),
        }
    }
}

/// Whether both put a position in the same place. One that is off the central meridian and off the equator
/// shows any difference in origin, scale or spheroid.
fn are_alike(one: &Grid, other: &Grid) -> bool {
    let position = Position::new(30.0, one.central_meridian() + 2.0);
    match (one.forward(position), other.forward(position)) {
        (Ok(p), Ok(q)) => (p.easting - q.easting).hypot(p.northing - q.northing) < TOLERANCE,
        _ => false,
    }
}
