//! Proves an `assert`, or finds a shortest word against it.

use super::{Lowered, Lowering};
use crate::syntax::{Assertion, Relation};
use automata_core::automaton::{Keep, product, shortest_word};

impl Lowering<'_> {
    pub(super) fn prove(&mut self, assertion: &Assertion) -> Lowered<()> {
        if let Some(span) =
            self.counted_part(&assertion.left).or(self.counted_part(&assertion.right))
        {
            let message = "`assert` cannot compare languages with counted parts; assert about the \
                           parts around the count, or test the machine in Rust";
            return Err(self.report.error(span, message));
        }
        let sides = self.each([&assertion.left, &assertion.right], Self::language)?;
        let (left, right) = (sides[0].dfa(&mut self.budget)?, sides[1].dfa(&mut self.budget)?);
        let mut directions = vec![(&left, &right, "left", "right")];
        if assertion.relation != Relation::Subset {
            directions.push((&right, &left, "right", "left"));
        }
        let mut differences = Vec::new();
        for (this, other, has, lacks) in directions {
            let only = product(this, other, Keep::LeftOnly, &mut self.budget)?;
            let found = shortest_word(&only, |state| only.accepts_at(state));
            differences.extend(found.map(|(word, _)| (word, has, lacks)));
        }
        let shortest = differences.into_iter().min_by_key(|difference| difference.0.len());
        let message = match (shortest, assertion.relation) {
            (Some(_), Relation::Unequal) | (None, Relation::Equal | Relation::Subset) => {
                return Ok(());
            }
            (None, Relation::Unequal) => "both sides accept exactly the same words".to_owned(),
            (Some((word, has, lacks)), _) => {
                let word = self.symbols.alphabet.spell_word(&word);
                format!("the {has} side accepts {word} and the {lacks} side does not")
            }
        };
        Err(self.report.error(assertion.span, format_args!("assertion failed: {message}")))
    }
}
