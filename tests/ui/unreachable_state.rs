#![deny(warnings)]

automata_runtime::dfa! {
    pub Island { -> * A { 'a' => A } B { 'b' => A } }
    #[automaton(allow(unreachable))]
    pub Allowed { -> * A { 'a' => A } B { 'b' => A } }
}

fn main() {}
