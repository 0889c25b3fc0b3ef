//! What a 16-bit `usize` could get wrong. No such processor is emulated, but the compiler
//! evaluates a `const` with the target's own integers.

use automata_runtime::prelude::*;

nfa! {
    alphabet char;

    // `'\u{1F600}'` and `'\u{F600}'` differ only above the 16th bit.
    Smile = '\u{1F600}'+;
    #[automaton(simulate)]
    SimulatedSmile = Smile;
}

const _: () = {
    assert!(Smile::accepts_const("\u{1F600}") && !Smile::accepts_const("\u{F600}"));
    assert!(SimulatedSmile::accepts_const("\u{1F600}"));
    assert!(!SimulatedSmile::accepts_const("\u{F600}"));
};

nfa! {
    // Its dense table is larger than any 16-bit array. The packed one, which firmware reads, is not.
    Rounds = "abcdefghijklmnopqrstuvwxyz"{40} '!'*;
}

const _: () = {
    let mut input = [b'!'; 26 * 40 + 1];
    let mut i = 0;
    while i < 26 * 40 {
        input[i] = b'a' + (i % 26) as u8;
        i += 1;
    }
    assert!(Rounds::accepts_const(&input));
    input[1000] = b'!';
    assert!(!Rounds::accepts_const(&input));
};
