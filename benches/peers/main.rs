//! Boaga against its peers, in the same run and at the same accuracy. `scripts/bench` runs it.

mod derive;
mod filter;
mod harness;
mod maps;
mod paths;
mod polygon;
mod python;
mod scaling;
mod shortest;
mod spheroid;
mod surfaces;

fn main() {
    let bench = harness::Bench::from_arguments();
    spheroid::run(&bench);
    polygon::run(&bench);
    maps::run(&bench);
    surfaces::run(&bench);
    shortest::run(&bench);
    filter::run(&bench);
    derive::run(&bench);
    scaling::run(&bench);
}
