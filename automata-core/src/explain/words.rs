//! The first words of a language: by length, and within a length in the order of their symbols.

use crate::automaton::{Alphabet, Budget, Dfa, DfaId, Limit, sort_by_key};
use crate::lists::{IntoVec, PushAll};

/// How many words are listed.
pub const MOST_WORDS: usize = 8;
/// A class of more symbols than this is represented by one, or it would fill the list alone.
const SMALL_CLASS: usize = 4;

pub struct Words {
    pub words: Vec<Vec<u32>>,
    /// Whether the language goes on after them.
    pub more: bool,
    /// Whether a symbol in them stands for a large class.
    pub sampled: bool,
}

/// A symbol that words are made of.
struct Letter {
    symbol: u32,
    class: usize,
    is_sample: bool,
}

pub fn first_words(dfa: &Dfa, alphabet: &Alphabet, budget: &mut Budget) -> Result<Words, Limit> {
    let letters = letters(dfa, alphabet, budget)?;
    let mut found: Vec<Vec<&Letter>> = Vec::new();
    // `ends_in[n][state]`: whether some word of exactly `n` symbols is accepted from `state`.
    let mut ends_in = vec![dfa.accepting.clone()];
    // No two lengths of a language are further apart than it has states.
    let mut barren = 0;
    while found.len() <= MOST_WORDS && barren <= dfa.states() {
        let length = ends_in.len() - 1;
        barren = if ends_in[length][dfa.start.index()] { 0 } else { barren + 1 };
        // Depth first, and only into states from which the word can be finished.
        let mut pending = vec![(dfa.start, Vec::new())];
        while let Some((state, word)) = pending.pop().filter(|_| found.len() <= MOST_WORDS) {
            let left = length - word.len();
            if !ends_in[left][state.index()] {
                continue;
            }
            if left == 0 {
                found.push(word);
                continue;
            }
            budget.spend(letters.len() * (40 + word.len() / 8))?;
            for letter in letters.iter().rev() {
                pending.push((dfa.row(state)[letter.class], [&word[..], &[letter]].concat()));
            }
        }
        budget.spend(dfa.states() * (letters.len() + 2) * 4)?;
        let shorter = &ends_in[length];
        let leads_on = |state| {
            let row = dfa.row(DfaId(state));
            letters.iter().any(|letter| shorter[row[letter.class].index()])
        };
        let longer = (0..dfa.states() as u32).map(leads_on).into_vec();
        ends_in.push(longer);
    }
    let more = found.len() > MOST_WORDS;
    found.truncate(MOST_WORDS);
    let sampled = found.iter().flatten().any(|letter| letter.is_sample);
    let symbols = |word: Vec<&Letter>| word.iter().map(|letter| letter.symbol).into_vec();
    Ok(Words { words: found.into_iter().map(symbols).into_vec(), more, sampled })
}

fn letters(dfa: &Dfa, alphabet: &Alphabet, budget: &mut Budget) -> Result<Vec<Letter>, Limit> {
    budget.spend(dfa.classes.intervals.len() * 100)?;
    let mut letters = Vec::new();
    for (class, members) in dfa.classes.members().iter().enumerate() {
        let members = members.intersection(&alphabet.sigma);
        if members.symbols().nth(SMALL_CLASS).is_some() {
            letters.push(Letter { symbol: alphabet.sample(&members), class, is_sample: true });
        } else {
            letters.push_all(members.symbols().map(|symbol| Letter {
                symbol,
                class,
                is_sample: false,
            }));
        }
    }
    sort_by_key(&mut letters, |letter| letter.symbol);
    Ok(letters)
}
