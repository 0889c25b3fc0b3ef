//! Everything that the scratch crate needs besides its machines.

mod case;
pub mod extraction;
pub mod framing;
mod input;
pub mod matching;
#[path = "../../../automata-macros/src/lower/tests/model/mod.rs"]
mod model;
pub mod tables;

use std::panic::catch_unwind;

pub use case::{Case, Form};

/// The enum alphabet.
#[derive(Clone, Debug)]
pub enum Event {
    Open,
    Close,
    Data(Vec<u8>),
    Big { size: usize },
    Idle,
    Reset,
}

type Check = fn(&Case);

/// Runs each check on the case with its seed.
pub fn run(checks: &[(u64, Check)]) {
    let mut failures = 0;
    for &(seed, check) in checks {
        if catch_unwind(|| check(&Case::new(seed))).is_err() {
            eprintln!(
                "with GENERATED_SEED={seed} GENERATED_CASES=1:\n{}\n",
                Case::new(seed).source
            );
            failures += 1;
        }
    }
    assert_eq!(failures, 0, "some machines disagree with the model");
    println!("{} passed", checks.len());
}
