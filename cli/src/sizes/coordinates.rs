//! The nested arrays of a GeoJSON geometry. They are read before its type is known, as that may come last.

use std::fmt;

use boaga::Position;
use serde::de::{Deserialize, Deserializer, Error, SeqAccess, Visitor};

use super::feature::{Chain, Role};

pub enum Coordinates {
    Number(f64),
    Position(Position),
    Chain(Vec<Position>),
    /// An array of chains or of such arrays, or an empty one.
    List(Vec<Coordinates>),
}

impl Coordinates {
    /// The lines and the rings of a geometry of the type `kind`. Points make none.
    pub fn chains(coordinates: Option<Self>, kind: &str) -> Result<Vec<Chain>, String> {
        let read: fn(Self) -> Option<Vec<Chain>> = match kind {
            "Point" => {
                |point| (matches!(point, Self::Position(_)) || point.list()?.is_empty()).then(Vec::new)
            }
            "MultiPoint" => |points| points.chain().map(|_| Vec::new()),
            "LineString" => Self::line,
            "MultiLineString" => |lines| lines.each(Self::line),
            "Polygon" => Self::polygon,
            "MultiPolygon" => |polygons| polygons.each(Self::polygon),
            _ => return Err(format!("the type {:?} is unknown", format!("{kind:.40}"))),
        };
        let coordinates = coordinates.ok_or_else(|| format!("a {kind} has no \"coordinates\""))?;
        read(coordinates).ok_or_else(|| format!("the coordinates are not nested as those of a {kind}"))
    }

    fn list(self) -> Option<Vec<Self>> {
        if let Self::List(items) = self { Some(items) } else { None }
    }

    fn chain(self) -> Option<Vec<Position>> {
        if let Self::Chain(vertices) = self { Some(vertices) } else { self.list()?.is_empty().then(Vec::new) }
    }

    fn line(self) -> Option<Vec<Chain>> {
        Some(vec![(Role::Line, self.chain()?)])
    }

    fn polygon(self) -> Option<Vec<Chain>> {
        let role = |i: usize| if i == 0 { Role::Exterior } else { Role::Hole };
        self.list()?.into_iter().enumerate().map(|(i, ring)| Some((role(i), ring.chain()?))).collect()
    }

    fn each(self, read: fn(Self) -> Option<Vec<Chain>>) -> Option<Vec<Chain>> {
        let parts: Vec<_> = self.list()?.into_iter().map(read).collect::<Option<_>>()?;
        Some(parts.into_iter().flatten().collect())
    }
}

impl<'de> Deserialize<'de> for Coordinates {
    fn deserialize<D: Deserializer<'de>>(parser: D) -> Result<Self, D::Error> {
        parser.deserialize_any(Nested)
    }
}

struct Nested;

impl<'de> Visitor<'de> for Nested {
    type Value = Coordinates;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a number or an array of coordinates")
    }

    fn visit_f64<E>(self, value: f64) -> Result<Coordinates, E> {
        Ok(Coordinates::Number(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Coordinates, E> {
        Ok(Coordinates::Number(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Coordinates, E> {
        Ok(Coordinates::Number(value as f64))
    }

    /// The first item says what the others must be.
    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Coordinates, A::Error> {
        match items.next_element()? {
            Some(Coordinates::Number(longitude)) => {
                let latitude =
                    items.next_element()?.ok_or_else(|| Error::custom("a position has no latitude"))?;
                // A height, or whatever else follows, does not count.
                while items.next_element::<Option<f64>>()?.is_some() {}
                Ok(Coordinates::Position(Position::new(latitude, longitude)))
            }
            Some(Coordinates::Position(first)) => {
                let mut vertices = vec![first];
                while let Some(item) = items.next_element()? {
                    let Coordinates::Position(vertex) = item else {
                        return Err(Error::custom("a position is expected, as [longitude, latitude]"));
                    };
                    vertices.push(vertex);
                }
                Ok(Coordinates::Chain(vertices))
            }
            Some(first) => {
                let mut list = vec![first];
                while let Some(item) = items.next_element()? {
                    list.push(item);
                }
                Ok(Coordinates::List(list))
            }
            None => Ok(Coordinates::List(Vec::new())),
        }
    }
}
