//! Geodesics on the saddle z = k·x·y, from a kernel that `build.rs` derives.

mod saddle {
    include!(concat!(env!("OUT_DIR"), "/saddle.rs"));
}

use saddle::{Kernel, Parameters, PathError};

fn main() -> Result<(), PathError> {
    let kernel = Kernel::new(Parameters { k: 0.5 })?;
    let line = kernel.inverse([-1.0, 0.0], [2.0, 1.0])?;
    println!("length {:.9}, leaving at {:.9} rad", line.distance, line.start.theta);

    let lengths = [0.25, 0.5, 0.75, 1.0].map(|share| share * line.distance);
    let mut points = Vec::new();
    kernel.direct_batch(&[line.start; 4], &lengths, &mut points);
    for point in points {
        println!("{:.9?}", point?.point);
    }
    Ok(())
}

#[test]
fn a_ruling_of_the_saddle_is_a_geodesic() {
    // On y = 2 the surface holds the straight line z = x.
    let line = Kernel::new(Parameters { k: 0.5 }).unwrap().inverse([-1.0, 2.0], [3.0, 2.0]).unwrap();
    assert!((line.distance - 32f64.sqrt()).abs() < 1e-14 && line.start.theta.abs() < 1e-14);
}
