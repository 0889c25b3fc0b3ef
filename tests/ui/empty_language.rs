#![deny(warnings)]

automata_runtime::nfa! {
    pub Never = "a" & "b";
    #[automaton(allow(empty))]
    pub Allowed = nothing;
}

fn main() {}
