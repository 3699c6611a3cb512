//! Reads the tracks and the routes of a GPX file, one at a time. Each is a feature.

use std::mem;

use boaga::Position;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::feature::{Bytes, Feature, Role, Take};

/// GPX itself nests six elements, and its extensions a few more.
const DEEPEST: usize = 128;

/// What an open element is.
#[derive(Clone, Copy, PartialEq)]
enum Element {
    Root,
    Track,
    Segment,
    Route,
    /// A text that describes a track or a route, and becomes the property of this name.
    Property(&'static str),
    Other,
}

const PROPERTIES: [&str; 6] = ["name", "cmt", "desc", "src", "number", "type"];

type Fault = Box<dyn std::error::Error>;

pub fn read(bytes: &mut Bytes, take: Take) -> Result<(), String> {
    let (mut parser, mut buffer, mut line) = (quick_xml::Reader::from_reader(bytes), Vec::new(), 1);
    parser.config_mut().expand_empty_elements = true;
    let mut document = Document::default();
    loop {
        buffer.clear();
        let reads_on = match parser.read_event_into(&mut buffer) {
            Ok(event) => document.accept(event, take),
            Err(quick_xml::Error::Encoding(_)) => {
                Err("this is not UTF-8; save the file in that encoding".into())
            }
            Err(fault) => Err(fault.into()),
        };
        if !reads_on.map_err(|fault| format!("{fault:.200} at line {line}"))? {
            return Ok(());
        }
        line += memchr::memchr_iter(b'\n', &buffer).count();
    }
}

#[derive(Default)]
struct Document {
    open: Vec<Element>,
    has_root: bool,
    feature: Feature,
    /// Of the property that is open.
    text: String,
}

impl Document {
    /// Returns whether to read on.
    fn accept(&mut self, event: Event, take: Take) -> Result<bool, Fault> {
        let is_in_property = matches!(self.open.last(), Some(Element::Property(_)));
        match event {
            Event::Start(_) if self.open.len() == DEEPEST => return Err("it is nested too deeply".into()),
            Event::Start(tag) => {
                let element = self.start(&tag)?;
                self.open.push(element);
            }
            Event::End(_) => match self.open.pop() {
                Some(Element::Track | Element::Route) => return Ok(take(mem::take(&mut self.feature))),
                Some(Element::Property(name)) => {
                    self.feature.properties.insert(name.into(), mem::take(&mut self.text).trim().into());
                }
                _ => {}
            },
            Event::Text(text) if is_in_property => self.text += &text,
            Event::CData(text) if is_in_property => self.text += &text,
            Event::GeneralRef(name) if is_in_property => match name.resolve_char_ref()? {
                Some(character) => self.text.push(character),
                None => self.text += resolve_predefined_entity(&name).unwrap_or(&format!("&{};", &*name)),
            },
            Event::Eof if self.has_root && self.open.is_empty() => return Ok(false),
            Event::Eof => return Err("the file ends before </gpx>".into()),
            _ => {}
        }
        Ok(true)
    }

    fn start(&mut self, tag: &BytesStart) -> Result<Element, Fault> {
        use Element::*;

        let (parent, name) = (self.open.last().copied(), tag.local_name());
        let element = match (parent, name.as_ref()) {
            (None, "gpx") => Root,
            (None, name) => return Err(format!("the file starts with <{name}> and not <gpx>").into()),
            (Some(Root), "trk") => Track,
            (Some(Root), "rte") => Route,
            (Some(Track), "trkseg") => Segment,
            (Some(Segment), "trkpt") | (Some(Route), "rtept") => {
                let vertex = Position::new(degrees(tag, "lat")?, degrees(tag, "lon")?);
                self.feature.chains.last_mut().into_iter().for_each(|(_, vertices)| vertices.push(vertex));
                Other
            }
            // Skipping these would give a length that is too short, with no sign of it.
            (Some(Root | Track | Segment | Route), name @ ("trk" | "trkseg" | "trkpt" | "rte" | "rtept")) => {
                return Err(format!("<{name}> is out of place").into());
            }
            (Some(Track | Route), name) => {
                PROPERTIES.into_iter().find(|&known| known == name).map_or(Other, Property)
            }
            _ => Other,
        };
        self.has_root = true;
        if matches!(element, Segment | Route) {
            self.feature.chains.push((Role::Segment, Vec::new()));
        }
        Ok(element)
    }
}

fn degrees(tag: &BytesStart, name: &str) -> Result<f64, Fault> {
    let text = tag.try_get_attribute(name)?.ok_or_else(|| format!("a point has no {name}"))?.value;
    text.trim().parse().map_err(|_| format!("{name} {text:?} is not a number").into())
}
