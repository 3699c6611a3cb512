//! A flow's recurrences as Rust: a rolled loop over the orders, around one over the inner sums.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::body::{Arithmetic, Body, Setting, count, element};
use super::file::doc;
use super::names::Scope;
use super::table::{MAX_INSTRUCTIONS, table};
use crate::math::expr::Expr;
use crate::program::kernel::Flow;
use crate::program::tape::{Op, Tape};

/// The bytes of one widest vector, and of the cache that the series should stay in.
const VECTOR_BYTES: usize = 64;
const CACHE_BYTES: usize = 32 << 10;

/// The most vectors of sums that one loop can keep in registers, beside its operands.
const ACCUMULATORS: usize = 8;

/// With a longer state, two interleaved vectors lose more to spills than they gain.
const MAX_INTERLEAVED_STATE: usize = 3;

/// More series than fit in this go on the heap, as a thread's stack may be small.
const STACK_BYTES: usize = 256 << 10;

/// What the functions here bind.
const LOCALS: [&str; 12] =
    ["work", "state", "unit", "order", "site", "kept", "rates", "k", "x", "sums", "orders", "rows"];

/// `impl Flow<N> for Equations`; `names` are for the reader.
pub fn flow(flow: &Flow, title: &str, names: &[(String, Expr)]) -> TokenStream {
    let instructions =
        flow.start.cost().instructions() + flow.next.cost().instructions() + 3 * flow.products.len();
    let doc = doc(&format!("{title}\n\n{}", cost(flow)));
    let items = match instructions <= MAX_INSTRUCTIONS && bytes(flow) <= STACK_BYTES {
        true => compiled(flow, names),
        false => tabled(flow),
    };
    quote!(#doc #items)
}

fn bytes(flow: &Flow) -> usize {
    flow.series() * (flow.order + 1) * VECTOR_BYTES
}

fn cost(flow: &Flow) -> String {
    let of_order =
        |k: usize| flow.products.iter().map(|[a, b]| if a == b { k / 2 } else { k - 1 }).sum::<usize>();
    let inner: usize = (1..flow.order).map(of_order).sum();
    format!(
        "Operations in a series of order {}: {} at the start;\n{} at each later order; {inner} in the inner sums of {} products.",
        flow.order,
        flow.start.cost(),
        flow.next.cost(),
        flow.products.len()
    )
}

fn tabled(flow: &Flow) -> TokenStream {
    let (n, order, series) = (count(flow.variables), count(flow.order), count(flow.series()));
    let [rates, start, next] = [&flow.rates, &flow.start, &flow.next].map(table);
    let products = flow.products.iter().map(|pair| pair.map(count)).map(|[a, b]| quote!([#a, #b]));
    let guards = flow.guards.iter().map(|&series| count(series));
    quote! {
        impl Tabled<#n> for Equations {
            fn tables(&self) -> &FlowTables {
                static TABLES: FlowTables = FlowTables {
                    order: #order,
                    series: #series,
                    rates: #rates,
                    start: #start,
                    next: #next,
                    products: Cow::Borrowed(&[#(#products),*]),
                    guards: Cow::Borrowed(&[#(#guards),*]),
                };
                &TABLES
            }

            fn constants(&self) -> &[f64] {
                &self.fixed
            }
        }
    }
}

fn elements(array: &str, length: usize) -> impl Iterator<Item = TokenStream> {
    let array = format_ident!("{array}");
    (0..length).map(move |i| element(&array, i))
}

fn body(tape: &Tape, inputs: &[TokenStream], names: &[(String, Expr)]) -> Body {
    let mut scope = Scope::default();
    LOCALS.iter().for_each(|name| drop(scope.local(name)));
    Body::new(tape, &Setting { arithmetic: Arithmetic::Lanes, inputs, names }, &mut scope)
}

/// `name`, marked as unused unless `tape` reads one of the `inputs`.
pub fn binding(name: &str, tape: &Tape, inputs: std::ops::Range<usize>) -> Ident {
    let is_used = tape.ops.iter().any(|op| matches!(op, Op::Input(i) if inputs.contains(&(*i as usize))));
    format_ident!("{}{name}", if is_used { "" } else { "_" })
}

fn compiled(flow: &Flow, names: &[(String, Expr)]) -> TokenStream {
    let interleave =
        if flow.variables <= MAX_INTERLEAVED_STATE && 2 * bytes(flow) <= CACHE_BYTES { 2 } else { 1 };
    let state: Vec<TokenStream> = elements("state", flow.variables).collect();
    let Body { statements, outputs } = body(&flow.rates, &state, names);
    let argument = binding("state", &flow.rates, 0..flow.variables);
    let (start, orders) = (start(flow, &state, names), orders(flow, ACCUMULATORS / interleave));
    let [n, order, series, rows, guard_count, interleave] =
        [flow.variables, flow.order, flow.series(), flow.order + 1, flow.guards.len(), interleave].map(count);
    let guards = flow.guards.iter().map(|&series| count(series));
    quote! {
        impl Flow<#n> for Equations {
            const INTERLEAVE: usize = #interleave;
            type Workspace<W: Width> = Series<W, #series, #rows, #guard_count>;

            #[inline(always)]
            fn workspace<W: Width>(&self) -> Self::Workspace<W> {
                Series::zeroed()
            }

            fn order(&self) -> usize {
                #order
            }

            #[inline(always)]
            fn rates<W: Width>(&self, _: &mut Self::Workspace<W>, #argument: &[Lanes<W>; #n]) -> [Lanes<W>; #n] {
                #statements
                [#(#outputs),*]
            }

            #[inline(always)]
            fn expand<W: Width>(
                &self,
                work: &mut Self::Workspace<W>,
                state: &[Lanes<W>; #n],
                unit: Lanes<W>,
                order: usize,
            ) -> Site<W, #n> {
                #start
                let (rows, order, mut rates) = (&mut work.rows, order.min(#order), site.rates);
                rows[0][..#n].copy_from_slice(state);
                for k in 1..order {
                    #orders
                }
                rows[order][..#n].copy_from_slice(&integrate(rates, unit, order));
                site
            }

            #[inline(always)]
            fn coefficient<W: Width>(&self, work: &Self::Workspace<W>, series: usize, k: usize) -> Lanes<W> {
                work.rows[k][series]
            }

            fn guards(&self) -> &[usize] {
                &[#(#guards),*]
            }

            #[inline(always)]
            fn margin<W: Width>(&self, work: &Self::Workspace<W>, guard: usize) -> Lanes<W> {
                work.margins[guard]
            }
        }
    }
}

/// Binds `site` and `kept`, and stores the margins.
fn start(flow: &Flow, state: &[TokenStream], names: &[(String, Expr)]) -> TokenStream {
    let Body { statements, outputs } = body(&flow.start, state, names);
    let (site, rest) = outputs.split_at(3 * flow.variables);
    let (margins, kept) = rest.split_at(flow.guards.len());
    let [rates, size, reach] = [0, 1, 2].map(|i| &site[i * flow.variables..][..flow.variables]);
    let name = binding("kept", &flow.next, 0..kept.len());
    let kept = (!kept.is_empty()).then(|| quote!(let #name = [#(#kept),*];));
    quote! {
        #statements
        let site = Site { rates: [#(#rates),*], size: [#(#size),*], reach: [#(#reach),*] };
        work.margins = [#(#margins),*];
        #kept
    }
}

/// Coefficient k of every series.
fn orders(flow: &Flow, group: usize) -> TokenStream {
    let kept = flow.start.outputs.len() - 3 * flow.variables - flow.guards.len();
    let arrays = [("kept", kept), ("x", flow.variables), ("sums", flow.products.len())];
    let mut inputs: Vec<TokenStream> =
        arrays.into_iter().flat_map(|(name, length)| elements(name, length)).collect();
    inputs.extend([quote!(Lanes::<W>::splat(ORDERS[k][0])), quote!(Lanes::<W>::splat(ORDERS[k][1]))]);
    let Body { statements, outputs } = body(&flow.next, &inputs, &[]);
    let (rates, row) = outputs.split_at(flow.variables);

    let length = count(flow.products.len());
    let sums = (!flow.products.is_empty()).then(|| quote!(let mut sums = [Lanes::<W>::splat(0.0); #length];));
    let loops = grouped(&flow.products, group).into_iter().map(|products| inner_sums(&products));
    quote! {
        let x = integrate(rates, unit, k);
        #sums
        #(#loops)*
        #statements
        rates = [#(#rates),*];
        rows[k] = [#(#row),*];
    }
}

/// The numbered products in loops of at most `size`. Those that share a series go together, to share its loads.
fn grouped(products: &[[usize; 2]], size: usize) -> Vec<Vec<(usize, [usize; 2])>> {
    let mut left: Vec<(usize, [usize; 2])> = products.iter().copied().enumerate().collect();
    let mut groups: Vec<Vec<_>> = Vec::new();
    while !left.is_empty() {
        let mut family = vec![left.remove(0)];
        while family.len() < size {
            let is_loaded = |series: &usize| family.iter().any(|(_, pair)| pair.contains(series));
            let Some(next) = left.iter().position(|(_, pair)| pair.iter().any(is_loaded)) else { break };
            family.push(left.remove(next));
        }
        match groups.iter_mut().find(|group| group.len() + family.len() <= size) {
            Some(group) => group.append(&mut family),
            None => groups.push(family),
        }
    }
    groups
}

/// Σ aⱼ·bₖ₋ⱼ from the middle outward, so that only the last turn waits for the newest row.
fn inner_sums(products: &[(usize, [usize; 2])]) -> TokenStream {
    let (mut middles, mut turns) = (Vec::new(), Vec::new());
    for &(i, pair) in products {
        let (sum, [a, b]) = (element(&format_ident!("sums"), i), pair.map(count));
        if pair[0] == pair[1] {
            middles.push(quote!(#sum = middle[#a] * middle[#a] * 0.5;));
            turns.push(quote!(#sum = low[#a].mul_add(high[#a], #sum);));
        } else {
            middles.push(quote!(#sum = middle[#a] * middle[#b];));
            turns.push(quote!(#sum = low[#b].mul_add(high[#a], low[#a].mul_add(high[#b], #sum));));
        }
    }
    quote! {
        if k.is_multiple_of(2) {
            let middle = &rows[k / 2];
            #(#middles)*
        }
        for j in (1..k.div_ceil(2)).rev() {
            let (low, high) = (&rows[j], &rows[k - j]);
            #(#turns)*
        }
    }
}
