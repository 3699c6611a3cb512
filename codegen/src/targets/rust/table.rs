//! A tape as data, for one that would take too long to compile as code.

use proc_macro2::TokenStream;
use quote::quote;

use boaga_runtime::table::Table;

use super::body::{count, literal};
use crate::program::tape::{Op, Tape};

/// Beyond about this many instructions, compiling a tape for every vector width takes many seconds.
pub const MAX_INSTRUCTIONS: usize = 1200;

/// An expression of the type `Table`.
pub fn table(tape: &Tape) -> TokenStream {
    let Table { ops, numbers, outputs } = tape.table();
    let (ops, numbers) = (ops.iter().map(op), numbers.iter().map(|&number| literal(number)));
    let outputs = outputs.iter().map(|&position| count(position as usize));
    quote! {
        Table {
            ops: Cow::Borrowed(&[#(#ops),*]),
            numbers: Cow::Borrowed(&[#(#numbers),*]),
            outputs: Cow::Borrowed(&[#(#outputs),*]),
        }
    }
}

fn op(op: &Op) -> TokenStream {
    let variant = |name: &str| quote::format_ident!("{}", name.split('(').next().unwrap_or(name));
    let name = variant(&format!("{op:?}"));
    let operands = op.operands().map(|position| count(position as usize));
    match *op {
        Op::Input(i) | Op::Constant(i) | Op::Number(i) => {
            let index = count(i as usize);
            quote!(#name(#index))
        }
        Op::Call(function, _) => {
            let function = variant(&format!("{function:?}"));
            quote!(Call(Function::#function, #(#operands),*))
        }
        _ => quote!(#name(#(#operands),*)),
    }
}
