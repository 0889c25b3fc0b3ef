use automata_runtime::prelude::*;

dfa! { pub Word = "word"; }

fn main() {
    Word::find("a word");
}
