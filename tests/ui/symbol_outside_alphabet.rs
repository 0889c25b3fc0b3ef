automata_runtime::nfa! {
    alphabet u8 { 'a', 'b' };
    pub Table { -> * A { 'c' => A } }
    pub Text = "abd" | 'a'..='e' | regex("ab*z");
}

fn main() {}
