//! The generator chooses a form of the equations by how the metric is written. No path may depend on it.

use boaga_codegen::{Interpreter, Surface};

use crate::assert_close;

/// Each is a sum of squares. The second has a common factor, and the third a crease.
const LINE_ELEMENTS: [&str; 3] = [
    "-dt^2 + (dx + dt/sqrt(x))^2 + x^2*dy^2",
    "(x^2 + y^2)*(dx^2/(1 + x) + (dy - x*dt)^2 + (dt + y^2*dy/9)^2)",
    "(2 + abs(y))*(dx^2 + dy^2 + (dt - y*dx)^2)",
];

fn kernel(ds2: &str) -> Interpreter {
    let text = format!("coordinates = ['t', 'x', 'y']\nds2 = '{ds2}'");
    Interpreter::new(&Surface::parse("space", &text).unwrap()).unwrap()
}

#[test]
fn a_line_element_gives_the_same_lines_as_squares_and_in_disguise() {
    for ds2 in LINE_ELEMENTS {
        // A term far below rounding couples all the coordinates, which rules out both Hamiltonians.
        let [squares, plain] = [kernel(ds2), kernel(&format!("{ds2} + 1e-30*(dt*dx + dx*dy + dy*dt)"))];
        let row = [0.1, 3.0, -0.2, 0.2, -0.3, 0.5, 1.0];
        let end = squares.direct(&row).unwrap();
        assert_close(&end, &plain.direct(&row).unwrap(), 1e-13);

        // The inverse problem uses the variational equations.
        let line = squares.inverse(&[&row[..3], &end[..3]].concat()).unwrap();
        assert_close(&line.start, &row[..6], 1e-11);
    }
}

#[test]
fn a_coordinate_may_be_null_at_some_points() {
    // A black hole of five dimensions in Kerr and Schild's form, where g_tt is 0 on the regular horizon.
    let ds2 = "-dt^2 + dx^2 + dy^2 + dz^2 + dw^2 + (dt + (x*dx + y*dy + z*dz + w*dw)/sqrt(q))^2/q";
    let text = format!(
        "coordinates = ['t', 'x', 'y', 'z', 'w']\nds2 = '{ds2}'\ndefinitions.q = 'x^2 + y^2 + z^2 + w^2'"
    );
    let hole = Interpreter::new(&Surface::parse("hole", &text).unwrap()).unwrap();
    let c = 3f64.sqrt().recip();
    let on_horizon = [0.0, c, c, c, 0.0, 1.0, -1.0, 0.1, 0.2, 0.3, 0.0];
    assert_close(&hole.direct(&on_horizon).unwrap(), &on_horizon[..10], 1e-14);
    // Light that falls straight in has t + r constant, and r is its affine parameter.
    let end = hole.direct(&[0.0, 1.3, 0.0, 0.0, 0.0, 1.0, -1.0, 0.0, 0.0, 0.0, 0.6]).unwrap();
    assert_close(&end[..2], &[0.6, 0.7], 1e-13);

    // The axis of a plane wave is a straight line.
    let line = kernel("2*dt*dx + y^2*dt^2 + dy^2").inverse(&[0.0, 0.0, 0.0, 0.5, 0.1, 0.0]).unwrap();
    assert_close(&line.start[3..], &[0.5, 0.1, 0.0], 1e-13);
}
