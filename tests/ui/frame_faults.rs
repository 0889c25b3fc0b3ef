use automata_runtime::prelude::*;

fn takes_text(_: &str) -> bool {
    true
}

nfa! {
    #[automaton(frame(after = "\r\n"))]
    LongDelimiter = 'a';
    #[automaton(frame(verfy = takes_text))]
    Misspelt = 'a';
    #[automaton(frame(verify = |frame| true))]
    Closure = 'a';
    #[automaton(frame(verify = takes_text))]
    WrongType = 'a';
    #[automaton(frame(after = 'a', after = 'b'))]
    Twice = 'a';
    #[automaton(frame)]
    Bare = 'a';
    #[automaton(frame(after = 'a'))]
    let Fragment = 'a';

    enum Command {
        #[automaton(frame(after = '\n'))]
        Reset = "reset",
        fields = level: u8 @ any,
    }
    enum Reply { Level = level: u8 @ any }
    ReplyFields = 'a';
}

nfa! {
    alphabet char;
    #[automaton(frame(after = '\n'))]
    Characters = 'a';
}

fn main() {}
