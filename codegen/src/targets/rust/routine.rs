//! A module of formulas as vectorised Rust functions.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::body::{Arithmetic, Body, Setting, count, element};
use super::file::{File, doc, file_doc};
use super::names::{Scope, camel_case};
use crate::math::expr::Expr;
use crate::program::tape::{Constants, Op, Tape};
use crate::program::{Module, Port, Routine};

impl Port {
    fn kind(&self) -> TokenStream {
        let length = count(self.values.len());
        if self.is_array { quote!([Lanes<W>; #length]) } else { quote!(Lanes<W>) }
    }
}

fn all_values(ports: &[Port]) -> Vec<Expr> {
    ports.iter().flat_map(|port| port.values.clone()).collect()
}

impl Routine {
    /// The method, and the struct of its results if it has several.
    fn emit(&self, constants: &mut Constants) -> (TokenStream, TokenStream) {
        let tape = Tape::new(&all_values(&self.inputs), &all_values(&self.outputs), constants);
        let mut scope = Scope::default();
        let (mut arguments, mut inputs) = (Vec::new(), Vec::new());
        for port in &self.inputs {
            let name = scope.local(&port.name);
            let places = inputs.len()..inputs.len() + port.values.len();
            let is_used = places.into_iter().any(|i| tape.ops.contains(&Op::Input(i as u32)));
            let place = |i| if port.is_array { element(&name, i) } else { quote!(#name) };
            inputs.extend((0..port.values.len()).map(place));
            let (name, kind) = (if is_used { name } else { format_ident!("_{name}") }, port.kind());
            arguments.push(quote!(#name: #kind));
        }
        let setting = Setting { arithmetic: Arithmetic::Lanes, inputs: &inputs, names: &self.names };
        let Body { statements, outputs } = Body::new(&tape, &setting, &mut scope);
        let (kind, result, definition) = self.result(outputs);
        let (name, doc) =
            (format_ident!("{}", self.name), doc(&format!("{}\n\nOperations: {}.", self.doc, tape.cost())));
        let method = quote! {
            #doc
            #[inline(always)]
            pub fn #name<W: Width>(&self, #(#arguments),*) -> #kind {
                #statements
                #result
            }
        };
        (method, definition)
    }

    /// The type of the result, its expression, and the type's definition.
    fn result(&self, outputs: Vec<TokenStream>) -> (TokenStream, TokenStream, TokenStream) {
        let mut outputs = outputs.into_iter();
        let values = self.outputs.iter().map(|port| {
            let values = outputs.by_ref().take(port.values.len());
            if port.is_array { quote!([#(#values),*]) } else { quote!(#(#values)*) }
        });
        let values: Vec<TokenStream> = values.collect();
        if let [port] = &self.outputs[..] {
            return (port.kind(), quote!(#(#values)*), quote!());
        }
        let (name, mut scope) = (format_ident!("{}", camel_case(&self.name)), Scope::default());
        let fields: Vec<_> = self.outputs.iter().map(|port| scope.local(&port.name)).collect();
        let kinds = self.outputs.iter().map(Port::kind);
        let doc = doc(&format!("The results of [`Constants::{}`].", self.name));
        let definition = quote! {
            #doc
            #[derive(Clone, Copy)]
            pub struct #name<W: Width> { #(pub #fields: #kinds),* }
        };
        (quote!(#name<W>), quote!(#name { #(#fields: #values),* }), definition)
    }
}

/// The file of `module`, for `boaga`'s folder `generated`.
pub fn formulas(module: &Module) -> File {
    module.emit()
}

impl Module {
    fn emit(&self) -> File {
        let mut constants = Constants::default();
        let (methods, results): (Vec<_>, Vec<_>) =
            self.routines.iter().map(|r| r.emit(&mut constants)).unzip();
        let length = count(constants.values().len());
        let (constructor, calls) = self.constructor(constants);
        let plain = calls.then(|| quote!(, plain));
        let fields = self.constants.iter().map(|(name, text, _)| {
            let (name, doc) = (format_ident!("{name}"), doc(text));
            quote!(#doc pub #name: f64,)
        });
        let doc = file_doc(&self.doc);
        let items = quote! {
            #doc
            use boaga_runtime::simd::{Lanes, Width #plain};

            /// All that depends on the parameters alone.
            #[derive(Clone, Copy, Debug, PartialEq)]
            pub struct Constants { #(#fields)* fixed: [f64; #length] }

            impl Constants { #constructor #(#methods)* }

            #(#results)*
        };
        File::rust(format!("{}.rs", self.name), items)
    }

    /// `Constants::new`, and whether it calls a function.
    fn constructor(&self, mut constants: Constants) -> (TokenStream, bool) {
        let hoisted = constants.values().len();
        let places: Vec<u32> = self.constants.iter().map(|(.., value)| constants.index(value)).collect();
        let tape = constants.tape(&self.parameters);
        let mut scope = Scope::default();
        let names: Vec<_> =
            self.parameters.iter().map(|p| scope.local(p.as_symbol().unwrap_or("x"))).collect();
        let inputs: Vec<TokenStream> = names.iter().map(|name| quote!(#name)).collect();
        let setting = Setting { arithmetic: Arithmetic::Scalar, inputs: &inputs, names: &[] };
        let Body { statements, outputs } = Body::new(&tape, &setting, &mut scope);
        let fields = self.constants.iter().map(|(name, ..)| format_ident!("{name}"));
        let (values, fixed) = (places.iter().map(|&place| &outputs[place as usize]), &outputs[..hoisted]);
        let calls = tape.ops.iter().any(|op| matches!(op, Op::Call(..) | Op::Pow(..)));
        let constness = (!calls).then(|| quote!(const));
        let doc = doc(&format!("Operations: {}.", tape.cost()));
        let constructor = quote! {
            #doc
            pub #constness fn new(#(#names: f64),*) -> Self {
                #statements
                Self { #(#fields: #values,)* fixed: [#(#fixed),*] }
            }
        };
        (constructor, calls)
    }
}
