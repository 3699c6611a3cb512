//! Rings and lines from rows of `lat lon`.

use boaga::{Position, Spheroid};

use super::feature::Size;
use crate::failure::Outcome;
use crate::rows::Kind::{Exact, Latitude, Longitude, Metres};
use crate::rows::{Group, Input, Options, Place, Precision, WideFilter};

pub fn measure(
    spheroid: Spheroid,
    size: Size,
    input: Input,
    options: &Options,
    precision: Precision,
) -> Outcome {
    let output = match size {
        Size::Area => vec![Exact.named("count"), Metres.named("perimeter"), Metres.named("area")],
        Size::Length => vec![Exact.named("count"), Metres.named("length")],
    };
    let filter = WideFilter::new(options, [Latitude.named("lat"), Longitude.named("lon")]);
    filter
        .precision(precision)
        .reading(input)
        .in_groups(&output, &mut Ring { spheroid, size, vertices: Vec::new() })
}

struct Ring {
    spheroid: Spheroid,
    size: Size,
    vertices: Vec<Position>,
}

impl Group for Ring {
    fn add(&mut self, values: &[f64], _: &Place) -> Result<(), String> {
        self.vertices.push(Position::new(values[0], values[1]));
        Ok(())
    }

    fn finish(&mut self) -> Result<Vec<f64>, String> {
        let count = self.vertices.len() as f64;
        let row = match self.size {
            Size::Area => {
                self.spheroid.polygon(&self.vertices).map(|ring| vec![count, ring.perimeter, ring.area])
            }
            Size::Length => self.spheroid.polyline_length(&self.vertices).map(|length| vec![count, length]),
        };
        self.vertices.clear();
        row.map_err(|error| error.to_string())
    }
}
