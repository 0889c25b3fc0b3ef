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
    StackBytes(usize),
    BlockBytes(usize),
}

/// The memory that the items of a block hold on to until all of it has been compiled.
///
/// Work is limited item by item, since a block of many items may well take long. Memory adds up.
#[derive(Clone, Copy, Debug, Default)]
pub struct BlockMemory {
    kept: usize,
    /// The highest that any item so far has asked for.
    limit: usize,
}

/// What one item of a block may spend.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    work_left: usize,
    memory: BlockMemory,
}

impl Budget {
    pub const DEFAULT_STATES: usize = 50_000;
    /// The largest `max_states`. It keeps every state and edge number within 32 bits.
    pub const MOST_STATES: usize = 10_000_000;

    pub fn new(max_states: usize) -> Self {
        Self::within(max_states, BlockMemory::default())
    }

    /// The budget of an item that follows others, which have left `memory` as it is.
    pub fn within(max_states: usize, memory: BlockMemory) -> Self {
        let mut budget = Self { max_states, work_left: 0, memory };
        budget.work_left = budget.work_limit();
        budget.memory.limit = memory.limit.max(budget.scaled(4_000));
        budget
    }

    /// What this item and those before it hold on to.
    pub fn memory(&self) -> BlockMemory {
        self.memory
    }

    pub fn overflowed_block(&self) -> bool {
        self.memory.kept > self.memory.limit
    }

    /// Charges for memory that outlives the item.
    pub fn keep(&mut self, bytes: usize) -> Result<(), Limit> {
        self.memory.kept = self.memory.kept.saturating_add(bytes);
        check(self.memory.kept, self.memory.limit, Limit::BlockBytes)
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

    /// Allows a table that will be emitted, and keeps it. It may be smaller than one that is only
    /// worked on.
    pub fn allow_table(&mut self, rows: usize, columns: usize) -> Result<(), Limit> {
        self.allow_cells(rows, columns, 400)?;
        self.keep(rows * columns * size_of::<u32>())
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

    /// Allows a regex item's NFA to take `bytes` of stack.
    pub fn allow_stack(&self, bytes: usize) -> Result<(), Limit> {
        check(bytes, self.scaled(20), Limit::StackBytes)
    }

    /// Runs an optional construction on a small allowance, and gives up if that runs out.
    pub fn attempt<T>(
        &mut self,
        states: usize,
        steps: usize,
        build: impl FnOnce(&mut Budget) -> Result<T, Limit>,
    ) -> Option<T> {
        let steps = steps.min(self.work_left / 2);
        let mut allowance = Self { max_states: states, work_left: steps, memory: self.memory };
        let result = build(&mut allowance);
        self.work_left -= steps - allowance.work_left;
        if result.is_ok() {
            self.memory = allowance.memory;
        }
        result.ok()
    }
}

fn check(value: usize, limit: usize, kind: fn(usize) -> Limit) -> Result<(), Limit> {
    if value <= limit { Ok(()) } else { Err(kind(limit)) }
}
