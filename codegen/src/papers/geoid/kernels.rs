//! The kernels of `boaga::geoid`.

use super::side::Side;
use super::surface::{AZIMUTH, Geoid, fields};
use crate::math::algebra::Poly;
use crate::math::expr::Expr;
use crate::papers::common::horizon::Horizon;
use crate::papers::common::inputs::{Angle, in_sines, spheroid_parameters, with_inputs};
use crate::program::{Module, Routine};

pub fn modules() -> Vec<Module> {
    let doc = "The geoid against the ellipsoid (Mineo, *Sulla geometria d'una superficie poco differente…*).";
    let module = Module::new("geoid", doc, &spheroid_parameters());
    vec![module.routine(tilt()).routine(distortion(&Geoid::derive())).routine(side())]
}

fn tilt() -> Routine {
    let [phi, l, offset] = ["phi", "l", "offset"].map(|name| Angle::new(&Expr::symbol(name)));
    let (normal, vertical) = (Horizon::at(&phi.symbol, &0.into()), Horizon::at(&l.symbol, &offset.symbol));
    let values = |pair: [Expr; 2]| pair.map(|value| in_sines(&value, &[&phi, &l, &offset]));
    let doc = "The vertical at the latitude l, `offset` east of the normal at φ, with no approximation.\n\n\
               Each result has a northern and an eastern component: `deflection` those of the vertical,\nand \
               `north` those of the ellipsoid's north on the astronomical horizon.";
    offset
        .given_to(l.given_to(phi.given_to(Routine::new("tilt", doc))))
        .outputs("deflection", &values(normal.horizontal(&vertical.up)))
        .outputs("north", &values(vertical.horizontal(&normal.north_tilted_to(&vertical.up))))
}

fn distortion(geoid: &Geoid) -> Routine {
    let [phi, alpha] = [geoid.ellipsoid.coordinates()[0], &Expr::symbol(AZIMUTH)].map(Angle::new);
    let (fields, inputs) = (fields(), ["xi", "eta", "h"].map(Expr::symbol));
    let factor = |f: &Poly, i: usize| with_inputs(&f.coefficient(&fields[i], 1), &[&phi, &alpha]);
    let linear = |f: &Poly| (0..3).map(|i| factor(f, i) * &inputs[i]).sum::<Expr>();
    let distortion = geoid.distortion();
    let doc = "What a side in the azimuth α needs at one end: the part of A − Θ that comes with h (eq. 24),\n\
               dh/ds (eq. 14), the stretch for a unit of h (eq. 27) and the image's curvature (eq. 31).";
    let routine = alpha.given_to(phi.given_to(Routine::new("distortion", doc)));
    inputs
        .iter()
        .fold(routine, Routine::input)
        .output("skew", linear(&distortion.skew))
        .output("slope", linear(&geoid.slope()))
        .output("curvature", factor(&distortion.stretch, 2))
        .output("bend", linear(&distortion.bend))
}

fn side() -> Routine {
    let [length, height] = ["length", "height"].map(Expr::symbol);
    let pair = |name: &str| [1, 2].map(|end| Expr::symbol(&format!("{name}{end}")));
    let [slopes, curvatures, bends] = ["slope", "curvature", "bend"].map(pair);
    let known = |pair: &[Expr; 2]| pair.each_ref().map(Poly::from);
    let side = Side {
        length: (&length).into(),
        height: (&height).into(),
        slopes: known(&slopes),
        curvatures: known(&curvatures),
        bends: known(&bends),
    };
    let doc =
        "Θ − α at each end (eq. 47), the rise of the geoid (eq. 49) and the side's excess on it (eq. 28).";
    Routine::new("side", doc)
        .input(&length)
        .input(&height)
        .inputs("slopes", &slopes)
        .inputs("curvatures", &curvatures)
        .inputs("bends", &bends)
        .outputs("deviations", &[0, 1].map(|end| side.deviation().at(&end.into()).to_expr()))
        .output("rise", side.rise().to_expr())
        .output("excess", side.excess().to_expr())
}
