//! The closure constructions on named tables.

use automata_runtime::prelude::*;

use crate::{headings, table};

nfa! {
    alphabet u8 { 'a', 'b' };

    let EvenAs { ['a', 'b'] -> * E [O, E] O [E, O] }
    let Ab { -> 1 { 'a' => 2 } 2 { 'b' => 3 } * 3 {} }
    let EndsInB { -> p { any => p, 'b' => r } * r {} }
    let Short = any{0,1};

    #[automaton(explain)] pub Both = EvenAs & EndsInB;
    #[automaton(explain)] pub Less = EvenAs - Short;
    #[automaton(explain)] pub NotAb = !Ab;
    #[automaton(explain)] pub Either = Ab | EvenAs;
    #[automaton(explain)] pub Twice = Ab Ab;
    #[automaton(explain)] pub Many = Ab*;
    #[automaton(explain)] pub Ba = Ab.reverse();
    #[automaton(explain)] pub Near = Ab.hamming(1);
}

#[test]
fn a_product_has_pairs_for_states() {
    let stages = [
        "The table `EvenAs`",
        "The table `EndsInB`",
        "The DFA of `EndsInB`",
        "The product `EvenAs & EndsInB`",
    ];
    assert_eq!(headings(Both::STEPS)[1..5], stages);
    let both = [
        "|State|`a`|`b`",
        "→|(E, {p})|(O, {p})|(E, {p, r})",
        "|(O, {p})|(E, {p})|(O, {p, r})",
        "*|(E, {p, r})|(O, {p})|(E, {p, r})",
        "|(O, {p, r})|(E, {p})|(O, {p, r})",
    ];
    assert_eq!(table(Both::STEPS, "The product"), both);
    let less = [
        "|State|`a`|`b`",
        "→|(E, q0)|(O, q1)|(E, q1)",
        "|(O, q1)|(E, trap)|(O, trap)",
        "|(E, q1)|(O, trap)|(E, trap)",
        "*|(E, trap)|(O, trap)|(E, trap)",
        "|(O, trap)|(E, trap)|(O, trap)",
    ];
    assert_eq!(table(Less::STEPS, "The product"), less);
}

#[test]
fn a_complement_has_its_trap_state() {
    let rows = ["→ *|1|2|trap", "*|2|trap|3", "|3|trap|trap", "*|trap|trap|trap"];
    assert_eq!(table(NotAb::STEPS, "The complement `!Ab`")[1..], rows);
}

#[test]
fn the_regular_operations_keep_the_names_of_states() {
    let union = [
        "|1|{2}|–|–",
        "|2|–|{3}|–",
        "*|3|–|–|–",
        "*|E|{O}|{E}|–",
        "|O|{E}|{O}|–",
        "→|s|–|–|{1, E}",
    ];
    assert_eq!(table(Either::STEPS, "The union `Ab | EvenAs`")[1..], union);
    let twice =
        ["→|1|{2}|–|–", "|2|–|{3}|–", "|3|–|–|{1′}", "|1′|{2′}|–|–", "|2′|–|{3′}|–", "*|3′|–|–|–"];
    assert_eq!(table(Twice::STEPS, "The concatenation")[1..], twice);
    let star = ["|1|{2}|–|–", "|2|–|{3}|–", "*|3|–|–|{1}", "→ *|s|–|–|{1}"];
    assert_eq!(table(Many::STEPS, "The star")[1..], star);
    assert_eq!(table(Many::STEPS, "The subset construction")[1], "→ *|{1, s}|{2}|–");
    assert_eq!(table(Ba::STEPS, "The reversal")[1..], ["*|1|–|–", "|2|1|–", "→|3|–|2"]);
}

#[test]
fn a_hamming_automaton_counts_its_errors() {
    let rows = [
        "→|(1, 0)|(2, 0)|(2, 1)",
        "|(2, 0)|(3, 1)|(3, 0)",
        "*|(3, 0)|–|–",
        "|(1, 1)|(2, 1)|–",
        "|(2, 1)|–|(3, 1)",
        "*|(3, 1)|–|–",
    ];
    assert_eq!(table(Near::STEPS, "The Hamming")[1..], rows);
}
