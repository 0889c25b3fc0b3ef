//! Finds a few bytes that every match holds and that text rarely does.

mod probes;
mod windows;

pub use probes::Probe;

use super::Layout;
use super::weights::weight;
use windows::Paths;

/// Planning takes time in proportion to the transitions, and a machine this large has no rare bytes.
const MOST_CELLS: usize = 400_000;

/// Estimated cycles for a byte of plain search, and for a candidate.
const PLAIN_SEARCH: f64 = 5.0;
const CANDIDATE: f64 = 150.0;

pub struct Prefilter {
    pub probes: Vec<(usize, Probe)>,
    pub lead: Option<Lead>,
}

pub struct Lead {
    pub bytes: Vec<u8>,
    pub longest: Option<usize>,
}

impl Prefilter {
    pub fn plan(layout: &Layout) -> Option<Self> {
        if layout.states().len() * layout.width > MOST_CELLS
            || layout.accepting.contains(&layout.start)
        {
            return None;
        }
        let priced = Paths::new(layout).windows().into_iter().filter_map(|window| {
            let candidate = CANDIDATE + window.lead.as_ref().map_or(0.0, Lead::cost);
            let (cost, probes) = probes::cheapest(&window.groups, candidate)?;
            Some((cost, Self { probes, lead: window.lead }))
        });
        // The estimate errs high, and the runtime rests a prefilter that does not pay.
        let (cost, prefilter) = priced.min_by(|a, b| a.0.total_cmp(&b.0))?;
        (cost < PLAIN_SEARCH * 2.0).then_some(prefilter)
    }
}

impl Lead {
    /// Estimated cycles to back up from a candidate and read those bytes again.
    fn cost(&self) -> f64 {
        let stops =
            self.bytes.iter().zip(0..).filter(|byte| *byte.0 == 0).map(|byte| weight(byte.1));
        let run = 10_000 / (1 + stops.sum::<u32>() as usize);
        run.min(self.longest.unwrap_or(usize::MAX)) as f64 * PLAIN_SEARCH * 1.5
    }
}
