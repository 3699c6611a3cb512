//! `boaga derive`.

use boaga_codegen::Surface;
use boaga_codegen::closed_forms::ClosedForms;
use boaga_codegen::tensors::{Part, Tensors};

use crate::failure::{Failure, Outcome, print};
use crate::surface_argument::Settings;

/// The highest derivative, unless `--order` gives another.
const ORDER: usize = 4;

const EXAMPLES: &str = "\
Examples:
  boaga derive torus --order 2
  boaga derive isothermal --format latex > isothermal.tex
  boaga derive my_surface.toml --format json
  boaga derive kerr --parts riemann,kretschmann

The parts are christoffel, riemann, ricci, scalar_curvature, einstein, kretschmann, coefficients and all.
By default JSON has them all. Text and LaTeX have the Christoffel symbols, and then the contracted
curvatures that are short enough to read, or with --order the coefficients.

Parameters stay symbols. Their values decide only signs, such as whether sqrt(w^2) is w or -w.";

/// Print the curvature and the derivatives along geodesics as formulas
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A surface file, or the name of a shipped surface
    surface: String,
    /// The highest derivative along a geodesic [default: 4]
    #[arg(long, allow_negative_numbers = true)]
    order: Option<usize>,
    /// Tensors, and polynomials in the velocity; implied above two dimensions and by an indefinite metric
    #[arg(long)]
    velocity: bool,
    /// The tensors to print, separated by commas; implies --velocity
    #[arg(long, value_delimiter = ',', value_parser = parts)]
    parts: Vec<Parts>,
    /// LaTeX is a whole document; JSON writes every name out
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Latex,
    Json,
}

/// The parts that one name stands for.
type Parts = Vec<Part>;

fn parts(name: &str) -> Result<Parts, String> {
    match name.parse() {
        _ if name == "all" => Ok(Part::ALL.to_vec()),
        Ok(part) => Ok(vec![part]),
        Err(error) => Err(error.message().into()),
    }
}

pub fn run(arguments: Arguments) -> Outcome {
    let surface = arguments.settings.load(&arguments.surface)?;
    if arguments.velocity || !arguments.parts.is_empty() || Tensors::are_implied(&surface) {
        let tensors = tensors(&surface, &arguments)?;
        return print(&match arguments.format {
            Format::Text => tensors.to_text(),
            Format::Latex => tensors.to_latex(),
            Format::Json => tensors.to_json(),
        });
    }
    let forms = ClosedForms::derive(&surface, arguments.order.unwrap_or(ORDER))?;
    print(&match arguments.format {
        Format::Text => forms.to_text(),
        Format::Latex => forms.to_latex(),
        Format::Json => forms.to_json()?,
    })
}

fn tensors(surface: &Surface, arguments: &Arguments) -> Result<Tensors, Failure> {
    let mut parts = arguments.parts.concat();
    if parts.is_empty() && arguments.format == Format::Json {
        parts = Part::ALL.to_vec();
    }
    if parts.is_empty() && arguments.order.is_none() {
        return Ok(Tensors::summary(surface)?);
    }
    if parts.is_empty() {
        parts.push(Part::Christoffel);
    }
    // An order asks for the coefficients, so that it is never ignored.
    parts.extend(arguments.order.map(|_| Part::Coefficients));
    Ok(Tensors::derive(surface, &parts, arguments.order.unwrap_or(ORDER))?)
}
