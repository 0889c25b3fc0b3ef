automata_runtime::nfa! {
    pub enum Shadowed { Name = ('a'..='z')+, If = "if" }
    pub enum Empty { Spaces = ' '*, Never = nothing }
    pub enum Odd { #[automaton(skip)] Plain, Twice = 'a', Twice = 'b', #[cfg(test)] Maybe = 'c' }
    pub enum Kinds { Root, Leaf }
    pub enum Forgetful { Comma ',' }
}

fn main() {
    assert_eq!(Shadowed::classify("if"), Some(Shadowed::If));
}
