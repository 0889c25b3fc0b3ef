automata_runtime::nfa! {
    pub Far = any* '1' any{24};
    #[automaton(max_states = 3)]
    pub Four = "abc";
}

fn main() {}
