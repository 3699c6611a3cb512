//! Straight-line programs, and the loop that runs one from a table.

use super::super::simd::{Lane, Lanes, Mode, Plain, Task, Width, with_room};
use super::{List, MAX_VARIABLES, Op, Part, Special};

/// Computes some numbers from others. Its *frame* of slots has the inputs, then the outputs, then
/// any room that it needs.
#[derive(Clone, Debug)]
pub struct Formula {
    pub inputs: usize,
    pub outputs: usize,
    pub slots: usize,
    pub body: Body,
}

#[derive(Clone, Debug)]
pub enum Body {
    /// Takes the constants and the frame.
    Compiled(fn(Mode, &[f64], &mut [f64])),
    Table(Table),
}

/// A formula as data: it needs no compiler, and a long one would be slow to compile.
#[derive(Clone, Debug)]
pub struct Table {
    pub instructions: List<Instruction>,
    pub numbers: List<f64>,
    /// Applies a special function to a slot. A table that calls none has none.
    pub special: Option<fn(Special, &mut [f64])>,
}

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    /// Puts the result of an operation in a slot.
    Set(u32, Op),
    /// Puts the sine and the cosine of the last slot in the first two.
    SinCos(u32, u32, u32),
}

impl Formula {
    /// Fills `frame` from its inputs.
    #[inline]
    pub fn run(&self, mode: Mode, constants: &[f64], frame: &mut [f64]) {
        match &self.body {
            Body::Compiled(code) => code(mode, constants, frame),
            Body::Table(table) => table.dispatch(mode, constants, frame),
        }
    }
}

impl Part<'_, Formula> {
    /// Shows `take` the frame for one set of inputs.
    pub fn with_frame(self, inputs: &[f64], take: &mut dyn FnMut(&[f64])) {
        let Self { program, constants } = self;
        with_room(program.slots, &mut |frame| {
            frame[..program.inputs].copy_from_slice(&inputs[..program.inputs]);
            program.run(Mode::Single, constants, frame);
            take(frame);
        });
    }

    /// Fills `outputs` with the first outputs.
    pub fn evaluate(self, inputs: &[f64], outputs: &mut [f64]) {
        let first = self.program.inputs;
        self.with_frame(inputs, &mut |frame| outputs.copy_from_slice(&frame[first..][..outputs.len()]));
    }

    /// The first `N` outputs.
    pub fn values<const N: usize>(self, inputs: &[f64]) -> [f64; N] {
        let mut outputs = [0.0; N];
        self.evaluate(inputs, &mut outputs);
        outputs
    }

    /// Runs on `count` rows: `input` fills in a row's inputs, and `take` gets each row's outputs.
    pub fn evaluate_rows(
        self,
        count: usize,
        input: &dyn Fn(usize, &mut [f64]),
        take: &mut dyn FnMut(usize, Lane),
    ) {
        let (Self { program, constants }, mode) = (self, Mode::for_rows(count));
        let lanes = mode.lanes();
        with_room(program.slots * lanes, &mut |frame| {
            for first in (0..count).step_by(lanes) {
                let rows = first..count.min(first + lanes);
                for (lane, row) in rows.clone().enumerate() {
                    let inputs = &mut [0.0; MAX_VARIABLES][..program.inputs];
                    input(row, inputs);
                    inputs.iter().enumerate().for_each(|(i, &value)| frame[i * lanes + lane] = value);
                }
                program.run(mode, constants, frame);
                for (lane, row) in rows.enumerate() {
                    take(row, Lane::new(&frame[program.inputs * lanes..], lanes, lane));
                }
            }
        });
    }
}

struct Run<'a>(&'a Table, &'a [f64], &'a mut [f64]);

impl Task for Run<'_> {
    #[inline(always)]
    fn run<V: Width, W: Width, const L: usize>(self) {
        self.0.run::<V, W, L>(self.1, self.2.as_chunks_mut().0);
    }
}

impl Table {
    fn dispatch(&self, mode: Mode, constants: &[f64], frame: &mut [f64]) {
        mode.run(Run(self, constants, frame));
    }

    /// Runs on one lane with no fused multiply-add, and so gives the same bits on any CPU.
    pub fn run_plain(&self, frame: &mut [f64]) {
        self.run::<Plain, Plain, 1>(&[], frame.as_chunks_mut().0);
    }

    #[inline(always)]
    fn run<V: Width, W: Width, const L: usize>(&self, constants: &[f64], frame: &mut [[f64; L]]) {
        macro_rules! at {
            ($slot:expr) => {
                Lanes::<W>::load(&frame[$slot as usize])
            };
            ($slot:expr, $lane:expr) => {
                Lanes::<V>::load(&frame[$slot as usize][$lane..])
            };
        }
        for instruction in self.instructions.iter() {
            // The elementary functions are long, so they take one vector at a time.
            let parts = (0..L).step_by(V::LANES);
            let (target, op) = match *instruction {
                Instruction::Set(target, op) => (target as usize, op),
                Instruction::SinCos(sine, cosine, angle) => {
                    for lane in parts {
                        let (sin, cos) = at!(angle, lane).sin_cos();
                        sin.store(&mut frame[sine as usize][lane..]);
                        cos.store(&mut frame[cosine as usize][lane..]);
                    }
                    continue;
                }
            };
            let value = match op {
                Op::Input(a) => at!(a),
                Op::Constant(i) => Lanes::splat(constants[i as usize]),
                Op::Number(i) => Lanes::splat(self.numbers[i as usize]),
                Op::Add(a, b) => at!(a) + at!(b),
                Op::Sub(a, b) => at!(a) - at!(b),
                Op::Mul(a, b) => at!(a) * at!(b),
                Op::Div(a, b) => at!(a) / at!(b),
                Op::MulAdd(a, b, c) => at!(a).mul_add(at!(b), at!(c)),
                Op::MulSub(a, b, c) => at!(a).mul_sub(at!(b), at!(c)),
                Op::NegMulAdd(a, b, c) => at!(a).neg_mul_add(at!(b), at!(c)),
                Op::Neg(a) => -at!(a),
                Op::Pow(a, b) => {
                    for lane in parts {
                        at!(a, lane).powf(at!(b, lane)).store(&mut frame[target][lane..]);
                    }
                    continue;
                }
                Op::Special(function, a) => {
                    frame[target] = frame[a as usize];
                    self.special.expect("the table calls a special function")(function, &mut frame[target]);
                    continue;
                }
                Op::Call(function, a) => {
                    for lane in parts {
                        function.of(at!(a, lane)).store(&mut frame[target][lane..]);
                    }
                    continue;
                }
            };
            value.store(&mut frame[target]);
        }
    }
}
