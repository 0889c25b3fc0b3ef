//! `followed_by` and `not_followed_by`: where they may stand, and the rules that they make.

use std::rc::Rc;

use automata_core::automaton::{Condition, SymbolSet};
use automata_core::lists::IntoVec;
use proc_macro2::Span;

use super::language::Language;
use super::{Lowered, Lowering, Stop};
use crate::syntax::{Expr, ExprKind, Follower, UnaryOp};

/// A part of a variant's language, and what must follow its words.
pub struct Alternative {
    pub language: Language,
    pub condition: Condition,
}

impl Lowering<'_> {
    /// The language of a variant's pattern, divided by what must follow.
    pub(super) fn alternatives(&mut self, expr: &Expr) -> Lowered<Vec<Alternative>> {
        let Some(operands) = endings(expr).filter(|_| final_lookahead(expr).is_some()) else {
            // A lookahead in here is misplaced, and is reported on the way.
            let language = self.language(expr)?;
            return Ok(vec![Alternative { language, condition: Condition::always() }]);
        };
        let before = match &expr.kind {
            ExprKind::Concat(parts) => self.each(&parts[..parts.len() - 1], Self::language),
            _ => Ok(Vec::new()),
        };
        let inner = self.each(operands, Self::alternatives);
        let condition = match &expr.kind {
            ExprKind::Followed(_, lookahead) => self.condition(lookahead),
            _ => Ok(Condition::always()),
        };
        let (before, condition) = (before?, condition?);

        let mut all = inner?.into_iter().flatten().into_vec();
        for alternative in &mut all {
            alternative.condition = alternative.condition.and(&condition);
            if !before.is_empty() {
                let parts = before.iter().chain([&alternative.language]).cloned().into_vec();
                alternative.language = Language::concat(parts, &mut self.budget)?;
            }
        }
        if let ExprKind::Unary(UnaryOp::Optional { .. }, _) = expr.kind {
            all.push(Alternative { language: Language::word(Vec::new()), condition });
        }
        Ok(all)
    }

    /// Where [`Lowering::language`] meets a lookahead.
    pub(super) fn misplaced_lookahead(&mut self, lookahead: &Follower) -> Stop {
        let message = format!(
            "`{}` may stand only at the end of a lexer's variant, or of one of its alternatives; \
             move it there, or match the next symbol itself",
            Follower::NAMES[usize::from(lookahead.negated)]
        );
        self.report.error(lookahead.span, message)
    }

    fn condition(&mut self, Follower { negated, set, .. }: &Follower) -> Lowered<Condition> {
        self.forbid_fields(set, "a lookahead, which is no part of the token");
        let symbols = self.next_symbols(set)?;
        self.budget.spend(symbols.ranges().len() * 100)?;
        Ok(if *negated { Condition::NoneOf(symbols) } else { Condition::OneOf(symbols) })
    }

    fn next_symbols(&mut self, set: &Expr) -> Lowered<Rc<SymbolSet>> {
        let words = match self.language(set)? {
            Language::Symbols(symbols) => return Ok(symbols),
            other => other.nfa(&mut self.budget)?.short_words(&mut self.budget)?,
        };
        let message = if words.longer {
            "a lexer looks at one next symbol, and this can be several; name the first of them, \
             or look at `remainder()` in Rust"
        } else if words.epsilon {
            "a lexer looks at one next symbol, and this can be none; the end of the input is in no \
             set, so `not_followed_by` allows it"
        } else {
            return Ok(Rc::new(words.symbols));
        };
        Err(self.report.error(set.span, message))
    }
}

/// The operands with which the words of `expr` end, if `expr` leaves their ends as they are.
fn endings(expr: &Expr) -> Option<&[Expr]> {
    match &expr.kind {
        ExprKind::Union(branches) => Some(branches),
        ExprKind::Concat(parts) => parts.last().map(std::slice::from_ref),
        ExprKind::Followed(operand, _) | ExprKind::Unary(UnaryOp::Optional { .. }, operand) => {
            Some(std::slice::from_ref(operand))
        }
        _ => None,
    }
}

/// Where `expr` has a lookahead at one of its ends, if it does.
pub fn final_lookahead(expr: &Expr) -> Option<Span> {
    match &expr.kind {
        ExprKind::Followed(_, lookahead) => Some(lookahead.span),
        _ => endings(expr)?.iter().find_map(final_lookahead),
    }
}
