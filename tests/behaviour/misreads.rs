//! Machines whose meaning is easily lost on the way.

use automata_runtime::prelude::*;

#[test]
fn a_fragment_of_macro_rules_is_one_operand() {
    macro_rules! machines {
        ($sum:expr, $call:expr, $chain:expr, $field:pat, $relation:expr, $option:meta) => {
            nfa! {
                let Sign = '-';
                let Digit = '0'..='9';
                #[automaton($option)]
                Optional = $sum? 'x';
                Twice = $call{2};
                Backward = $chain.reverse();
                Other = !$sum;
                Named = $field? 'x';
                assert $relation;
            }
        };
    }
    machines!(Sign + Digit, Sign(Digit), Sign * Digit, it @ 'a', Sign == '-', allow(empty));
    assert!(Optional::accepts("x") && Optional::accepts("--1x") && !Optional::accepts("-x"));
    assert!(Twice::accepts("-1-2") && !Twice::accepts("-12"));
    assert!(Backward::accepts("1--") && !Backward::accepts("--1"));
    assert!(Other::accepts("x") && !Other::accepts("-1"));
    assert_eq!(Named::fields("ax").unwrap().it, b"a");
}

#[test]
fn both_ways_to_ignore_case_know_the_same_unicode() {
    nfa! {
        alphabet char;
        // This block gains letters with most versions of Unicode.
        assert ('\u{A7C0}'..='\u{A7CE}').ignore_case() == regex(r"(?i)[\x{A7C0}-\x{A7CE}]");
        Kelvin = 'k'.ignore_case();
    }
    assert!(Kelvin::accepts("\u{212A}"));
}

#[test]
fn nothing_completes_an_input_of_the_empty_language() {
    nfa! {
        #[automaton(allow(empty))]
        Never = nothing;
        #[automaton(allow(empty), simulate)]
        Simulated = 'a' nothing;
        Empty = eps;
    }
    dfa! { alphabet str; Endless { -> A { "a" => A } } }
    let rejections = [Never::check(""), Simulated::check(""), Endless::check([""; 0])];
    for rejection in rejections.map(Result::unwrap_err) {
        assert_eq!((rejection.position(), rejection.is_incomplete()), (0, false));
        assert!(rejection.to_string().starts_with("unexpected end of input at offset 0; no"));
    }
    assert_eq!([Never::MAX_LEN, Simulated::MAX_LEN, Endless::MAX_LEN], [None; 3]);
    assert_eq!(Empty::MAX_LEN, Some(0));
}
