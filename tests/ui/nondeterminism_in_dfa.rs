automata_runtime::dfa! {
    pub Jump { -> A { eps => B } * B {} }
    pub Fork { -> A { 'a' => {A, B} } * B {} }
    pub Long { -> A { "AT" => B } * B {} }
}

fn main() {}
