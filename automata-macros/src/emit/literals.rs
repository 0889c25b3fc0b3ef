//! Small expressions and patterns that every emitter needs.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use automata_core::automaton::SymbolSet;

/// An integer that takes its type from where it stands.
pub fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

/// A pattern for the integers in `set`.
pub fn pattern(set: &SymbolSet) -> TokenStream {
    let ranges = set.ranges().iter().map(|&(low, high)| {
        let (first, last) = (number(low), number(high));
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}
