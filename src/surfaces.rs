//! The surfaces that Boaga ships.

macro_rules! files {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../metrics/", $name, ".toml")))),*] };
}

/// The name and the text of each shipped surface file.
pub const FILES: &[(&str, &str)] = &files![
    "general",
    "orthogonal",
    "isothermal",
    "revolution",
    "sphere",
    "spheroid",
    "triaxial",
    "triaxial_chart",
    "torus",
    "hyperbolic",
    "hyperbolic_disk"
];
