//! The numbers by which a machine's tables know its symbols.
//!
//! A byte or a character is its own code. Words and variants are numbered for each machine, so that
//! it carries only those that it tells apart; one more code stands for all the others.

use crate::automaton::{Alphabet, Classes, Kind, SymbolSet};
use crate::lists::{IntoVec, PushAll};

pub struct Codes<'a> {
    pub alphabet: &'a Alphabet,
    /// The symbol behind each code of a word or a variant, in ascending order.
    symbols: Vec<u32>,
}

impl<'a> Codes<'a> {
    /// Codes that keep apart whatever one of `sets` keeps apart.
    pub fn new<'s>(alphabet: &'a Alphabet, sets: impl IntoIterator<Item = &'s SymbolSet>) -> Self {
        let mut symbols = Vec::new();
        if !alphabet.kind.is_text() {
            let universe = alphabet.kind.universe();
            let named = |set: &SymbolSet| {
                if set.contains(Alphabet::UNNAMED) { universe.difference(set) } else { set.clone() }
            };
            let named = sets.into_iter().map(named).into_vec();
            symbols.push_all(SymbolSet::union_of(&named).symbols().chain([Alphabet::UNNAMED]));
        }
        Self { alphabet, symbols }
    }

    /// The words or variants that have a code of their own.
    pub fn named(&self) -> &[u32] {
        &self.symbols[..self.symbols.len().saturating_sub(1)]
    }

    /// The highest code of a whole symbol.
    pub fn last(&self) -> u32 {
        match self.alphabet.kind {
            Kind::Bytes => u8::MAX.into(),
            Kind::Chars => char::MAX.into(),
            Kind::Words | Kind::Variants => self.named().len() as u32,
        }
    }

    /// The codes of the symbols in `set`.
    pub fn of(&self, set: &SymbolSet) -> SymbolSet {
        if self.alphabet.kind.is_text() {
            return set.clone();
        }
        let code = |symbol: u32| self.symbols.partition_point(|&known| known < symbol) as u32;
        let ranges = set.ranges().iter().map(|&(low, high)| code(low)..code(high + 1));
        SymbolSet::from_ranges(
            ranges.filter(|r| !r.is_empty()).map(|r| (r.start, r.end - 1)).into_vec(),
        )
    }

    /// The class of each byte, or of each word's or variant's code.
    pub fn classes(&self, classes: &Classes) -> Vec<u32> {
        let class = |symbol| classes.class_of(symbol) as u32;
        match self.alphabet.kind.is_text() {
            true => (0..256).map(class).into_vec(),
            false => self.symbols.iter().copied().map(class).into_vec(),
        }
    }
}
