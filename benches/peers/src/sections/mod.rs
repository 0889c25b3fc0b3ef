//! The parts of the report.

mod build;
mod framing;
mod nfa;
mod searches;
mod source;
mod steadiness;
mod throughput;

use crate::{Result, inputs::Data, options::Options, workloads::Workload};

pub struct Section {
    pub name: &'static str,
    /// The names of its rows, for checking the command line.
    pub rows: fn(&Data) -> Result<Vec<String>>,
    pub run: fn(&Options) -> Result,
}

pub const ALL: [Section; 10] = [
    searches::SEARCHES,
    searches::FIELDS,
    throughput::SECTION,
    source::SECTION,
    framing::SECTION,
    steadiness::CHUNKS,
    steadiness::UNFRIENDLY,
    steadiness::SCALING,
    build::SECTION,
    nfa::SECTION,
];

fn names<'a>(workloads: impl Iterator<Item = &'a Workload>) -> Result<Vec<String>> {
    Ok(workloads.map(|workload| workload.name.to_owned()).collect())
}
