automata_runtime::nfa! {
    pub Letters = 'z'..='a';
    pub Count = 'a'{5,2};
    pub HalfOpen = 'a'..'z';
}

fn main() {}
