//! Leftmost-longest search, and the inputs that make a careless one quadratic.

use automata_runtime::prelude::*;

#[test]
fn the_leftmost_match_beats_one_that_ends_sooner() {
    nfa! { #[automaton(search)] Nested = "abcde" | "bc" | "cdefg"; }
    assert_eq!(["abcdefg", "abcdxfg", "acdefg"].map(Nested::find), [0..5, 1..3, 1..6].map(Some));
}

#[test]
fn empty_matches_fall_between_characters() {
    nfa! { alphabet char; #[automaton(search)] Accents = 'é'*; }
    assert_eq!(Accents::find_iter("€ééè😀").collect::<Vec<_>>(), [0..0, 3..7, 9..9, 13..13]);
    assert_eq!((Accents::find(""), Accents::contains("")), (Some(0..0), true));
}

#[test]
fn a_match_may_lie_among_symbols_outside_a_listed_alphabet() {
    nfa! { alphabet char { 'α', 'β' }; #[automaton(search)] Pair = 'α' any; }
    assert_eq!(Pair::find_iter("αγ αβ€αα").collect::<Vec<_>>(), [5..9, 12..16]);
}

/// Trying each start in turn would take about 10^12 steps here, and the test would never end.
#[test]
fn megabytes_that_almost_match_are_read_in_linear_time() {
    nfa! {
        #[automaton(search)] Run = 'a'* 'b';
        #[automaton(search, optimize = "size")] SmallRun = 'a'* 'b';
        #[automaton(search)] Decoy = ('a' | 'b')* 'c' 'b' | 'x' 'a'* 'b';
    }
    let mut input = "a".repeat(2 << 20);
    assert_eq!([Run::find(&input), SmallRun::find(&input)], [None, None]);
    input.push('b');
    assert_eq!(
        [Run::find(&input), SmallRun::find(&input)],
        [0..input.len(), 0..input.len()].map(Some)
    );
    // Here the rare byte is everywhere, and all before it could belong to a match.
    assert_eq!(Decoy::find("ab".repeat(1 << 20)), None);
}

#[test]
fn many_matches_are_found_in_linear_time() {
    nfa! { #[automaton(search)] Address = ('a'..='z')+ '@'; }
    assert_eq!(Address::find_iter(&"ab@".repeat(200_000)).count(), 200_000);
}
