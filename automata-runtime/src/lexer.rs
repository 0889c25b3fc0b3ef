//! Lexers: the longest match again and again.

use core::fmt::{self, Display, Formatter};
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use crate::kernel::{self, Batch, table};
use crate::tables::{self, Dfa, LexerTables};
use crate::text::next_boundary;

/// The tokens of an input and their byte ranges, from the `lex` function of the lexer `T`.
///
/// Each token takes time in proportion to how far the lexer has to look ahead for it. That is
/// linear overall unless long stretches almost match: with the tokens `'a'` and `'a'+ 'b'`, a run
/// of `n` `a`s takes `n * n / 2` steps.
#[derive(Clone)]
#[must_use = "an iterator does nothing until it is consumed"]
pub struct Tokens<'a, T> {
    input: &'a [u8],
    position: usize,
    batch: Batch,
    lexer: PhantomData<fn() -> T>,
}

/// A symbol at which no token begins. Lexing goes on after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LexError {
    start: usize,
    end: usize,
}

pub type Item<T> = Result<(T, Range<usize>), LexError>;

#[inline]
#[doc(hidden)]
pub fn lex<T: LexerTables>(input: &[u8]) -> Tokens<'_, T> {
    Tokens { input, position: 0, batch: Batch::new(), lexer: PhantomData }
}

#[inline]
#[doc(hidden)]
pub fn classify<T: LexerTables>(input: &[u8]) -> Option<T> {
    if T::COUNTS {
        let (state, _) = T::longest_counted(input, 0).filter(|found| found.1 == input.len())?;
        return T::VARIANTS.get(T::Dfa::TAGS.get(state as usize) as usize / 2).copied();
    }
    let (state, read) = kernel::advance::<T::Dfa>(T::Dfa::START, input, T::Dfa::LIVE);
    let accepted = read == input.len() && tables::is_accepting::<T::Dfa>(state);
    T::VARIANTS.get(T::Dfa::TAGS.get(state as usize) as usize / 2).copied().filter(|_| accepted)
}

impl<T: LexerTables> Tokens<'_, T> {
    /// The next token: by the kernels if `TUNED`, or else by the table alone.
    #[inline(always)]
    pub(crate) fn next_token<const TUNED: bool>(&mut self) -> Option<Item<T>> {
        let tuned = TUNED && !T::Dfa::SMALL && !T::COUNTS;
        if tuned {
            if let Some(token) = self.batch.next(self.input, &mut self.position) {
                return Some(Ok(token));
            }
        }
        while let Some(&byte) = self.input.get(self.position) {
            let start = self.position;
            let single = if tuned { T::SINGLES[usize::from(byte)] } else { None };
            if let Some(token) = single {
                self.position += 1;
                return Some(Ok((token, start..start + 1)));
            }
            let (state, next) = table::step_at::<T::Dfa>(T::Dfa::START, self.input, start)?;
            let longest = if T::COUNTS {
                T::longest_counted(self.input, start)
            } else if TUNED {
                kernel::longest::<T::Dfa>(state, self.input, next)
            } else {
                table::longest::<T::Dfa>(state, self.input, next)
            };
            let Some((state, end)) = longest else {
                self.position = next_boundary(self.input, start + 1, T::Dfa::UTF8);
                return Some(Err(LexError { start, end: self.position }));
            };
            self.position = end;
            let tag = T::Dfa::TAGS.get(state as usize) as usize;
            if tag & 1 == 0 {
                return Some(Ok((*T::VARIANTS.get(tag / 2)?, start..end)));
            }
        }
        None
    }
}

impl<T: LexerTables> Iterator for Tokens<'_, T> {
    type Item = Result<(T, Range<usize>), LexError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_token::<true>()
    }
}

impl<T: LexerTables> FusedIterator for Tokens<'_, T> {}

impl<T> fmt::Debug for Tokens<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("input", &self.input).finish_non_exhaustive()
    }
}

impl LexError {
    /// The bytes of the symbol: one under `u8`, and a whole character under `char`.
    #[must_use]
    pub const fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl Display for LexError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "no token begins at offset {}", self.start)
    }
}

impl core::error::Error for LexError {}
