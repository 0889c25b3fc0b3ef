//! Lexers: one DFA whose accepting states are tagged with the earliest variant that matches.

use std::collections::HashSet;
use std::rc::Rc;

use proc_macro2::Ident;

use super::options::check_member;
use super::{Lowered, Lowering, Stop, Token};
use crate::syntax::{Setting, Variant, unraw};
use automata_core::automaton::{Dfa, DfaId, Nfa, determinize, minimize, shortest_word};

impl Lowering<'_> {
    /// The variants to generate. A repeated name is reported and left out.
    pub(super) fn tokens(
        &mut self,
        name: &Ident,
        variants: &[Variant],
        broken: bool,
    ) -> Vec<Token> {
        if !self.symbols.alphabet.kind.is_text() {
            self.report.error(name.span(), "a lexer needs the alphabet `u8` or `char`");
        } else if variants.is_empty() && !broken {
            self.report.error(name.span(), "a lexer needs a variant: `Name = expression,`");
        }
        let (mut seen, mut tokens) = (HashSet::new(), Vec::new());
        for Variant { attributes, name, expr } in variants {
            check_member(attributes, Some(Setting::Skip), &mut self.report);
            let text = unraw(name);
            if text == "lex" || text == "classify" {
                let message = format!("this variant would hide the function `{text}`; rename it");
                self.report.error(name.span(), message);
            } else if seen.insert(text) {
                let skip = attributes.find(Setting::Skip).is_some();
                let fields = self.declared_fields(expr);
                tokens.push(Token {
                    attributes: attributes.clone(),
                    name: name.clone(),
                    skip,
                    fields,
                });
            } else {
                let message = format!("`{name}` is a variant twice; join the patterns with `|`");
                self.report.error(name.span(), message);
            }
        }
        tokens
    }

    /// The union of the variants, and its tagged minimal DFA.
    pub(super) fn lexer(
        &mut self,
        variants: &[Variant],
        marked: &mut Vec<Rc<Nfa>>,
    ) -> Lowered<(Rc<Nfa>, Rc<Dfa>)> {
        let mut nfa = Nfa::default();
        let patterns = self.each(variants.iter().enumerate(), |this, (index, variant)| {
            let mut pattern = this.pattern(variant)?;
            marked.push(Rc::new(pattern.clone()));
            pattern.regions.clear();
            pattern.mark(index);
            Ok(nfa.or(&pattern, &mut this.budget)?)
        });
        // Without the faulty patterns, the others can still be checked for shadows.
        if let Err(limit @ Stop::Limit(_)) = patterns {
            return Err(limit);
        }
        let mut variant_of = vec![None; nfa.states];
        let accepting = nfa.accepting();
        for region in &nfa.regions {
            for state in region.states.clone().map(|state| state as usize) {
                variant_of[state] = accepting[state].then_some(region.mark);
            }
        }

        let mut subsets = determinize(&nfa, &mut self.budget)?;
        let matching =
            |state| subsets.members(state).filter_map(|member| variant_of[member.index()]);
        let (mut tags, mut wins) = (vec![0; subsets.dfa.states()], vec![false; variants.len()]);
        for state in subsets.dfa.ids().filter(|&state| subsets.dfa.accepts_at(state)) {
            let winner = matching(state).min().unwrap_or(0);
            (tags[state.index()], wins[winner]) = (winner as u32, true);
        }
        self.each((0..variants.len()).filter(|&index| !wins[index]), |this, loser| {
            this.budget.spend(subsets.dfa.next.len() * 4)?;
            let matches = |state: DfaId| matching(state).any(|variant| variant == loser);
            let Some((word, state)) = shortest_word(&subsets.dfa, matches) else { return Ok(()) };
            let (name, winner) =
                (&variants[loser].name, &variants[tags[state.index()] as usize].name);
            let message = format!(
                "`{name}` can never win: earlier variants match all that it does, as `{winner}` \
                 does {}; move `{name}` above `{winner}`, or remove it",
                this.symbols.alphabet.spell_word(&word)
            );
            Err(this.report.error(name.span(), message))
        })?;
        patterns?;
        subsets.dfa.tags = tags;
        Ok((Rc::new(nfa), Rc::new(minimize(&subsets.dfa, &mut self.budget)?)))
    }

    fn pattern(&mut self, Variant { name, expr, .. }: &Variant) -> Lowered<Nfa> {
        let nfa = self.language(expr)?.nfa(&mut self.budget)?.trim(&mut self.budget)?;
        let fault = if nfa.states == 0 {
            "can never win, for it matches nothing; change its pattern or remove it"
        } else if nfa.short_words(&mut self.budget)?.epsilon {
            "accepts the empty word, so the lexer would never move on; use `+` for `*`, or add `- eps`"
        } else {
            return Ok(nfa);
        };
        Err(self.report.error(name.span(), format_args!("`{name}` {fault}")))
    }
}
