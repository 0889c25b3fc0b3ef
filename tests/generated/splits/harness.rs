//! The random expressions, and the check that the scratch crate runs on each.

#[allow(dead_code, clippy::duplicate_mod, reason = "each scratch crate takes what it needs")]
#[path = "../../../automata-macros/src/lower/tests/model/dice.rs"]
mod dice;
#[allow(dead_code, clippy::duplicate_mod, reason = "each scratch crate takes what it needs")]
#[path = "../../../automata-macros/src/lower/tests/model/splits.rs"]
mod model;

use dice::Dice;
use model::{Part, SPLIT_LETTERS};

type Fields = fn(&str) -> Option<Vec<Option<&str>>>;

/// An expression, and the number of its fields.
pub fn case(seed: u64) -> (Part, usize) {
    Part::random(&mut Dice::seeded(seed), 1 + seed as usize % 5)
}

pub fn check(seed: u64, fields: Fields) {
    let (part, count) = case(seed);
    let spell = |word: &[usize]| String::from_iter(word.iter().map(|&i| SPLIT_LETTERS[i]));
    for word in model::short_words(5) {
        let text = spell(&word);
        let expected =
            part.splits(&word, count).into_iter().next().map(|split| {
                Vec::from_iter(split.into_iter().map(|span| Some(spell(&word[span?]))))
            });
        let ours = fields(&text).map(|all| Vec::from_iter(all.iter().map(|f| f.map(String::from))));
        let source = part.spell("");
        assert_eq!(ours, expected, "with GENERATED_SEED={seed}: {source} on {text:?}");
    }
}
