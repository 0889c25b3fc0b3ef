//! What `explain` shows of a machine besides its automata: its text, and the tables it is made of.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use automata_core::automaton::Nfa;
use automata_core::explain::{Binary, Formula, MOST_STATES, Operand, Unary};
use automata_core::lists::IntoVec;
use proc_macro2::{Ident, TokenStream};

use super::scope::Lookup;
use super::{Lowering, State};
use crate::syntax::{Body, Expr, ExprKind, FilterOp, Item, ItemKind, UnaryOp, print_item, unraw};

/// A longer definition is cut short.
const LONGEST_DEFINITION: usize = 4_000;
/// An expression with more names than this is no example for a lecture.
const MOST_OPERANDS: usize = 8;

#[derive(Default)]
pub struct Lesson {
    /// The text of an expression or a lexer, after that of the fragments that it uses.
    pub definition: Option<String>,
    pub formula: Option<Formula>,
}

/// What later items of a block may show of the earlier ones.
#[derive(Default)]
pub struct Shelf {
    /// Each table that is small enough, as it was written.
    tables: HashMap<String, Operand>,
    /// Each expression and lexer so far.
    texts: Vec<Text>,
}

struct Text {
    name: String,
    tokens: TokenStream,
    /// The names that it uses.
    uses: Vec<String>,
    is_fragment: bool,
}

impl Shelf {
    pub fn add_table(&mut self, name: &Ident, states: &[State], nfa: &Rc<Nfa>) {
        if states.len() <= MOST_STATES {
            let rows = states.iter().map(|state| state.name.clone()).into_vec();
            self.tables.insert(unraw(name), Operand { name: unraw(name), nfa: nfa.clone(), rows });
        }
    }

    pub fn add_text(&mut self, item: &Item) {
        let (name, body, is_fragment) = match &item.kind {
            ItemKind::Machine { name, body, .. } => (name, body, false),
            ItemKind::Fragment { name, body } => (name, body, true),
            _ => return,
        };
        if !matches!(body, Body::Table(_)) {
            let uses = body.names().into_iter().map(|name| unraw(&name.last)).into_vec();
            self.texts.push(Text {
                name: unraw(name),
                tokens: item.tokens.clone(),
                uses,
                is_fragment,
            });
        }
    }

    /// The latest item, after the fragments that it needs. A machine has a page of its own.
    fn definition(&self) -> Option<String> {
        let (item, earlier) = self.texts.split_last()?;
        let mut wanted: HashSet<_> = item.uses.iter().collect();
        let mut lines = vec![print_item(&item.tokens)];
        for text in earlier.iter().rev().filter(|text| text.is_fragment) {
            if wanted.contains(&text.name) {
                wanted.extend(&text.uses);
                lines.push(print_item(&text.tokens));
            }
        }
        lines.reverse();
        let mut definition = lines.join("\n");
        if let Some((end, _)) = definition.char_indices().nth(LONGEST_DEFINITION) {
            definition.replace_range(end.., " …");
        }
        Some(definition)
    }
}

impl Lowering<'_> {
    /// The lesson of the item at hand, whose body this is.
    pub(super) fn lesson(&mut self, body: &Body) -> Lesson {
        if !self.options.explain || matches!(body, Body::Table(_)) {
            return Lesson::default();
        }
        let names = body.names();
        let shelf = &self.scope.shelf;
        let has_table = names.iter().any(|name| shelf.tables.contains_key(&unraw(&name.last)));
        let definition = shelf.definition();
        let formula = match body {
            Body::Expr(expr) if has_table && names.len() <= MOST_OPERANDS => self.formula(expr),
            _ => None,
        };
        Lesson { definition, formula }
    }

    /// `expr`, if it is made of names by closure constructions alone.
    fn formula(&mut self, expr: &Expr) -> Option<Formula> {
        match &expr.kind {
            ExprKind::Name(name) if !name.is_pattern => self.operand(&name.last).map(Formula::Name),
            ExprKind::Unary(op, operand) => {
                let op = match *op {
                    UnaryOp::Not => Unary::Complement,
                    UnaryOp::Repeat { min: 0, max: None } => Unary::Star,
                    UnaryOp::Repeat { min: 1, max: None } => Unary::Plus,
                    UnaryOp::Optional { .. } => Unary::Optional,
                    UnaryOp::Reverse => Unary::Reverse,
                    UnaryOp::Hamming(distance) => Unary::Hamming(distance),
                    _ => return None,
                };
                Some(Formula::Unary(op, Box::new(self.formula(operand)?)))
            }
            ExprKind::Union(_) => self.chain(expr, |_| Binary::Union),
            ExprKind::Concat(_) => self.chain(expr, |_| Binary::Concatenation),
            ExprKind::Filter(_, steps) => self.chain(expr, |index| match steps[index].0 {
                FilterOp::And => Binary::Intersection,
                FilterOp::Minus => Binary::Difference,
            }),
            _ => None,
        }
    }

    /// The operands of `expr`, joined from the left. `op` gives the operator in each gap.
    fn chain(&mut self, expr: &Expr, op: impl Fn(usize) -> Binary) -> Option<Formula> {
        let mut operands = expr.operands().into_iter();
        let mut formula = self.formula(operands.next()?)?;
        for (gap, operand) in operands.enumerate() {
            formula = Formula::Binary(op(gap), Box::new(formula), Box::new(self.formula(operand)?));
        }
        Some(formula)
    }

    fn operand(&mut self, name: &Ident) -> Option<Operand> {
        let name = unraw(name);
        if let Some(table) = self.scope.shelf.tables.get(&name) {
            return Some(table.clone());
        }
        let Lookup::Found(definition) = self.scope.lookup(&name) else { return None };
        let language = definition.language.as_ref().ok()?;
        let nfa = self.budget.attempt(MOST_STATES, 1_000_000, |b| language.dfa(b)?.to_nfa(b))?;
        Some(Operand { name, nfa: Rc::new(nfa), rows: Vec::new() })
    }
}
