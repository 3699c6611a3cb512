//! What a statement is read against: a surface, names, a typical point and an order.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::Path;

use crate::audit::setting::Setting;
use crate::geometry::closed_forms::flow::direction_name;
use crate::geometry::closed_forms::point::Point;
use crate::geometry::surface::Names;
use crate::math::algebra::Small;
use crate::math::expr::{Expr, Node, as_integer};
use crate::math::input::{Definition, Scope, Source, Table, Text, Value};
use crate::{Error, Surface};

/// The keys that the file, a context and a statement can each have.
pub const KEYS: &[&str] = &["surface", "symbols", "functions", "definitions", "near", "order"];

/// The highest order of a comparison.
const ORDER: usize = 30;

pub struct Context {
    pub source: Source,
    pub setting: Setting,
    /// The surface's names, the direction, the symbols and the unspecified functions.
    pub(super) names: Names,
    pub(super) definitions: HashMap<String, Definition>,
    /// Empty for an exact comparison.
    pub orders: Vec<Order>,
    /// The value of each definition and word that has been used, by its name and its arguments.
    pub(super) memory: RefCell<HashMap<(String, Vec<Expr>), Expr>>,
}

/// The highest order that is compared in some small quantities, taken together.
pub struct Order {
    pub written: Text,
    pub small: Small,
    pub highest: usize,
}

impl Context {
    /// `layers` goes from the file to the statement; a later one adds to those before or overrides them.
    pub fn new(layers: &[&Table], source: &Source, surfaces: &[(&str, &str)]) -> Result<Self, Error> {
        let all = |key: &'static str| layers.iter().filter_map(move |layer| layer.get(key));
        let named_surface = all("surface").next_back();
        let surface = named_surface.map(|value| surface(value, source, surfaces)).transpose()?;
        let mut context = Self {
            source: source.clone(),
            names: surface.as_ref().map(surface_names).unwrap_or_default(),
            setting: Setting::new(surface.clone(), Point::default()),
            definitions: HashMap::new(),
            orders: Vec::new(),
            memory: RefCell::default(),
        };
        context.declare(&strings(all("symbols"))?, &strings(all("functions"))?)?;
        for (head, body) in entries(all("definitions"))? {
            context.define(&head, &body.formula()?)?;
        }
        let near = entries(all("near"))?;
        let near =
            near.iter().map(|(name, value)| context.typical(name, value)).collect::<Result<Vec<_>, _>>()?;
        let point = match surface.as_ref().zip(named_surface) {
            None => Point::near(near),
            Some((surface, value)) => Point::on(surface, &near).ok_or_else(|| {
                let message = match surface.require_directions() {
                    Ok(()) => "found no point of the surface where the metric is positive definite",
                    Err(_) => "found no point of the domain where the metric has a value",
                };
                value.error(message, "give one, as in near = { u = 2.5 }")
            })?,
        };
        // What was evaluated so far did not know the point.
        (context.setting, context.memory) = (Setting::new(surface, point), RefCell::default());
        for (small, highest) in entries(all("order").next_back().into_iter())? {
            context.orders.push(context.order(small, &highest)?);
        }
        Ok(context)
    }

    fn declare(&mut self, symbols: &[Text], functions: &[Text]) -> Result<(), Error> {
        let mut variables = self.setting.surface.as_ref().map_or(Vec::new(), Surface::coordinates);
        for name in symbols {
            let symbol = Expr::symbol(&name.value);
            if self.names.name(&name.value).as_ref() != Some(&symbol) {
                self.names.declare(name, symbol, &self.source)?;
                variables.push(&name.value);
            }
        }
        functions
            .iter()
            .try_for_each(|function| self.names.declare_function(function, &variables, &self.source))
    }

    /// The symbol or unspecified function called `name`, which is written in `text`.
    fn leaf(&self, name: &str, text: &Text) -> Result<Expr, Error> {
        let is_leaf = |expr: &Expr| matches!(expr.node(), Node::Symbol(_) | Node::Partial(_));
        self.names.name(name).filter(is_leaf).ok_or_else(|| {
            let message = format!("`{name}` is not a symbol");
            let hint = "name a coordinate, a parameter, or one of `symbols` or `functions`";
            self.source.error(text.span.clone(), message, hint)
        })
    }

    fn typical(&self, name: &Text, value: &Value) -> Result<(Expr, f64), Error> {
        let number = self.evaluate(&value.formula()?, &[])?.approximate(|_| f64::NAN);
        if !number.is_finite() {
            return Err(value.error("expected a finite number", "as in 0.5 or \"pi/3\""));
        }
        Ok((self.leaf(&name.value, name)?, number))
    }

    fn order(&self, written: Text, highest: &Value) -> Result<Order, Error> {
        let small = |entry: &str| {
            let (name, weight) = entry.split_once(':').unwrap_or((entry, "1"));
            let weight = weight.trim().parse().ok().filter(|n| (1..=ORDER).contains(n)).ok_or_else(|| {
                let message = format!("a weight is a whole number from 1 to {ORDER}");
                self.source.error(written.span.clone(), message, "as in \"s, h:2\" = 3")
            })?;
            Ok((self.leaf(name.trim(), &written)?, weight))
        };
        let small = Small(written.value.split(',').map(small).collect::<Result<_, Error>>()?);
        let number = self.evaluate(&highest.formula()?, &[])?;
        let number = number.as_number().and_then(as_integer).and_then(|n| usize::try_from(n).ok());
        let highest = number.filter(|&n| n <= ORDER).ok_or_else(|| {
            highest.error(format!("an order is a whole number from 0 to {ORDER}"), "as in order = { s = 3 }")
        })?;
        Ok(Order { written, small, highest })
    }
}

fn strings<'a>(lists: impl Iterator<Item = &'a Value<'a>>) -> Result<Vec<Text>, Error> {
    lists.map(Value::array).collect::<Result<Vec<_>, _>>()?.iter().flatten().map(Value::text).collect()
}

fn entries<'a>(tables: impl Iterator<Item = &'a Value<'a>>) -> Result<Vec<(Text, Value<'a>)>, Error> {
    let tables = tables.map(Value::table).collect::<Result<Vec<_>, _>>()?;
    Ok(tables.iter().flat_map(|table| table.entries().to_vec()).collect())
}

/// A surface that is written in place, in a file beside this one, or shipped.
fn surface(value: &Value, source: &Source, shipped: &[(&str, &str)]) -> Result<Surface, Error> {
    if let Ok(table) = value.table() {
        return Surface::from_table(&table);
    }
    let name = value.text()?.value;
    let path = Path::new(source.name()).with_file_name(&name);
    if path.is_file() {
        return Surface::read(path);
    }
    let Some((_, text)) = shipped.iter().find(|(other, _)| *other == name) else {
        let names: Vec<&str> = shipped.iter().map(|(name, _)| *name).collect();
        let hint =
            format!("there is no file {}; the shipped surfaces are: {}", path.display(), names.join(", "));
        return Err(value.error(format!("unknown surface `{name}`"), hint));
    };
    Surface::parse(&format!("{name}.toml"), text)
}

/// The surface's own names, with the direction and the differentials of the coordinates.
fn surface_names(surface: &Surface) -> Names {
    let mut names = surface.names.clone();
    let differentials = surface.coordinates().into_iter().map(|x| format!("d{x}"));
    for name in differentials.chain(surface.require_directions().ok().map(|()| direction_name(surface))) {
        if names.name(&name).is_none() {
            names.insert(&name, Expr::symbol(&name));
        }
    }
    names
}
