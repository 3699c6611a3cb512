//! The Christoffel symbols, the curvature tensors and the transport coefficients of any metric.
//!
//! ```
//! use boaga_codegen::Surface;
//! use boaga_codegen::tensors::{Part, Tensors};
//!
//! let text = r#"
//!     coordinates = ["t", "x", "y", "z"]
//!     functions = ["a(t)"]
//!     ds2 = "-dt^2 + a^2*(dx^2 + dy^2 + dz^2)"
//! "#;
//! let tensors = Tensors::derive(&Surface::parse("cosmos.toml", text)?, &[Part::Einstein], 4)?;
//! assert!(tensors.to_text().contains("Einstein(t, t) = 3*a_t^2/a^2"));
//! # Ok::<(), boaga_codegen::Error>(())
//! ```

pub(crate) mod arithmetic;
pub(crate) mod component;
mod derivation;
mod inverse;
mod json;
mod page;
mod part;
pub(crate) mod space;

pub use derivation::Tensors;
pub use part::Part;
