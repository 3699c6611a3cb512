//! Random expressions in the input syntax, each with its value as Rust's own arithmetic gives it.

use fastrand::Rng;

/// Where the values are taken.
pub const POINT: [f64; 2] = [0.37, -0.58];

/// Names that are keywords, differ in case alone, are Greek, or are the emitter's own.
pub const PARAMETERS: [(&str, f64); 12] = [
    ("lambda", 0.6),
    ("async", 1.5),
    ("gen", -0.8),
    ("Self", 2.25),
    ("r", 0.4),
    ("R", 1.7),
    ("λ", -1.1),
    ("fixed", 0.9),
    ("t1", 1.3),
    ("given", -0.3),
    ("_", 0.7),
    ("W", 1.9),
];

/// How tightly a text binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

pub struct Expression {
    pub text: String,
    pub value: f64,
    binding: Binding,
}

impl Expression {
    /// With brackets only where they are needed, so that precedence is tested too.
    fn within(&self, binding: Binding) -> String {
        if self.binding >= binding { self.text.clone() } else { format!("({})", self.text) }
    }

    /// One that is of moderate size, and well conditioned.
    pub fn random(random: &mut Rng, depth: usize) -> Self {
        loop {
            let expression = if depth == 0 { Self::leaf(random) } else { Self::branch(random, depth) };
            if (0.05..20.0).contains(&expression.value.abs()) {
                return expression;
            }
        }
    }

    fn leaf(random: &mut Rng) -> Self {
        let numbers = [
            ("1", 1.0),
            ("2", 2.0),
            ("3", 3.0),
            ("0.25", 0.25),
            ("15e-1", 1.5),
            ("pi", std::f64::consts::PI),
        ];
        let (text, value) = match random.u8(0..4) {
            0 => random.choice(numbers),
            1 => random.choice(PARAMETERS),
            _ => random.choice([("u", POINT[0]), ("v", POINT[1])]),
        }
        .unwrap();
        Self { text: text.into(), value, binding: Binding::Atom }
    }

    fn branch(random: &mut Rng, depth: usize) -> Self {
        use Binding::*;
        let shallower = random.usize(..depth);
        let (a, b) = (Self::random(random, depth - 1), Self::random(random, shallower));
        let infix = |left, sign, right| format!("{}{sign}{}", a.within(left), b.within(right));
        let (text, value, binding) = match random.u8(0..12) {
            0 | 1 => (infix(Sum, " + ", Product), a.value + b.value, Sum),
            2 | 3 => (infix(Sum, " - ", Product), a.value - b.value, Sum),
            4 | 5 => (infix(Product, "*", Sign), a.value * b.value, Product),
            6 => (infix(Product, "/", Sign), a.value / b.value, Product),
            7 => (format!("-{}", a.within(Power)), -a.value, Sign),
            8 if a.value > 0.0 => (infix(Atom, "**", Sign), a.value.powf(b.value), Power),
            8 | 9 => {
                let n = random.choice([-2, -1, 2, 3]).unwrap();
                (format!("{}^{n}", a.within(Atom)), a.value.powi(n), Power)
            }
            _ => {
                let (name, value) = call(random, a.value);
                (format!("{name}({})", a.text), value, Atom)
            }
        };
        Self { text, value, binding }
    }
}

/// A function and its value, which is NaN at the edge of its domain.
fn call(random: &mut Rng, x: f64) -> (&'static str, f64) {
    let x = if (x.abs() - 1.0).abs() < 0.05 { f64::NAN } else { x };
    macro_rules! values {
        ($($name:ident)*) => { [$((stringify!($name), x.$name())),*] };
    }
    random.choice(values!(sqrt exp ln sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh)).unwrap()
}

/// A surface file with these coefficients of du², du·dv and dv², each through a bounded function.
pub fn surface_file([e, f, g]: &[Expression; 3]) -> String {
    let parameters: String = PARAMETERS.iter().map(|(name, value)| format!("'{name}' = {value}\n")).collect();
    format!(
        "coordinates = ['u', 'v']\nds2 = '(3 + atan(state))*du^2 + sin(match)*du*dv + (3 + atan(k))*dv^2'\n\
         [parameters]\n{parameters}[definitions]\nstate = '{}'\nmatch = '{}'\nk = '{}'\n",
        e.text, f.text, g.text
    )
}

#[test]
fn a_random_expression_has_its_value() {
    let random = &mut Rng::with_seed(3);
    for _ in 0..150 {
        let parts = [4, 1, 1].map(|depth| Expression::random(random, depth));
        let surface = boaga_codegen::Surface::parse("random", &surface_file(&parts)).unwrap();
        let kernel = boaga_codegen::Interpreter::new(&surface).unwrap();
        // Along the first coordinate's line, du/ds = 1/√E.
        let [ahead, behind] = [1e-6, -1e-6].map(|s| kernel.direct(&[POINT[0], POINT[1], 0.0, s]));
        let [ahead, behind] =
            [ahead, behind].map(|end| end.unwrap_or_else(|e| panic!("{}: {e}", parts[0].text))[0]);
        let miss = (ahead - behind) / 2e-6 - (3.0 + parts[0].value.atan()).powf(-0.5);
        assert!(miss.abs() < 1e-7, "{} misses by {miss:e}", parts[0].text);
    }
}
