automata_runtime::nfa! {
    let Letter = 'a'..='z';
    let Pair = key @ Letter '=' value @ Letter;
    pub Ambiguous = first @ Letter+ second @ Letter+;
    pub Starred = (item @ Letter)*;
    pub Pairs = Pair+;
    pub Twice = Pair ',' Pair;
    pub Label { -> * A { name @ 'a' => A } }
    pub Keyword = type @ Letter;
}

fn main() {
    assert!(Ambiguous::fields("ab").unwrap().second.is_empty());
}
