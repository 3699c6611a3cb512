//! What each of the four tables holds.

use boaga::classical::Coefficients;

/// All that is tabulated for one latitude.
pub struct Entry {
    pub latitude: f64,
    pub coefficients: Coefficients,
    /// R, the radius of the spheroid's local sphere.
    pub local: f64,
    /// R ÷ the radius of the tables.
    pub ratio: f64,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug, PartialEq)]
#[value(rename_all = "UPPER")]
#[allow(clippy::upper_case_acronyms, reason = "Roman numerals")]
pub enum Numeral {
    #[value(alias = "1")]
    I,
    #[value(alias = "2")]
    II,
    #[value(alias = "3")]
    III,
    #[value(alias = "4")]
    IV,
}

pub struct Table {
    pub title: String,
    pub columns: Vec<Column>,
    /// What does not depend on the latitude.
    pub constants: Vec<Column>,
}

pub struct Column {
    /// As plain text, such as `log C2`.
    pub name: String,
    pub style: Style,
    /// The value; for [`Style::Logarithm`], the number whose logarithm is shown.
    pub value: Box<dyn Fn(&Entry) -> f64>,
}

#[derive(Clone, Copy)]
pub enum Style {
    /// With so many decimals.
    Fixed(usize),
    /// With so many decimals before the power of ten.
    Scientific(usize),
    Logarithm,
}

fn column(name: impl Into<String>, style: Style, value: impl Fn(&Entry) -> f64 + 'static) -> Column {
    Column { name: name.into(), style, value: Box::new(value) }
}

fn a(n: usize, radius: f64) -> Column {
    // The paper's decimals suit the Earth in metres.
    let is_earth = (1e6..1e8).contains(&radius);
    let style = match n {
        0 | 1 if is_earth => Style::Fixed([3, 7][n]),
        0 | 1 => Style::Scientific(9),
        _ => Style::Scientific(6),
    };
    column(format!("A{n}"), style, move |entry| entry.coefficients.a[n])
}

fn c(n: usize) -> Column {
    column(format!("C{n}"), Style::Scientific(6), move |Entry { coefficients: k, .. }| {
        [k.c2, k.c3, k.c4, k.c5, k.c6, k.c7, k.c8, k.c9, k.c10][n - 2]
    })
}

fn logarithm(of: Column) -> Column {
    Column { name: format!("log {}", of.name), style: Style::Logarithm, value: of.value }
}

impl Numeral {
    pub const ALL: [Self; 4] = [Self::I, Self::II, Self::III, Self::IV];

    pub fn table(self, radius: f64) -> Table {
        let (subject, columns) = match self {
            Self::I => ("Coefficients of the map", (0..=6).map(|n| a(n, radius)).collect()),
            Self::II => {
                let t0 = column("T0", Style::Fixed(7), |entry| entry.coefficients.t0);
                let t1 = column("T1", Style::Fixed(7), |entry| entry.coefficients.t1);
                ("Coefficients of the logarithms", [t0, t1].into_iter().chain((2..=7).map(c)).collect())
            }
            Self::III => ("Logarithms of the coefficients", (2..=7).map(c).map(logarithm).collect()),
            Self::IV => {
                let columns = vec![
                    column("log R", Style::Fixed(8), |entry| entry.local.log10()),
                    column("R/a", Style::Fixed(8), |entry| entry.ratio),
                    column("log R/a", Style::Fixed(8), |entry| entry.ratio.log10()),
                ];
                ("Radius R of the local sphere", columns)
            }
        };
        let constants = if self == Self::II { (8..=10).map(c).collect() } else { Vec::new() };
        Table { title: format!("Table {self:?}. {subject}, for a = {radius:?}"), columns, constants }
    }
}
