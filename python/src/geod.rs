//! The direct and inverse problems with the conventions of `pyproj.Geod`.

use boaga::Spheroid;

use crate::call::Call;
use crate::spheroid::{at, of_destination};

/// Longitudes come first, and a bad row is NaN and no error.
#[derive(Clone, Copy)]
pub struct Conventions {
    pub body: Spheroid,
    pub in_radians: bool,
    /// Whether the azimuth at the end is the back azimuth.
    pub looks_back: bool,
}

impl Conventions {
    /// From `lon lat azimuth distance` to `lon lat azimuth`.
    pub fn direct(self) -> Call {
        Call::columns(move |inputs: [&[f64]; 4], [longitudes, latitudes, azimuths]| {
            self.in_degrees(inputs, 3, |[lon, lat, azimuth, distance]| {
                let outputs = [&mut *latitudes, &mut *longitudes, &mut *azimuths];
                if self.body.direct_columns([lat, lon, azimuth, distance], outputs).is_ok() {
                    return;
                }
                // A bad longitude spoils only the longitude.
                for row in (0..lon.len()).filter(|&row| !lon[row].is_finite()) {
                    if let Ok(end) = self.body.direct(at(lat[row], 0.0), azimuth[row], distance[row]) {
                        [latitudes[row], _, azimuths[row]] = of_destination(end);
                    }
                }
            });
            self.finish(&mut [longitudes, latitudes], azimuths);
            Ok(())
        })
    }

    /// From `lon lat lon lat` to the two azimuths and the distance.
    pub fn inverse(self) -> Call {
        Call::columns(move |inputs: [&[f64]; 4], [starts, ends, distances]| {
            self.in_degrees(inputs, 4, |[lon1, lat1, lon2, lat2]| {
                let outputs = [&mut *distances, &mut *starts, &mut *ends];
                let _ = self.body.inverse_columns([lat1, lon1, lat2, lon2], outputs);
                // A fold has no early exit, and so is vectorised.
                let rows = distances.iter().zip(lat1);
                if rows.fold(false, |any, (&distance, lat)| any | (distance == 0.0) | (lat.abs() == 90.0)) {
                    let joins_poles = |row: usize| lat1[row].abs() == 90.0 && lat2[row].abs() == 90.0;
                    let is_free =
                        |&row: &usize| distances[row] == 0.0 || distances[row] > 0.0 && joins_poles(row);
                    for row in (0..distances.len()).filter(is_free) {
                        [starts[row], ends[row]] = free_azimuths(lat1[row], lon1[row], lon2[row]);
                    }
                }
            });
            self.finish(&mut [starts], ends);
            Ok(())
        })
    }

    /// Gives `solve` the inputs, of which the first few are `angles`.
    fn in_degrees(&self, inputs: [&[f64]; 4], angles: usize, solve: impl FnOnce([&[f64]; 4])) {
        if !self.in_radians {
            return solve(inputs);
        }
        let degrees = inputs.map(|column| column.iter().map(|angle| angle.to_degrees()).collect::<Vec<_>>());
        solve(std::array::from_fn(|i| if i < angles { &degrees[i] } else { inputs[i] }));
    }

    fn finish(&self, other_angles: &mut [&mut [f64]], end_azimuths: &mut [f64]) {
        if self.looks_back {
            end_azimuths
                .iter_mut()
                .for_each(|azimuth| *azimuth += if *azimuth > 0.0 { -180.0 } else { 180.0 });
        }
        if self.in_radians {
            let angles = other_angles.iter_mut().flat_map(|column| column.iter_mut()).chain(end_azimuths);
            angles.for_each(|angle| *angle = angle.to_radians());
        }
    }
}

/// Any azimuth serves for a line of no length, or from pole to pole. pyproj's heads for the equator, along
/// the second point's meridian.
fn free_azimuths(latitude: f64, start_longitude: f64, end_longitude: f64) -> [f64; 2] {
    let turn = if latitude.abs() == 90.0 { end_longitude % 360.0 - start_longitude % 360.0 } else { 0.0 };
    let turn = turn - 360.0 * (turn / 360.0).round_ties_even();
    if latitude.is_sign_negative() {
        return [turn, 0.0];
    }
    let south = if turn < 0.0 { -180.0 } else { 180.0 };
    [south - turn, south]
}
