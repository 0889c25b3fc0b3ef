//! Limits that turn an explosion into a quick refusal.
//!
//! Work is counted in steps, never in seconds, so a block builds on every machine or on none.

/// The limit that a construction ran into, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    DfaStates(usize),
    NfaSize(usize),
    TableBytes(usize),
    Work(usize),
    SimulatedStates(usize),
}

/// What one item of a block may spend.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    work_left: usize,
}

impl Budget {
    pub const DEFAULT_STATES: usize = 50_000;
    /// The largest `max_states`. It keeps every state and edge number within 32 bits.
    pub const MOST_STATES: usize = 10_000_000;

    pub fn new(max_states: usize) -> Self {
        let mut budget = Self { max_states, work_left: 0 };
        budget.work_left = budget.work_limit();
        budget
    }

    /// The other limits grow with `max_states` but do not shrink with it.
    fn scaled(&self, per_state: usize) -> usize {
        self.max_states.max(Self::DEFAULT_STATES).saturating_mul(per_state)
    }

    fn work_limit(&self) -> usize {
        self.scaled(4_000)
    }

    /// Charges for work. A step is about one turn of a simple unoptimized loop.
    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        match self.work_left.checked_sub(steps) {
            Some(left) => self.work_left = left,
            None => return Err(Limit::Work(self.work_limit())),
        }
        Ok(())
    }

    /// Allows a DFA of `states` states, the dead one included, and `classes` columns.
    pub fn allow_dfa(&self, states: usize, classes: usize) -> Result<(), Limit> {
        check(states - 1, self.max_states, Limit::DfaStates)?;
        self.allow_cells(states, classes, 2_000)
    }

    /// Allows a table that will be emitted. It may be smaller than one that is only worked on.
    pub fn allow_table(&self, rows: usize, columns: usize) -> Result<(), Limit> {
        self.allow_cells(rows, columns, 400)
    }

    fn allow_cells(
        &self,
        rows: usize,
        columns: usize,
        bytes_per_state: usize,
    ) -> Result<(), Limit> {
        let bytes = rows.saturating_mul(columns).saturating_mul(size_of::<u32>());
        check(bytes, self.scaled(bytes_per_state), Limit::TableBytes)
    }

    /// Allows an NFA whose states and edges number `size`.
    pub fn allow_nfa(&self, size: usize) -> Result<(), Limit> {
        check(size, self.scaled(20), Limit::NfaSize)
    }

    /// Allows a simulation, whose every step costs time in proportion to `states`.
    pub fn allow_simulation(&self, states: usize) -> Result<(), Limit> {
        check(states, self.scaled(1) / 5, Limit::SimulatedStates)
    }

    /// Runs an optional construction on a small allowance, and gives up if that runs out.
    pub fn attempt<T>(
        &mut self,
        states: usize,
        steps: usize,
        build: impl FnOnce(&mut Budget) -> Result<T, Limit>,
    ) -> Option<T> {
        let steps = steps.min(self.work_left / 2);
        let mut allowance = Self { max_states: states, work_left: steps };
        let result = build(&mut allowance);
        self.work_left -= steps - allowance.work_left;
        result.ok()
    }
}

fn check(value: usize, limit: usize, kind: fn(usize) -> Limit) -> Result<(), Limit> {
    if value <= limit { Ok(()) } else { Err(kind(limit)) }
}
