//! What a machine with counted parts does beside its moves, shown as their actions.

use super::grid::Grid;
use super::shorten;
use crate::automaton::{Count, Counted};
use crate::lists::IntoVec;

/// The heading over the table, and how to read it.
pub const INTRODUCTION: (&str, &str) = (
    "The DFA and its counters",
    "A move marked `/ read len` takes its symbol as a digit of the length `len`. One marked \
     `/ len times` takes that many symbols, or none, before it leads on.",
);

/// `grid` is that of the DFA of `counted`, and `names` has a name for each counter.
pub fn annotate(grid: &mut Grid, counted: &Counted, names: &[String]) {
    let effect = |row: usize| &counted.effects[row + 1];
    for (row, cells) in grid.cells.iter_mut().enumerate() {
        for cell in cells {
            let Some(&target) = cell.targets.first() else { continue };
            let read = effect(target).digits.iter().map(|digit| &*names[digit.counter]).into_vec();
            let action = match effect(row).gate {
                Some(count) => format!("{} times", formula(count, names)),
                None if read.is_empty() => continue,
                None => format!("read {}", read.join(", ")),
            };
            cell.action = Some(shorten(&action).into());
        }
    }
}

fn formula(Count { counter, times, plus }: Count, names: &[String]) -> String {
    let factor = if times == 1 { String::new() } else { format!(" × {times}") };
    let addend = match plus {
        0 => String::new(),
        1.. => format!(" + {plus}"),
        _ => format!(" − {}", -plus),
    };
    format!("{}{factor}{addend}", names[counter])
}
