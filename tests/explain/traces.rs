//! Runs as configurations.

use automata_runtime::prelude::*;

use crate::{Bell, Event, Link, Sorted};

#[test]
fn a_run_is_traced_over_every_alphabet() {
    assert_eq!(Bell::trace("ac").to_string(), "(Ready, ac) ⊢ (Again, c) ⊢ (Quiet, ε)");
    assert_eq!(Bell::trace("").to_string(), "(Ready, ε)");
    assert_eq!(Bell::trace(b"a\n\xFF'").to_string(), r"(Ready, a\n\xff') ⊢ (Again, \n\xff')");
    let sets = "({A, B, D}, baab) ⊢ ({B, C, D}, aab) ⊢ ({E}, ab) ⊢ ({}, b)";
    assert_eq!(Sorted::trace("baab").to_string(), sets);

    let events = [Event::Open, Event::Data(1)];
    assert_eq!(Link::trace(&events).to_string(), "(Idle, Open Data) ⊢ (Even, Data) ⊢ (Odd, ε)");

    dfa! { alphabet char; #[automaton(explain)] Any { -> * A { _ => self } } }
    assert_eq!(Any::trace("éε").to_string(), r"(A, é\u{3b5}) ⊢ (A, \u{3b5}) ⊢ (A, ε)");
    dfa! { alphabet str; #[automaton(explain)] Words { -> * A { "go" => self } } }
    assert_eq!(Words::trace("go,a b".split(',')).to_string(), r#"(A, go "a b") ⊢ (A, "a b")"#);
}

#[test]
fn a_users_own_function_named_trace_stands() {
    dfa! { #[automaton(explain)] Mine { -> * A {} } }
    impl Mine {
        fn trace() -> u8 {
            1
        }
    }
    assert_eq!(Mine::trace(), 1);
    assert_eq!(<Mine as automata_runtime::Trace>::trace("").to_string(), "(A, ε)");
}
