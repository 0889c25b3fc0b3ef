//! The types that a machine reads, for each kind of alphabet.

use crate::engine::{Engine, sequence};
use crate::machine::State;
use crate::rejection::Found;
use crate::text::Text;
use crate::{Machine, Rejection, Status};

/// A sequence of symbols for the machine `M`.
///
/// | Alphabet | Input |
/// |---|---|
/// | `u8` | any `AsRef<[u8]>`: `&str`, `&[u8]`, byte strings, `&Vec<u8>`, `&String` |
/// | `char` | any `AsRef<str>` |
/// | `str` | anything that iterates over `AsRef<str>` |
/// | an enum | anything that iterates over its values or references to them |
///
/// The trait is for bounds, written `Input<M>`. It is not for implementing.
#[diagnostic::on_unimplemented(message = "`{Self}` is not input for the alphabet of `{M}`")]
pub trait Input<M: Machine, A: ?Sized = <M as Machine>::Alphabet> {
    #[doc(hidden)]
    fn __accepts(input: Self) -> bool;
    #[doc(hidden)]
    fn __check(input: Self) -> Result<(), Rejection>;
    #[doc(hidden)]
    fn __longest_prefix(input: Self) -> Option<usize>;
    #[doc(hidden)]
    fn __feed(input: Self, state: State<M>) -> State<M>;
}

/// One symbol for the machine `M`: a `u8`, a `char`, any `AsRef<str>`, or a value of its enum or a
/// reference to one.
///
/// The trait is for bounds, written `Symbol<M>`. It is not for implementing.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a symbol of the alphabet of `{M}`")]
pub trait Symbol<M: Machine, A: ?Sized = <M as Machine>::Alphabet> {
    /// The number by which the machine's tables know the symbol.
    #[doc(hidden)]
    fn __code(symbol: &Self) -> u32;
}

/// The alphabet of a machine that reads an enum. Naming the enum here would forbid a private one.
#[derive(Debug)]
pub enum Variants {}

/// Implemented for the enum that `M` reads.
#[diagnostic::on_unimplemented(message = "`{Self}` is not the enum that `{M}` reads")]
#[doc(hidden)]
pub trait Variant<M> {
    fn code(variant: &Self) -> u32;
}

impl<M, T: Variant<M>> Variant<M> for &T {
    #[inline]
    fn code(variant: &Self) -> u32 {
        T::code(variant)
    }
}

/// What `check` returns when `E` has stopped in `state` before `found`.
#[inline(always)]
fn verdict<E: Engine>(state: E::State, position: usize, found: Found) -> Result<(), Rejection> {
    match (found, E::status(state)) {
        (Found::End, Status::Accepted) => Ok(()),
        _ => Err(Rejection::new::<E>(state, position, found)),
    }
}

macro_rules! text_alphabet {
    ($symbol:ty, $text:ty) => {
        impl<M: Machine<Alphabet = $symbol>> Symbol<M, $symbol> for $symbol {
            #[inline]
            fn __code(symbol: &Self) -> u32 {
                u32::from(*symbol)
            }
        }

        impl<M: Machine<Alphabet = $symbol>, T: AsRef<$text>> Input<M, $symbol> for T {
            #[inline]
            fn __accepts(input: T) -> bool {
                M::__Engine::accepts(Text::bytes(input.as_ref()))
            }

            #[inline]
            fn __check(input: T) -> Result<(), Rejection> {
                let text = input.as_ref();
                let (state, position) = M::__Engine::viable_prefix(Text::bytes(text));
                verdict::<M::__Engine>(state, position, Found::at(text, position))
            }

            #[inline]
            fn __longest_prefix(input: T) -> Option<usize> {
                M::__Engine::longest_prefix(Text::bytes(input.as_ref()))
            }

            #[inline]
            fn __feed(input: T, state: State<M>) -> State<M> {
                M::__Engine::feed(state, Text::bytes(input.as_ref()))
            }
        }
    };
}

text_alphabet!(u8, [u8]);
text_alphabet!(char, str);

/// `$found` describes `$item`, a symbol whose code is `$code`.
macro_rules! named_alphabet {
    ($alphabet:ty, $bound:path, |$item:ident| $code:expr, $found:expr) => {
        impl<M: Machine<Alphabet = $alphabet>, T: $bound> Symbol<M, $alphabet> for T {
            #[inline]
            fn __code($item: &T) -> u32 {
                $code
            }
        }

        impl<M: Machine<Alphabet = $alphabet>, I: IntoIterator<Item: $bound>> Input<M, $alphabet>
            for I
        {
            fn __accepts(input: I) -> bool {
                let (state, _, refused) =
                    sequence::viable_prefix::<M::__Engine, _>(input, |$item| $code);
                refused.is_none() && M::__Engine::status(state) == Status::Accepted
            }

            #[inline]
            fn __check(input: I) -> Result<(), Rejection> {
                let (state, position, refused) =
                    sequence::viable_prefix::<M::__Engine, _>(input, |$item| $code);
                verdict::<M::__Engine>(
                    state,
                    position,
                    refused.as_ref().map_or(Found::End, |$item| $found),
                )
            }

            fn __longest_prefix(input: I) -> Option<usize> {
                let symbols = input.into_iter().map(|ref $item| $code);
                sequence::longest_prefix::<M::__Engine>(symbols.map(|code| (code, 1)))
            }

            fn __feed(input: I, state: State<M>) -> State<M> {
                sequence::feed::<M::__Engine>(state, input.into_iter().map(|ref $item| $code))
            }
        }
    };
}

named_alphabet!(
    str,
    AsRef<str>,
    |word| M::__SYMBOLS.code(word.as_ref()),
    Found::word(word.as_ref())
);
named_alphabet!(
    Variants,
    Variant<M>,
    |variant| Variant::<M>::code(variant),
    Found::Variant(M::__SYMBOLS.name(Variant::<M>::code(variant)))
);
