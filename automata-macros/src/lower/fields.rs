//! Fields: where they may stand, and the automaton that tells which of them a symbol is in.
//!
//! Each state of the NFA lies in a *zone*: the set of fields around it. Without ε-moves, a subset
//! holds exactly the states that the last symbol can have led to. If they all lie in one zone, the
//! input so far decides that symbol's fields; if not, that input shows the ambiguity.

use proc_macro2::{Ident, Span};

use super::language::Language;
use super::scope::Lookup;
use super::{Fields, Lowered, Lowering};
use crate::syntax::{Expr, ExprKind, UnaryOp, unraw};
use automata_core::automaton::{
    Decoders, Interner, Nfa, determinize, minimize, remove_epsilons, shortest_word,
};

/// More would not fit a struct that anyone wants, and would make the checks below quadratic.
const MAX_FIELDS: usize = 256;

/// A field, and the token that brings it in: its own name, or that of a fragment.
type Mention = (Ident, Span);

impl Lowering<'_> {
    /// The fields of `expr`, in order of first appearance. Misplaced ones are reported.
    pub(super) fn field_names(&mut self, expr: &Expr) -> Vec<Ident> {
        let mentions = self.mentions(expr);
        if let Some((_, span)) = mentions.get(MAX_FIELDS) {
            self.report.error(*span, format_args!("the limit is {MAX_FIELDS} fields in a machine"));
        } else if !self.symbols.alphabet.kind.is_text() {
            self.refuse(&mentions, "needs the alphabet `u8` or `char`, whose input can be sliced");
            return Vec::new();
        }
        mentions.into_iter().map(|mention| mention.0).collect()
    }

    /// Reports a field in `expr`, which is `place`.
    pub(super) fn forbid_fields(&mut self, expr: &Expr, place: &str) {
        let mentions = self.mentions(expr);
        self.refuse(&mentions, &format!("cannot stand in {place}; remove its name"));
    }

    fn refuse(&mut self, mentions: &[Mention], reason: &str) {
        if let Some((name, span)) = mentions.first() {
            self.report.error(*span, format_args!("the field `{name}` {reason}"));
        }
    }

    fn mentions(&mut self, expr: &Expr) -> Vec<Mention> {
        let mut all = match &expr.kind {
            ExprKind::Field(name, _) => vec![(name.clone(), name.span())],
            ExprKind::Name(name) if !name.is_pattern => match self.scope.lookup(&unraw(&name.last))
            {
                Lookup::Found(found) => {
                    found.fields.iter().map(|f| (f.clone(), expr.span)).collect()
                }
                _ => Vec::new(),
            },
            _ => Vec::new(),
        };
        for operand in expr.operands() {
            let (mut repeated, mut fresh) = (Vec::new(), Vec::new());
            for mention in self.mentions(operand) {
                let name = unraw(&mention.0);
                let known = all.iter().any(|known| unraw(&known.0) == name);
                if known { &mut repeated } else { &mut fresh }.push(mention);
            }
            match expr.kind {
                ExprKind::Union(_) => {}
                ExprKind::Concat(_)
                | ExprKind::Field(..)
                | ExprKind::Unary(UnaryOp::Optional { .. }, _) => {
                    self.refuse(&repeated, "would match twice in one input; rename one of them");
                }
                _ => self.refuse(
                    &std::mem::take(&mut fresh),
                    "may stand only under concatenation, `|`, `?` and other fields; put the name \
                     around the whole part, or use a machine, which leaves its fields behind",
                ),
            }
            all.extend(fresh);
            if all.len() > MAX_FIELDS {
                break;
            }
        }
        all
    }

    pub(super) fn fields(&mut self, language: &Language, names: &[Ident]) -> Lowered<Fields> {
        // A fresh start state lies in no field, and no symbol leads back to it.
        let mut nfa = Nfa::epsilon();
        nfa.then(&*language.nfa(&mut self.budget)?, &mut self.budget)?;
        let nfa = remove_epsilons(&nfa, &mut self.budget)?.trim(&mut self.budget)?;

        let mut around = vec![Vec::new(); nfa.states];
        for (name, field) in names.iter().zip(0..) {
            let mark = self.scope.mark(name);
            for region in nfa.regions.iter().filter(|region| region.mark == mark) {
                self.budget.spend(region.states.len() * 8)?;
                region.states.clone().for_each(|state| around[state as usize].push(field));
            }
        }
        let mut zones = Interner::default();
        zones.intern(&[]);
        let zone_of: Vec<u32> = around.iter().map(|fields| zones.intern(fields)).collect();

        let mut subsets = determinize(&nfa, &mut self.budget)?;
        let zones_at = |state| {
            let mut zones = subsets.members(state).map(|member| zone_of[member.index()]);
            let first = zones.next().unwrap_or(0);
            (first, zones.find(|&zone| zone != first))
        };
        if let Some((word, state)) = shortest_word(&subsets.dfa, |s| zones_at(s).1.is_some()) {
            let (one, other) = zones_at(state);
            let (one, other) = (zones.get(one as usize), zones.get(other.unwrap_or(0) as usize));
            let disputed = (0..).find(|field| one.contains(field) != other.contains(field));
            let describe = |zone: &[u32]| match zone {
                [] => "no field".to_owned(),
                _ => zone
                    .iter()
                    .map(|&f| format!("`{}`", names[f as usize]))
                    .collect::<Vec<_>>()
                    .join(" and "),
            };
            let message = format!(
                "the fields are ambiguous: the last symbol of {} could be in {} or in {}; \
                 put a separator between them, or mark the whole and split it in Rust",
                self.symbols.alphabet.spell_word(&word),
                describe(one),
                describe(other),
            );
            return Err(self.report.error(names[disputed.unwrap_or(0) as usize].span(), message));
        }
        let tags = subsets.dfa.ids().map(|state| zones_at(state).0);
        subsets.dfa.tags = [0].into_iter().chain(tags).collect();
        let minimal = minimize(&subsets.dfa, &mut self.budget)?;
        Ok(Fields {
            recognizer: self.recognizer(minimal.into(), Decoders::One)?,
            zones: (0..zones.len()).map(|zone| zones.get(zone).to_vec()).collect(),
        })
    }
}
