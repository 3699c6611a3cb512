//! A grid's meridians and parallels, with circles that show its scale.

use boaga::Position;
use boaga::maps::Grid;

use super::colour::{BLUE, INK, RED};
use super::frame::Frame;
use super::numbers::{self, label, multiples, round_step};
use super::svg::{Svg, stroke};
use super::vector::{Point, Range, bounds, is_finite, length, minus, padded, spaced, unit};
use crate::crs::{self, Crs};
use crate::failure::Failure;

/// The points of a line.
const STEPS: usize = 720;

/// More lines than this one way would fill the page.
const MOST_LINES: f64 = 400.0;

/// Circles at more crossings than this would hide the lines.
const MOST_CIRCLES: usize = 1000;

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(long, help = crs::HELP)]
    crs: Crs,

    /// In degrees [default: pole to pole, or the hemisphere of a cone]
    #[arg(long, value_name = "SOUTH,NORTH", allow_hyphen_values = true, value_parser = numbers::range)]
    latitudes: Option<Range>,

    /// In degrees; across the antimeridian as in 170,190 [default: about the central meridian]
    #[arg(long, value_name = "WEST,EAST", allow_hyphen_values = true, value_parser = numbers::range)]
    longitudes: Option<Range>,

    /// The degrees between lines [default: a round number]
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true, value_parser = numbers::positive)]
    step: Option<f64>,
}

struct Graticule<'a> {
    grid: &'a Grid,
    latitudes: Range,
    longitudes: Range,
    step: f64,
}

pub fn draw(arguments: &Arguments) -> Result<String, Failure> {
    let graticule @ Graticule { grid, latitudes, longitudes, step } = Graticule::new(arguments)?;
    let meridians: Vec<_> = multiples(longitudes, step).map(|lon| (lon, graticule.meridian(lon))).collect();
    let parallels: Vec<_> = multiples(latitudes, step).map(|lat| (lat, graticule.parallel(lat))).collect();
    let edges = [longitudes.map(|lon| graticule.meridian(lon)), latitudes.map(|lat| graticule.parallel(lat))]
        .concat();
    let lines = || meridians.iter().chain(&parallels).map(|(_, line)| line);
    let extent = bounds(lines().chain(&edges).flatten().copied());
    if !is_finite(&extent[0]) {
        return Err(Failure::new("no part of these latitudes and longitudes is on the map"));
    }
    let frame = Frame::true_to_shape(padded(extent, 0.08))?;
    let projection = if grid.reach().is_finite() { "Transverse Mercator" } else { "Lambert conformal conic" };
    let caption = format!(
        "Central meridian {}; lines every {}°. The circles are equal on the spheroid.",
        degrees(grid.central_meridian(), "EW"),
        label(step, 6)
    );
    let mut svg = frame.page(projection, &caption);
    frame.draw(&mut svg, ["easting (km)", "northing (km)"], frame.round_ticks());
    let placed = |line: &Vec<Point>| frame.line(line.iter().copied());
    svg.clipped(frame.edges, |svg| {
        graticule.circles(svg, &frame);
        svg.lines(&edges.iter().map(placed).collect::<Vec<_>>(), &stroke(BLUE, 0.4));
        svg.lines(&lines().map(placed).collect::<Vec<_>>(), &stroke(BLUE, 1.0));
    });
    let mut labels = Labels(Vec::new());
    // A meridian is named where the meridians are farthest apart, and a parallel at its west end.
    let named_at = [latitudes[0], 0.0_f64.clamp(latitudes[0], latitudes[1]), latitudes[1]];
    let row = if named_at[0].abs() < 85.0 && named_at[0] + named_at[2] >= 0.0 {
        0
    } else if named_at[2].abs() < 85.0 {
        2
    } else {
        1
    };
    for &(lon, _) in &meridians {
        let inward = named_at[row] + 1e-3 * step * if row == 2 { -1.0 } else { 1.0 };
        let ends = [named_at[row], inward].map(|lat| frame.place(graticule.point(lat, lon)));
        labels.add(&mut svg, ends, &degrees(lon, "EW"));
    }
    for &(lat, _) in parallels.iter().filter(|(lat, _)| lat.abs() < 90.0) {
        let ends = [0.0, 1e-3 * step].map(|inward| frame.place(graticule.point(lat, longitudes[0] + inward)));
        labels.add(&mut svg, ends, &degrees(lat, "NS"));
    }
    Ok(svg.finish())
}

impl<'a> Graticule<'a> {
    fn new(arguments: &'a Arguments) -> Result<Self, Failure> {
        let grid = &arguments.crs.grid;
        let has_pole = |latitude| grid.forward(Position::new(latitude, 0.0)).is_ok();
        let (latitudes, spread) = match (has_pole(-90.0), has_pole(90.0)) {
            (true, true) => ([-90.0, 90.0], 60.0),
            (true, false) => ([-90.0, 0.0], 105.0),
            _ => ([0.0, 90.0], 105.0),
        };
        let middle = 15.0 * (grid.central_meridian() / 15.0).round();
        let latitudes = arguments.latitudes.unwrap_or(latitudes);
        let longitudes = arguments.longitudes.unwrap_or([middle - spread, middle + spread]);
        let widest = (latitudes[1] - latitudes[0]).max(longitudes[1] - longitudes[0]);
        let step =
            arguments.step.unwrap_or(if widest > 100.0 { 15.0 } else { round_step([0.0, widest], 14.0) });
        if latitudes.iter().any(|latitude| latitude.abs() > 90.0) {
            return Err(Failure::new("--latitudes: a latitude is not within ±90°"));
        } else if longitudes[1] - longitudes[0] > 360.0 || longitudes[0].abs() > 720.0 {
            return Err(Failure::new("--longitudes: they must be within ±720°, and at most 360° apart"));
        } else if widest / step > MOST_LINES {
            return Err(Failure::new(format!("--step: there would be over {MOST_LINES} lines one way")));
        }
        Ok(Self { grid, latitudes, longitudes, step })
    }

    /// In kilometres; NaN off the map.
    fn point(&self, latitude: f64, longitude: f64) -> Point {
        let point = self.grid.forward(Position::new(latitude, longitude));
        point.map_or([f64::NAN; 2], |point| [point.easting / 1e3, point.northing / 1e3])
    }

    fn meridian(&self, longitude: f64) -> Vec<Point> {
        line(self.latitudes, |latitude| self.point(latitude, longitude))
    }

    fn parallel(&self, latitude: f64) -> Vec<Point> {
        line(self.longitudes, |longitude| self.point(latitude, longitude))
    }

    /// Tissot's indicatrix, which is a circle on a conformal map, at the crossings that have room for it.
    fn circles(&self, svg: &mut Svg, frame: &Frame) {
        let latitudes = multiples(self.latitudes, self.step).filter(|lat| lat.to_radians().cos() > 0.3);
        let crossings: Vec<_> = latitudes
            .flat_map(|lat| multiples(self.longitudes, self.step).map(move |lon| Position::new(lat, lon)))
            .collect();
        let radius = 0.12 * self.step.to_radians() * self.grid.spheroid().semi_major_axis() / 1e3;
        for mapped in crossings
            .iter()
            .filter(|_| crossings.len() <= MOST_CIRCLES)
            .flat_map(|&at| self.grid.forward_with_factors(at))
        {
            let [x, y] = [mapped.point.easting / 1e3, mapped.point.northing / 1e3];
            let [centre, rim] = [x, x + radius * mapped.scale].map(|x| frame.place([x, y]));
            if is_finite(&minus(rim, centre)) {
                svg.circle(centre, rim[0] - centre[0], &format!("fill=\"{RED}\" opacity=\".25\""));
            }
        }
    }
}

/// The line through `range`, broken where it leaps across the map's cut.
fn line(range: Range, point: impl Fn(f64) -> Point) -> Vec<Point> {
    let (values, mut line) = (Vec::from_iter(spaced(range, STEPS)), vec![point(range[0])]);
    for ends in values.windows(2) {
        let [start, middle, end] = [ends[0], (ends[0] + ends[1]) / 2.0, ends[1]].map(&point);
        // A leap lies wholly in one half of the step.
        let halves = [minus(middle, start), minus(end, middle)].map(length);
        if halves[0].max(halves[1]) > 20.0 * halves[0].min(halves[1]) {
            line.push([f64::NAN; 2]);
        }
        line.push(end);
    }
    line
}

/// The places of the labels so far, so that none is written over another.
struct Labels(Vec<Point>);

impl Labels {
    /// Writes `text` just beyond the `end` of a line that comes from `inward`.
    fn add(&mut self, svg: &mut Svg, [end, inward]: [Point; 2], text: &str) {
        let [x, y] = unit(minus(end, inward));
        let place = [end[0] + (10.0 + 3.3 * text.chars().count() as f64) * x, end[1] + 17.0 * y + 4.0];
        let is_clear =
            |other: &Point| (other[0] - place[0]).abs() > 38.0 || (other[1] - place[1]).abs() > 13.0;
        if is_finite(&place) && self.0.iter().all(is_clear) {
            svg.text(
                place,
                text,
                &format!("font-size=\"11\" text-anchor=\"middle\" fill=\"#fff\" {}", stroke("#fff", 3.0)),
            );
            svg.text(place, text, &format!("font-size=\"11\" text-anchor=\"middle\" fill=\"{INK}\""));
            self.0.push(place);
        }
    }
}

/// As in `15°W`. `letters` are those of the positive and the negative side.
fn degrees(angle: f64, letters: &str) -> String {
    let angle = angle - 360.0 * (angle / 360.0).round();
    let letter = if angle % 180.0 == 0.0 {
        ""
    } else if angle > 0.0 {
        &letters[..1]
    } else {
        &letters[1..]
    };
    format!("{}°{letter}", label(angle.abs(), 9))
}
