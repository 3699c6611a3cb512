//! Traces the picture of a spinning black hole and its disk, with the kernel that `build.rs` derives.
//!
//! ```sh
//! cargo run --release -p black_hole > black_hole.bmp
//! ```

mod kerr {
    include!(concat!(env!("OUT_DIR"), "/kerr.rs"));
}
mod picture;
mod scene;

use std::io::{self, IsTerminal, Write};
use std::thread;

use scene::Scene;

const WIDTH: usize = 960;
const HEIGHT: usize = 560;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    if io::stdout().is_terminal() {
        return Err("the picture goes to standard output; add `> black_hole.bmp`".into());
    }
    let scene = &Scene::new()?;
    let mut rows = vec![Vec::new(); HEIGHT];
    let threads = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        for (first, band) in
            (0..).step_by(HEIGHT.div_ceil(threads)).zip(rows.chunks_mut(HEIGHT.div_ceil(threads)))
        {
            scope.spawn(move || (first..).zip(band).for_each(|(y, row)| *row = pixels(scene, y)));
        }
    });
    Ok(io::stdout().write_all(&picture::bitmap(&rows))?)
}

/// The row `y` of the picture, from the bottom.
fn pixels(scene: &Scene, y: usize) -> Vec<[u8; 3]> {
    let from_centre = |i: usize, count: usize| (2.0 * i as f64 + 1.0 - count as f64) / WIDTH as f64;
    let places: Vec<_> = (0..WIDTH).map(|x| [from_centre(x, WIDTH), from_centre(y, HEIGHT)]).collect();
    scene.temperatures(&places).into_iter().map(picture::glow).collect()
}
