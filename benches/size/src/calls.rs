//! One call at a time on a machine that offers them all, to show that only calls cost flash.

use core::hint::black_box;

use automata_runtime::prelude::*;

use crate::Subject;

nfa! {
    let Hex = '0'..='9' | 'A'..='F';
    let Plain = any - ('*' | '$' | '\r' | '\n');
    let Whole = '$' address @ ('A'..='Z'){5} ',' data @ Plain* '*' checksum @ Hex{2} "\r\n";

    #[automaton(search, explain)]
    Sentence = Whole;
    #[automaton(optimize = "speed")]
    Fast = Sentence;
    #[automaton(simulate)]
    Simulated = Sentence;
    Parts = Whole;

    enum Token {
        Set = "set",
        Get = "get",
        Name = ('a'..='z')+,
        Number = '-'? ('0'..='9')+,
        #[automaton(skip)]
        Space = ' '+,
    }
}

/// A part of what a rejection of the sentence can say.
pub const REJECTION_TEXT: &[u8] = b"'A'..='Z'";

pub struct Call {
    pub name: &'static str,
    pub subject: Subject,
    /// Whether the image has a use for [`REJECTION_TEXT`].
    pub explains: bool,
}

const fn call(name: &'static str, subject: Subject) -> Call {
    Call { name, subject, explains: false }
}

/// Makes the compiler produce all of `value`.
fn keep<T>(value: T) -> bool {
    black_box(value);
    true
}

/// As a `static`, since one whose bytes are not all zero would cost flash as well as RAM.
fn framer() -> &'static mut Framer<Sentence, 82> {
    static mut FRAMER: Framer<Sentence, 82> = Framer::new();
    // SAFETY: only an image calls this, once for each input and with no other thread.
    unsafe { &mut *black_box(&raw mut FRAMER) }
}

pub const ALL: &[Call] = &[
    call("`accepts`", |input| Sentence::accepts(input)),
    call("`accepts_const`", Sentence::accepts_const),
    call("`check(…).is_ok()`", |input| Sentence::check(input).is_ok()),
    call("`check`, for the position", |input| {
        keep(Sentence::check(input).map_err(|rejection| rejection.position()))
    }),
    Call { explains: true, ..call("`check`, all kept", |input| keep(Sentence::check(input))) },
    call("`longest_prefix`", |input| keep(Sentence::longest_prefix(input))),
    call("`Run::feed_all`", |input| keep(black_box(Run::<Sentence>::new()).feed_all(input))),
    call("`fields(…).ok()`, three fields", |input| keep(Parts::fields(input).ok())),
    call("`Framer::feed`, 82 bytes", |input| keep(framer().feed(input, |frame| _ = keep(frame)))),
    call("`Framer::feed` and `flush`", |input| {
        framer().feed(input, |frame| _ = keep(frame));
        keep(framer().flush(|frame| _ = keep(frame)))
    }),
    call("`contains`", |input| Sentence::contains(input)),
    call("`find`", |input| keep(Sentence::find(input))),
    call("`accepts` under `simulate`", |input| Simulated::accepts(input)),
    call("`accepts` under `optimize = \"speed\"`", |input| Fast::accepts(input)),
    call("`lex`, five tokens", |input| Token::lex(input).all(keep)),
];
