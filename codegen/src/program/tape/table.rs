//! A tape as a table for the runtime, with a slot used again as soon as its value is dead.

use std::collections::HashMap;

use boaga_runtime::program::{Body, Formula, Function, Instruction, Special, Table};

use super::{Op, Tape, nearest};

impl Tape {
    /// For each sine whose cosine is needed too, and for each such cosine, the positions of both.
    pub fn sines_and_cosines(&self) -> HashMap<u32, [u32; 2]> {
        let positions: HashMap<Op, u32> = self.ops.iter().copied().zip(0..).collect();
        let pair = |op: &Op| match *op {
            Op::Call(Function::Sin, x) => Some([positions[op], *positions.get(&Op::Call(Function::Cos, x))?]),
            _ => None,
        };
        self.ops.iter().filter_map(pair).flat_map(|pair| pair.map(|position| (position, pair))).collect()
    }

    pub fn formula(&self, inputs: usize) -> Formula {
        let (table, slots) = self.table(inputs);
        Formula { inputs, outputs: self.outputs.len(), slots, body: Body::Table(table) }
    }

    /// The outputs for `inputs`, with the same bits on any CPU. The tape must have no constants.
    pub fn run_plain(&self, inputs: &[f64]) -> Vec<f64> {
        let (mut table, slots) = self.table(inputs.len());
        table.special = Some(|function, slot| slot[0] = function.value(slot[0]));
        let mut frame = inputs.to_vec();
        frame.resize(slots, 0.0);
        table.run_plain(&mut frame);
        frame[inputs.len()..][..self.outputs.len()].to_vec()
    }

    /// The table, and the slots of its frame.
    fn table(&self, inputs: usize) -> (Table, usize) {
        let first_free = (inputs + self.outputs.len()) as u32;
        let mut slots: HashMap<u32, u32> = self.outputs.iter().copied().zip(inputs as u32..).collect();
        let (pairs, mut uses) = (self.sines_and_cosines(), self.uses());
        let (mut instructions, mut free, mut count) = (Vec::new(), Vec::new(), first_free);
        for (position, &op) in (0..).zip(&self.ops) {
            if let Op::Input(i) = op {
                slots.insert(position, i);
                continue;
            }
            let placed = op.map(|operand| slots[&operand]);
            let mut place = |position: u32| {
                *slots.entry(position).or_insert_with(|| {
                    free.pop().unwrap_or_else(|| {
                        count += 1;
                        count - 1
                    })
                })
            };
            match (pairs.get(&position), placed) {
                (Some(&[sine, cosine]), _) if position > sine.min(cosine) => {}
                (Some(&[sine, cosine]), Op::Call(_, angle)) => {
                    instructions.push(Instruction::SinCos(place(sine), place(cosine), angle));
                }
                _ => instructions.push(Instruction::Set(place(position), placed)),
            }
            for operand in op.operands() {
                uses[operand as usize] -= 1;
                free.extend(
                    Some(slots[&operand]).filter(|&slot| uses[operand as usize] == 0 && slot >= first_free),
                );
            }
        }
        // An output that is an input, or the same as another, is copied.
        for (output, slot) in
            self.outputs.iter().zip(inputs as u32..).filter(|(output, slot)| slots[output] != *slot)
        {
            instructions.push(Instruction::Set(slot, Op::Input(slots[output])));
        }
        let (instructions, numbers) = (instructions.into(), self.numbers.iter().map(nearest).collect());
        let special = if self.cost().special > 0 { Some(Special::in_slot as _) } else { None };
        (Table { instructions, numbers, special }, count as usize)
    }
}
