//! Inputs on which guessing and skipping do not pay.

use super::{Data, MEGABYTE, draw, fill, pick, seeded};
use crate::Result;

/// Random `a`s and `b`s on one line, the `a`s a multiple of 100: every byte affects the last state.
pub fn hundreds_of_as(_: &Data) -> Result<String> {
    let text = draw(&mut seeded(), "ab", MEGABYTE);
    let missing = 100 - text.matches('a').count() % 100;
    Ok(text + &"a".repeat(missing))
}

/// A machine that keeps the last eight of `a` and `b` gets so much `cd` that it never turns over.
pub fn padding(_: &Data) -> Result<String> {
    Ok("abbababb".chars().map(|symbol| format!("{symbol}{}", "cd".repeat(MEGABYTE / 16))).collect())
}

/// Strings of nothing but escapes, so that every second byte leaves the string's self-loop.
pub fn escapes(_: &Data) -> Result<String> {
    Ok(fill(MEGABYTE, |rng| {
        let body = (0..rng.usize(20..200)).map(|_| pick(rng, &[r"\n", r"\t", r"\\", "\\\""]));
        format!("\"{}\"\n", body.collect::<String>())
    }))
}

/// Numbers with a dot after them, each of which makes a lexer go back.
pub fn false_fractions(_: &Data) -> Result<String> {
    Ok(fill(MEGABYTE, |rng| format!("{}.{} ", rng.u32(..200), pick(rng, &["abs", "max", "x"]))))
}

/// The words back to back, nearly all with one wrong byte, so that any few bytes of one mostly fit.
fn near_misses(words: &[&str]) -> String {
    fill(MEGABYTE, |rng| {
        let mut word = pick(rng, words).to_owned();
        if rng.u32(..1000) != 0 {
            let at = rng.usize(..word.len());
            word.replace_range(at..=at, "_");
        }
        word
    })
}

pub fn near_literals(_: &Data) -> Result<String> {
    Ok(near_misses(&["Sherlock Holmes"]))
}

pub fn near_names(_: &Data) -> Result<String> {
    Ok(near_misses(&["Sherlock", "Holmes", "Watson", "Irene", "Adler", "John", "Baker"]))
}

/// The suffix everywhere, and hardly ever a letter before it.
pub fn bare_suffixes(_: &Data) -> Result<String> {
    Ok(fill(MEGABYTE, |rng| if rng.u32(..1000) == 0 { "sing " } else { "ing " }.to_owned()))
}

pub fn lone_digits(_: &Data) -> Result<String> {
    Ok(fill(MEGABYTE, |rng| format!("{} ", rng.digit(10))))
}
