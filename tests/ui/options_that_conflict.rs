automata_runtime::dfa! {
    #[automaton(simulate, search)]
    pub A = 'a';
    #[automaton(simulate, explain)]
    pub B = 'b';
    #[automaton(simulate)]
    pub C { -> * S {} }
    #[automaton(simulate)]
    pub D = part @ 'd';
    #[automaton(search)]
    pub enum E { Only = 'e' }
}

automata_runtime::nfa! {
    alphabet str;
    #[automaton(search)]
    pub F = part @ "f";
    pub enum G { Only = "g" }
}

fn main() {
    assert!(A::contains("a") && !B::DOT.is_empty() && D::fields("d").unwrap().part.is_empty());
}
