//! What a rejection says.

use automata_runtime::Input;
use automata_runtime::prelude::*;

fn why<M: Machine>(input: impl Input<M>) -> String {
    M::check(input).unwrap_err().to_string()
}

#[test]
fn over_bytes() {
    nfa! { Line = ('0'..='9')+ ('\n' | 0xFF 0xFE)?; Tail = '#' (any - '\n')+; }
    assert_eq!(why::<Line>(""), "unexpected end of input at offset 0; expected '0'..='9'");
    assert_eq!(
        why::<Line>("12'"),
        r"unexpected '\'' at offset 2; expected '\n', '0'..='9', 0xFF or end of input"
    );
    assert_eq!(why::<Line>(b"1\xFF\0"), "unexpected 0x00 at offset 2; expected 0xFE");
    assert_eq!(why::<Line>("1\n\r"), r"unexpected '\r' at offset 2; expected end of input");
    assert_eq!(why::<Tail>("#\n"), r"unexpected '\n' at offset 1; expected any byte but ('\n')");
}

#[test]
fn over_characters_the_whole_character_is_blamed() {
    nfa! { alphabet char; Accents = 'é'+ '😀'; #[automaton(simulate)] Simulated = Accents; }
    // Each wrong character shares all but its last byte with a right one.
    for (input, found) in [("éè", "'è' at offset 2"), ("éé😁", "'😁' at offset 4")] {
        let expected = format!("unexpected {found}; expected 'é' or '😀'");
        assert_eq!([why::<Accents>(input), why::<Simulated>(input)], [expected.as_str(); 2]);
    }
    let long = "é".repeat(5000) + "è";
    assert_eq!(Accents::check(long).unwrap_err().position(), 10_000);
}

#[test]
fn over_words_a_long_one_is_cut_between_characters() {
    nfa! { alphabet str; Door = "open" ("close" | "lock\n"); }
    assert_eq!(
        why::<Door>(["open", "\"x\""]),
        r#"unexpected "\"x\"" at offset 1; expected "close" or "lock\n""#
    );
    let text = why::<Door>(["€".repeat(1000)]);
    assert!(text.starts_with("unexpected \"€€€") && text.contains("€\"… at offset 0"), "{text}");
}

#[test]
fn over_variants() {
    enum Key {
        Up,
        Down,
        Escape,
    }
    nfa! { alphabet Key; Tap = Down Up; }
    assert_eq!(why::<Tap>([Key::Up]), "unexpected Up at offset 0; expected Down");
    assert_eq!(why::<Tap>([Key::Down, Key::Escape]), "unexpected variant at offset 1; expected Up");
}

#[test]
fn a_way_into_a_trap_is_neither_taken_nor_suggested() {
    dfa! { Guarded { -> A { 'a' => B, 'x' => Trap }  * B {}  Trap { any => Trap } } }
    assert_eq!(why::<Guarded>("xaaa"), "unexpected 'x' at offset 0; expected 'a'");
}

#[test]
fn the_empty_language_expects_nothing() {
    nfa! { #[automaton(allow(empty))] Never = 'a' & 'b'; }
    assert_eq!(why::<Never>("a"), "unexpected 'a' at offset 0; nothing is accepted");
    assert_eq!(why::<Never>(""), "unexpected end of input at offset 0; nothing is accepted");
}

#[test]
fn a_rejection_is_an_error_that_outlives_its_input() {
    nfa! { alphabet str; Yes = "yes"; }
    let error: Box<dyn std::error::Error + Send + Sync> =
        Yes::check([String::from("no")]).unwrap_err().into();
    assert_eq!(error.to_string(), r#"unexpected "no" at offset 0; expected "yes""#);
}
