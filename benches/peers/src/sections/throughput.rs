//! Our speed beside every peer's.

use super::{Section, names};
use crate::{
    Result,
    chart::{self, Bar},
    languages::OURS,
    options::Options,
    peers::{self, ABSENT, REGEX, REGEX_AUTOMATA},
    report::{self, Table},
    workloads::{EXTRA, HEADLINE, Workload},
};
use std::{array, fs};

pub const SECTION: Section =
    Section { name: "throughput", rows: |_| names(HEADLINE.iter().chain(EXTRA)), run };

/// The workloads that are written as tables, and their target over the two regex crates.
const TABLES: ([&str; 3], f64) = (["small", "utf8", "nmea"], 5.0);

const PEERS: usize = peers::ALL.len();

struct Outcome {
    name: &'static str,
    ours: f64,
    peers: [Option<f64>; PEERS],
}

impl Outcome {
    fn measure(workload: &Workload, options: &Options) -> Result<Self> {
        let mut loaded = workload.load(&options.data)?;
        peers::enter(workload.name, &mut loaded.language)?;
        let [peers @ .., ours] = loaded
            .race::<{ PEERS + 1 }>(array::from_fn(|i| *peers::ALL.get(i).unwrap_or(&OURS)))?;
        Ok(Self { name: workload.name, ours: ours.ok_or("our contestant is missing")?, peers })
    }

    /// Our ratio over the fastest of some peers.
    fn over(&self, among: &[&str]) -> Bar {
        let ran =
            peers::ALL.iter().zip(self.peers).filter_map(|(peer, speed)| Some((*peer, speed?)));
        let fastest =
            ran.filter(|(peer, _)| among.contains(peer)).max_by(|a, b| a.1.total_cmp(&b.1));
        let (peer, speed) = fastest.expect("the Rust peers are never absent");
        Bar { workload: self.name, peer, ratio: self.ours / speed }
    }
}

fn run(options: &Options) -> Result {
    let mut note = "MB/s. A blank is a peer that has no entry for that work.".to_owned();
    if !ABSENT.is_empty() {
        note += &format!(" Absent when this was built: {}.", ABSENT.join(", "));
    }
    let outcomes = table("Throughput", &note, HEADLINE, options)?;

    let columns = ["work", "ratio", "over", "target"];
    let note = "Machines written as tables, over the faster of regex and regex-automata.";
    let mut tables = Table::new("Transition tables", note, &columns);
    for outcome in outcomes.iter().filter(|outcome| TABLES.0.contains(&outcome.name)) {
        let Bar { workload, peer, ratio } = outcome.over(&[REGEX, REGEX_AUTOMATA]);
        tables.row(workload, &[report::ratio(ratio), peer.into(), report::target(ratio, TABLES.1)]);
    }

    table(
        "Other patterns",
        "MB/s. These have no target. proc-macro-regex is left out of csv, which it gets wrong.",
        EXTRA,
        options,
    )?;

    if let Some(path) = &options.chart {
        if outcomes.is_empty() {
            return Err("--chart draws the rows that have a target, and none is selected".into());
        }
        let bars: Vec<_> = outcomes.iter().map(|outcome| outcome.over(&peers::ALL)).collect();
        fs::write(path, chart::svg(&bars)).map_err(|e| format!("{}: {e}", path.display()))?;
    }
    Ok(())
}

fn table(
    title: &str,
    note: &str,
    workloads: &[Workload],
    options: &Options,
) -> Result<Vec<Outcome>> {
    let mut columns = [&["work"][..], &peers::ALL, &[OURS, "ratio", "over"]].concat();
    columns.extend(workloads.iter().any(|workload| workload.target.is_some()).then_some("target"));
    let (mut table, mut outcomes) = (Table::new(title, note, &columns), Vec::new());
    for workload in workloads.iter().filter(|workload| options.wants_row(workload.name)) {
        let outcome = Outcome::measure(workload, options)?;
        let cell = |(peer, speed)| match ABSENT.contains(peer) {
            true => "absent".to_owned(),
            false => report::speed(speed),
        };
        let mut cells: Vec<_> = peers::ALL.iter().zip(outcome.peers).map(cell).collect();
        let among = workload.baseline.map_or(peers::ALL.to_vec(), |peer| vec![peer]);
        let Bar { peer, ratio, .. } = outcome.over(&among);
        cells.extend([report::speed(Some(outcome.ours)), report::ratio(ratio), peer.into()]);
        cells.extend(workload.target.map(|target| report::target(ratio, target)));
        table.row(workload.name, &cells);
        outcomes.push(outcome);
    }
    Ok(outcomes)
}
