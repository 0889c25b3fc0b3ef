//! Made-up text with roughly the byte statistics of three languages.

use super::{fill, pick};
use fastrand::Rng;

#[rustfmt::skip]
const COMMON: &[&str] = &[
    "the", "the", "the", "and", "of", "to", "a", "in", "that", "it", "you", "he", "was", "his", "is",
    "my", "have", "with", "as", "had", "at", "which", "for", "not", "be", "but", "we", "from",
];
#[rustfmt::skip]
const RARE: &[&str] = &[
    "Sherlock Holmes", "Holmes", "Holmes", "Watson", "Irene Adler", "John", "Baker Street", "London",
    "window", "letter", "morning", "police", "friend", "garden",
];
const ONSETS: &[&str] =
    &["b", "c", "d", "f", "g", "h", "k", "l", "m", "n", "p", "r", "s", "t", "v", "w", "st", "th"];
const RIMES: &[&str] = &["a", "e", "i", "o", "u", "ea", "ou", "an", "er", "en", "or", "al", "y"];
const ENDINGS: &[&str] = &["", "", "", "", "", "", "s", "t", "e", "ed", "ly", "ing"];

pub fn word(rng: &mut Rng) -> String {
    let stem: String =
        (0..rng.usize(1..=2)).flat_map(|_| [pick(rng, ONSETS), pick(rng, RIMES)]).collect();
    stem + pick(rng, ENDINGS)
}

/// From one to `most` words, with spaces between them.
pub fn phrase(rng: &mut Rng, most: usize) -> String {
    (0..rng.usize(1..=most)).map(|_| word(rng)).collect::<Vec<_>>().join(" ")
}

pub fn english() -> String {
    fill(570_000, |rng| {
        let words = (0..rng.usize(4..25)).map(|_| match rng.u32(..1000) {
            0..2 => rng.u32(1..2000).to_string(),
            2..14 => pick(rng, RARE).to_owned(),
            14..60 => word(rng) + ",",
            60..520 => word(rng),
            _ => pick(rng, COMMON).to_owned(),
        });
        let mut sentence = words.collect::<Vec<_>>().join(" ");
        sentence[..1].make_ascii_uppercase();
        let quote = pick(rng, &["", "", "\""]);
        format!("{quote}{sentence}.{quote}{}", pick(rng, &[" ", "\r\n", "\r\n\r\n"]))
    })
}

pub fn russian() -> String {
    script('а'..='я', 11, &[" ", " ", " ", " ", " ", ", ", ". ", ".\n"])
}

pub fn chinese() -> String {
    script('\u{4E00}'..='\u{9FA5}', 24, &["，", "，", "。", "。\n", " "])
}

/// Runs of up to `longest` letters, with a Latin word now and then.
fn script(letters: std::ops::RangeInclusive<char>, longest: usize, gaps: &[&str]) -> String {
    fill(150_000, |rng| {
        let run: String = match rng.u32(..12) {
            0 => word(rng),
            _ => (0..rng.usize(1..=longest)).map(|_| rng.char(letters.clone())).collect(),
        };
        run + pick(rng, gaps)
    })
}
