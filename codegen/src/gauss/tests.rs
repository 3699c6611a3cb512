use super::revolution::*;
use crate::{Surface, algebra::*, expr::*};
#[test]
fn show() {
    for text in [include_str!("../../../metrics/sphere.toml"),include_str!("../../../metrics/spheroid.toml")] {
    let t = std::time::Instant::now();
    let r = Revolution::of(&Surface::parse("s.toml", text).unwrap()).unwrap();
    println!("{:?} {:?}", r.meridian, r.parallel);
    let tr = r.transport(&Expr::symbol("theta"), 3);
    println!("{:?} {:?} {:?}", tr.isometric.coefficient(3).to_expr(), r.gaussian_curvature().to_expr(), t.elapsed());
    let tab = r.tabulated(&Poly::symbol("R"), &Poly::symbol("mu"));
    println!("{:?}", t.elapsed());
    for (n,c) in &tab.c { let s=format!("{:?}", c.to_expr()); println!("{n} {}", &s[..s.len().min(300)]); }
    println!("{:?}", t.elapsed());
    }
}
