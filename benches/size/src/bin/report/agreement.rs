//! Sizes compare only if the subjects recognize the same language.

use automata_size::protocols::{CONTESTANTS, Protocol};

/// Tries every single-byte edit of the samples, and of longer words that such edits lead to.
pub fn check(protocol: &Protocol) -> Result<(), String> {
    let mut random = fastrand::Rng::with_seed(1);
    for &sample in protocol.samples {
        let mut word = sample.to_vec();
        if !verdict(protocol, &word)? {
            return Err(format!("{}: \"{}\" is refused", protocol.name, word.escape_ascii()));
        }
        for _ in 0..8 {
            let mut accepted = Vec::new();
            for edited in edits(&word) {
                if verdict(protocol, &edited)? {
                    accepted.push(edited);
                }
            }
            word = random.choice(accepted).unwrap_or(word);
        }
    }
    Ok(())
}

/// Each prefix of `word`, and `word` with any one byte dropped, replaced or put in.
fn edits(word: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    (0..=word.len()).flat_map(move |position| {
        let (before, from) = word.split_at(position);
        let after = from.get(1..).unwrap_or_default();
        let with = move |byte| [from, after].map(|rest| [before, &[byte], rest].concat());
        (0..=u8::MAX).flat_map(with).chain([before.to_vec(), [before, after].concat()])
    })
}

fn verdict(Protocol { name, subjects, .. }: &Protocol, input: &[u8]) -> Result<bool, String> {
    let answers = subjects.map(|subject| subject(input));
    if answers.iter().all(|&answer| answer == answers[0]) {
        return Ok(answers[0]);
    }
    Err(format!("{name}: on \"{}\", {CONTESTANTS:?} say {answers:?}", input.escape_ascii()))
}
