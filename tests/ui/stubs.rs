//! The calls in `main` add no errors.

use automata_runtime::prelude::*;

nfa! {
    pub Pair = key @ 'A'..'Z' (',' value @ 'x');

    #[automaton(serach)]
    pub Word = "word";
}

dfa! {
    pub Lamp { -> * Off { 'a' -> Off / Flash } }
}

fn main() {
    let _ = Pair::fields("A,x").map(|pair| (pair.key, pair.value));
    let _ = Framer::<Pair, { Pair::MAX_LEN.unwrap() + 1 }>::new();
    let _ = Word::find("a word");
    let _ = Run::<Lamp>::new().act(b'a') == Some(LampAction::Flash);
}
