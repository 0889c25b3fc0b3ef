//! Regex items and `fields`, beside the regex crate and Hyperscan.

use super::Section;
use crate::{
    Result,
    chart::Group,
    inputs::{Data, long},
    languages::OURS,
    options::Options,
    peers::{self, HYPERSCAN, REGEX},
    race::{self, Answer, Contestant},
    report::{self, Table},
    sample::Sample,
    searches::{CASES, Case, Haystack, Work},
};
use automata_runtime::nfa;
use regex::bytes::{CaptureLocations, Regex, RegexBuilder};
use std::cell::RefCell;

pub const SEARCHES: Section = Section {
    name: "searches",
    rows: |_| Ok(CASES.iter().map(|case| row_name(case.name)).collect()),
    run: searches,
};

pub const FIELDS: Section =
    Section { name: "fields", rows: |_| Ok(vec!["fields".into()]), run: fields };

fn row_name(name: &str) -> String {
    name.replace('/', "-")
}

fn samples(case: &Case, data: &Data) -> Result<Vec<Sample>> {
    let text = match case.haystack {
        Haystack::Text(text, copies) => text.repeat(copies),
        Haystack::File(name, lines) => {
            data.haystack(name)?.split_inclusive('\n').take(lines.unwrap_or(usize::MAX)).collect()
        }
    };
    Ok(if case.per_line {
        text.lines().map(Sample::new).collect()
    } else {
        vec![Sample::new(text)]
    })
}

/// The regex crate at its best: it finds groups without allocating.
fn regex_crate(case: &Case) -> Result<Contestant> {
    let regex =
        RegexBuilder::new(case.pattern).unicode(case.unicode).size_limit(1 << 28).build()?;
    let locations = RefCell::new(regex.capture_locations());
    Ok(match case.work {
        Work::Any => Contestant::new(REGEX, move |sample| regex.is_match(sample.bytes())),
        Work::Spans => Contestant::new(REGEX, move |sample| {
            Answer::of_matches(regex.find_iter(sample.bytes()).map(|found| found.range()))
        }),
        Work::Groups => Contestant::new(REGEX, move |sample| {
            all_groups(&regex, &mut locations.borrow_mut(), sample.bytes())
        }),
    })
}

fn all_groups(regex: &Regex, locations: &mut CaptureLocations, text: &[u8]) -> Answer {
    let mut answer = Answer::default();
    let mut position = 0;
    while let Some(found) = regex.captures_read_at(locations, text, position) {
        let spans = (0..locations.len()).map(|group| locations.get(group).map(|at| at.0..at.1));
        answer.record_groups(spans);
        position = found.end() + usize::from(found.is_empty());
        if position >= text.len() {
            break;
        }
    }
    answer
}

fn searches(options: &Options) -> Result {
    let note = "MB/s. Hyperscan is left out where it cannot give the same answer.";
    let columns = ["work", REGEX, HYPERSCAN, OURS, "over regex"];
    let mut table = Table::new("Searches", note, &columns);
    let mut ratios: Vec<(&str, f64)> = Vec::new();
    for case in CASES.iter().filter(|case| options.wants_row(&row_name(case.name))) {
        let samples = samples(case, &options.data)?;
        let ours = Contestant::new(OURS, move |sample| (case.ours)(sample, case.work));
        let checked: Vec<_> = samples.iter().collect();
        let expected: Vec<_> = samples.iter().map(|sample| ours.answer(sample)).collect();
        let regex = regex_crate(case)?;
        regex.agrees(&checked, &expected).map_err(|error| format!("{}: {error}", case.name))?;
        let hyperscan = peers::hyperscan_search(case)?;
        let hyperscan = hyperscan.filter(|peer| peer.agrees(&checked, &expected).is_ok());

        let entered = [&ours, &regex].into_iter().chain(&hyperscan);
        let speeds = race::speeds(&Vec::from_iter(entered.map(|one| (one, &samples[..]))));
        let mut cells = [1, 2, 0].map(|index| report::speed(speeds.get(index).copied())).to_vec();
        cells.push(report::ratio(speeds[0] / speeds[1]));
        table.row(&row_name(case.name), &cells);
        ratios.push((case.name.split('/').next().unwrap_or(case.name), speeds[0] / speeds[1]));
    }
    if !ratios.is_empty() {
        println!("\nGeometric mean over regex: {}", report::ratio(geometric_mean(&ratios)));
    }
    for kind in ratios.chunk_by(|one, other| one.0 == other.0) {
        options.chart.add(Group::Searches, kind[0].0, REGEX, geometric_mean(kind));
    }
    Ok(())
}

fn geometric_mean(ratios: &[(&str, f64)]) -> f64 {
    (ratios.iter().map(|entry| entry.1.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

nfa! {
    let Text = (any - ';')*;
    /// A line of Unicode's `UnicodeData.txt`.
    Record = code @ regex("[0-9A-F]+") ';' name @ Text ';' category @ Text ';'
        class @ regex("[0-9]+") ';' bidi @ Text ';' decomposition @ Text ';' decimal @ Text ';'
        digit @ Text ';' number @ Text ';' mirrored @ ('Y' | 'N') ';' old_name @ Text ';'
        comment @ Text ';' upper @ Text ';' lower @ Text ';' title @ Text;
}

const RECORD: &str = "^([0-9A-F]+);([^;]*);([^;]*);([0-9]+);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*);\
                      ([YN]);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*)$";

fn fields(options: &Options) -> Result {
    if !options.wants_row("fields") {
        return Ok(());
    }
    let text = options.data.rebar_or("UnicodeData-15.0.0.txt", || Ok(long::records()))?;
    let lines: Vec<_> = text.lines().map(Sample::new).collect();
    let digest = |lengths: [usize; 15]| Answer::of_matches((0..).zip(lengths).map(|(i, n)| i..n));
    let ours = Contestant::new(OURS, move |line| {
        Record::fields(line.bytes()).map_or(Answer::default(), |f| {
            let head = [f.code, f.name, f.category, f.class, f.bidi, f.decomposition, f.decimal];
            let tail =
                [f.digit, f.number, f.mirrored, f.old_name, f.comment, f.upper, f.lower, f.title];
            digest(std::array::from_fn(|i| if i < 7 { head[i].len() } else { tail[i - 7].len() }))
        })
    });
    let regex = RegexBuilder::new(RECORD).unicode(false).build()?;
    let locations = RefCell::new(regex.capture_locations());
    let peer = Contestant::new(REGEX, move |line| {
        let mut groups = locations.borrow_mut();
        regex.captures_read(&mut groups, line.bytes()).map_or(Answer::default(), |_| {
            digest(std::array::from_fn(|i| groups.get(i + 1).map_or(0, |at| at.1 - at.0)))
        })
    });
    let expected: Vec<_> = lines.iter().map(|line| ours.answer(line)).collect();
    if expected.iter().any(|answer| answer.count == 0) {
        return Err("fields: a line is rejected".into());
    }
    peer.agrees(&Vec::from_iter(&lines), &expected)?;

    let speeds = race::speeds(&[(&peer, &lines), (&ours, &lines)]);
    let mut table =
        Table::new("Fields", "MB/s, for 15 to a line.", &["work", REGEX, OURS, "ratio"]);
    let ratio = speeds[1] / speeds[0];
    let cells =
        [report::speed(Some(speeds[0])), report::speed(Some(speeds[1])), report::ratio(ratio)];
    table.row("fields", &cells);
    options.chart.add(Group::Everyday, "fields", REGEX, ratio);
    Ok(())
}
