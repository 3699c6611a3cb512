//! A surface file, and all that is derived from it but numbers.

use std::path::PathBuf;
use std::sync::Arc;

use boaga_codegen::closed_forms::ClosedForms;
use boaga_codegen::tensors::{Part, Tensors};
use boaga_codegen::{Builder, Error, Interpreter};
use pyo3::prelude::*;

use crate::call::unknown;
use crate::kernel::Kernel;
use crate::refusal;
use crate::task::interruptible;

/// A surface with values for its parameters.
#[pyclass(frozen, module = "boaga._native")]
pub struct Surface(Arc<boaga_codegen::Surface>);

/// Runs the generator, whose work may be long and may need a deep stack.
pub fn derived<T: Send + 'static>(
    py: Python,
    work: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    interruptible(py, work)?.map_err(|error| refusal(error.to_string().trim_start_matches("error: ")))
}

impl Surface {
    fn derive<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&boaga_codegen::Surface) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let surface = Arc::clone(&self.0);
        derived(py, move || work(&surface))
    }
}

#[pymethods]
impl Surface {
    #[new]
    fn new(py: Python, file_name: String, text: String) -> PyResult<Self> {
        derived(py, move || Ok(Self(boaga_codegen::Surface::parse(&file_name, &text)?.into())))
    }

    /// The text of a valid file, in whichever encoding it is.
    #[staticmethod]
    fn text_of(py: Python, path: PathBuf) -> PyResult<String> {
        derived(py, move || Ok(boaga_codegen::Surface::read(path)?.text().into()))
    }

    /// The name and the text of each shipped file.
    #[staticmethod]
    fn shipped() -> Vec<(&'static str, &'static str)> {
        boaga::surfaces::FILES.into()
    }

    #[getter]
    fn name(&self) -> &str {
        self.0.name()
    }

    #[getter]
    fn coordinates(&self) -> Vec<&str> {
        self.0.coordinates()
    }

    #[getter]
    fn parameters(&self) -> Vec<(&str, f64)> {
        self.0.parameters()
    }

    fn declares(&self, name: &str) -> bool {
        self.0.declares(name)
    }

    /// The unspecified function that a name such as `m_uv` means, with the order in each argument.
    fn partial(&self, name: &str) -> Option<(String, Vec<(String, u32)>)> {
        self.0.partial(name)
    }

    /// The same surface with other values, each a constant expression.
    fn with_values(&self, py: Python, values: Vec<(String, String)>) -> PyResult<Self> {
        self.derive(py, move |surface| {
            let mut surface = surface.clone();
            values.iter().try_for_each(|(name, value)| surface.set(name, value))?;
            Ok(Self(surface.into()))
        })
    }

    /// Its rays have velocities if they are asked for, or if an angle can give no direction.
    fn kernel(&self, py: Python, has_velocities: bool) -> PyResult<Kernel> {
        self.derive(py, move |surface| {
            let with_velocities = || Interpreter::with_velocities(surface);
            let usual = || Interpreter::new(surface).or_else(|_| with_velocities());
            Ok(Kernel::new(if has_velocities { with_velocities() } else { usual() }?, surface))
        })
    }

    fn closed_forms(&self, py: Python, order: usize) -> PyResult<Formulas> {
        self.derive(py, move |surface| {
            let forms = ClosedForms::derive(surface, order)?;
            Ok(Formulas(Arc::new(move |format| match format {
                Format::Text => Ok(forms.to_text()),
                Format::Latex => Ok(forms.to_latex()),
                Format::Json => forms.to_json(),
            })))
        })
    }

    /// Whether it has tensors and no closed forms.
    #[getter]
    fn implies_velocities(&self) -> bool {
        Tensors::are_implied(&self.0)
    }

    /// With no `parts`, text and LaTeX have the summary. JSON has every part, and derives them when asked.
    fn tensors(&self, py: Python, parts: Vec<String>, order: usize) -> PyResult<Formulas> {
        let surface = Arc::clone(&self.0);
        derived(py, move || {
            let parts = parts.iter().map(|name| name.parse()).collect::<Result<Vec<Part>, _>>()?;
            let shown = match parts[..] {
                [] => Tensors::summary(&surface)?,
                _ => Tensors::derive(&surface, &parts, order)?,
            };
            Ok(Formulas(Arc::new(move |format| match format {
                Format::Text => Ok(shown.to_text()),
                Format::Latex => Ok(shown.to_latex()),
                Format::Json if parts.is_empty() => {
                    Ok(Tensors::derive(&surface, Part::ALL, order)?.to_json())
                }
                Format::Json => Ok(shown.to_json()),
            })))
        })
    }

    fn generate(
        &self,
        py: Python,
        folder: PathBuf,
        is_c: bool,
        order: Option<usize>,
        step_order: Option<usize>,
    ) -> PyResult<()> {
        let builder = order.into_iter().fold(Builder::new(), Builder::coefficient_order);
        let builder = step_order.into_iter().fold(builder, Builder::step_order);
        self.derive(py, move |surface| {
            if is_c {
                builder.write_c(surface, folder).map(drop)
            } else {
                builder.write_crate(surface, folder)
            }
        })
    }
}

#[derive(Clone, Copy)]
enum Format {
    Text,
    Latex,
    Json,
}

/// Closed forms or tensors.
#[pyclass(frozen, module = "boaga._native")]
pub struct Formulas(Arc<dyn Fn(Format) -> Result<String, Error> + Send + Sync>);

#[pymethods]
impl Formulas {
    /// The page as `text`, `latex` or `json`.
    fn written(&self, py: Python, format: &str) -> PyResult<String> {
        let format = match format {
            "text" => Format::Text,
            "latex" => Format::Latex,
            "json" => Format::Json,
            _ => return Err(unknown(format)),
        };
        let write = Arc::clone(&self.0);
        derived(py, move || write(format))
    }
}
