//! `boaga derive`.

use boaga_codegen::closed_forms::ClosedForms;

use crate::failure::{Outcome, print};
use crate::surface_argument::Settings;

const EXAMPLES: &str = "\
Examples:
  boaga derive torus --order 2
  boaga derive isothermal --format latex > isothermal.tex
  boaga derive my_surface.toml --format json

Parameters stay symbols. Their values decide only signs, such as whether sqrt(w^2) is w or -w.";

/// Print the derivatives along a surface's geodesics as formulas
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A surface file, or the name of a shipped surface
    surface: String,
    /// The highest derivative with respect to the length
    #[arg(long, default_value_t = 4, allow_negative_numbers = true)]
    order: usize,
    /// LaTeX is a whole document; JSON writes every name out
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Latex,
    Json,
}

pub fn run(arguments: Arguments) -> Outcome {
    let forms = ClosedForms::derive(&arguments.settings.load(&arguments.surface)?, arguments.order)?;
    print(&match arguments.format {
        Format::Text => forms.to_text(),
        Format::Latex => forms.to_latex(),
        Format::Json => forms.to_json()?,
    })
}
