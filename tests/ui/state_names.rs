automata_runtime::dfa! {
    pub Numbers { -> 1 { 'a' => S1 } * S1 {} }
    pub Listing { -> * ALL {} }
    pub Reserved { -> * Self {} }
    pub Keyword { -> * A { 'a' => loop } }
}

fn main() {}
