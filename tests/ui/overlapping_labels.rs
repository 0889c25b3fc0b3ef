automata_runtime::dfa! {
    pub Arms {
        -> A { 'a'..='z' => A, '0' | 'x' => B }
         * B { _ => A, _ => B }
    }
    pub Grid {
               ['a'..='f', 'e']
        -> * A [A,         B  ]
             B [B,         A  ]
    }
}

fn main() {}
