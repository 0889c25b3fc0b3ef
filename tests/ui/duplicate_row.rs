automata_runtime::dfa! {
    pub Twice {
        -> A { 'a' => B }
         * B {}
           A { 'b' => B }
    }
}

fn main() {}
