automata_runtime::dfa! {
    alphabet u8 { 'a', 'b', 'c' };
    pub Arms { -> * A { 'a' => A } }
    pub Grid {
               ['a', 'b']
        -> * A [A,   B  ]
             B [B,   A  ]
    }
}

fn main() {}
