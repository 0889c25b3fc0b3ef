use automata_runtime::Machine;

automata_runtime::dfa! {
    pub NoBody
}

automata_runtime::dfa! {
    pub NoTarget { -> * A { 'a' => } }
}

automata_runtime::dfa! {
    pub NoArrow { -> * A { 'a' } }
}

automata_runtime::dfa! {
    pub NoRow { -> * A }
}

automata_runtime::dfa! {
    pub NoEnd = 'a'
    pub NoOperand = 'a' | ;
}

automata_runtime::dfa! {
    alphabet
}

automata_runtime::dfa! {
    -> * A { 'a' => A }
}

automata_runtime::dfa! {
    alphabet u16;
    pub Quiet = Something 'é';
}

automata_runtime::dfa! {
    pub struct Rust;
    pub Class = ['a'-'z'];
    pub Comma { -> * A { 'a' => A 'b' => A } }
}

fn main() {
    assert!(NoEnd::accepts("a") && NoTargetState::A.is_accepting());
}
