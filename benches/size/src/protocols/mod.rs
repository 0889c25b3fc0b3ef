//! Small languages, each recognized in three ways.
//!
//! The hand-written way is what a careful person writes: one `match` on a state and a byte, with
//! runs of like states merged into one arm and a return at the first wrong byte. Where a
//! `match` on the state alone, with guards, came out smaller than one on the pair, it is used.

use crate::Subject;

pub const CONTESTANTS: [&str; 3] = ["automata", "by hand", "logos"];

pub struct Protocol {
    pub name: &'static str,
    /// Words of the language, from which the inputs that compare the subjects are made.
    pub samples: &'static [&'static [u8]],
    /// In the order of [`CONTESTANTS`].
    pub subjects: [Subject; 3],
}

/// A [`Protocol`] from a pattern, and from the accepting states and the step written by hand.
macro_rules! protocol {
    (
        $name:literal, $pattern:literal, $samples:expr,
        accepts $accepting:pat, |$state:ident, $byte:ident| $step:expr
    ) => {{
        use automata_runtime::prelude::*;
        use logos::Logos;

        nfa! { Ours = regex($pattern); }

        fn by_hand(input: &[u8]) -> bool {
            let mut $state = 0_u32;
            for &$byte in input {
                $state = $step;
            }
            matches!($state, $accepting)
        }

        #[derive(Logos)]
        #[logos(utf8 = false)]
        enum Token {
            #[regex($pattern, allow_greedy = true)]
            Whole,
        }

        fn with_logos(input: &[u8]) -> bool {
            let mut lexer = Token::lexer(input);
            matches!(lexer.next(), Some(Ok(Token::Whole))) && lexer.span().end == input.len()
        }

        let subjects: [crate::Subject; 3] = [|input| Ours::accepts(input), by_hand, with_logos];
        super::Protocol { name: $name, samples: $samples, subjects }
    }};
}

mod messages;
mod tokens;

pub const ALL: &[Protocol] = &[
    messages::NMEA,
    messages::MODEM,
    messages::HTTP,
    messages::MODBUS,
    messages::SLIP,
    messages::ESCAPE,
    tokens::UUID,
    tokens::NUMBER,
    tokens::TIME,
    tokens::QUOTED,
    tokens::IDENTIFIER,
    tokens::VARINT,
    tokens::OK,
    tokens::DIGITS,
];
