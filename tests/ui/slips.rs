use automata_runtime::prelude::*;

dfa! {
    pub Door { -> * A { 'a' => A } }
    pub DoorState = 'a';

    pub Words { -> * A { "open" => A } }
    pub H { -> * A { X => A } }
    pub Numbered { -> * q0 { 'a' => q2 } }
    pub Guarded { -> * A { 'a' if true => A } }
    pub Blank { ['a'] -> * A [_] }

    assert Door = Door;
    assert_eq!(Door, Door);
}

nfa! {
    pub Spelled { -> * A { epsilon => A } }
    pub enum Both { Name = ('a'..='z')+, If = "if", Space = ' '* }

    #[automaton(max_states = 100)]
    pub Negated = !(any* 'a' any{8});

    #[automaton(max_states = 100, search)]
    pub Sought = 'a' any{8};
}

fn main() {}
