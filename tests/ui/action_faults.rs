automata_runtime::nfa! {
    pub Guess { -> * A { 'a' => A / Count } }
}

fn main() {}
