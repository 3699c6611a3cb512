//! The surfaces that Boaga ships, each with its generated kernel.
//!
//! ```
//! use boaga::surfaces::{Ray, torus};
//!
//! let kernel = torus::Kernel::new(torus::Parameters { R: 3.0, r: 1.0 })?;
//! let end = kernel.direct(Ray { point: [0.3, 0.0], theta: 0.9 }, 10.0)?;
//! assert!((end.point[0] + 1.472143056705664).abs() < 1e-13);
//! # Ok::<(), boaga::Error>(())
//! ```

pub use boaga_runtime::chart::{ChartKernel, Ray};
pub use boaga_runtime::coefficients::Coefficients;
pub use boaga_runtime::error::PathError;
pub use boaga_runtime::implicit::{ImplicitKernel, SpaceRay};
pub use boaga_runtime::inverse::Line;
pub use boaga_runtime::kernel::{Kernel, Stopped};

macro_rules! shipped {
    ($($bare:ident),*; $($(#[$doc:meta])* $name:ident: $module:ident,)*) => {
        /// The name and the text of each shipped surface file.
        pub const FILES: &[(&str, &str)] = &[$(shipped!($bare),)* $(shipped!($name)),*];

        $(
            $(#[$doc])*
            #[doc = concat!("\n```toml\n", include_str!(concat!("../metrics/", stringify!($name), ".toml")), "```")]
            pub mod $name {
                pub use crate::generated::$module::{Equations, Kernel, Parameters};
            }
        )*
    };
    ($name:ident) => {
        (stringify!($name), include_str!(concat!("../metrics/", stringify!($name), ".toml")))
    };
}

shipped! {
    general, orthogonal, isothermal, revolution, schwarzschild, kerr, flrw, three_sphere;
    /// The sphere, by latitude and longitude.
    sphere: surface_sphere,
    /// The spheroid as one surface among others. For geodesy, [`Spheroid`](crate::Spheroid) is far faster.
    spheroid: surface_spheroid,
    /// The triaxial ellipsoid, in Cartesian coordinates.
    triaxial: surface_triaxial,
    /// The triaxial ellipsoid, by parametric latitude and longitude.
    triaxial_chart: surface_triaxial_chart,
    /// The torus.
    torus: surface_torus,
    /// The hyperbolic plane, as the upper half plane.
    hyperbolic: surface_hyperbolic,
    /// The hyperbolic plane, as the unit disk.
    hyperbolic_disk: surface_hyperbolic_disk,
}
