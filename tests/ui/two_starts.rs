automata_runtime::dfa! {
    pub Both {
        -> A { 'a' => B }
        -> * B {}
    }
}

fn main() {}
