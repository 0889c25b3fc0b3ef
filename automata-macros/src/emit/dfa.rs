//! One DFA: a hidden type whose constants are its tables, and its step function.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::Emitter;
use super::literals::{bytes, number, option, pattern};
use crate::automaton::Kind;
use crate::lower::Recognizer;
use crate::plan::{Arm, Ints, Kernels, Layout, Plan, Use, Value};
use crate::syntax::Optimize;

/// A `match` on `__row` and `__code`. `value` gives the tokens of each result.
pub fn match_rows(arms: &[Arm], value: impl Fn(Value) -> TokenStream) -> TokenStream {
    let arms = arms.iter().map(|Arm { rows, cases, otherwise }| {
        let (rows, otherwise) = (pattern(rows), value(*otherwise));
        let (codes, values) =
            (cases.iter().map(|case| pattern(&case.0)), cases.iter().map(|case| value(case.1)));
        quote!(#rows => match __code { #(#codes => #values,)* _ => #otherwise },)
    });
    let none = value(Value::Absolute(0));
    quote!(match __row { #(#arms)* _ => #none })
}

fn optional(
    name: TokenStream,
    kind: TokenStream,
    value: Option<impl ToTokens>,
) -> Option<TokenStream> {
    let value = option(Some(value?));
    Some(quote!(const #name: ::core::option::Option<#kind> = #value;))
}

impl Emitter<'_> {
    /// Emits `recognizer` as the type `name`. `tag` gives what the runtime reads for a state's tag.
    pub(super) fn dfa(
        &mut self,
        name: &Ident,
        Recognizer { symbols, encoded }: &Recognizer,
        purpose: Use,
        tag: Option<&dyn Fn(u32) -> u32>,
    ) -> Layout {
        let layout = Layout::new(encoded, symbols.states(), &self.codes);
        let steps_only = self.machine.optimize == Some(Optimize::Size) || !self.kind().is_text();
        let Plan { dense, packed, arms, match_is_smallest, kernels } =
            Plan::new(&layout, if steps_only { Use::Steps } else { purpose });
        let Kernels { shuffle, shift, lanes, loops, pairs, positions } = kernels;
        let shift = shift.as_deref().map(bytes).map(|columns| quote!(__rt::chunks(#columns)));
        let tables = [
            optional(quote!(PACKED), quote!(__rt::Packed), packed),
            optional(quote!(SHUFFLE), quote!(&'static __rt::Shuffle), shuffle),
            optional(quote!(SHIFT), quote!(&'static [[::core::primitive::u8; 8]]), shift),
            optional(quote!(LANES), quote!(&'static __rt::Lanes), lanes),
            optional(quote!(LOOPS), quote!(&'static __rt::Loops), loops),
            optional(quote!(PAIRS), quote!(&'static __rt::Pairs), pairs),
            optional(quote!(POSITIONS), quote!(&'static __rt::Positions), positions),
        ];

        let (int, flag) = (quote!(::core::primitive::u32), quote!(::core::primitive::bool));
        let small = self.machine.optimize.map(|goal| goal == Optimize::Size).into_iter();
        let whole_states = layout.origins[..layout.accepting.end as usize].iter();
        let tags = tag.map(|tag| {
            whole_states.map(|state| tag(encoded.tags[state.index()])).collect::<Ints>()
        });
        let tags = tags.iter();
        let step = arms.map(|arms| match_rows(&arms, next_state)).into_iter();
        let (start, live, utf8) = (layout.start, layout.live, self.kind() == Kind::Chars);
        let (first, end) = (layout.accepting.start, layout.accepting.end);
        let first_final = layout.first_final;
        self.impls.extend(quote! {
            pub struct #name;
            #[automatically_derived]
            impl __rt::Dfa for #name {
                const START: #int = #start;
                const LIVE: #int = #live;
                const ACCEPTING: ::core::ops::Range<#int> = #first..#end;
                const FIRST_FINAL: #int = #first_final;
                const UTF8: #flag = #utf8;
                const DENSE: __rt::Dense = #dense;
                #(const SMALL: #flag = #small;)*
                #(const TAGS: __rt::Ints = #tags;)*
                #(#tables)*
                #(
                    const HAS_MATCH: #flag = true;
                    const MATCH_IS_SMALLEST: #flag = #match_is_smallest;
                    #[inline]
                    fn step(__row: #int, __code: #int) -> #int {
                        #step
                    }
                )*
            }
        });
        layout
    }
}

fn next_state(value: Value) -> TokenStream {
    match value {
        Value::Absolute(state) => number(state).into_token_stream(),
        Value::Relative(0) => quote!(__row),
        Value::Relative(ahead) => quote!(__row.wrapping_add(#ahead)),
    }
}
