//! A feature of a GeoJSON or GPX file, as far as its size needs it.

use std::io::{BufReader, Read};

use boaga::Position;
use serde_json::{Map, Value};

/// What a command measures.
#[derive(Clone, Copy, PartialEq)]
pub enum Size {
    Area,
    Length,
}

/// What a chain of points stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Line,
    /// A segment of a GPX track. Together a track's segments may go round an area.
    Segment,
    Exterior,
    Hole,
}

pub type Chain = (Role, Vec<Position>);

#[derive(Default)]
pub struct Feature {
    pub chains: Vec<Chain>,
    pub properties: Map<String, Value>,
}

pub type Bytes = BufReader<Box<dyn Read + Send>>;

/// Takes a feature, and says whether to read on.
pub type Take<'a> = &'a mut dyn FnMut(Feature) -> bool;

/// Gives each feature of a file in turn, or says what is wrong with the file and where.
pub type Reader = fn(&mut Bytes, Take) -> Result<(), String>;
