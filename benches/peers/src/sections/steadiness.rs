//! Our speed beside itself: in chunks, on unfriendly input and on more input.

use super::{Section, names};
use crate::{
    Result,
    languages::{CHECK, FEED_ALL, OURS, PLAIN},
    options::Options,
    race,
    report::{self, Table},
    sample::Sample,
    workloads::{self, EXTRA, HEADLINE, Input, Loaded, Workload},
};

pub const CHUNKS: Section = Section { name: "chunks", rows: |_| names(whole()), run: chunks };
pub const SCALING: Section = Section { name: "scaling", rows: |_| names(scalable()), run: scaling };
pub const UNFRIENDLY: Section =
    Section { name: "unfriendly", rows: |_| names(workloads::UNFRIENDLY.iter()), run: unfriendly };

fn long() -> impl Iterator<Item = &'static Workload> {
    HEADLINE.iter().chain(EXTRA).filter(|workload| matches!(workload.input, Input::Long(_)))
}

/// Only lexers and searches name a baseline.
fn whole() -> impl Iterator<Item = &'static Workload> {
    long().filter(|workload| workload.baseline.is_none())
}

fn scalable() -> impl Iterator<Item = &'static Workload> {
    long().chain(workloads::UNFRIENDLY)
}

fn print(
    mut table: Table,
    workloads: impl Iterator<Item = &'static Workload>,
    options: &Options,
    cells: fn(&Loaded) -> Result<Vec<String>>,
) -> Result {
    for workload in workloads.filter(|workload| options.wants_row(workload.name)) {
        table.row(workload.name, &cells(&workload.load(&options.data)?)?);
    }
    Ok(())
}

/// The first speed, and then each other with its ratio to the first.
fn compare(speeds: &[Option<f64>]) -> Result<Vec<String>> {
    let mut cells = vec![report::speed(speeds[0])];
    for &speed in &speeds[1..] {
        let ratio = speed.zip(speeds[0]).map(|(a, b)| a / b).ok_or("a contestant is missing")?;
        cells.extend([report::speed(speed), report::ratio(ratio)]);
    }
    Ok(cells)
}

fn chunks(options: &Options) -> Result {
    let columns = ["work", "accepts", FEED_ALL, "ratio", CHECK, "ratio"];
    let note = "MB/s of `Run::feed_all` on 4 KiB chunks and of `check`, over `accepts`.";
    print(Table::new("Chunks and errors", note, &columns), whole(), options, |loaded| {
        compare(&loaded.race([OURS, FEED_ALL, CHECK])?)
    })
}

fn unfriendly(options: &Options) -> Result {
    let columns = ["work", PLAIN, OURS, "ratio"];
    let note = "MB/s on input that defeats guessing and skipping, over one table look-up a byte.";
    let table = Table::new("Unfriendly input", note, &columns);
    print(table, workloads::UNFRIENDLY.iter(), options, |loaded| {
        compare(&loaded.race([PLAIN, OURS])?)
    })
}

fn scaling(options: &Options) -> Result {
    let columns = ["work", "once", "ten times", "ratio", "time"];
    let note = "MB/s on the input and on ten copies of it, which may not fit in the same cache.";
    print(Table::new("Ten times the input", note, &columns), scalable(), options, |loaded| {
        let ours = loaded.contestant(OURS).ok_or("our contestant is missing")?;
        let tenfold = [Sample::new(loaded.samples[0].bytes().repeat(10))];
        let counts = [&loaded.samples[0], &tenfold[0]].map(|sample| ours.answer(sample).count);
        // A rejection would time only the beginning.
        if counts[0] == 0 || counts[1] < counts[0] {
            return Err(format!("one copy and ten copies give the counts {counts:?}").into());
        }
        let speeds = race::speeds(&[(ours, &loaded.samples), (ours, &tenfold)]);
        let mut cells = compare(&[Some(speeds[0]), Some(speeds[1])])?;
        cells.push(format!("{:.1}×", 10.0 * speeds[0] / speeds[1]));
        Ok(cells)
    })
}
