automata_runtime::dfa! {
    pub Label { -> * q0 { 'a' -> q1 } q1 {} }
    pub Edge { -> * q0 { q0 -> q1 } q1 {} }
    pub Rows { q0 -> q1 }
}

fn main() {}
