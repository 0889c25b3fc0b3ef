//! A language whose lexer changes mode every few tokens: code, with `"text ${code}"` in it.

use crate::race::Answer;
use automata_runtime::{Lexer, Tokens, prelude::*};
use logos::{Lexer as PeerLexer, Logos};
use std::ops::Range;

nfa! {
    alphabet char;
    enum Code {
        Quote = '"',
        Close = '}',
        Name = regex("[a-z_][a-z0-9_]*"),
        Number = regex("[0-9]+"),
        Mark = regex("[-+*(),.;=]"),
        #[automaton(skip)]
        Space = regex("[ \n]+"),
    }
    enum Text { Quote = '"', Open = "${", Plain = regex(r#"[^"$]+"#) }
}

#[derive(Logos, Clone, Copy)]
#[logos(skip "[ \n]+")]
enum PeerCode {
    #[token("\"")]
    Quote,
    #[token("}")]
    Close,
    #[regex("[a-z_][a-z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex("[-+*(),.;=]")]
    Mark,
}

#[derive(Logos, Clone, Copy)]
enum PeerText {
    #[token("\"")]
    Quote,
    #[token("${")]
    Open,
    #[regex(r#"[^"$]+"#)]
    Plain,
}

/// Each mode ends at either of its first two variants. As in most parsers, the current lexer is in
/// an enum, and is moved out of it and back for every change.
macro_rules! driver {
    ($name:ident, $lexer:ident, $code:ident, $text:ident, $start:ident, $next:expr) => {
        pub fn $name(input: &str) -> Answer {
            enum Mode<'a> {
                Code($lexer<'a, $code>),
                Text($lexer<'a, $text>),
            }
            let mut answer = Answer::default();
            let mut mode = Mode::Code($code::$start(input));
            loop {
                let token = match &mut mode {
                    Mode::Code(lexer) => $next(lexer).map(|(kind, span)| (kind as usize, span)),
                    Mode::Text(lexer) => $next(lexer).map(|(kind, span)| (kind as usize, span)),
                };
                let Some((kind, span)) = token else { return answer };
                answer.record(kind, span);
                if kind < 2 {
                    mode = match mode {
                        Mode::Code(lexer) => Mode::Text(lexer.morph()),
                        Mode::Text(lexer) => Mode::Code(lexer.morph()),
                    };
                }
            }
        }
    };
}

#[inline(always)]
fn our_next<T: Lexer>(tokens: &mut Tokens<'_, T>) -> Option<(T, Range<usize>)> {
    tokens.next()?.ok()
}

#[inline(always)]
fn peer_next<'a, T: Logos<'a>>(lexer: &mut PeerLexer<'a, T>) -> Option<(T, Range<usize>)> {
    Some((lexer.next()?.ok()?, lexer.span()))
}

driver!(ours, Tokens, Code, Text, lex, our_next);
driver!(peer, PeerLexer, PeerCode, PeerText, lexer, peer_next);

pub fn input() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut word = || (0..rng.usize(1..9)).map(|_| rng.lowercase()).collect::<String>();
    let mut text = String::new();
    while text.len() < 500_000 {
        let [a, b, c, d, e] = [(); 5].map(|()| word());
        text += &match a.len() % 4 {
            0 => format!("{a} = \"{b} {c} ${{{d}}} {e}\";\n"),
            1 => format!("{a}(\"${{{b}.{c} + {}}}\", {d});\n", e.len()),
            2 => format!("{a} = {b} * {c}(\"{d} {e}\");\n"),
            _ => format!("{a}(\"{b}: ${{{c}(\"{d}\")}} {e}.\");\n"),
        };
    }
    text
}
