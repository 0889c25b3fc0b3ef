automata_runtime::nfa! {
    pub enum Shadowed { Name = ('a'..='z')+, If = "if" }
    pub enum Empty { Spaces = ' '*, Never = nothing }
    pub enum Odd { Plain, Twice = 'a', Twice = 'b', #[cfg(test)] Maybe = 'c' }
}

fn main() {
    assert_eq!(Shadowed::classify("if"), Some(Shadowed::If));
}
