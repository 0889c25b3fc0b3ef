//! The constructions from the machine as written to the minimal DFA, each as a table.

use super::grid::{Grid, step};
use super::markdown::{Block, Extra, MarkdownTable, name, transitions};
use super::source::Source;
use super::{Subject, bounded, count};
use crate::automaton::{Budget, Dfa, DfaId, Limit, Nfa, NfaId, Subsets};
use crate::automaton::{determinize, epsilon_closures, minimize};

const LEGEND: &str = "`→` marks a start state, `*` an accepting state and `–` a missing move.";

pub fn steps(subject: &Subject, source: Option<&Source>) -> Vec<Block> {
    let mut steps = Steps { subject, blocks: Vec::new() };
    let is_table = !subject.rows.is_empty();
    // An expression that gives a DFA at once has no construction to show.
    let source = source.filter(|source| is_table || !source.grid.is_deterministic());
    let subsets = source.and_then(|source| bounded(|budget| SubsetTable::new(source, budget)));
    match source {
        Some(source) => {
            steps.given(&source.grid);
            if source.grid.has_epsilons() {
                steps.epsilons(source);
            }
            if !source.grid.is_deterministic() {
                steps.subsets(subsets.as_ref());
            }
        }
        None if is_table => steps.section("The table as written", "", None),
        None => {}
    }
    steps.minimal(source, subsets.as_ref());
    steps.blocks
}

/// The reachable ε-closed subsets. State `n + 1` of `dfa` is row `n` of `grid`.
struct SubsetTable {
    /// Only its moves mean anything: which subsets accept is in `grid`.
    dfa: Dfa,
    grid: Grid,
}

impl SubsetTable {
    fn new(Source { nfa, grid }: &Source, budget: &mut Budget) -> Result<Self, Limit> {
        // A subset leaves out states that only pass ε-moves on, but never one that accepts.
        let accepts = (0..nfa.states as u32).map(NfaId).collect();
        let subsets: Subsets = determinize(&Nfa { accepts, ..nfa.clone() }, budget)?;
        let members = |state| subsets.members(state).map(NfaId::index);
        let is_deterministic = grid.is_deterministic();
        let name = |state| match members(state).next() {
            Some(only) if is_deterministic => grid.states[only].name.clone(),
            _ => grid.set(members(state)),
        };
        let mut table = Grid::of_dfa(&subsets.dfa, grid.columns.clone(), name, budget)?;
        for (state, id) in table.states.iter_mut().zip(subsets.dfa.ids()) {
            state.accepting = members(id).any(|member| grid.states[member].accepting);
        }
        Ok(Self { dfa: subsets.dfa, grid: table })
    }

    /// For each state of `minimal`, the dead one first, the subsets that it stands for.
    fn merged(&self, minimal: &Dfa) -> Vec<Vec<String>> {
        let mut image = vec![DfaId::DEAD; self.dfa.states()];
        image[self.dfa.start.index()] = minimal.start;
        let mut merged = vec![Vec::new(); minimal.states()];
        // SubsetTable are in breadth-first order, so each has its image before its turn comes.
        for (id, state) in self.dfa.ids().zip(&self.grid.states) {
            for column in &self.grid.columns {
                image[step(&self.dfa, id, column).index()] =
                    step(minimal, image[id.index()], column);
            }
            merged[image[id.index()].index()].push(name(&state.name));
        }
        merged
    }
}

struct Steps<'a> {
    subject: &'a Subject<'a>,
    blocks: Vec<Block>,
}

impl Steps<'_> {
    fn say(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Text(text.into()));
    }

    /// The first section also says how to read a table.
    fn section(&mut self, heading: &'static str, text: &str, table: Option<String>) {
        let has_legend = |block: &Block| matches!(block, Block::Text(t) if t.ends_with(LEGEND));
        let needs_legend = table.is_some() && !self.blocks.iter().any(has_legend);
        self.blocks.push(Block::Heading(heading));
        let sentences = [text, if needs_legend { LEGEND } else { "" }];
        let sentences: Vec<_> = sentences.into_iter().filter(|text| !text.is_empty()).collect();
        if !sentences.is_empty() {
            self.say(sentences.join("\n"));
        }
        self.say(table.unwrap_or_else(|| "This table is too large to show.".to_owned()));
    }

    fn table(&self, grid: &Grid, sets: bool, extra: Option<Extra>) -> Option<String> {
        bounded(|budget| transitions(grid, sets, extra, self.subject.alphabet, budget))
    }

    fn given(&mut self, grid: &Grid) {
        let (heading, text) = if self.subject.rows.is_empty() {
            ("The NFA", "The parts of the definition, joined into one automaton.")
        } else if grid.states.iter().any(|state| state.between) {
            ("The table as written", "States such as #1 lie inside labels of several symbols.")
        } else {
            ("The table as written", "")
        };
        self.section(heading, text, self.table(grid, !grid.is_deterministic(), None));
    }

    fn epsilons(&mut self, Source { nfa, grid }: &Source) {
        let closures = bounded(|budget| epsilon_closures(nfa, budget));
        let list = |closures: &Vec<Vec<NfaId>>, budget: &mut Budget| {
            let mut table = MarkdownTable::new(&["State", "ε-closure"]);
            for (state, closure) in grid.states.iter().zip(closures) {
                let set = grid.set(closure.iter().map(|member| member.index()));
                table.push(vec![name(&state.name), name(&set)], budget)?;
            }
            Ok(table.finish())
        };
        let text = "The ε-closure of a state is all that it reaches without reading a symbol.";
        let table = closures.as_ref().and_then(|closures| bounded(|budget| list(closures, budget)));
        self.section("The ε-closures", text, table);

        let text = "A move is now: take the closure, read the symbol, take the closure again.\n\
                    A state starts if it is in the closure of a start state, and accepts if its \
                    closure holds an accepting state.";
        let free = closures.and_then(|closures| bounded(|b| grid.without_epsilons(&closures, b)));
        self.section("The ε-free table", text, free.and_then(|free| self.table(&free, true, None)));
    }

    fn subsets(&mut self, subsets: Option<&SubsetTable>) {
        let text = "Each set of states that input can reach becomes one state of a DFA.";
        let table = subsets.and_then(|subsets| self.table(&subsets.grid, false, None));
        self.section("The subset construction", text, table);
    }

    fn minimal(&mut self, source: Option<&Source>, subsets: Option<&SubsetTable>) {
        const HEADING: &str = "The minimal DFA";
        let Subject { dfa, as_written, ref rows, .. } = *self.subject;
        let minimized = as_written.then(|| bounded(|budget| minimize(dfa, budget)));
        let minimal = match &minimized {
            Some(Some(minimal)) => minimal,
            Some(None) => return self.section(HEADING, "", None),
            None => dfa,
        };
        let states = minimal.states() - 1;
        let is_dfa = as_written || source.is_some_and(|source| source.grid.is_deterministic());
        let mut text = match states {
            0 => "No input is accepted, so the minimal DFA has only the dead state.".to_owned(),
            _ => format!("It has {}, not counting the dead state.", count(states, "state")),
        };
        let unchanged = is_dfa && states == source.map_or(rows.len(), |s| s.grid.states.len());
        if unchanged {
            text = format!("The table is minimal already, with {}.", count(states, "state"));
        } else if as_written {
            text += &format!("\nThe machine runs as written, on {}.", count(rows.len(), "state"));
        }
        if unchanged || states == 0 {
            self.blocks.push(Block::Heading(HEADING));
            return self.say(text);
        }

        let grid = bounded(|budget| Grid::of_minimal(self.subject, minimal, budget));
        let merged = subsets.filter(|_| grid.is_some()).map(|subsets| subsets.merged(minimal));
        let lists = |merged: &[Vec<String>]| merged.iter().map(|names| names.join(", ")).collect();
        let extra = merged.as_ref().map(|merged| ("Stands for", lists(&merged[1..])));
        let table = grid.and_then(|grid| self.table(&grid, false, extra));
        let merged = merged.filter(|_| table.is_some());
        self.section(HEADING, &text, table);
        if let Some(dead) = merged.as_ref().map(|merged| &merged[0]).filter(|dead| !dead.is_empty())
        {
            self.say(format!(
                "Dropped, as no input leads from there to acceptance: {}.",
                dead.join(", ")
            ));
        }
        let unreached = source.iter().filter(|_| is_dfa).flat_map(|Source { nfa, grid }| {
            grid.states.iter().zip(nfa.reachable()).filter(|entry| !entry.1)
        });
        let unreached: Vec<_> = unreached.map(|entry| name(&entry.0.name)).collect();
        if !unreached.is_empty() {
            self.say(format!("Dropped, as no input leads there: {}.", unreached.join(", ")));
        }
    }
}
