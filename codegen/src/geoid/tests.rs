use super::surface::*;
#[test]
fn show() {
    let t = std::time::Instant::now();
    let g = Geoid::derive();
    println!("{:?} {:?} {:?}", g.ellipsoid.position, g.gradient, t.elapsed());
    let d = g.distortion();
    for p in [&d.stretch,&d.laplace,&d.skew,&d.bend,&g.villarceau()] { println!("{:?}\n", p.to_expr()); }
    println!("{:?}", t.elapsed());
    println!("{:?} {:?}", g.metric(), g.astronomical_forms());
    println!("{:?}", t.elapsed());
}
