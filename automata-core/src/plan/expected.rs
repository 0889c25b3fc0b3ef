//! What a rejection will say was expected. It is spelled here, so the runtime needs no alphabet.

use super::{Ints, Layout};
use crate::automaton::{Alphabet, Classes, Dfa, Interner};

/// How many symbols or ranges a message lists.
const SHOWN: usize = 10;
/// Past this many intervals examined, further states share a vague text.
const EFFORT: usize = 1_000_000;

pub struct Expectations {
    pub text: Vec<u8>,
    pub bounds: Ints,
    pub lists: Ints,
}

impl Expectations {
    /// `symbols` is the DFA over whole symbols, whose states `layout` has numbered.
    pub fn new(symbols: &Dfa, layout: &Layout, alphabet: &Alphabet) -> Self {
        let (mut text, mut bounds) = ("another symbol".to_owned(), vec![0]);
        bounds.push(text.len() as u32);
        let (numbers, width): (&[u32], _) = (&layout.numbers, symbols.classes.count);
        let (viable, mut distinct): (&mut [u32], _) =
            (&mut vec![0; width.div_ceil(32)], Interner::default());
        let mut lists = vec![0; layout.accepting.end as usize];
        for (list, &state) in
            lists.iter_mut().zip(&layout.origins).filter(|s| s.1.index() < symbols.states())
        {
            let (row, mut class) = (symbols.row(state), 0);
            viable.fill(0);
            while class < width {
                viable[class / 32] |=
                    ((numbers[row[class].index()] >= layout.live) as u32) << (class % 32);
                class += 1;
            }
            let index = distinct.intern(viable) as usize + 1;
            if index * (symbols.classes.intervals.len() + 100) > EFFORT && index > 1 {
                continue;
            }
            if index + 1 == bounds.len() {
                let set =
                    symbols.classes.select(|class| viable[class / 32] >> (class % 32) & 1 == 1);
                text += &alphabet.spell_set(&set, SHOWN).join("\n");
                bounds.push(text.len() as u32);
            }
            *list = index as u32;
        }
        Self { text: text.into_bytes(), bounds: Ints::new(&bounds), lists: Ints::new(&lists) }
    }
}

/// For a simulation: the symbols of each class from 1 on, a class a line. The 32nd line stands for
/// all the rest.
pub fn class_lines(classes: &Classes, alphabet: &Alphabet) -> String {
    let members = classes.members();
    let mut lines: Vec<_> =
        members.iter().skip(1).take(31).map(|set| alphabet.spell_set(set, 4).join(", ")).collect();
    lines.extend((members.len() > 32).then(|| "others".to_owned()));
    lines.join("\n")
}
