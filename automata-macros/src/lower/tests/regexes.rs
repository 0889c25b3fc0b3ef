//! `regex("…")` against the regex crate.

use super::model::Dice;
use super::{Compiled, Matcher, Mode, for_random, is_accepting, random_option, start, step};
use automata_core::automaton::DfaId;

const COMMON_ATOMS: &[&str] = &[
    "a",
    "b",
    "K",
    "s",
    "1",
    "é",
    "",
    ".",
    "(?s:.)",
    r"\n",
    r"\.",
    "[ab]",
    "[^a]",
    "[a-z&&[^b]]",
    "[[:upper:]1]",
    r"\d",
    r"\s",
    r"\S",
    "[a&&b]",
    "(?R:.)",
    "(?x: a b )",
];
const BYTE_ATOMS: &[&str] =
    &[r"\xFF", r"[\x80-\xFF]", r"[^\xC3]", r"\w", r"\W", "(?u:[é€])", "(?u:.)", r"(?u:\xE9)"];
const CHAR_ATOMS: &[&str] =
    &["€", "😀", "[é-€]", "[^😀]", r"\xE9", r"\p{Greek}", "σ", r"(?-u:\w)", r"[\x{D7FF}-\x{E000}]"];

/// The Kelvin sign and the long s fold to ASCII letters, and the Arabic one is a digit.
const PIECES: &[&str] = &[
    "a", "b", "A", "k", "K", "\u{212A}", "s", "ſ", "1", "١", ".", " ", "\n", "\r", "é", "É", "€",
    "😀", "ς", "\u{E000}",
];

fn random_pattern(dice: &mut Dice, atoms: &[&str], size: usize) -> String {
    if size == 0 {
        return dice.pick(atoms).to_owned();
    }
    let split = dice.below(size);
    let [left, right] = [split, size - 1 - split].map(|size| random_pattern(dice, atoms, size));
    match dice.below(8) {
        0..2 => format!("{left}{right}"),
        2 => format!("{left}|{right}"),
        3 => format!("({left}|{right})"),
        4 => format!("(?i:{left}){right}"),
        5 => format!("{left}(?i){right}"),
        _ => format!(
            "(?:{left}){}{right}",
            dice.pick(&["*", "+", "?", "{2}", "{2,}", "{0,2}", "{0}"])
        ),
    }
}

/// Whether the automaton that would run accepts `input`.
fn accepts(matcher: &Matcher, input: &[u8], unicode: bool) -> bool {
    let bytes = input.iter().map(|&byte| u32::from(byte));
    let symbols: Vec<u32> = match unicode {
        true => std::str::from_utf8(input).unwrap().chars().map(u32::from).collect(),
        false => bytes.clone().collect(),
    };
    if let Matcher::Deterministic(recognizer) = matcher {
        let dfa = &recognizer.encoded;
        let codes = if recognizer.by_class { symbols } else { bytes.collect() };
        let next = |state: DfaId, code| dfa.row(state)[dfa.classes.class_of(code)];
        return dfa.accepts_at(codes.into_iter().fold(dfa.start, next));
    }
    is_accepting(matcher, &symbols.iter().fold(start(matcher), |set, &s| step(matcher, &set, s)))
}

fn agree_with_the_regex_crate(alphabet: &str, own_atoms: &[&str], own_pieces: &[&[u8]]) {
    let unicode = alphabet == "char";
    let atoms = [COMMON_ATOMS, own_atoms].concat();
    let pieces: Vec<_> =
        PIECES.iter().map(|piece| piece.as_bytes()).chain(own_pieces.iter().copied()).collect();
    for_random(150, |dice| {
        let size = dice.below(5);
        let pattern = random_pattern(dice, &atoms, size);
        let whole = format!(r"\A(?:{pattern})\z");
        let theirs = regex::bytes::RegexBuilder::new(&whole).unicode(unicode).build().unwrap();
        let written = if dice.one_in(4) { format!("^(?:{pattern})$") } else { pattern };
        let source =
            format!("alphabet {alphabet}; {} pub M = regex({written:?});", random_option(dice));
        let compiled = Compiled::new(source, Mode::Nfa);
        let ours = &compiled.machine().automata.matcher;

        // Random text is almost always refused, so inputs grow from those that are accepted too.
        let mut inputs = vec![Vec::new()];
        let mut stems = Dice::seeded(size as u64);
        for _ in 0..40 {
            let stem = stems.pick(&inputs);
            for piece in pieces.iter().chain([&&[][..]]) {
                let input = [&stem, *piece].concat();
                let expected = theirs.is_match(&input);
                let shown = input.escape_ascii();
                assert_eq!(
                    accepts(ours, &input, unicode),
                    expected,
                    "{}\n{shown}",
                    compiled.source
                );
                if expected || stems.one_in(12) {
                    inputs.push(input);
                }
            }
        }
    });
}

#[test]
fn byte_regexes_agree_with_the_regex_crate() {
    agree_with_the_regex_crate("u8", BYTE_ATOMS, &[b"\xFF", b"\xC3", b"\xA9", b"\xED\xA0\x80"]);
}

#[test]
fn unicode_regexes_agree_with_the_regex_crate() {
    agree_with_the_regex_crate("char", CHAR_ATOMS, &["\u{10FFFF}".as_bytes()]);
}
