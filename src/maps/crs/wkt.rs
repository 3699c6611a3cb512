//! From well-known text to a PROJ string: WKT 1, in OGC's and in ESRI's dialect, and WKT 2.

use super::error::{CrsError, CrsNote};
use super::wkt_tree::Node;

const PROJECTED: &[&str] = &["PROJCS", "PROJCRS", "PROJECTEDCRS"];
/// What may hold a projected system without changing its coordinates.
const WRAPPERS: &[&str] = &["COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS"];
const BASE: &[&str] = &["GEOGCS", "BASEGEOGCRS", "BASEGEODCRS"];
const UNIT: &[&str] = &["UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"];

#[derive(Clone, Copy, PartialEq)]
enum Method {
    TransverseMercator,
    /// Its coordinates are a westing and a southing.
    SouthOrientated,
    Lambert,
}

/// Each name is in lower case, and has only its letters and digits.
const METHODS: &[(Method, &str)] = &[
    (
        Method::TransverseMercator,
        "transversemercator transversemercator3d transversemercatorcomplex gausskruger",
    ),
    (Method::SouthOrientated, "transversemercatorsouthorientated transversemercatorsouthoriented"),
    (Method::Lambert, "lambertconformalconic lambertconformalconic1sp lambertconformalconic2sp"),
    (Method::Lambert, "lambertconicconformal1sp lambertconicconformal2sp lambertconicconformal1spvariantb"),
    (Method::Lambert, "lambertconicconformal2spmichigan"),
];

#[derive(Clone, Copy, PartialEq)]
enum Measure {
    Angle,
    Length,
    Ratio,
}

/// The key of each parameter. `natural` stands in for `lat_0` and for a cone's `lat_1`, where those are missing.
const PARAMETERS: &[(&str, Measure, &str)] = &[
    ("natural", Measure::Angle, "latitudeofnaturalorigin latitudeoforigin"),
    ("lat_0", Measure::Angle, "latitudeoffalseorigin"),
    ("lat_1", Measure::Angle, "latitudeof1ststandardparallel standardparallel1"),
    ("lat_2", Measure::Angle, "latitudeof2ndstandardparallel standardparallel2"),
    (
        "lon_0",
        Measure::Angle,
        "longitudeofnaturalorigin longitudeoffalseorigin longitudeoforigin centralmeridian",
    ),
    ("k_0", Measure::Ratio, "scalefactoratnaturalorigin scalefactor ellipsoidscalingfactor"),
    ("x_0", Measure::Length, "falseeasting eastingatfalseorigin"),
    ("y_0", Measure::Length, "falsenorthing northingatfalseorigin"),
];

/// The meridian of Paris, in gon east of Greenwich.
const PARIS: f64 = 2.596_921_3;

pub fn as_proj_string(text: &str, notes: &mut Vec<CrsNote>) -> Result<String, CrsError> {
    let root = Node::parse(text)?;
    let system = projected(&root)?;
    if root.descendant(&["TOWGS84", "ABRIDGEDTRANSFORMATION"]).is_some() {
        notes.push(CrsNote::NoDatumShift);
    }
    // WKT 1 has the method and its parameters directly under the system.
    let conversion = system.child(&["CONVERSION"]).unwrap_or(system);
    let name = required(conversion.child(&["PROJECTION", "METHOD"]), "projection")?.name();
    let method = METHODS.iter().find(|(_, names)| is_among(name, names));
    let (method, _) =
        *method.ok_or_else(|| CrsError::UnsupportedProjection(name.escape_debug().to_string()))?;

    let base = required(system.child(BASE), "geographic system")?;
    let angle_unit = unit(base, Measure::Angle)?.unwrap_or(1.0);
    let length_unit = length_unit(system)?;
    let mut keys = parameters(conversion, method, angle_unit, length_unit)?;
    keys.extend(spheroid(base)?);
    keys.extend([("pm", prime_meridian(base, angle_unit)?), ("to_meter", length_unit)]);

    let projection = if method == Method::Lambert { "lcc" } else { "tmerc" };
    let numbers = String::from_iter(keys.iter().map(|(key, value)| format!(" +{key}={value:?}")));
    Ok(format!("+proj={projection} +axis={}{numbers}", axes(system, method)?))
}

fn projected<'a>(root: &'a Node<'a>) -> Result<&'a Node<'a>, CrsError> {
    let mut node = root;
    while !node.is(PROJECTED) {
        node = match node.children.first() {
            Some(first) if node.keyword.is_empty() || node.is(WRAPPERS) => first,
            _ => {
                return Err(CrsError::NotProjected(format!(
                    "{}[{:?}]",
                    node.keyword.escape_debug(),
                    node.name()
                )));
            }
        };
    }
    Ok(node)
}

fn parameters(
    conversion: &Node,
    method: Method,
    angle_unit: f64,
    length_unit: f64,
) -> Result<Vec<(&'static str, f64)>, CrsError> {
    let mut keys = Vec::new();
    for node in conversion.children.iter().filter(|child| child.is(&["PARAMETER"])) {
        let refusal = |cause| CrsError::Definition(format!("the parameter {:?} {cause}", node.name()));
        let known = PARAMETERS.iter().find(|(.., names)| is_among(node.name(), names));
        let (key, measure, _) = *known.ok_or_else(|| refusal("is not supported"))?;
        if keys.iter().any(|(other, _)| *other == key) {
            return Err(refusal("is given twice"));
        }
        let implied_unit = match measure {
            Measure::Angle => angle_unit,
            Measure::Length => length_unit,
            Measure::Ratio => 1.0,
        };
        // The false origin of a south-orientated grid is a westing and a southing.
        let sign = if (method, measure) == (Method::SouthOrientated, Measure::Length) { -1.0 } else { 1.0 };
        keys.push((key, sign * node.number(1)? * unit(node, measure)?.unwrap_or(implied_unit)));
    }
    let natural = keys.iter().position(|(key, _)| *key == "natural").map_or(0.0, |at| keys.remove(at).1);
    let needed: &[_] = if method == Method::Lambert { &["lat_0", "lat_1"] } else { &["lat_0"] };
    for &key in needed {
        if keys.iter().all(|(given, _)| *given != key) {
            keys.push((key, natural));
        }
    }
    Ok(keys)
}

fn spheroid(base: &Node) -> Result<[(&'static str, f64); 2], CrsError> {
    let node = required(base.descendant(&["SPHEROID", "ELLIPSOID"]), "ellipsoid")?;
    let radius = node.number(1)? * unit(node, Measure::Length)?.unwrap_or(1.0);
    // A sphere is written with an inverse flattening of 0.
    let inverse = node.number(2)?;
    Ok([("a", radius), if inverse == 0.0 { ("f", 0.0) } else { ("rf", inverse) }])
}

/// In degrees east of Greenwich.
fn prime_meridian(base: &Node, angle_unit: f64) -> Result<f64, CrsError> {
    let Some(node) = base.child(&["PRIMEM", "PRIMEMERIDIAN"]) else { return Ok(0.0) };
    let value = node.number(1)?;
    // WKT asks for the system's unit, but GDAL and ESRI write degrees in WKT 1, and PROJ at times in WKT 2. In
    // practice only the meridians of Paris have another unit, and their value tells which.
    let is_near = |meridian: f64| (value - meridian).abs() < 1e-4;
    let is_degrees = is_near(0.9 * PARIS) || (base.is(&["GEOGCS"]) && !is_near(PARIS));
    Ok(value * unit(node, Measure::Angle)?.unwrap_or(if is_degrees { 1.0 } else { angle_unit }))
}

/// The unit of the coordinates, which stands after the axes or in each.
fn length_unit(system: &Node) -> Result<f64, CrsError> {
    let mut units = Vec::new();
    for axis in horizontal_axes(system) {
        units.extend(unit(axis, Measure::Length)?);
    }
    match units[..] {
        [first, second] if first != second => Err(CrsError::definition("the axes have different units")),
        _ => required(units.first().copied().or(unit(system, Measure::Length)?), "unit of length"),
    }
}

fn horizontal_axes<'a>(system: &'a Node<'a>) -> impl Iterator<Item = &'a Node<'a>> {
    system.children.iter().filter(|child| child.is(&["AXIS"])).take(2)
}

/// The value of `+axis`. As with a code, the easting or westing comes first, whatever the order of the axes.
fn axes(system: &Node, method: Method) -> Result<&'static str, CrsError> {
    let direction = |axis: &Node| axis.values.get(1).map_or(String::new(), |word| word.to_ascii_lowercase());
    let mut directions = Vec::from_iter(horizontal_axes(system).map(direction));
    directions.sort();
    match (directions.join(" ").as_str(), method == Method::SouthOrientated) {
        ("" | "east north", false) => Ok("enu"),
        ("", true) | ("south west", _) => Ok("wsu"),
        ("north west", false) => Ok("wnu"),
        ("east south", false) => Ok("esu"),
        (other, _) => Err(CrsError::Definition(format!("the axes {other:?} do not suit the projection"))),
    }
}

/// The unit that stands directly in `node`, in degrees or metres.
fn unit(node: &Node, measure: Measure) -> Result<Option<f64>, CrsError> {
    let Some(unit) = node.child(UNIT) else { return Ok(None) };
    let size = unit.number(1)?;
    if size <= 0.0 {
        return Err(CrsError::Definition(format!("the unit {:?} is not positive", unit.name())));
    }
    // An angular unit is given in radians, rounded; the degree and the gon are meant to be exact.
    let degrees = size.to_degrees();
    let exact = [1.0, 0.9].into_iter().find(|exact| (degrees / exact - 1.0).abs() < 1e-6);
    Ok(Some(if measure == Measure::Angle { exact.unwrap_or(degrees) } else { size }))
}

fn is_among(name: &str, names: &str) -> bool {
    let name = name.replace('ü', "u").replace(|c: char| !c.is_alphanumeric(), "").to_lowercase();
    names.split(' ').any(|known| known == name)
}

fn required<T>(part: Option<T>, what: &str) -> Result<T, CrsError> {
    part.ok_or_else(|| CrsError::Definition(format!("the WKT has no {what}")))
}
