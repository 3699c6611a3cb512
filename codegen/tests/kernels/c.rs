//! Generated C, compiled with no warning and held to the interpreter.

use std::collections::BTreeSet;
use std::f64::consts::FRAC_PI_2;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use boaga_codegen::{Builder, Error, Interpreter, Surface};
use tempfile::TempDir;

use crate::random_expressions::{Expression, POINT, surface_file};
use crate::{LENS, assert_close, chart, common};

/// Each compiler, with the flags of its language.
const COMPILERS: [&str; 4] =
    ["gcc -std=c99", "clang -std=c99", "g++ -x c++ -std=c++11", "clang++ -x c++ -std=c++17"];

/// What `command` prints. It may not fail, or warn of anything.
fn output(command: &mut Command, input: &str) -> String {
    let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("{command:?}: {error}; scripts/test installs it"));
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert!(
        ended.status.success() && ended.stderr.is_empty(),
        "{command:?}\n{}",
        String::from_utf8_lossy(&ended.stderr)
    );
    String::from_utf8(ended.stdout).unwrap()
}

fn compiler(line: &str) -> Command {
    let mut command = Command::new(line.split(' ').next().unwrap());
    command.args(line.split(' ').skip(1)).args(["-pedantic", "-Wall", "-Wextra"]);
    command
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |size, x| x.abs().max(size))
}

/// A kernel in C, linked with `c_driver.c`.
struct Compiled {
    folder: TempDir,
    source: PathBuf,
}

impl Compiled {
    fn new(surface: &Surface, line: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let [header, source] = Builder::new().write_c(surface, &folder).unwrap();
        let (stem, mut command) = (source.file_stem().unwrap().to_str().unwrap(), compiler(line));
        command.args([format!("-DNAME(x)={stem}_##x"), format!("-DCAPITAL(x)={}_##x", stem.to_uppercase())]);
        command.arg(format!("-DHEADER={header:?}")).arg("-I").arg(folder.path());
        command.args(
            Interpreter::new(surface).is_ok_and(|kernel| !kernel.has_velocities()).then_some("-DDIRECTIONS"),
        );
        command.args(Interpreter::with_velocities(surface).is_ok().then_some("-DVELOCITIES"));
        command.arg(&source).arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/kernels/c_driver.c"));
        output(command.arg("-lm").arg("-o").arg(folder.path().join("driver")), "");
        Self { folder, source }
    }

    /// The message of the call's status, and its results.
    fn call(&self, name: &str, numbers: &[f64]) -> (String, Vec<f64>) {
        let row: String = numbers.iter().map(|x| format!(" {x:?}")).collect();
        let printed = output(
            &mut Command::new(self.folder.path().join("driver")),
            &format!("{name} {}{row}\n", numbers.len()),
        );
        let (message, results) = printed.split_once(" |").unwrap();
        (message.into(), results.split_whitespace().map(|x| x.parse().unwrap()).collect())
    }

    /// Each result must be within `tolerance` of the largest that is expected.
    #[track_caller]
    fn expect(&self, name: &str, numbers: &[f64], expected: &[f64], tolerance: f64) {
        let (message, found) = self.call(name, numbers);
        assert_eq!(message, "no error", "{:?}: {name} {numbers:?}", self.source);
        assert_close(&found, expected, tolerance * largest(expected));
    }

    /// Holds every call that takes `row` to the interpreter. `prefix` starts the names of those calls.
    fn meets(&self, kernel: &Interpreter, prefix: &str, row: &[f64]) {
        let (ray, length) = (&row[..row.len() - 1], row[row.len() - 1]);
        self.expect(&format!("{prefix}direct"), row, &kernel.direct(row).unwrap(), 1e-12);
        let short = [ray, &[length / 16.0]].concat();
        for order in [1, 5, 20] {
            let end = kernel.step(&short, order).unwrap().unwrap();
            self.expect(&format!("{prefix}step"), &[&short[..], &[order as f64]].concat(), &end, 1e-12);
        }
        if kernel.has_velocities() {
            let point = &ray[..ray.len() / 2];
            self.expect("metric", point, &kernel.metric(point).unwrap(), 1e-14);
            // Where the space is nearly flat, the symbols are what is left of terms of about 1.
            let symbols = kernel.christoffel(point).unwrap();
            assert_close(&self.call("christoffel", point).1, &symbols, 1e-12 * largest(&symbols) + 1e-16);
            let vector: Vec<f64> = ray[point.len()..].iter().rev().copied().collect();
            let carrying = [ray, &vector, &[length]].concat();
            self.expect("transport", &carrying, &kernel.direct(&carrying).unwrap()[ray.len()..], 1e-11);
        }
    }
}

/// Holds C to the interpreter on typical paths, for each kind of ray. Each surface has the next compiler.
fn compare(surfaces: impl IntoIterator<Item = Surface>) {
    for (surface, line) in surfaces.into_iter().zip(COMPILERS.into_iter().cycle()) {
        let compiled = Compiled::new(&surface, line);
        let usual = Interpreter::new(&surface).ok().filter(|kernel| !kernel.has_velocities());
        let kernels = usual.into_iter().chain(Interpreter::with_velocities(&surface));
        for (kernel, prefix) in kernels.zip(["", "velocity_"]) {
            let rows = kernel.sample(3);
            assert_eq!(rows.len(), 3, "{}", surface.name());
            rows.iter().for_each(|row| compiled.meets(&kernel, prefix, row));
        }
    }
}

fn shipped() -> Vec<Surface> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../metrics");
    let paths: BTreeSet<PathBuf> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths
        .iter()
        .map(|path| Surface::read(path).unwrap())
        .filter(|surface| Interpreter::new(surface).is_ok())
        .collect()
}

#[test]
fn every_shipped_surface_meets_the_interpreter() {
    assert!(shipped().len() >= 7);
    compare(shipped());
}

#[test]
fn random_expressions_meet_the_interpreter() {
    let random = &mut fastrand::Rng::with_seed(16);
    for (depths, line) in [[3, 0, 1], [4, 0, 0], [2, 2, 2], [5, 1, 0]].into_iter().zip(COMPILERS) {
        let parts = depths.map(|depth| Expression::random(random, depth));
        let surface = Surface::parse("random", &surface_file(&parts)).unwrap();
        let compiled = Compiled::new(&surface, line);
        compiled.meets(&Interpreter::new(&surface).unwrap(), "", &[POINT[0], POINT[1], 0.7, 0.01]);
        compiled.meets(
            &Interpreter::with_velocities(&surface).unwrap(),
            "velocity_",
            &[POINT[0], POINT[1], 0.5, 0.3, 0.01],
        );
        assert_close(&compiled.call("metric", &POINT).1[..1], &[3.0 + parts[0].value.atan()], 1e-12);
    }
}

#[test]
fn every_function_meets_the_interpreter() {
    let names = "sin cos tan asin acos atan sinh cosh tanh asinh atanh exp abs erf".split(' ');
    let calls: Vec<String> = names.map(|name| format!("{name}(sin(u + 2*v)/2)")).collect();
    let others =
        "acosh(2 + u^2) + ln(2 + sin(u*v)) + sqrt(1 + u^2) + (2 + sin(u))^(1/3) + (2 + sin(u))^cos(v)";
    compare([
        chart(&format!("ds2 = '(9 + {} + {others})*du^2 + du*dv + 2*dv^2'", calls.join(" + "))),
        chart("ds2 = 'du^2 + dv^2'\nparameters = { unused = 1 }"),
        chart("ds2 = '-du^2 + cosh(u)^2*dv^2'"),
        chart("ds2 = '(1 + 0.5/(1 + exp((sqrt(u^2 + v^2) - 1)/0.01)))^2*(du^2 + dv^2)'"),
    ]);
}

#[test]
fn the_special_functions_meet_the_interpreter() {
    let gammas = ["lgamma(u)", "digamma(u)", "trigamma(u)", "polygamma(2, u)", "polygamma(9, u)"];
    let entries = [&gammas[..], &["cbrt(u)", "atan2(v, u)", "log10(abs(u))"]].concat();
    let terms: Vec<String> =
        entries.iter().zip("uvabcfgh".chars()).map(|(f, x)| format!("{f}*d{x}^2")).collect();
    let text =
        format!("coordinates = ['u', 'v', 'a', 'b', 'c', 'f', 'g', 'h']\nds2 = '{}'", terms.join(" + "));
    let surface = Surface::parse("special", &text).unwrap();
    let (compiled, kernel) = (Compiled::new(&surface, COMPILERS[3]), Interpreter::new(&surface).unwrap());
    for u in [1e-9, 0.3, 3.7, 9.9, 10.1, 250.0, 1e12, -0.2, -0.7, -2.25, -200.4] {
        let point = [u, -0.5, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
        let (found, expected) = (compiled.call("metric", &point).1, kernel.metric(&point).unwrap());
        let ratios: Vec<f64> = (0..8).map(|i| found[9 * i] / expected[9 * i]).collect();
        assert_close(&ratios, &[1.0; 8], 1e-14);
    }
    let beta = chart("ds2 = 'trigamma(u)*du^2 + trigamma(v)*dv^2 - trigamma(u + v)*(du + dv)^2'");
    let compiled = Compiled::new(&beta, COMPILERS[0]);
    compiled.meets(&Interpreter::new(&beta).unwrap(), "", &[2.0, 3.0, 0.7, 1.5]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_shared_cases_have_their_answers() {
    let numbers = |value: &serde_json::Value| -> Vec<f64> { serde_json::from_value(value.clone()).unwrap() };
    let cases =
        |file: &str| -> Vec<serde_json::Value> { serde_json::from_str(&common::shared(file)).unwrap() };
    let surface = |case: &serde_json::Value| Surface::parse("case", case["toml"].as_str().unwrap()).unwrap();
    for (case, line) in cases("cases/manifolds.json").iter().zip(COMPILERS.into_iter().cycle()) {
        let (compiled, n) =
            (Compiled::new(&surface(case), line), case["dimension"].as_u64().unwrap() as usize);
        let length = [case["length"].as_f64().unwrap()];
        for (start, end) in case["starts"].as_array().unwrap().iter().zip(case["ends"].as_array().unwrap()) {
            let (start, end, direct) =
                (numbers(start), numbers(end), if n == 2 { "velocity_direct" } else { "direct" });
            compiled.expect(direct, &[&start[..2 * n], &length].concat(), &end[..2 * n], 1e-11);
            compiled.expect("transport", &[&start[..], &length].concat(), &end[2 * n..], 1e-11);
        }
    }
    compare(cases("cases/shortest.json").iter().map(surface));
}

#[test]
fn the_coefficients_sum_to_the_steps_of_the_interpreter() {
    let graph = Surface::parse("graph", "coordinates = ['x', 'y', 'z']\nimplicit = 'z - x*y - x^2'").unwrap();
    let (theta, s) = (0.7_f64, 0.5_f64);
    // At the origin the graph is level, so θ is the angle in its plane.
    let cases = [
        (chart("ds2 = '(2 + u*v)*du^2 + u*du*dv + exp(v)*dv^2'"), vec![0.3, 0.4, theta], 2, 3),
        (graph, vec![0.0, 0.0, 0.0, theta.cos(), theta.sin(), 0.0], 3, 3),
    ];
    for (surface, ray, n, variables) in cases {
        let (_, all) = Compiled::new(&surface, COMPILERS[0]).call("coefficients", &ray[..n]);
        assert_eq!(all.len(), 14 * (n + 1));
        let mut sums = ray[..variables].to_vec();
        for (order, first, factorial) in [(1, 0, 1.0), (2, 2, 2.0), (3, 5, 6.0), (4, 9, 24.0)] {
            for (i, sum) in sums.iter_mut().enumerate() {
                let term = |j: i32| {
                    all[14 * i + first + j as usize] * theta.cos().powi(order - j) * theta.sin().powi(j)
                };
                *sum += (0..=order).map(term).sum::<f64>() * s.powi(order) / factorial;
            }
            let step = Interpreter::new(&surface).unwrap().step(&[&ray[..], &[s]].concat(), order as usize);
            assert_close(&sums, &step.unwrap().unwrap()[..variables], 1e-15);
        }
    }
}

#[test]
fn an_optimised_ray_goes_through_a_lens_and_stops_at_its_events() {
    let (lens, events) = (chart(LENS), ["screen", "axis", "rim"]);
    let kernel = Interpreter::new(&lens).unwrap();
    for line in &COMPILERS[..2] {
        let compiled = Compiled::new(&lens, &format!("{line} -O2"));
        for height in [0.0, 0.3, -0.9_f64] {
            // Luneburg's lens brings parallel rays to the far point of its rim.
            compiled.expect(
                "direct",
                &[-3.0, height, 0.0, 3.0 + FRAC_PI_2],
                &[1.0, 0.0, -height.asin()],
                1e-13,
            );
            for chosen in [&[0][..], &[0, 1], &[2, 0], &[]] {
                let names: Vec<&str> = chosen.iter().map(|&i| events[i]).collect();
                let row = [-3.0, height, 0.0, 7.5];
                let stopped = kernel.direct_until(&[row], &kernel.events(&names).unwrap()).remove(0).unwrap();
                let tail = [stopped.length, stopped.event.map_or(-1.0, |i| chosen[i] as f64)];
                let given: Vec<f64> = row.into_iter().chain(chosen.iter().map(|&i| i as f64)).collect();
                compiled.expect("until", &given, &[&stopped.end[..], &tail].concat(), 1e-13);
            }
        }
        assert_eq!(compiled.call("until", &[0.0, 0.0, 0.0, 1.0, 3.0]).0, "an event has no value on the path");
        assert_eq!(compiled.call("until", &[0.0, 0.0, 0.0, 1.0, 4.0]).0, "the file has no such event");
        assert_eq!(
            compiled.call("step", &[0.0, 0.0, 0.0, 1.0, 21.0]).0,
            "the order of a step must be from 1 to the kernel's own"
        );
        assert_eq!(
            compiled.call("step", &[0.1, 0.0, 1.0, 1e300, 9.0]).0,
            "the step is so long that its terms overflow"
        );
        compiled.expect("norm", &[0.0, 0.0, 7.0, 0.6, 2.0], &[0.0, 0.0, 0.8, 0.6], 1e-15);
        assert_eq!(
            compiled.call("norm", &[0.0, 0.0, 7.0, 1.1, 2.0]).0,
            "no velocity with these other components has that norm"
        );
    }
}

#[test]
fn a_ray_keeps_snells_invariant_through_many_creases() {
    let channel = Compiled::new(&chart("ds2 = '(du^2 + dv^2)/(1 + min(abs(v), 2))^2'"), COMPILERS[0]);
    for theta in [0.1, 0.7, 1.2, 1.5_f64] {
        let (_, end) = channel.call("direct", &[0.0, 0.0, theta, 40.0]);
        assert_close(&[end[2].cos() / (1.0 + end[1].abs().min(2.0))], &[theta.cos()], 1e-13);
    }
}

#[test]
fn a_path_gets_across_a_power_of_a_modulus() {
    let text = "coordinates = ['x', 'y', 'z']\nimplicit = 'abs(x/1.5)^2.5 + abs(y)^2.5 + abs(z/0.7)^2.5 - 1'";
    let pebble = Surface::parse("pebble", text).unwrap();
    let (compiled, row) = (Compiled::new(&pebble, COMPILERS[2]), [0.0, 0.0, 0.7, 1.0, 0.6, 0.0, 9.0]);
    compiled.expect("direct", &row, &Interpreter::new(&pebble).unwrap().direct(&row).unwrap(), 1e-12);
    assert_eq!(
        compiled.call("direct", &[0.0, 0.0, 0.8, 1.0, 0.0, 0.0, 1.0]).0,
        "the given point is off the surface"
    );
    assert_eq!(
        compiled.call("direct", &[0.0, 0.0, 0.7, 0.0, 0.0, 1.0, 1.0]).0,
        "the direction has no part in the tangent plane"
    );
}

#[test]
fn a_path_fails_as_and_where_it_does_in_the_interpreter() {
    type Failure = ([f64; 4], &'static str);
    let cases: [(&str, &[Failure]); 4] = [
        (
            LENS,
            &[([0.0, 0.0, 1.0, 9.0], "leaves the domain"), ([0.0, 5.0, 1.0, 1.0], "is outside the domain")],
        ),
        (
            "ds2 = '(2 + sign(u))*(du^2 + dv^2)'",
            &[([-1.0, 0.0, 0.3, 3.0], "the metric jumps"), ([1.0, f64::NAN, 0.3, 3.0], "is not finite")],
        ),
        (
            "embedding = ['u*cos(v)', 'u*sin(v)', '2*sqrt(2*(u - 2))']",
            &[([4.0, 0.0, 3.0, 10.0], "the chart ends"), ([1.0, 0.0, 3.0, 1.0], "the metric is not finite")],
        ),
        ("ds2 = 'du^2 + (3 + cos(u))^2*dv^2'", &[([0.3, 0.0, 0.9, -1e300], "the path is too long")]),
    ];
    let reached =
        |error: &Error| error.message().rsplit_once("s = ").and_then(|(_, s)| s.parse::<f64>().ok());
    for ((text, rows), line) in cases.into_iter().zip(COMPILERS) {
        let (compiled, kernel) = (Compiled::new(&chart(text), line), Interpreter::new(&chart(text)).unwrap());
        for (row, cause) in rows {
            let ((message, results), error) = (compiled.call("until", row), kernel.direct(row).unwrap_err());
            assert!(message.contains(cause) && error.message().contains(cause), "{message}; {error}");
            assert!(results[..3].iter().all(|x| x.is_nan()));
            reached(&error).into_iter().for_each(|length| assert_close(&results[3..4], &[length], 1e-5));
        }
    }
}

#[test]
fn any_name_and_any_text_is_safe() {
    let mut names: BTreeSet<String> =
        "int double class new this and restrict asm typeof p in out fixed t1 y0 j1 gamma signgam \
        unused λ lambda Λ _ __x x EPSILON MAX_STEPS ORDER BOAGA_X_H errno I"
            .split_whitespace()
            .map(String::from)
            .collect();
    for line in ["gcc -x c -std=gnu2x -D_GNU_SOURCE", "g++ -x c++"] {
        let macros = output(compiler(line).args(["-dM", "-E", "-"]), "#include <math.h>\n");
        let all = macros.lines().filter_map(|line| line.split(' ').nth(1));
        names.extend(all.filter(|name| !name.starts_with('_') && !name.contains('(')).map(String::from));
    }
    assert!(names.contains("M_PI") && names.contains("NAN"));
    let parameters: String = names.iter().map(|name| format!("'{name}' = 1\n")).collect();
    let sum = "int + double + NAN + M_PI + λ + lambda + p + fixed + EPSILON";
    for (name, line) in ["a */ b /* c ??/ \\\\ \\u202e", "math", "int", "2 ψ"].into_iter().zip([
        "gcc -std=gnu2x -D_GNU_SOURCE",
        COMPILERS[1],
        COMPILERS[2],
        COMPILERS[3],
    ]) {
        let text = format!(
            "name = \"{name}\"\nds2 = '({sum})*du^2 + dv^2'\nevents = {{ hit = 'u', Hit = 'v', kernel_KERNEL_ = 'u - 1' }}\n[parameters]\n{parameters}"
        );
        Compiled::new(&chart(&text), line).expect("direct", &[0.0, 0.0, 0.0, 3.0], &[1.0, 0.0, 0.0], 1e-15);
    }
}

fn words(text: &str) -> BTreeSet<&str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').collect()
}

#[test]
fn no_name_of_a_surface_can_make_a_public_name_clash_with_a_private_one() {
    let ball =
        Surface::parse("test", "coordinates = ['x', 'y', 'z']\nimplicit = 'x^2 + y^2 + z^2 - 1'").unwrap();
    for surface in [chart(LENS), ball] {
        let folder = tempfile::tempdir().unwrap();
        let [header, source] =
            Builder::new().write_c(&surface, &folder).unwrap().map(|path| fs::read_to_string(path).unwrap());
        let ending = |word: &'_ str| {
            word.strip_prefix("test")
                .or(word.strip_prefix("TEST"))
                .filter(|end| end.len() > 1)
                .map(String::from)
        };
        let endings: Vec<String> = words(&header).into_iter().filter_map(ending).collect();
        let clashes = |word: &&str| ending(word).is_none() && endings.iter().any(|end| word.ends_with(end));
        assert!(endings.len() > 20);
        assert_eq!(words(&source).into_iter().filter(clashes).collect::<Vec<_>>(), [""; 0]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_object_has_no_mutable_global_and_calls_the_mathematical_library_alone() {
    let folder = tempfile::tempdir().unwrap();
    let ([_, source], object) =
        (Builder::new().write_c(&chart(LENS), &folder).unwrap(), folder.path().join("test.o"));
    output(
        compiler(COMPILERS[0])
            .args(["-fno-pic", "-fno-stack-protector", "-c", "-o"])
            .args([&object, &source]),
        "",
    );
    let symbols = output(Command::new("nm").arg("-P").arg(&object), "");
    for (name, kind) in symbols.lines().filter_map(|line| line.split_once(' ')) {
        match &kind[..1] {
            "U" => {
                assert!(words("sqrt sin cos log2 exp2 fmax copysign memset memcpy").contains(name), "{name}")
            }
            "T" | "R" => assert!(name.starts_with("test_"), "{name}"),
            kind => assert!(kind == "t" || kind == "r", "{name} is of the kind {kind}"),
        }
    }
}

#[test]
fn the_control_of_the_step_has_the_constants_of_the_runtime() {
    let templates = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/targets/c/templates").read_dir().unwrap();
    let c: String = templates.map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap()).collect();
    let rust: String = boaga_runtime::sources::SOURCES.iter().map(|(.., text)| *text).collect();
    let bare = |value: &str| {
        let value = value
            .replace("(1u64 << 32) as f64", "4294967296.0")
            .replace("(1u64 << 30) as f64", "1073741824.0");
        value.replace("f64::", "").replace(['(', ')', '_', ';'], "")
    };
    let constants = c.lines().filter_map(|line| line.strip_prefix("#define ")?.split_once(' '));
    for (name, value) in constants.filter(|(name, _)| !["EPSILON", "MIN_POSITIVE", "NOWHERE"].contains(name))
    {
        let own = rust
            .lines()
            .filter(|line| line.contains(&format!("const {name}:")))
            .filter_map(|line| line.split_once(" = "));
        assert!(
            own.map(|(_, own)| bare(own)).any(|own| own == bare(value)),
            "{name} is {value} in C, and not in the runtime"
        );
    }
}

#[test]
fn a_file_that_was_not_generated_is_never_replaced() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("test.c"), "mine").unwrap();
    let error = Builder::new().write_c(&chart("ds2 = 'du^2 + dv^2'"), &folder).unwrap_err();
    assert!(
        error.message().contains("test.c was not generated") && !folder.path().join("test.h").exists(),
        "{error}"
    );
}
