automata_runtime::nfa! {
    #[automaton(serach, quick)]
    pub A = 'a';
    #[automaton(optimize = "fast", allow(dead_code), max_states = 0)]
    pub B = 'b';
    #[automaton(search, search, skip)]
    pub C = 'c';
    #[automaton(explain)]
    let D = 'd';
}

fn main() {}
