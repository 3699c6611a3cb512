//! Runs a surface's program with no compiler.

mod samples;
mod series;

use boaga_runtime::chart::{ChartKernel, Ray};
use boaga_runtime::error::{PathError, require_finite};
use boaga_runtime::flow::Model;
use boaga_runtime::implicit::{ImplicitKernel, Level, SpaceRay, checked};
use boaga_runtime::inverse::Line;
use boaga_runtime::simd::{Lanes, plain};
use boaga_runtime::stepper::trace;
use boaga_runtime::table::{FlowTables, Table, Tabled, array};

use crate::program::kernel::{self, STEP_ORDER};
use crate::program::tape::{Constants, Tape};
use crate::{Error, Surface};

/// A surface's kernel, interpreted. It gives the same bits as the generated code, more slowly.
///
/// It works on rows of numbers. A *ray* is `x1 x2 θ`, or `x y z vx vy vz` on an implicit surface.
///
/// ```
/// use boaga_codegen::{Interpreter, Surface};
///
/// let text = "coordinates = ['x', 'y']\nds2 = '(dx^2 + dy^2)/y^2'";
/// let half_plane = Interpreter::new(&Surface::parse("half_plane.toml", text)?)?;
/// let upward = half_plane.direct(&[0.0, 1.0, std::f64::consts::FRAC_PI_2, 2.0])?;
/// assert!((upward[1] - 2f64.exp()).abs() < 1e-14);
/// # Ok::<(), boaga_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Interpreter {
    kernel: Kernel,
    tables: Tables,
    /// The sizes of the parameters, which hint at that of the surface.
    scales: Vec<f64>,
}

#[derive(Clone, Debug)]
enum Kernel {
    Chart(Box<ChartKernel<Tables>>),
    Implicit(Box<ImplicitKernel<Tables>>),
}

#[derive(Clone, Debug)]
struct Tables {
    constants: Vec<f64>,
    geodesic: FlowTables,
    jacobi: FlowTables,
    level: Option<Table>,
    embedding: Option<Table>,
}

impl Model for Tables {
    type Parameters = Self;

    fn new(tables: Self) -> Result<Self, PathError> {
        Ok(tables)
    }
}

impl<const N: usize> Tabled<N> for Tables {
    fn tables(&self) -> &FlowTables {
        if self.geodesic.rates.outputs.len() == N { &self.geodesic } else { &self.jacobi }
    }

    fn constants(&self) -> &[f64] {
        &self.constants
    }
}

impl Level for Tables {
    fn level(&self, point: [f64; 3]) -> [f64; 4] {
        self.level.as_ref().map_or([f64::NAN; 4], |table| array(&evaluate(table, &self.constants, &point), 0))
    }
}

fn evaluate(table: &Table, constants: &[f64], inputs: &[f64]) -> Vec<f64> {
    let inputs: Vec<_> = inputs.iter().copied().map(plain).collect();
    table.evaluate(constants, &inputs).into_iter().map(Lanes::get).collect()
}

fn embedding(surface: &Surface, constants: &mut Constants) -> Option<Table> {
    let position = surface.position_in_space()?;
    Some(Tape::new(&surface.coordinates, position, constants).table())
}

impl From<PathError> for Error {
    fn from(error: PathError) -> Self {
        Self::new(error.to_string())
    }
}

/// `row`, if it has `N` numbers.
fn numbers<const N: usize>(row: &[f64]) -> Result<[f64; N], Error> {
    row.try_into().map_err(|_| Error::new(format!("expected {N} numbers, not {}", row.len())))
}

/// Runs a kernel's batch call on `rows` of a ray of `N` numbers and a length.
fn batch<R: From<[f64; N]> + Into<[f64; N]>, const N: usize>(
    rows: &[impl AsRef<[f64]>],
    solve: impl FnOnce(&[R], &[f64], &mut Vec<Result<R, PathError>>),
) -> Vec<Result<Vec<f64>, Error>> {
    let split = |row: &[f64]| match row.split_first_chunk() {
        Some((ray, &[length])) => (R::from(*ray), length),
        _ => (R::from([f64::NAN; N]), 0.0),
    };
    let (starts, lengths): (Vec<R>, Vec<f64>) = rows.iter().map(|row| split(row.as_ref())).unzip();
    let mut ends = Vec::new();
    solve(&starts, &lengths, &mut ends);
    let answer = |(row, end): (&[f64], Result<R, PathError>)| match row.len() {
        count if count == N + 1 => Ok(end?.into().to_vec()),
        count => Err(Error::new(format!("expected {} numbers, not {count}", N + 1))),
    };
    rows.iter().map(AsRef::as_ref).zip(ends).map(answer).collect()
}

impl Interpreter {
    /// Derives the kernel of `surface`, with its parameters' present values.
    pub fn new(surface: &Surface) -> Result<Self, Error> {
        let mut kernel = kernel::compile(surface, STEP_ORDER)?;
        let embedding = embedding(surface, &mut kernel.constants);
        let parameters: Vec<f64> = surface.parameters.iter().map(|parameter| parameter.default).collect();
        let tables = Tables {
            constants: evaluate(
                &kernel.constants.tape(&surface.parameter_symbols()).table(),
                &[],
                &parameters,
            ),
            geodesic: kernel.geodesic.tables(),
            jacobi: kernel.jacobi.tables(),
            level: kernel.level.as_ref().map(Tape::table),
            embedding,
        };
        let kernel = match tables.level {
            Some(_) => Kernel::Implicit(ImplicitKernel::new(tables.clone())?.into()),
            None => Kernel::Chart(ChartKernel::new(tables.clone())?.into()),
        };
        Ok(Self { kernel, tables, scales: parameters })
    }

    /// From a ray and a length, the ray at the geodesic's end.
    pub fn direct(&self, row: &[f64]) -> Result<Vec<f64>, Error> {
        Ok(match &self.kernel {
            Kernel::Chart(kernel) => {
                let [u, v, theta, length] = numbers(row)?;
                <[f64; 3]>::from(kernel.direct(Ray::from([u, v, theta]), length)?).to_vec()
            }
            Kernel::Implicit(kernel) => {
                let [start @ .., length] = numbers::<7>(row)?;
                <[f64; 6]>::from(kernel.direct(SpaceRay::from(start), length)?).to_vec()
            }
        })
    }

    /// As [`Self::direct`], but it gives up after `most_steps` Taylor steps, and so within a known time.
    #[doc(hidden)] // For `boaga plot`; no part of the API.
    pub fn direct_within(&self, row: &[f64], most_steps: usize) -> Result<Vec<f64>, Error> {
        require_finite("a number of the row", row)?;
        let (tables, mut steps) = (&self.tables, 0);
        let mut goes_on = || {
            steps += 1;
            steps <= most_steps
        };
        let end = if tables.level.is_some() {
            let [start @ .., length] = numbers::<7>(row)?;
            let (start, length) = checked(tables, SpaceRay::from(start), length)?;
            trace(tables, start, length, &mut |_, _| goes_on()).map(Vec::from)
        } else {
            let [start @ .., length] = numbers::<4>(row)?;
            trace(tables, start, length, &mut |_, _| goes_on()).map(Vec::from)
        };
        if steps > most_steps {
            return Err(Error::new(format!("the path needs over {most_steps} steps")));
        }
        Ok(end?)
    }

    /// [`Self::direct`] for many rows.
    pub fn direct_batch(&self, rows: &[impl AsRef<[f64]>]) -> Vec<Result<Vec<f64>, Error>> {
        match &self.kernel {
            Kernel::Chart(kernel) => {
                batch::<Ray, 3>(rows, |rays, s, ends| kernel.direct_batch(rays, s, ends))
            }
            Kernel::Implicit(kernel) => {
                batch::<SpaceRay, 6>(rows, |rays, s, ends| kernel.direct_batch(rays, s, ends))
            }
        }
    }

    /// From two points, a geodesic between them. It need not be the shortest.
    pub fn inverse(&self, row: &[f64]) -> Result<Line<Vec<f64>>, Error> {
        Ok(match &self.kernel {
            Kernel::Chart(kernel) => {
                let [u1, v1, u2, v2] = numbers(row)?;
                as_rows::<_, 3>(kernel.inverse([u1, v1], [u2, v2])?)
            }
            Kernel::Implicit(kernel) => {
                let [x1, y1, z1, x2, y2, z2] = numbers(row)?;
                as_rows::<_, 6>(kernel.inverse([x1, y1, z1], [x2, y2, z2])?)
            }
        })
    }

    /// The gradient and then the value of an implicit surface's function, at the point that `row` starts
    /// with; `None` for any other surface.
    #[doc(hidden)] // For `boaga plot`; no part of the API.
    pub fn level(&self, row: &[f64]) -> Option<[f64; 4]> {
        self.tables.level.as_ref().and(row.first_chunk()).map(|&point| self.tables.level(point))
    }

    /// Where the point that `row` starts with lies in space; `None` if the surface is a bare metric.
    pub fn position(&self, row: &[f64]) -> Option<[f64; 3]> {
        match &self.tables.embedding {
            Some(table) => Some(array(&evaluate(table, &self.tables.constants, row.get(..2)?), 0)),
            None => self.tables.level.as_ref().and(row.first_chunk().copied()),
        }
    }
}

fn as_rows<R: Into<[f64; N]>, const N: usize>(line: Line<R>) -> Line<Vec<f64>> {
    line.map(|ray| ray.into().to_vec())
}
