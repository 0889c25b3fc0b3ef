//! The plan's tables as constant expressions of their twins in the runtime.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::automaton::{SymbolSet, sort_by_key};
use crate::plan::*;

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

pub fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}

/// A pattern for the integers in `set`.
pub fn pattern(set: &SymbolSet) -> TokenStream {
    let ranges = set.ranges().iter().map(|&(low, high)| {
        let (first, last) = (number(low), number(high));
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}

/// A `Dictionary` that numbers `names` in order. Without `searchable` it only names numbers.
pub fn dictionary(names: &[&str], searchable: bool) -> TokenStream {
    let mut order: Vec<u32> = (0..names.len() as u32).filter(|_| searchable).collect();
    sort_by_key(&mut order, |&code| names[code as usize]);
    let mut map = phf_codegen::Map::new();
    for &code in &order {
        map.entry(names[code as usize], code.to_string());
    }
    let map: TokenStream =
        map.phf_path("__rt::phf").build().to_string().parse().unwrap_or_default();
    let sorted = Ints::new(&order);
    quote!(&__rt::Dictionary { names: &[#(#names),*], sorted: #sorted, map: #map })
}

/// Implements `ToTokens` from a pattern for the value and an expression for its tokens.
macro_rules! constants {
    ($($kind:ident $fields:tt => $tokens:expr;)*) => {$(
        impl ToTokens for $kind {
            fn to_tokens(&self, output: &mut TokenStream) {
                let $kind $fields = self;
                output.extend($tokens);
            }
        }
    )*};
}

constants! {
    Ints { width, bytes: data } => {
        let data = bytes(data);
        quote!(__rt::Ints::new(#width, #data))
    };
    Dense { states, classes, offsets, columns } => {
        quote!(__rt::Dense { states: #states, classes: #classes, offsets: #offsets, columns: #columns })
    };
    Packed { rows, entries, relative } => {
        quote!(__rt::Packed { rows: #rows, entries: #entries, relative: #relative })
    };
    Endless { dense, variants, after_any, after_kept } => quote! {
        &__rt::Endless { dense: #dense, variants: #variants, after_any: #after_any, after_kept: #after_kept }
    };
    Expectations { text, bounds, lists } => {
        quote!(__rt::Expectations { text: #text, bounds: #bounds, lists: #lists })
    };
    BitNfa { starts, accepting, cuts, classes, epsilon, masks, rows, edges, .. } => quote! {
        &__rt::Nfa {
            starts: #starts, accepting: #accepting, cuts: #cuts, classes: #classes,
            epsilon: #epsilon, masks: #masks, rows: #rows, edges: #edges,
        }
    };
    Shuffle { columns, classifier } => {
        let (columns, classifier) = (bytes(columns), option(classifier.as_ref()));
        quote!(&__rt::Shuffle { columns: __rt::chunks(#columns), classifier: #classifier })
    };
    Classifier { stride, uniform, mixed } => {
        let (uniform, nibbles) = (bytes(uniform), mixed.iter().map(|row| row.0));
        let rows = mixed.iter().map(|row| bytes(&row.1));
        quote!(__rt::Classifier { stride: #stride, uniform: *#uniform, mixed: &[#((#nibbles, *#rows)),*] })
    };
    Lanes { certain, guesses, memory } => {
        quote!(&__rt::Lanes { certain: #certain, guesses: #guesses, memory: #memory })
    };
    Pairs { offsets, columns } => {
        let offsets = bytes(offsets);
        quote!(&__rt::Pairs { offsets: __rt::chunks(#offsets), columns: #columns })
    };
    Loops { sets, ranges, members } => {
        let (sets, ranges, members) = (bytes(sets), bytes(ranges), bytes(members));
        quote!(&__rt::Loops { sets: #sets, ranges: __rt::chunks(#ranges), members: __rt::chunks(#members) })
    };
    Positions { length, depth, ranges } => {
        let ranges = bytes(ranges);
        quote!(&__rt::Positions { length: #length, depth: #depth, ranges: __rt::chunks(#ranges) })
    };
    Prefilter { probes, lead } => {
        let probes = probes.iter().map(|(offset, probe)| match probe {
            Probe::Byte(byte) => quote!((#offset, __rt::Probe::Byte(#byte))),
            Probe::Nibbles(high, low) => {
                let (high, low) = (bytes(high), bytes(low));
                quote!((#offset, __rt::Probe::Nibbles(*#high, *#low)))
            }
        });
        let lead = option(lead.as_ref());
        quote!(&__rt::Prefilter { probes: &[#(#probes),*], lead: #lead })
    };
    Lead { bytes: flags, longest } => {
        let flags = bytes(flags);
        let longest = longest.map_or(quote!(::core::primitive::usize::MAX), |n| quote!(#n));
        quote!(__rt::Lead { bytes: #flags, longest: #longest })
    };
}
