//! What a rejection will say was expected. It is spelled here, so the runtime needs no alphabet.

use super::{Ints, Layout};
use crate::automaton::{Alphabet, Classes, Dfa, DfaId, Interner};
use crate::lists::{IntoVec, PushAll};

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
    /// For a machine that accepts nothing: `remark` says why, in place of any list. The runtime
    /// knows it by the empty line before it.
    pub fn remark(remark: &str) -> Self {
        let text = format!("\n{remark}").into_bytes();
        Self { bounds: Ints::new(&[0, text.len() as u32]), lists: Ints::new(&[]), text }
    }

    /// `symbols` is the DFA over whole symbols, whose states `layout` has numbered.
    pub fn new(symbols: &Dfa, layout: &Layout, alphabet: &Alphabet) -> Self {
        // List 0 is the vague text, and each state has it until it is given a better one.
        let mut text = "another symbol".to_owned();
        let mut bounds = vec![0, text.len() as u32];
        let mut lists = vec![0; layout.accepting.end as usize];

        // States whose viable classes are the same share a list, so each is spelled once.
        let mut distinct = Interner::default();
        let viable: &mut [u32] = &mut vec![0; symbols.classes.count.div_ceil(32)];
        for (list, &state) in lists.iter_mut().zip(&layout.origins) {
            // The middle of a character is never where a rejection is reported.
            if state.index() >= symbols.states() {
                continue;
            }
            mark_viable(symbols.row(state), layout, viable);
            let index = distinct.intern(viable) as usize + 1;
            if index > 1 && index * (symbols.classes.intervals.len() + 100) > EFFORT {
                continue;
            }
            let is_new = index + 1 == bounds.len();
            if is_new {
                let is_viable = |class: usize| viable[class / 32] >> (class % 32) & 1 == 1;
                text += &alphabet.spell_set(&symbols.classes.select(is_viable), SHOWN).join("\n");
                bounds.push(text.len() as u32);
            }
            *list = index as u32;
        }
        Self { text: text.into_bytes(), bounds: Ints::new(&bounds), lists: Ints::new(&lists) }
    }
}

/// Makes `viable` a bit for each class of `row`, set if input can still be accepted after it.
fn mark_viable(row: &[DfaId], layout: &Layout, viable: &mut [u32]) {
    let numbers: &[u32] = &layout.numbers;
    viable.fill(0);
    let mut class = 0;
    while class < row.len() {
        if numbers[row[class].index()] >= layout.live {
            viable[class / 32] |= 1 << (class % 32);
        }
        class += 1;
    }
}

/// For a simulation: the symbols of each class from 1 on, a class a line. The 32nd line stands for
/// all the rest.
pub fn class_lines(classes: &Classes, alphabet: &Alphabet) -> String {
    let members = classes.members();
    let mut lines =
        members.iter().skip(1).take(31).map(|set| alphabet.spell_set(set, 4).join(", ")).into_vec();
    lines.push_all((members.len() > 32).then(|| "others".to_owned()));
    lines.join("\n")
}
