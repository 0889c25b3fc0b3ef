//! The kernels that skip: prefilters in a search, and loops in a lexer.

use std::collections::BTreeSet;
use std::ops::Range;

use automata_runtime::__private::plain;
use automata_runtime::prelude::*;

use crate::dice::Dice;
use crate::fence::Fence;

type Windows = Vec<(&'static str, Option<usize>)>;

struct Search {
    /// Texts that match.
    needles: &'static [&'static str],
    /// The matches by the plain loop, after checking that the tuned ones find the same.
    find_all: fn(&[u8]) -> Vec<Range<usize>>,
    each_prefilter: fn(&[u8], usize) -> Windows,
}

macro_rules! searches {
    ($($pattern:literal: $needles:expr,)*) => {[$({
        nfa! { #[automaton(search)] M = regex($pattern); }
        Search {
            needles: &$needles,
            find_all: |input| {
                let all: Vec<_> = plain::find_iter::<M>(input).collect();
                let found = (M::contains(input), M::find(input), M::find_iter(input).collect());
                let expected = (!all.is_empty(), all.first().cloned(), all.clone());
                assert_eq!(found, expected, "{} in {}", $pattern, input.escape_ascii());
                all
            },
            each_prefilter: |input, from| {
                let mut windows = Vec::new();
                plain::each_prefilter::<M>(input, from, |name, at| windows.push((name, at)));
                windows
            },
        }
    }),*]};
}

/// Single bytes and classes to probe for, first at the start of a match and then after a lead.
const SEARCHES: [Search; 10] = searches! {
    "@": ["@"],
    r"\x00é": ["\0é"],
    "Quixotic zephyrs jinx": ["Quixotic zephyrs jinx"],
    "[0-9]{4}-[0-9]{2}": ["1987-06", "0000-99"],
    "Ada|Bo|Cyrus|Dara|Eli|Fay|Gus|Hal|Ida|Jo|Émile": ["Ada", "Bo", "Cyrus", "Ida", "Jo", "Émile"],
    "<[^>]*>": ["<>", "<a long tag, with more than two vectors inside it>"],
    "[a-z]+@": ["a@", "quiteafewlettersbeforetheonethatisrare@"],
    "[a-z]{1,5}(ing|ING)X": ["singX", "stampINGX"],
    "[a-z]+[0-9][A-F][#%~]+": ["x0A~", "abcdefghijklmnopq9F#%"],
    "[a-z]*Z[a-z]*Q|K": ["ZQ", "abZcdQ", "K"],
};

impl Search {
    fn check(&self, input: &[u8], from: usize) -> Vec<Range<usize>> {
        let windows = (self.each_prefilter)(input, from);
        let agree = windows.iter().all(|window| window.1 == windows[0].1);
        assert!(agree, "{windows:?} from {from} in {}", input.escape_ascii());
        (self.find_all)(input)
    }
}

#[test]
fn every_prefilter_is_reached() {
    let expected: BTreeSet<_> = crate::vector_names().into_iter().chain(["scalar"]).collect();
    let windows = SEARCHES.iter().flat_map(|search| (search.each_prefilter)(b"", 0));
    assert_eq!(windows.map(|window| window.0).collect::<BTreeSet<_>>(), expected);
}

#[test]
fn a_needle_is_found_at_every_position() {
    let mut fence = Fence::new();
    for search in &SEARCHES {
        for before in 0..290 {
            let needle = search.needles[before % search.needles.len()];
            let end = before + needle.len();
            let expected = Vec::from_iter(Some(before..end));
            let input = [&" ".repeat(before), needle, &" ".repeat(150)].concat().into_bytes();
            assert_eq!(search.check(fence.at(0, &input), 0), expected);
            assert_eq!(search.check(fence.at_end(&input[..end]), before % 7), expected);
            search.check(fence.at_end(&input[..end - 1]), 0);
        }
    }
}

/// Whole `pieces`, their halves and random bytes, with up to `gap` spaces or letters between them.
fn litter(dice: &mut Dice, pieces: &[&str], gap: usize, length: usize) -> Vec<u8> {
    let mut input = Vec::new();
    while input.len() < length {
        let piece = dice.pick(pieces).as_bytes();
        let ((front, back), stray) =
            (piece.split_at(dice.below(piece.len())), [dice.below(256) as u8]);
        input.extend(dice.pick(&[piece, front, back, &stray]));
        input.extend(vec![dice.pick(b" e"); dice.below(gap + 1)]);
    }
    input
}

/// Where candidates crowd, the prefilter rests and then begins again.
#[test]
fn near_misses_hide_no_match() {
    let (dice, mut fence) = (&mut Dice::seeded(1), Fence::new());
    for search in &SEARCHES {
        for (gap, length) in [(0, 5000), (5, 5000), (40, 3000), (300, 3000)].repeat(3) {
            let input = litter(dice, search.needles, gap, length);
            assert!(!search.check(fence.at_end(&input), dice.below(length)).is_empty());
        }
    }
}

nfa! {
    enum Token {
        Name = regex("[a-zA-Z_][a-zA-Z_0-9]*"),
        Number = regex(r"[0-9]+(\.[0-9]+)?"),
        Text = regex(r#""([^"\\]|\\.)*""#),
        Ragged = regex(r"%[acegik\x00\x80\xFF]*"),
        Mark = '.' | ',' | '/',
        #[automaton(skip)]
        Space = ' '+ | "/*" until("*/"),
    }
}

fn check_tokens(input: &[u8]) {
    let expected: Vec<_> = plain::lex::<Token>(input).collect();
    assert_eq!(Token::lex(input).collect::<Vec<_>>(), expected, "{}", input.escape_ascii());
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
        check_tokens(fence.at_end(&litter(dice, &pieces, gap, 1500)));
    }
}
