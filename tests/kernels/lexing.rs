//! The kernels of a lexer: skipping through loops, and finding tokens in batches.

use std::fmt::Debug;

use automata_runtime::__private::{LexerTables, lex, plain};
use automata_runtime::prelude::*;

use crate::dice::Dice;
use crate::fence::Fence;
use crate::litter;

macro_rules! lexers {
    ($($name:ident: $word:literal,)*) => {nfa! {$(
        enum $name {
            Name = regex($word),
            Number = regex(r"[0-9]+(\.[0-9]+)?"),
            Text = regex(r#""([^"\\]|\\.)*""#),
            Ragged = regex(r"%[acegik\x00\x80\xFF]*"),
            Mark = '.' | ',' | '/',
            #[automaton(skip)]
            Space = ' '+ | "/*" until("*/"),
        }
    )*}};
}

lexers! {
    Wordless: "[a-zA-Z_][a-zA-Z_0-9]?",
    Wordy: "[a-zA-Z_][a-zA-Z_0-9]*",
    // Over 255 states.
    Wide: "[a-zA-Z_][a-zA-Z_0-9]*|@a{300}",
}

fn check_tokens(input: &[u8]) {
    fn check<T: LexerTables + Debug + PartialEq>(input: &[u8]) {
        let expected: Vec<_> = plain::lex::<T>(input).collect();
        assert_eq!(lex::<T>(input).collect::<Vec<_>>(), expected, "{}", input.escape_ascii());
    }
    check::<Wordless>(input);
    check::<Wordy>(input);
    check::<Wide>(input);
}

#[test]
fn lexers_of_words_work_in_batches() {
    let batched = [Wordless::ENDLESS, Wordy::ENDLESS, Wide::ENDLESS].map(|table| table.is_some());
    assert_eq!(batched, [false, true, true]);
}

/// A batch goes on until it meets an error, or a token that must be taken back, as in `1.x`.
#[test]
fn a_fault_may_come_anywhere_in_a_batch() {
    let (dice, mut fence) = (&mut Dice::seeded(3), Fence::new());
    let pieces =
        ["ab", "c1", " ", "    ", ",", " 2.5,", "\"é\"", "%ace,", "/* a long comment, a */"];
    for length in 0..260 {
        let mut input = Vec::new();
        while input.len() < length + 150 {
            input.extend(dice.pick(&pieces).as_bytes());
        }
        check_tokens(fence.at_end(&input[..length]));
        input.splice(length..length, dice.pick(&["#", " 1.x", "\"", "/*"]).bytes());
        check_tokens(fence.at_end(&input));
    }
}

/// Within a batch, a token's start is kept in 16 bits.
#[test]
fn a_token_may_be_longer_than_a_batch_can_count() {
    for length in (65_440..65_560).step_by(23) {
        for token in ["e".repeat(length), format!("\"{}\"", r"\n".repeat(length / 2))] {
            check_tokens(["ab, ".repeat(20), token, " cd".repeat(60)].concat().as_bytes());
        }
    }
}

#[test]
fn a_token_ends_at_every_length() {
    let mut fence = Fence::new();
    let shapes =
        [("", "e", ","), ("", "7", ".x"), ("\"", "é", "\" "), ("%", "k", "b"), ("/*", "-", "*/")];
    for (open, inside, close) in shapes {
        for length in 0..80 {
            let input = [open, &inside.repeat(length), close, "x"].concat().into_bytes();
            check_tokens(fence.at(0, &[&input[..], &[b' '; 40]].concat()));
            (0..4).for_each(|cut| {
                check_tokens(fence.at_end(&input[..input.len().saturating_sub(cut)]))
            });
        }
    }
}

#[test]
fn broken_tokens_are_lexed_as_by_the_plain_loop() {
    let (dice, mut fence) = (&mut Dice::seeded(2), Fence::new());
    let pieces = [
        "a_Name_of_some_20_bytes",
        "3.14159265358979323",
        r#""a \"b\" c""#,
        "%acegik\0acegik\0acegik",
        "/* x */",
    ];
    for gap in (0..40).step_by(2) {
        check_tokens(fence.at_end(&litter(dice, &pieces, gap, 2500)));
    }
}
