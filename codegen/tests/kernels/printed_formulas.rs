//! Formulas as books print them. The expected value of each is that of its spelled-out form.

use boaga_codegen::{Error, Interpreter, Surface};

use crate::assert_close;

const NAMES: &str = "
[parameters]
a = 0.7
b = 1.3
[definitions]
w = '2 + u*v'
'g(x)' = 'k(x, a) + u'
'k(x, u)' = 'x^2 + u'
'laplacian(f)' = 'diff(f, u, 2) + diff(f, v, v)'
";

fn read(keys: &str) -> Result<Surface, Error> {
    Surface::parse("printed.toml", &format!("coordinates = ['u', 'v']\n{keys}"))
}

fn end(keys: &str) -> Vec<f64> {
    let surface = read(keys).unwrap_or_else(|error| panic!("{error}"));
    Interpreter::new(&surface).unwrap().direct(&[0.3, 0.4, 0.5, 0.2]).unwrap()
}

fn with_factor(factor: &str) -> String {
    format!("ds2 = 'du^2 + (9 + {factor})*dv^2'{NAMES}")
}

#[test]
fn a_printed_factor_is_read_as_its_spelled_out_form() {
    for (printed, spelled) in [
        ("2u v", "2*u*v"),
        ("(a + u)(b + v)", "(a + u)*(b + v)"),
        ("a(1 + u)^2", "a*(1 + u)^2"),
        ("w (1 + u)", "w*(1 + u)"),
        ("2π(1 + u)", "2*pi*(1 + u)"),
        ("sin^2(u)cos^-2(v)", "sin(u)^2/cos(v)^2"),
        ("sin^a(u) + cos^(3/2)(v)", "sin(u)^a + cos(v)^1.5"),
        ("a sin²u cos 2v", "a*sin(u)^2*cos(2*v)"),
        ("2e^u + e^{-2v} + e^-u v", "2*exp(u) + exp(-2*v) + exp(-u)*v"),
        ("u²v⁻¹ + u¹⁰", "u^2/v + u^10"),
        ("u^2 v + u^2(1 + v) + u^2sin(v)", "u^2*v + u^2*(1 + v) + u^2*sin(v)"),
        ("a·u × v − u", "a*u*v - u"),
        ("√2 u + √(1 + u)v + √v/2", "sqrt(2)*u + sqrt(1 + u)*v + sqrt(v)/2"),
        ("[1 + (u + v)²]³", "(1 + (u + v)^2)^3"),
        ("g(2v) + g²(1)", "4*v^2 + a + u + (1 + a + u)^2"),
        ("diff(w^2, u) + diff(a^2*u, a)", "2*w*v + 2*a*u"),
        ("laplacian(u^3*v^2)", "6*u*v^2 + 2*u^3"),
    ] {
        assert_close(&end(&with_factor(printed)), &end(&with_factor(spelled)), 1e-15);
    }
}

#[test]
fn a_printed_line_element_is_read_as_its_spelled_out_form() {
    for (printed, spelled) in [
        ("ds2 = 'ds² = du² + sin²u dv²'", "du^2 + sin(u)^2*dv^2"),
        ("ds² = '2du^2 + u du dv + u^2dv^2'", "2*du^2 + u*du*dv + u^2*dv^2"),
        ("ds2 = 'ds^2 = (1 + u^2)(du^2 + dv^2)'", "(1 + u^2)*(du^2 + dv^2)"),
        ("ds2 = '1/v² (du² + dv²)'", "(du^2 + dv^2)/v^2"),
        ("ds2 = 'w(du² + 1/2 dv²)'", "w*(du^2 + dv^2/2)"),
    ] {
        assert_close(&end(&format!("{printed}{NAMES}")), &end(&format!("ds2 = '{spelled}'{NAMES}")), 1e-15);
    }
}

#[test]
fn an_implicit_surface_may_be_an_equation() {
    let text = "coordinates = ['x', 'y', 'z']\nimplicit = 'x² + y² = 4 - z²'";
    let sphere = Interpreter::new(&Surface::parse("sphere.toml", text).unwrap()).unwrap();
    // A quarter of a great circle.
    let end = sphere.direct(&[2.0, 0.0, 0.0, 0.0, 0.0, 1.0, std::f64::consts::PI]).unwrap();
    assert_close(&end[..3], &[0.0, 0.0, 2.0], 1e-14);
}

#[test]
fn what_has_two_readings_is_refused_with_both() {
    for (printed, readings) in [
        ("1/2u", "`(1/2)*u` or `1/(2*u)`"),
        ("u/a(1 + v)", "`(u/a)*(1 + v)` or `u/(a*(1 + v))`"),
        ("1/(1 + u)(1 + v)", "`(1/(1 + u))*(1 + v)` or `1/((1 + u)*(1 + v))`"),
        ("u^2a", "`u^2*a` or `u^(2*a)`"),
        ("e^-2u", "`e^-2*u` or `e^(-2*u)`"),
        ("u^a(1 + v)", "`u^a*(1 + v)` or `u^(a*(1 + v))`"),
        ("sin u/2", "`sin(u)/2` or `sin(u/2)`"),
        ("cos a u", "`cos(a)*u` or `cos(a*u)`"),
        ("sin 2*u", "`sin(2)*u` or `sin(2*u)`"),
        ("ln u²", "`ln(u)²` or `ln(u²)`"),
        ("sin^-1(u)", "`1/sin(…)` or `asin(…)`"),
        ("tan⁻¹ u", "`1/tan(…)` or `atan(…)`"),
        ("√2u", "`sqrt(2)*u` or `sqrt(2*u)`"),
        ("w(u)", "`w*(…)` for a product or `w` for its value"),
        ("w²(1 + u)", "`w*(…)` for a product or `w` for its value"),
    ] {
        let error = read(&with_factor(printed)).unwrap_err().to_string();
        assert!(error.contains(readings), "{error}");
    }
    let error = read("ds2 = 'du² + 2e2 dv²'\nparameters.e2 = 0.1").unwrap_err().to_string();
    assert!(error.contains("`2*e2` or `2*10^2`"), "{error}");
}

#[test]
fn a_declared_name_wins_over_a_newer_built_in_one() {
    let declared = "parameters = { e = 0.5, max = 3, diff = 2, sin = 4, e2 = 9 }";
    for (written, meant) in [
        ("e^u", "0.5^u"),
        ("max*diff*u", "6*u"),
        ("max(1 + u)", "3*(1 + u)"),
        ("sin*sin(u) + sin^2", "4*sin(u) + 16"),
        ("2e2*u", "200*u"),
    ] {
        let expected = end(&format!("ds2 = 'du^2 + ({meant})*dv^2'"));
        assert_close(&end(&format!("ds2 = 'du^2 + ({written})*dv^2'\n{declared}")), &expected, 1e-15);
    }
    let own = end("ds2 = 'du^2 + abs(u)*dv^2'\ndefinitions.'abs(x)' = '1 + x'");
    assert_close(&own, &end("ds2 = 'du^2 + (1 + u)*dv^2'"), 0.0);
}

/// Files with every key, for [`mutations_are_read_or_refused_at_a_place`] to damage.
const SEEDS: [&str; 4] = [
    "coordinates = ['u', 'v']\nds2 = 'ds² = w(du² + sin²u dv²) + e^u du dv/9'\nperiods.v = '2π'\n\
     domain = ['0 < u ≤ a']\n[parameters]\na = '√2'\n[definitions]\nw = 'max(1, g(u), abs(u)^2.5)'\n\
     'g(x)' = 'diff(a x^3, x, 2)'\n[events]\nhalf = 'u = 1/2'",
    "coordinates = ['x', 'y', 'z']\nimplicit = '[x/2]^2 + y²(1 + z)⁻¹ = ln(3 + cos 2z)'\nview = ['x', 'y']",
    "coordinates = ['u', 'v']\nmetric = [['m(u, v)', 'u v'], ['v*u', '1e3 + m_u^2']]\nfunctions = ['m(u, v)']",
    "coordinates = ['u', 'v']\nembedding = ['(2 + cos u)cos v', 'sin^2(u)**-1.5', 'sign(u - .5)·v']",
];

/// `BOAGA_MUTATIONS` sets the number of files, for a longer search.
#[test]
fn mutations_are_read_or_refused_at_a_place() {
    let pieces = "u v x du dv a e w g pi sin ln max diff m m_u ( ( ) ) [ ] { } , + - * / ^ ** 0 1 2 .5 1e3 \
        1e . é θ − ² ⁻ ⁻¹ √ · = < ≥ \\ # _ 9^99 1e-999";
    let pieces: Vec<&str> = pieces.split(' ').chain([" ", ""]).collect();
    let count = std::env::var("BOAGA_MUTATIONS").map_or(3000, |count| count.parse().unwrap());
    let (random, mut accepted) = (&mut fastrand::Rng::with_seed(2), 0);
    SEEDS.iter().for_each(|seed| drop(Surface::parse("seed.toml", seed).unwrap()));
    for _ in 0..count {
        // Every other part is the inside of a string.
        let mut parts: Vec<Vec<char>> =
            random.choice(SEEDS).unwrap().split('\'').map(|part| part.chars().collect()).collect();
        let index = 2 * random.usize(..parts.len() / 2) + 1;
        let part = &mut parts[index];
        for _ in 0..random.usize(1..5) {
            let start = random.usize(..=part.len());
            let end = part.len().min(start + random.usize(..3));
            part.splice(start..end, random.choice(&pieces).unwrap().chars());
        }
        let text = parts.iter().map(String::from_iter).collect::<Vec<_>>().join("'");
        match std::panic::catch_unwind(|| Surface::parse("random.toml", &text)).expect(&text) {
            Ok(_) => accepted += 1,
            Err(error) => assert!(error.to_string().contains("--> random.toml:"), "{error}"),
        }
    }
    assert!(accepted > count / 50, "{accepted}");
}
