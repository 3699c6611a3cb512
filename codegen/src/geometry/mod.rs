//! A surface's file, its metric, the equations of its geodesics, and their closed forms.

pub mod closed_forms;
pub mod derive;
pub mod surface;
pub mod tensors;
