//! Reads GeoJSON (RFC 7946) one feature at a time.
//!
//! Faults are raised from inside the parser, which adds their line and column and limits the depth of nesting.

use std::fmt;
use std::io::BufRead;

use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::coordinates::Coordinates;
use super::feature::{Bytes, Chain, Feature, Take};

/// The file is a collection, a feature or a geometry, or several of them one after another.
pub fn read(bytes: &mut Bytes, take: Take) -> Result<(), String> {
    if bytes.fill_buf().is_ok_and(|start| start.starts_with("\u{feff}".as_bytes())) {
        bytes.consume('\u{feff}'.len_utf8());
    }
    let mut parser = serde_json::Deserializer::from_reader(bytes);
    while parser.end().is_err() {
        let object = Object::Top(&mut *take).deserialize(&mut parser);
        let feature = object.map_err(|fault| {
            fault.to_string().replace("recursion limit exceeded", "it is nested too deeply")
        })?;
        if feature.is_some_and(|feature| !take(feature)) {
            break;
        }
    }
    Ok(())
}

/// Reads an object, by where it stands. It yields nothing for a collection, whose features go to the taker.
enum Object<'a> {
    Top(Take<'a>),
    Feature,
    Geometry,
}

/// The members of an object, which may come in any order.
#[derive(Default)]
struct Members {
    kind: Option<String>,
    has_features: bool,
    /// Of `geometry` or `geometries`.
    chains: Option<Vec<Chain>>,
    coordinates: Option<Coordinates>,
    properties: Map<String, Value>,
    id: Option<Value>,
}

impl<'de> DeserializeSeed<'de> for Object<'_> {
    type Value = Option<Feature>;

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<Self::Value, D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Object<'_> {
    type Value = Option<Feature>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Top(_) => "a collection, a feature or a geometry",
            Self::Feature => "a feature",
            Self::Geometry => "a geometry",
        })
    }

    /// A feature with no place has the geometry `null`.
    fn visit_unit<E: Error>(self) -> Result<Self::Value, E> {
        match self {
            Self::Geometry => Ok(None),
            _ => Err(E::invalid_type(serde::de::Unexpected::Unit, &self)),
        }
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut members = Members::default();
        while let Some(key) = map.next_key::<String>()? {
            match (key.as_str(), &mut self) {
                ("type", _) => members.kind = Some(map.next_value()?),
                ("features", Self::Top(take)) => {
                    map.next_value_seed(List { of_features: true, take: &mut **take })?;
                    members.has_features = true;
                }
                ("geometry", _) => {
                    members.chains = Some(map.next_value_seed(Object::Geometry)?.unwrap_or_default().chains);
                }
                ("geometries", _) => {
                    let chains = members.chains.get_or_insert_default();
                    let take = &mut |part: Feature| {
                        chains.extend(part.chains);
                        true
                    };
                    map.next_value_seed(List { of_features: false, take })?;
                }
                ("coordinates", _) => members.coordinates = Some(map.next_value()?),
                ("properties", _) => members.properties = map.next_value::<Option<_>>()?.unwrap_or_default(),
                ("id", _) => members.id = Some(map.next_value()?),
                ("crs", _) => check_crs(&map.next_value()?).map_err(Error::custom)?,
                _ => _ = map.next_value::<Value>()?,
            }
        }
        self.assemble(members).map_err(Error::custom)
    }
}

impl Object<'_> {
    fn assemble(&self, members: Members) -> Result<Option<Feature>, String> {
        let Members { kind, has_features, chains, coordinates, mut properties, id } = members;
        let kind = kind.ok_or("an object has no \"type\"")?;
        let lacks = |member: &str| format!("a {kind} has no \"{member}\"");
        let chains = match (kind.as_str(), self) {
            ("FeatureCollection", Self::Top(_)) => {
                return has_features.then_some(None).ok_or_else(|| lacks("features"));
            }
            ("FeatureCollection", _) | ("Feature", Self::Geometry) => {
                return Err(format!("a {kind} is out of place"));
            }
            _ if has_features => return Err("only a FeatureCollection may have \"features\"".into()),
            ("Feature", _) => chains.ok_or_else(|| lacks("geometry"))?,
            ("GeometryCollection", _) => chains.ok_or_else(|| lacks("geometries"))?,
            _ => Coordinates::chains(coordinates, &kind)?,
        };
        if let Some(id) = id {
            properties.entry("id").or_insert(id);
        }
        Ok(Some(Feature { chains, properties }))
    }
}

/// Files older than RFC 7946 may name a grid, whose small eastings and northings would pass for degrees.
fn check_crs(crs: &Value) -> Result<(), String> {
    let name = crs["properties"]["name"].as_str().unwrap_or_default();
    let code = name.rsplit([':', '/']).next().unwrap_or_default();
    // EPSG gave these codes to its older systems of latitude and longitude from Greenwich, in degrees.
    // The others from 4000 include grids, and systems in gon.
    if crs.is_null()
        || code.starts_with("CRS")
        || code.parse().is_ok_and(
            |code: u32| matches!(code, 4120..=4216 | 4218..=4326 | 4490 | 4600..=4646 | 4657..=4765 | 4979),
        )
    {
        return Ok(());
    }
    Err(format!(
        "the \"crs\" {name:.60} may not be in degrees; convert the file to longitude and latitude, or remove that member"
    ))
}

/// Reads an array of features or of geometries, and gives each away as soon as it ends.
struct List<'a> {
    of_features: bool,
    take: Take<'a>,
}

impl<'de> DeserializeSeed<'de> for List<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for List<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.of_features { "an array of features" } else { "an array of geometries" })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let item = || if self.of_features { Object::Feature } else { Object::Geometry };
        while let Some(feature) = items.next_element_seed(item())? {
            if !(self.take)(feature.unwrap_or_default()) {
                return Err(Error::custom("the output takes no more"));
            }
        }
        Ok(())
    }
}
