//! A page of SVG. All text passes through [`escaped`]; a `style` is a list of attributes, never a user's.

use super::colour::{FAINT_INK, INK};
use super::vector::{Point, Range, between, dot, is_finite, length, minus};

pub const WIDTH: f64 = 800.0;

/// The height of the title and the caption.
pub const HEAD: f64 = 76.0;

/// How far a simplified line may stray, in pixels.
const TOLERANCE: f64 = 0.12;

/// The longest name that is shown in full.
const NAME: usize = 40;

pub struct Svg(String);

impl Svg {
    pub fn new(height: f64, title: &str, caption: &str) -> Self {
        let mut svg = Self(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height:.0}\" \
             viewBox=\"0 0 {WIDTH} {height:.0}\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" \
             font-size=\"12\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n<title>{}</title>\n\
             <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
            escaped(title)
        ));
        svg.text([28.0, 36.0], title, &format!("font-size=\"18\" font-weight=\"bold\" fill=\"{INK}\""));
        svg.text([28.0, 57.0], caption, &format!("font-size=\"13\" fill=\"{FAINT_INK}\""));
        svg
    }

    pub fn finish(self) -> String {
        self.0 + "</svg>\n"
    }

    pub fn text(&mut self, [x, y]: Point, text: &str, style: &str) {
        self.0 += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>\n", escaped(text));
    }

    pub fn circle(&mut self, [x, y]: Point, radius: f64, style: &str) {
        self.0 += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" {style}/>\n");
    }

    /// Open lines. Each breaks off at a point that is not finite.
    pub fn lines(&mut self, lines: &[Vec<Point>], style: &str) {
        let pieces = lines.iter().flat_map(|line| line.split(|point| !is_finite(point)));
        let data: String =
            pieces.filter(|piece| piece.len() > 1).map(|piece| path(piece, TOLERANCE)).collect();
        if !data.is_empty() {
            self.0 += &format!("<path fill=\"none\" {style} d=\"{data}\"/>\n");
        }
    }

    /// The area that `rings` bound, to within `tolerance` pixels.
    pub fn area(&mut self, rings: &[Vec<Point>], tolerance: f64, style: &str) {
        let data: String = rings.iter().map(|ring| path(ring, tolerance) + "z").collect();
        if !data.is_empty() {
            self.0 += &format!("<path fill-rule=\"evenodd\" {style} d=\"{data}\"/>\n");
        }
    }

    /// Shows only what `draw` puts within the rectangle. A page has one such.
    pub fn clipped(&mut self, [[left, right], [top, bottom]]: [Range; 2], draw: impl FnOnce(&mut Self)) {
        self.0 += &format!(
            "<clipPath id=\"frame\"><rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{:.1}\" height=\"{:.1}\"/>\
             </clipPath>\n<g clip-path=\"url(#frame)\">\n",
            right - left,
            bottom - top
        );
        draw(self);
        self.0 += "</g>\n";
    }

    /// A row of named samples of lines, from `start` rightward.
    pub fn legend(&mut self, [mut x, y]: Point, entries: &[(&str, &str)]) {
        for (name, style) in entries {
            self.lines(&[vec![[x, y - 4.0], [x + 24.0, y - 4.0]]], style);
            self.text([x + 31.0, y], name, &format!("fill=\"{INK}\""));
            x += 60.0 + 6.0 * name.len() as f64;
        }
    }
}

pub fn stroke(colour: &str, width: f64) -> String {
    format!("stroke=\"{colour}\" stroke-width=\"{width}\"")
}

/// A name from a user's file, cut to fit on the page.
pub fn shortened(name: &str) -> String {
    name.chars().take(NAME).chain(name.chars().nth(NAME).map(|_| '…')).collect()
}

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        // XML has no way to write most of these.
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => " ".into(),
        _ => String::from(c),
    };
    text.chars().map(escape).collect()
}

/// Path data in tenths of a pixel, each point after the first relative to the one before.
fn path(points: &[Point], tolerance: f64) -> String {
    let (mut data, mut last) = (String::new(), [0.0; 2]);
    for (i, point) in simplified(points, tolerance).into_iter().enumerate() {
        let tenths = point.map(|x| (10.0 * x).round());
        let [x, y] = minus(tenths, last).map(|tenths| tenths / 10.0 + 0.0);
        data += &format!("{}{x} {y}", ["M", "l", " "][i.min(2)]);
        last = tenths;
    }
    data.replace(" -", "-")
}

/// The points that keep the line within `tolerance` of itself (Douglas and Peucker).
fn simplified(points: &[Point], tolerance: f64) -> Vec<Point> {
    let (mut kept, mut stretches) = (vec![points[0]], vec![(0, points.len() - 1)]);
    while let Some((first, last)) = stretches.pop() {
        let (start, end) = (points[first], points[last]);
        let chord = minus(end, start);
        let offset = |i: usize| {
            let share = dot(minus(points[i], start), chord) / dot(chord, chord).max(f64::MIN_POSITIVE);
            (length(minus(points[i], between(start, end, share.clamp(0.0, 1.0)))), i)
        };
        match (first + 1..last).map(offset).max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((offset, i)) if offset > tolerance => stretches.extend([(i, last), (first, i)]),
            _ => kept.push(end),
        }
    }
    kept
}
