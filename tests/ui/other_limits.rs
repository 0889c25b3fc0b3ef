automata_runtime::nfa! {
    pub Count = 'a'{4000000000};
    pub Nested = 'a'{1000}{1000}{1000};
    pub Distance = "word".edit(1000000);
    #[automaton(simulate)]
    pub Simulated = 'a'{20000};
}

fn main() {}
