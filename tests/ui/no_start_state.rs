automata_runtime::dfa! {
    pub Lost { * A { 'a' => A } }
}

fn main() {}
