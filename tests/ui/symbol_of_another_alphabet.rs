automata_runtime::nfa! {
    pub Wide = 'é' | 256 | Event::Open | 1.5;
    pub Wider = 'é' | 256 | Event::Open;
}

automata_runtime::nfa! {
    alphabet char;
    pub Bytes = b"ab" | 0x41;
}

automata_runtime::nfa! {
    alphabet str { "open", "close" };
    pub Words = 'o' | "opne" | regex("a") | "open".ignore_case();
}

fn main() {}
