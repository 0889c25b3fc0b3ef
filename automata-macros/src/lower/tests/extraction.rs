//! The verdicts on fields and lexers: no false alarm, and none missed.

use super::model::{Expr, Kind, Language, Record, World};
use super::{Compiled, for_random};

#[test]
fn fields_are_refused_exactly_when_ambiguous_with_a_shortest_input() {
    for_random(400, |dice| {
        let (world, size) = (World::random(dice, &Kind::TEXT), 1 + dice.below(4));
        let record = Record::random(dice, &world, size);
        let items = match dice.one_in(2) {
            true => format!("let Parts = {}; pub M = Parts;", record.text),
            false => format!("pub M = {};", record.text),
        };
        let (compiled, ambiguous) = (Compiled::nfa(&world, &items), record.ambiguous());
        if !ambiguous.is_live(0) {
            return compiled.assert_language(world.kind, &record.language());
        }
        let errors = compiled.errors();
        assert_eq!(errors.len(), 1, "{}\n{errors:?}", compiled.source);
        let word = compiled.quoted_word(world.kind, &errors[0], "the last symbol of ");
        let shown = (ambiguous.accepts(&word), Some(word.len()));
        assert_eq!(shown, (true, ambiguous.shortest()), "{}\n{errors:?}", compiled.source);
    });
}

#[test]
fn a_variant_is_refused_exactly_when_it_is_empty_or_shadowed() {
    for_random(400, |dice| {
        let world = World::random(dice, &Kind::TEXT);
        let patterns = dice.several(1, 4, |dice| {
            let size = dice.below(3);
            Expr::random(dice, &world, size)
        });
        let variant = |(pattern, n): (&Expr, usize)| format!("V{n} = {},", pattern.spell(&world));
        let variants: String = patterns.iter().zip(0..).map(variant).collect();
        let compiled = Compiled::nfa(&world, &format!("pub enum M {{ {variants} }}"));
        let languages: Vec<_> = patterns.iter().map(|pattern| pattern.language(&world)).collect();

        let (mut all, mut unusable, mut shadowed) =
            (Language::letters(&[]), Vec::new(), Vec::new());
        for (n, language) in languages.iter().enumerate() {
            // Shadowing is judged only among patterns that are sound on their own.
            if language.shortest().unwrap_or(0) == 0 {
                unusable.push(n);
                continue;
            }
            shadowed.extend((!language.combine(&all, |a, b| a && !b).is_live(0)).then_some(n));
            all = all.combine(language, |a, b| a || b);
        }
        let blamed = [&unusable[..], &shadowed].concat();
        let errors = compiled.errors();
        let context = format!("{}\n{errors:?}", compiled.source);
        assert_eq!(errors.len(), blamed.len(), "{context}");
        for (error, &n) in errors.iter().zip(&blamed) {
            assert!(error.starts_with(&format!("`V{n}`")), "{context}");
            if shadowed.contains(&n) {
                let word = compiled.quoted_word(world.kind, error, "` does ");
                let wins = |n: &usize| !unusable.contains(n) && languages[*n].accepts(&word);
                let winner = (0..n).find(wins).expect(&context);
                assert!(languages[n].accepts(&word), "{context}");
                assert!(error.contains(&format!("`V{winner}` does")), "{context}");
            }
        }
        if blamed.is_empty() {
            compiled.assert_language(world.kind, &all);
        }
    });
}
