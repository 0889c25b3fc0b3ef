automata_runtime::nfa! {
    assert ('a' | 'b')* == 'a'* 'b'*;
    assert "ab"? <= "ab"+;
    assert 'a'+ != 'a' 'a'*;
    assert 'a' == 'a' | b"\xFF\n";
}

automata_runtime::nfa! {
    alphabet char;
    assert "é€" <= 'é';
}

automata_runtime::nfa! {
    alphabet str;
    assert "open" any <= "open" "close";
}

fn main() {}
