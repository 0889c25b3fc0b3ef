automata_runtime::dfa! {
    pub Grid {
               ['a', 'b']
        -> * A [A       ]
             B [B, A, A ]
    }
    pub Headless { -> * A [B] B [A] }
}

fn main() {}
