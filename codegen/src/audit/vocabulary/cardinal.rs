//! Words for north and east. A convex surface is given by its support function h(φ, λ).

use super::word::{Call, Word};
use crate::Error;
use crate::papers::cardinal::geographic::{Geographic, ellipsoid_support};
use crate::papers::common::horizon::Horizon;

pub const WORDS: &[Word] = &[
    Word {
        usage: "support(a, b, c, lat, lon)",
        meaning: "the distance from an ellipsoid's centre to the tangent plane with that normal",
        derive: |call| {
            let [a, b, c, latitude, longitude] = std::array::from_fn(|i| call.arguments[i].clone());
            Ok(ellipsoid_support(&[a, b, c], &Horizon::at(&latitude, &longitude).up))
        },
    },
    Word {
        usage: "convex_form(h, lat, lon, r, s)",
        meaning: "the second form, taken positive, of the surface whose tangent planes are h from the origin",
        derive: |call| Ok(surface(call)?.second_form(call.whole(3, 1..=2)? - 1, call.whole(4, 1..=2)? - 1)),
    },
    Word {
        usage: "north_slope(h, lat, lon)",
        meaning: "d lon/d lat on that surface, toward the tangent in the plane of the normal and the third axis",
        derive: |call| {
            let surface = surface(call)?;
            let [latitude, longitude] = surface.across(&surface.horizon.east);
            Ok(longitude / latitude)
        },
    },
    Word {
        usage: "east_slope(h, lat, lon)",
        meaning: "d lat/d lon on that surface, across north",
        derive: |call| {
            let surface = surface(call)?;
            let [latitude, longitude] = surface.across(&surface.horizon.north);
            Ok(latitude / longitude)
        },
    },
];

fn surface(call: &Call) -> Result<Geographic, Error> {
    Ok(Geographic::new(&call.arguments[0], [call.symbol(1)?.clone(), call.symbol(2)?.clone()]))
}
