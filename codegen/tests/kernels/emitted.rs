//! Emitted code, compiled and run.

use std::f64::consts::PI;
use std::fs;
use std::path::Path;
use std::process::Command;

use boaga_codegen::{Builder, Interpreter, Surface};

use crate::random_expressions::{Expression, POINT, surface_file};
use crate::{assert_close, chart};

const ROW: [f64; 4] = [POINT[0], POINT[1], 0.7, 0.01];

/// What a program prints. It has the kernels of `surfaces` as the modules `s0`, `s1`, …, and may have no warning.
pub fn run(name: &str, surfaces: &[Surface], program: &str) -> String {
    let (all, mut modules) = (Path::new(env!("CARGO_TARGET_TMPDIR")).join("programs"), String::new());
    let folder = all.join(name);
    for (i, surface) in surfaces.iter().enumerate() {
        Builder::new().coefficient_order(2).write_crate(surface, folder.join(format!("s{i}"))).unwrap();
        modules += &format!("#[path = \"s{i}/src/lib.rs\"] pub mod s{i};\n");
    }
    let manifest = "package = { name = 'NAME', edition = '2024' }\nworkspace = {}\n\
        bin = [{ name = 'NAME', path = 'main.rs' }]\ndependencies = { fearless_simd = '1.3' }\n\
        profile.dev.debug = false";
    fs::write(folder.join("Cargo.toml"), manifest.replace("NAME", name)).unwrap();
    fs::write(folder.join("main.rs"), format!("#![deny(warnings)]\n{modules}{program}")).unwrap();
    let cargo = |command: &str| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([command, "--quiet", "--offline", "--target-dir", "../target"]).current_dir(&folder);
        let output = cargo.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    if Command::new(env!("CARGO")).args(["clippy", "--version"]).output().unwrap().status.success() {
        cargo("clippy");
    }
    cargo("run")
}

/// 1/√E and the end of [`ROW`] for each surface.
fn run_compiled(surfaces: &[Surface]) -> Vec<Vec<f64>> {
    let calls = |i: usize| {
        format!(
            "let kernel = s{i}::Kernel::default();
             let end = kernel.direct({:?}.into(), {}).unwrap();
             let first = kernel.coefficients({POINT:?}).unwrap().coordinate(0, 1).unwrap()[0];
             println!(\"{{first}} {{}} {{}} {{}}\", end.point[0], end.point[1], end.theta);",
            &ROW[..3],
            ROW[3]
        )
    };
    let program = format!("fn main() {{ {} }}", (0..surfaces.len()).map(calls).collect::<String>());
    let printed = run("emitted", surfaces, &program);
    printed.lines().map(|line| line.split(' ').map(|x| x.parse().unwrap()).collect()).collect()
}

#[test]
fn compiled_code_has_no_warning_and_gives_the_bits_of_the_interpreter() {
    let random = &mut fastrand::Rng::with_seed(4);
    let random_surface = |depths: [usize; 3]| {
        let parts = depths.map(|depth| Expression::random(random, depth));
        (Surface::parse("random", &surface_file(&parts)).unwrap(), 3.0 + parts[0].value.atan())
    };
    let [u, v] = POINT;
    let wave = |k: usize| 1.0 / (k * k) as f64 * (k as f64 * u + v).sin();
    let waves: Vec<String> = (1..=60).map(|k| format!("sin({k}*u + v)/{k}^2")).collect();
    let fixed = [
        ("ds2 = 'du^2 + dv^2'\nparameters = { unused = 1 }".into(), 1.0),
        ("ds2 = '(2 + 16/a^2)*du^2 + 1/3*ln(2)*dv^2'\nparameters = { a = 4 }".into(), 3.0),
        (
            "ds2 = '(9 + (u - v)*(a - u) - u*(a - 1) + a/(u*v))*du^2 + dv^2'\nparameters = { a = 0.5 }"
                .into(),
            9.0 + (u - v) * (0.5 - u) - u * (0.5 - 1.0) + 0.5 / (u * v),
        ),
        // Γ(½) is √π, and the trigamma function is π²/2 there. The first is compiled, the second a table.
        (
            "ds2 = '(9 + cbrt(u^3) + atan2(v, u) + trigamma(a) + lgamma(a))*du^2 + dv^2'\nparameters = { a = 0.5 }".into(),
            9.0 + u + v.atan2(u) + (PI * PI + PI.ln()) / 2.0,
        ),
        ("ds2 = '(2 + u)*du^2 + (trigamma(u) + erf(v))*dv^2'".into(), 2.0 + u),
        (format!("ds2 = '(3 + {})*(du^2 + dv^2)'", waves.join(" + ")), 3.0 + (1..=60).map(wave).sum::<f64>()),
    ];
    let randoms = [[3, 0, 1], [4, 0, 0], [2, 2, 2], [3, 1, 0], [5, 0, 0], [4, 3, 3]].map(random_surface);
    let (surfaces, values): (Vec<Surface>, Vec<f64>) =
        fixed.into_iter().map(|(text, e): (String, f64)| (chart(&text), e)).chain(randoms).unzip();
    let printed = run_compiled(&surfaces);
    assert_eq!(printed.len(), surfaces.len());
    for ((surface, e), row) in surfaces.iter().zip(values).zip(printed) {
        assert_close(&row[..1], &[e.powf(-0.5)], 1e-12);
        assert_eq!(row[1..], Interpreter::new(surface).unwrap().direct(&ROW).unwrap());
    }
}

#[test]
fn generating_twice_gives_the_same_bytes() {
    let parts = [4, 3, 3].map(|depth| Expression::random(&mut fastrand::Rng::with_seed(depth as u64), depth));
    let module = || {
        let folder = tempfile::tempdir().unwrap();
        Builder::new()
            .write_crate(&Surface::parse("twice", &surface_file(&parts)).unwrap(), &folder)
            .unwrap();
        fs::read_to_string(folder.path().join("src/surface.rs")).unwrap()
    };
    assert_eq!(module(), std::thread::scope(|scope| scope.spawn(module).join().unwrap()));
}

#[test]
fn a_file_that_was_not_generated_is_never_replaced() {
    let (plane, folder) = (chart("ds2 = 'du^2 + dv^2'"), tempfile::tempdir().unwrap());
    let manifest = folder.path().join("Cargo.toml");
    fs::write(&manifest, "mine").unwrap();
    let error = Builder::new().write_crate(&plane, &folder).unwrap_err();
    assert!(error.message().contains("Cargo.toml was not generated"), "{error}");
    assert_eq!(
        (fs::read_to_string(&manifest).unwrap(), folder.path().read_dir().unwrap().count()),
        ("mine".into(), 1)
    );

    fs::rename(&manifest, folder.path().join("notes.txt")).unwrap();
    for surface in [plane, chart("ds2 = 'du^2 + exp(u)*dv^2'")] {
        Builder::new().write_crate(&surface, &folder).unwrap();
    }
    assert!(fs::read_to_string(folder.path().join("src/surface.rs")).unwrap().contains("exp()"));
    assert_eq!(fs::read_to_string(folder.path().join("notes.txt")).unwrap(), "mine");
}
