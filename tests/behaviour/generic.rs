//! Code that is written once for all machines of a kind.

use automata_runtime::prelude::*;
use automata_runtime::{DfaTable, Lexer, NfaTable, Searcher, State};

#[test]
fn any_lexer() {
    fn slices<T: Lexer>(input: &T::Text) -> Vec<(T, &T::Text)> {
        T::lex(input).flatten().map(|(token, span)| (token, &input[span])).collect()
    }
    nfa! { enum Bytes { High = (0x80..=0xFF)+ } }
    nfa! { alphabet char; enum Chars { Accent = 'é' } }
    assert_eq!(slices::<Bytes>("aé".as_bytes()), [(Bytes::High, &b"\xC3\xA9"[..])]);
    assert_eq!(slices::<Chars>("aé"), [(Chars::Accent, "é")]);
    assert_eq!(<Chars as Lexer>::classify("é"), Some(Chars::Accent));
}

#[test]
fn any_searcher() {
    fn summary<M: Searcher>(text: &str) -> (bool, Option<usize>, usize) {
        (M::contains(text), M::find(text).map(|found| found.start), M::find_iter(text).count())
    }
    nfa! { #[automaton(search)] Bytes = "ab"; }
    nfa! { alphabet char; #[automaton(search)] Chars = any - 'a'; }
    assert_eq!(summary::<Bytes>("éabab"), (true, Some(2), 2));
    assert_eq!(summary::<Chars>("aéb"), (true, Some(1), 2));
}

#[test]
fn any_table() {
    fn successors<M: DfaTable<Alphabet = u8>>(symbol: u8) -> Vec<Option<&'static str>> {
        let successor = |&state| {
            let mut run = Run::<M>::at(state);
            run.feed(symbol);
            run.state().map(State::name)
        };
        M::State::ALL.iter().map(successor).collect()
    }
    fn accepting_at_first<M: NfaTable>() -> Vec<M::State> {
        M::start_set().iter().filter(|state| state.is_accepting()).collect()
    }
    fn reach<M: NfaTable>(name: &str) -> usize {
        M::closure(M::State::from_name(name)).iter().count()
    }
    dfa! { Door { -> * Closed { 'o' => 1 } 1 { 'c' => Closed } } }
    nfa! { Guess { -> A { eps => B, 'c' => C } * B {} * C {} } }
    assert_eq!(successors::<Door>(b'o'), [Some("1"), None]);
    assert_eq!(accepting_at_first::<Guess>(), [GuessState::B]);
    assert_eq!(["A", "C", "D"].map(reach::<Guess>), [2, 1, 0]);
}
