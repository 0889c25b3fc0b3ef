//! An automaton as a lecturer's table: a row for each state, a column for each class of symbols.

use std::rc::Rc;

use super::label::label;
use super::{Subject, shorten};
use crate::automaton::{
    Alphabet, Budget, Classes, Dfa, DfaId, Limit, Nfa, NfaId, SymbolSet, group_by_key, sort_by_key,
};

#[derive(Clone, Default)]
pub struct State {
    pub name: String,
    pub start: bool,
    pub accepting: bool,
    /// What a lexer yields here.
    pub token: Option<String>,
    /// Whether it lies inside a label of several symbols, and so has no row in the user's table.
    pub between: bool,
}

/// The symbols of a column, or `None` for ε.
pub type Column = Option<Rc<SymbolSet>>;

pub struct Grid {
    pub states: Vec<State>,
    /// In the order of their symbols, with ε last.
    pub columns: Vec<Column>,
    /// By state and then by column, the targets in ascending order.
    pub cells: Vec<Vec<Vec<usize>>>,
}

/// What it costs to fill in one cell, or one target in it.
const CELL: usize = 100;

impl Grid {
    pub fn of_nfa(
        nfa: &Nfa,
        states: Vec<State>,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let classes = Classes::of(&nfa.labels, budget)?.0;
        let mut columns = columns(&classes, alphabet, budget)?;
        columns.push(None);
        budget.spend(columns.len() * (nfa.states + nfa.edges.len()) * CELL / 2)?;
        let mut cells = vec![vec![Vec::new(); columns.len()]; nfa.states];
        for edge in &nfa.edges {
            for (column, cell) in columns.iter().zip(&mut cells[edge.from.index()]) {
                let applies = match (nfa.label(edge), sample(column)) {
                    (Some(label), Some(symbol)) => label.contains(symbol),
                    (label, symbol) => label.is_none() && symbol.is_none(),
                };
                cell.extend(applies.then_some(edge.to.index()));
            }
        }
        cells.iter_mut().flatten().for_each(normalize);
        Ok(Self { states, columns, cells }.without_blank_columns())
    }

    /// `dfa` without its dead state, under `columns` that split no class of it.
    pub fn of_dfa(
        dfa: &Dfa,
        columns: Vec<Column>,
        name: impl Fn(DfaId) -> String,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        budget.allow_dfa(dfa.states(), columns.len())?;
        budget.spend(dfa.states() * columns.len() * CELL)?;
        let state = |id| State {
            name: name(id),
            start: id == dfa.start,
            accepting: dfa.accepts_at(id),
            ..State::default()
        };
        let row = |id| {
            let targets = columns.iter().map(|column| step(dfa, id, column).index());
            targets.map(|target| target.checked_sub(1).into_iter().collect()).collect()
        };
        let (states, cells) = (dfa.ids().map(state).collect(), dfa.ids().map(row).collect());
        Ok(Self { states, columns, cells }.without_blank_columns())
    }

    /// The subject's minimal DFA, with states `q0`, `q1`, … unless a row has such a name.
    pub fn of_minimal(subject: &Subject, dfa: &Dfa, budget: &mut Budget) -> Result<Self, Limit> {
        let is_free = |prefix: &&str| {
            let mut suffixes = subject.rows.iter().filter_map(|row| row.strip_prefix(*prefix));
            suffixes.all(|suffix| suffix.parse::<u32>().is_err())
        };
        let prefix = ["q", "m"].into_iter().find(is_free).unwrap_or("q′");
        let columns = columns(&dfa.classes, subject.alphabet, budget)?;
        let mut grid = Self::of_dfa(dfa, columns, |id| format!("{prefix}{}", id.0 - 1), budget)?;
        for (state, &tag) in grid.states.iter_mut().zip(&dfa.tags[1..]) {
            let token = subject.tokens.get(tag as usize).filter(|_| state.accepting);
            state.token = token.map(|token| shorten(token));
        }
        Ok(grid)
    }

    /// The textbook's ε-removal: a state moves to the closure of wherever its closure moves.
    ///
    /// Closing the targets and the start keeps every subset ε-closed, as `start_set()` prints it.
    pub fn without_epsilons(
        &self,
        closures: &[Vec<NfaId>],
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let closure = |state: usize| closures[state].iter().map(|member| member.index());
        let columns: Vec<_> = self.columns.iter().filter(|c| c.is_some()).cloned().collect();
        let (mut states, mut cells) = (self.states.clone(), Vec::new());
        for (index, state) in self.states.iter().enumerate() {
            for member in closure(index) {
                states[member].start |= state.start;
                states[index].accepting |= self.states[member].accepting;
            }
            states[index].token = None;
            let cell = |column: usize| {
                let moved = closure(index).flat_map(|member| &self.cells[member][column]);
                let mut moved: Vec<_> = moved.copied().collect();
                budget.spend((closures[index].len() + moved.len()) * CELL)?;
                normalize(&mut moved);
                let mut closed: Vec<_> = moved.into_iter().flat_map(closure).collect();
                budget.spend(closed.len() * CELL)?;
                normalize(&mut closed);
                Ok(closed)
            };
            cells.push((0..columns.len()).map(cell).collect::<Result<_, _>>()?);
        }
        Ok(Self { states, columns, cells })
    }

    fn without_blank_columns(mut self) -> Self {
        let is_used = |column: usize| self.cells.iter().any(|row| !row[column].is_empty());
        let used: Vec<_> = (0..self.columns.len()).map(is_used).collect();
        fn keep<T>(items: &mut Vec<T>, used: &[bool]) {
            let mut used = used.iter();
            items.retain(|_| used.next() == Some(&true));
        }
        keep(&mut self.columns, &used);
        self.cells.iter_mut().for_each(|row| keep(row, &used));
        self
    }

    pub fn has_epsilons(&self) -> bool {
        self.columns.contains(&None)
    }

    pub fn is_deterministic(&self) -> bool {
        let starts = self.states.iter().filter(|state| state.start).count();
        let has_choice = self.cells.iter().flatten().any(|cell| cell.len() > 1);
        starts <= 1 && !has_choice && !self.has_epsilons()
    }

    /// The one label that stands for all of `columns`.
    pub fn label(
        &self,
        columns: &[usize],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<String, Limit> {
        let sets: Vec<_> = columns.iter().filter_map(|&c| self.columns[c].as_deref()).collect();
        budget.spend(sets.iter().map(|set| (set.ranges().len() + 4) * CELL).sum())?;
        Ok(label(alphabet, sets.len() < columns.len(), &SymbolSet::union_of(sets)))
    }

    /// For each target of `state`, the columns that lead to it.
    pub fn arrows(&self, state: usize) -> Vec<(usize, Vec<usize>)> {
        let mut arrows = Vec::new();
        for (column, cell) in self.cells[state].iter().enumerate() {
            cell.iter().for_each(|&to| arrows.push((to, column)));
        }
        group_by_key(arrows)
    }

    /// `{A, B}`, as a `StateSet` prints.
    pub fn set(&self, members: impl IntoIterator<Item = usize>) -> String {
        let mut members: Vec<_> = members.into_iter().collect();
        normalize(&mut members);
        let names: Vec<_> = members.iter().map(|&member| &*self.states[member].name).collect();
        format!("{{{}}}", names.join(", "))
    }
}

/// Where the symbols of `column` lead from `state`.
pub fn step(dfa: &Dfa, state: DfaId, column: &Column) -> DfaId {
    sample(column).map_or(DfaId::DEAD, |symbol| dfa.row(state)[dfa.classes.class_of(symbol)])
}

fn sample(column: &Column) -> Option<u32> {
    column.as_ref()?.first()
}

fn normalize(states: &mut Vec<usize>) {
    states.sort_unstable();
    states.dedup();
}

fn columns(
    classes: &Classes,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Vec<Column>, Limit> {
    budget.spend(classes.intervals.len() * CELL)?;
    let sets = classes.members().into_iter().map(|set| set.intersection(&alphabet.sigma));
    let mut sets: Vec<_> = sets.filter(|set| !set.is_empty()).collect();
    // The column that takes whatever the others leave reads best after them.
    let last = alphabet.sigma.last();
    sort_by_key(&mut sets, |set| (set.last() == last && !alphabet.listed, set.first()));
    Ok(sets.into_iter().map(|set| Some(Rc::new(set))).collect())
}
