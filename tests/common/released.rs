// Statements about a public item that the compiler checks. None of them runs any code.

/// `path: signature;` for each function.
macro_rules! functions {
    ($($path:path: $signature:ty;)*) => { $(const _: $signature = $path;)* };
}

/// `Type { field: type, … }` for each struct. One that ends in `..` may gain more fields.
macro_rules! structs {
    () => {};
    ($name:ty { $($field:ident: $kind:ty,)* .. } $($rest:tt)*) => {
        $(const _: fn($name) -> $kind = |value| value.$field;)*
        structs!($($rest)*);
    };
    ($name:ty { $($field:ident: $kind:ty),* } $($rest:tt)*) => {
        const _: () = {
            type Whole = $name;
            let _: fn($($kind),*) -> Whole = |$($field),*| Whole { $($field),* };
        };
        structs!($($rest)*);
    };
}

/// `Type, …: (Trait + …);` for each set of traits.
macro_rules! traits {
    ($($($name:ty),+: ($($bounds:tt)*);)*) => {$(
        const _: () = {
            const fn has<T: $($bounds)*>() {}
            $(has::<$name>();)+
        };
    )*};
}
