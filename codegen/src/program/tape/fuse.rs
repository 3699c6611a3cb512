//! Joins pairs of operations into divisions and fused multiply-adds, and drops what is unused.

use super::{Op, Tape};
use crate::math::expr::Expr;

pub fn fuse(tape: Tape) -> Tape {
    let mut tape = without_dead(tape);
    let uses = tape.uses();
    let one = tape.numbers.iter().position(|number| *number == Expr::from(1)).map(|i| Op::Number(i as u32));
    for position in 0..tape.ops.len() {
        let once = |operand: u32| (uses[operand as usize] == 1).then(|| tape.ops[operand as usize]);
        let divisor = |operand: u32| match once(operand) {
            Some(Op::Div(a, b)) if Some(tape.ops[a as usize]) == one => Some(b),
            _ => None,
        };
        tape.ops[position] = match tape.ops[position] {
            Op::Mul(a, b) => match (divisor(a), divisor(b)) {
                (_, Some(y)) => Op::Div(a, y),
                (Some(y), _) => Op::Div(b, y),
                _ => continue,
            },
            // The later product is fused, so that the earlier one is ready in time.
            Op::Add(a, b) => match (once(a), once(b)) {
                (_, Some(Op::Mul(x, y))) => Op::MulAdd(x, y, a),
                (Some(Op::Mul(x, y)), _) => Op::MulAdd(x, y, b),
                _ => continue,
            },
            Op::Sub(a, b) => match (once(a), once(b)) {
                (Some(Op::Mul(x, y)), Some(Op::Mul(..))) if a > b => Op::MulSub(x, y, b),
                (_, Some(Op::Mul(x, y))) => Op::NegMulAdd(x, y, a),
                (Some(Op::Mul(x, y)), _) => Op::MulSub(x, y, b),
                _ => continue,
            },
            _ => continue,
        };
    }
    without_dead(tape)
}

fn without_dead(tape: Tape) -> Tape {
    let mut live = vec![false; tape.ops.len()];
    tape.outputs.iter().for_each(|&output| live[output as usize] = true);
    for (position, op) in tape.ops.iter().enumerate().rev() {
        if live[position] {
            op.operands().for_each(|operand| live[operand as usize] = true);
        }
    }
    let (mut ops, mut moved) = (Vec::new(), Vec::new());
    for (op, &live) in tape.ops.iter().zip(&live) {
        moved.push(ops.len() as u32);
        if live {
            ops.push(op.map(|operand| moved[operand as usize]));
        }
    }
    let kept = tape.positions.into_iter().filter(|(_, position)| live[*position as usize]);
    Tape {
        ops,
        numbers: tape.numbers,
        outputs: tape.outputs.iter().map(|&output| moved[output as usize]).collect(),
        positions: kept.map(|(expr, position)| (expr, moved[position as usize])).collect(),
    }
}
