//! Runs a tape from a table of its operations.
//!
//! This needs no compiler, and it is how a kernel too long to compile quickly is emitted. It gives
//! the same bits as compiled code, but keeps its workspace on the heap.

use std::borrow::Cow;

use super::flow::{Flow, ORDERS, Site, integrate};
use super::simd::{Lanes, Width};

/// One operation. Operands are the positions of earlier operations in the tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Input(u32),
    /// A value that depends on the parameters alone.
    Constant(u32),
    /// An entry of the tape's own numbers.
    Number(u32),
    Add(u32, u32),
    Sub(u32, u32),
    Mul(u32, u32),
    Div(u32, u32),
    Pow(u32, u32),
    /// a·b + c.
    MulAdd(u32, u32, u32),
    /// a·b − c.
    MulSub(u32, u32, u32),
    /// c − a·b.
    NegMulAdd(u32, u32, u32),
    Neg(u32),
    Call(Function, u32),
}

impl Op {
    /// The same operation on the operands that `new` gives.
    pub fn map(self, mut new: impl FnMut(u32) -> u32) -> Op {
        match self {
            Op::Input(_) | Op::Constant(_) | Op::Number(_) => self,
            Op::Add(a, b) => Op::Add(new(a), new(b)),
            Op::Sub(a, b) => Op::Sub(new(a), new(b)),
            Op::Mul(a, b) => Op::Mul(new(a), new(b)),
            Op::Div(a, b) => Op::Div(new(a), new(b)),
            Op::Pow(a, b) => Op::Pow(new(a), new(b)),
            Op::MulAdd(a, b, c) => Op::MulAdd(new(a), new(b), new(c)),
            Op::MulSub(a, b, c) => Op::MulSub(new(a), new(b), new(c)),
            Op::NegMulAdd(a, b, c) => Op::NegMulAdd(new(a), new(b), new(c)),
            Op::Neg(a) => Op::Neg(new(a)),
            Op::Call(function, a) => Op::Call(function, new(a)),
        }
    }

    pub fn operands(self) -> impl Iterator<Item = u32> {
        let (mut operands, mut count) = ([0; 3], 0);
        self.map(|operand| {
            operands[count] = operand;
            count += 1;
            operand
        });
        operands.into_iter().take(count)
    }
}

macro_rules! functions {
    ($($Variant:ident $method:ident),*) => {
        /// A method of [`Lanes`] that takes no argument.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Function { $($Variant),* }

        impl Function {
            pub fn method(self) -> &'static str {
                match self { $(Self::$Variant => stringify!($method)),* }
            }

            #[inline(always)]
            pub fn of<W: Width>(self, x: Lanes<W>) -> Lanes<W> {
                match self { $(Self::$Variant => x.$method()),* }
            }
        }
    };
}

functions!(
    Sqrt sqrt, Abs abs, Sign signum, Exp exp, Ln ln, Sin sin, Cos cos, Tan tan, Asin asin, Acos acos, Atan atan,
    Sinh sinh, Cosh cosh, Tanh tanh, Asinh asinh, Acosh acosh, Atanh atanh
);

/// A straight-line program.
#[derive(Clone, Debug)]
pub struct Table {
    pub ops: Cow<'static, [Op]>,
    pub numbers: Cow<'static, [f64]>,
    pub outputs: Cow<'static, [u32]>,
}

impl Table {
    /// Appends the outputs to `outputs`; `values` is scratch room.
    #[inline(always)]
    pub fn run<W: Width>(
        &self,
        constants: &[f64],
        inputs: &[Lanes<W>],
        values: &mut Vec<Lanes<W>>,
        outputs: &mut Vec<Lanes<W>>,
    ) {
        if values.len() < self.ops.len() {
            values.resize(self.ops.len(), Lanes::splat(0.0));
        }
        for (position, op) in self.ops.iter().enumerate() {
            let at = |operand: u32| &values[operand as usize];
            values[position] = match *op {
                Op::Input(i) => inputs[i as usize],
                Op::Constant(i) => Lanes::splat(constants[i as usize]),
                Op::Number(i) => Lanes::splat(self.numbers[i as usize]),
                Op::Add(a, b) => *at(a) + *at(b),
                Op::Sub(a, b) => *at(a) - *at(b),
                Op::Mul(a, b) => *at(a) * *at(b),
                Op::Div(a, b) => *at(a) / *at(b),
                Op::Pow(a, b) => at(a).powf(*at(b)),
                Op::MulAdd(a, b, c) => at(a).mul_add(*at(b), *at(c)),
                Op::MulSub(a, b, c) => at(a).mul_sub(*at(b), *at(c)),
                Op::NegMulAdd(a, b, c) => at(a).neg_mul_add(*at(b), *at(c)),
                Op::Neg(a) => -*at(a),
                Op::Call(function, a) => function.of(*at(a)),
            };
        }
        outputs.extend(self.outputs.iter().map(|&output| values[output as usize]));
    }

    /// The outputs, for a tape that is run once.
    #[inline(always)]
    pub fn evaluate<W: Width>(&self, constants: &[f64], inputs: &[Lanes<W>]) -> Vec<Lanes<W>> {
        let mut outputs = Vec::new();
        self.run(constants, inputs, &mut Vec::new(), &mut outputs);
        outputs
    }
}

/// The recurrences of a flow, as tables.
#[derive(Clone, Debug)]
pub struct FlowTables {
    pub order: usize,
    /// The number of series that are stored.
    pub series: usize,
    /// From the state: the rates.
    pub rates: Table,
    /// From the state: the rates, sizes, reaches and margins, then the values that `next` uses.
    pub start: Table,
    /// From those values, the state's coefficient k, the inner sums, k and 1/k: coefficient k of
    /// the rates, then of each stored series.
    pub next: Table,
    /// The pairs of series whose inner sums are taken.
    pub products: Cow<'static, [[usize; 2]]>,
    pub guards: Cow<'static, [usize]>,
}

/// A model whose flow of `N` equations is in tables.
pub trait Tabled<const N: usize> {
    fn tables(&self) -> &FlowTables;
    fn constants(&self) -> &[f64];
}

/// The workspace of a flow in tables.
pub struct TableWorkspace<W: Width> {
    rows: Vec<Lanes<W>>,
    started: Vec<Lanes<W>>,
    inputs: Vec<Lanes<W>>,
    values: Vec<Lanes<W>>,
    outputs: Vec<Lanes<W>>,
}

/// `N` of `values`, from `first` on.
#[inline(always)]
pub fn array<T: Copy, const N: usize>(values: &[T], first: usize) -> [T; N] {
    std::array::from_fn(|i| values[first + i])
}

impl<T: Tabled<N>, const N: usize> Flow<N> for T {
    const INTERLEAVE: usize = 1;
    type Workspace<W: Width> = TableWorkspace<W>;

    #[inline(always)]
    fn workspace<W: Width>(&self) -> TableWorkspace<W> {
        let rows = vec![Lanes::splat(0.0); self.tables().series * (self.tables().order + 1)];
        TableWorkspace {
            rows,
            started: Vec::new(),
            inputs: Vec::new(),
            values: Vec::new(),
            outputs: Vec::new(),
        }
    }

    fn order(&self) -> usize {
        self.tables().order
    }

    #[inline(always)]
    fn rates<W: Width>(&self, work: &mut TableWorkspace<W>, state: &[Lanes<W>; N]) -> [Lanes<W>; N] {
        work.outputs.clear();
        self.tables().rates.run(self.constants(), state, &mut work.values, &mut work.outputs);
        array(&work.outputs, 0)
    }

    #[inline(always)]
    fn expand<W: Width>(
        &self,
        work: &mut TableWorkspace<W>,
        state: &[Lanes<W>; N],
        unit: Lanes<W>,
        order: usize,
    ) -> Site<W, N> {
        let (tables, count) = (self.tables(), self.tables().series);
        let TableWorkspace { rows, started, inputs, values, outputs } = work;
        started.clear();
        tables.start.run(self.constants(), state, values, started);
        let site = Site { rates: array(started, 0), size: array(started, N), reach: array(started, 2 * N) };
        inputs.clear();
        inputs.extend_from_slice(&started[3 * N + tables.guards.len()..]);
        let kept = inputs.len();

        rows[..N].copy_from_slice(state);
        let mut rates = site.rates;
        for k in 1..order {
            inputs.truncate(kept);
            inputs.extend(integrate(rates, unit, k));
            for &pair in tables.products.iter() {
                inputs.push(inner_sum(rows, count, pair, k));
            }
            inputs.extend([Lanes::splat(ORDERS[k][0]), Lanes::splat(ORDERS[k][1])]);
            outputs.clear();
            tables.next.run(self.constants(), inputs, values, outputs);
            rates = array(outputs, 0);
            rows[k * count..][..count].copy_from_slice(&outputs[N..]);
        }
        rows[order * count..][..N].copy_from_slice(&integrate(rates, unit, order));
        site
    }

    #[inline(always)]
    fn coefficient<W: Width>(&self, work: &TableWorkspace<W>, series: usize, k: usize) -> Lanes<W> {
        work.rows[k * self.tables().series + series]
    }

    fn guards(&self) -> &[usize] {
        &self.tables().guards
    }

    #[inline(always)]
    fn margin<W: Width>(&self, work: &TableWorkspace<W>, guard: usize) -> Lanes<W> {
        work.started[3 * N + guard]
    }
}

/// Σ aⱼ·bₖ₋ⱼ over 0 < j < k, from the middle outward as compiled code does; half of it if a is b.
#[inline(always)]
fn inner_sum<W: Width>(rows: &[Lanes<W>], count: usize, [a, b]: [usize; 2], k: usize) -> Lanes<W> {
    let mut sum = Lanes::splat(0.0);
    if k.is_multiple_of(2) {
        let middle = &rows[k / 2 * count..];
        sum = if a == b { middle[a] * middle[a] * 0.5 } else { middle[a] * middle[b] };
    }
    for j in (1..k.div_ceil(2)).rev() {
        let (low, high) = (&rows[j * count..], &rows[(k - j) * count..]);
        sum = low[a].mul_add(high[b], sum);
        if a != b {
            sum = low[b].mul_add(high[a], sum);
        }
    }
    sum
}
