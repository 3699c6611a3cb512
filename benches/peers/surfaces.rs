//! Taylor kernels, compiled and loaded, against heyoka's batch mode.

use boaga::surfaces::{FILES, torus, triaxial};
use boaga_codegen::{Interpreter, Reference, Surface};

use crate::harness::{Bench, largest, race, seconds};
use crate::paths::{Paths, paths};
use crate::python::Python;

/// The rows whose errors are measured, against the 256-bit reference.
const CHECKED: usize = 32;

/// Follows all the rows, and gives the seconds that this took.
type Compiled = Box<dyn FnMut() -> f64>;

macro_rules! generated {
    ($($name:ident),*) => {$(
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}

generated!(terrain, neurons, asteroid, arm, lens, kerr);

pub fn shipped(name: &str) -> Surface {
    Surface::parse(name, FILES.iter().find(|file| file.0 == name).unwrap().1).unwrap()
}

/// The rays and the lengths of `rows`.
fn split<R>(rows: &[Vec<f64>], ray: impl Fn(&[f64]) -> R) -> (Vec<R>, Vec<f64>) {
    rows.iter().map(|row| (ray(row), row[row.len() - 1])).unzip()
}

fn array<const N: usize>(numbers: &[f64]) -> [f64; N] {
    std::array::from_fn(|i| numbers[i])
}

fn compiled(name: &str, rows: &[Vec<f64>]) -> Compiled {
    macro_rules! timed {
        ($module:ident, $ray:expr, $call:ident $(, $events:expr)?) => {{
            let ((rays, lengths), kernel, mut ends) = (split(rows, $ray), $module::Kernel::default(), Vec::new());
            Box::new(move || seconds(|| kernel.$call(&rays, &lengths, $($events,)? &mut ends)))
        }};
        ($module:ident) => {
            timed!($module, |row| array(row).into(), direct_batch)
        };
    }
    let tangent = |row: &[f64]| kerr::Tangent { point: array(row), velocity: array(&row[4..]) };
    match name {
        "torus" => timed!(torus),
        "triaxial" => timed!(triaxial),
        "terrain" => timed!(terrain),
        "neurons" => timed!(neurons),
        "asteroid" => timed!(asteroid),
        "arm" => timed!(arm),
        "lens" => timed!(lens),
        "kerr-orbit" => timed!(kerr, tangent, direct_batch),
        _ => timed!(kerr, tangent, direct_until_batch, &[kerr::Event::Disk, kerr::Event::Captured]),
    }
}

pub fn run(bench: &Bench) {
    for name in
        ["torus", "triaxial", "terrain", "neurons", "asteroid", "arm", "lens", "kerr-orbit", "kerr-rays"]
    {
        if bench.wants(name) || bench.wants(&format!("loaded-{name}")) {
            compare(name);
        }
    }
}

/// Prints the compiled and the loaded kernel against the peer, and then against each other.
fn compare(name: &str) {
    let Paths { surface, rows, events } = paths(name);
    let (kernel, mut peer) =
        (Interpreter::new(&surface).unwrap(), Python::start("taylor.py", name, &rows.concat()));
    let (stops, mut compiled) = (kernel.events(events).unwrap(), compiled(name, &rows));
    let loaded = || seconds(|| kernel.direct_until(&rows, &stops));
    let timings = [race(&mut compiled, || peer.seconds()), race(loaded, || peer.seconds())];

    // The compiled kernel has the bits of the loaded one.
    let (reference, positions) = (Reference::new(&surface).unwrap(), surface.coordinates().len());
    let exact = rows[..CHECKED].iter().map(|row| reference.direct_until(row, events).unwrap().end);
    let exact: Vec<f64> = exact.flat_map(|end| end[..positions].to_vec()).collect();
    let ours =
        kernel.direct_until(&rows, &stops).into_iter().flat_map(|end| end.unwrap().end[..positions].to_vec());
    let errors = [ours.collect(), peer.results()]
        .map(|ends| largest(ends.iter().zip(&exact).map(|(x, exact)| (x - exact) / exact.abs().max(1.0))));

    timings[0].print(name, rows.len(), "heyoka", errors, "relative");
    timings[1].print(&format!("loaded-{name}"), rows.len(), "heyoka", errors, "relative");
    println!("loaded-{name}-share {:.2}  of the compiled kernel's speed", race(loaded, compiled).ratio);
}
