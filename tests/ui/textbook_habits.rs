use automata_runtime::prelude::*;

nfa! {
    pub Signs {
             ['a', ϵ]
        -> A [A,   Ø]
    }
    pub Words = Epsilon | Σ | φ;

    pub Listed { -> A { 'a', 'b', 'c' => A } }
    pub Targets { -> A { 'a' => A, B } B { 'a' => A | B } }

    pub Quoted { -> "q0,q1" {} }
    pub Subset { ['a'] -> {1, 2} [-] }
    pub Pair { -> A { 'a' => (p, q) } }
}

nfa! {
    let EvenAs { -> * E { 'a' => O, 'b' => E } O { 'a' => E, 'b' => O } }
    let OddAs { -> E { 'a' => O, 'b' => E } * O { 'a' => E, 'b' => O } }
    assert EvenAs == !OddAs;

    // This one is wrong over any alphabet.
    assert EvenAs == !OddAs - "bb";

    pub Elsewhere = EvenBs;
}

nfa! {
    alphabet str;
    let Go = "go"*;
    assert !Go == nothing;
}

fn main() {}
