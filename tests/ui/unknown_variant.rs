pub enum Event { Open, Data(u8) }
pub enum Wrong { Open }

automata_runtime::nfa! {
    alphabet Event;
    pub Link { -> * Idle { Opne => Idle } }
    pub Other = Wrong::Open;
    pub Picky = Data(1);
}

fn main() {}
