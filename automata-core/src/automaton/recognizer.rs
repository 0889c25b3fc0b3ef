//! The form in which a DFA reads its input.
//!
//! Under `char` there are two. Over UTF-8 bytes, every kernel applies, but each state needs a
//! decoder of its own: `\w` takes some 300 states, and `\w{64}` 64 times as many. *By class*, one
//! table gives a character's class, and the DFA steps on that.

use std::rc::Rc;

use super::{Budget, Dfa, Graph, Kind, Limit, encode_utf8};

/// A DFA, and the automaton that runs in its place.
pub struct Recognizer {
    pub symbols: Rc<Dfa>,
    /// Under `char` the UTF-8 form of `symbols`, unless `by_class`. Otherwise the same.
    pub encoded: Rc<Dfa>,
    /// Whether `encoded` reads whole characters.
    pub by_class: bool,
}

/// How many states inside characters are worth having.
#[derive(Clone, Copy)]
pub enum Decoders {
    /// About one decoder of a large class, for the sake of the kernels that read whole inputs.
    One = 450,
    /// Fewer than that, for a DFA that is only stepped.
    Small = 200,
}

impl Recognizer {
    /// A DFA that runs as it is.
    pub fn plain(dfa: Rc<Dfa>) -> Self {
        Self { symbols: dfa.clone(), encoded: dfa, by_class: false }
    }

    pub fn new(
        symbols: Rc<Dfa>,
        kind: Kind,
        decoders: Decoders,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut recognizer = Self::plain(symbols);
        if kind == Kind::Chars {
            let most_inside = decoders as usize + recognizer.symbols.states() / 2;
            match encode_utf8(&recognizer.symbols, most_inside, budget)? {
                Some(encoded) => recognizer.encoded = Rc::new(encoded),
                None => recognizer.by_class = true,
            }
        }
        budget.allow_table(recognizer.encoded.states(), recognizer.encoded.classes.count)?;
        Ok(recognizer)
    }

    /// The length of the longest accepted input, if there is a bound. Under `char` it counts bytes.
    pub fn longest_input(&self) -> Option<usize> {
        let longest = self.encoded.longest_word()?;
        if !self.by_class {
            return Some(longest);
        }
        let dfa = &self.encoded;
        let widths = self.widths();
        let live = dfa.live();
        let reachable = Graph::new(dfa.states(), &dfa.arcs()).reachable([dfa.start.0]);
        let mut arcs = Vec::new();
        let mut weights = Vec::new();
        for from in dfa.ids().filter(|state| reachable[state.index()]) {
            for (to, width) in dfa.row(from).iter().zip(&widths) {
                if live[to.index()] {
                    arcs.push((from.0, to.0));
                    weights.push(*width);
                }
            }
        }
        Graph::longest_path(dfa.states(), &arcs, |arc| weights[arc])
    }

    /// The length of every accepted input, if it is known that they all have the same.
    pub fn only_length(&self) -> Option<usize> {
        if self.by_class { None } else { self.encoded.only_length() }
    }

    /// For each class, the bytes that its highest character takes.
    fn widths(&self) -> Vec<usize> {
        let universe = Kind::Chars.universe();
        let mut widths = Vec::new();
        for members in self.encoded.classes.members() {
            let highest = members.intersection(&universe).last().and_then(char::from_u32);
            widths.push(highest.map_or(0, char::len_utf8));
        }
        widths
    }
}
