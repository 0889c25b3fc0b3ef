//! Builds a Cortex-M0 image for each subject, and prints what it adds to an empty one.
//!
//! `cargo run` in this package's folder. It fails if a target is missed.

mod agreement;
mod image;

use std::process::ExitCode;

use automata_size::protocols::CONTESTANTS;
use automata_size::{calls, protocols};
use image::Image;

/// The most flash that `accepts` may take, as a multiple of the hand-written function's.
const MOST_RATIO: f64 = 1.25;

fn run() -> Result<(), String> {
    protocols::ALL.iter().try_for_each(agreement::check)?;
    let (empty, mut number, mut missed) = (Image::build(0)?, 0, Vec::new());
    let mut next = || {
        number += 1;
        Image::build(number).map(|image| image.less(&empty))
    };

    println!("Bytes added to an empty image. RAM is static RAM, in the order of the columns.\n");
    println!("| `accepts` for | {} | ratio to by hand | RAM |", CONTESTANTS.join(" | "));
    println!("|---|--:|--:|--:|--:|--:|");
    for protocols::Protocol { name, .. } in protocols::ALL {
        let (ours, by_hand, logos) = (next()?, next()?, next()?);
        let ratio = ours.flash as f64 / by_hand.flash as f64;
        println!(
            "| {name} | {} | {} | {} | {ratio:.2} | {}, {}, {} |",
            ours.flash, by_hand.flash, logos.flash, ours.ram, by_hand.ram, logos.ram
        );
        if ratio > MOST_RATIO || ours.ram > 0 {
            missed.push(format!("{name} takes {ratio:.2} times the flash and {} RAM", ours.ram));
        }
    }

    println!("\n| call | flash | RAM |\n|---|--:|--:|");
    for calls::Call { name, explains, .. } in calls::ALL {
        let image = next()?;
        println!("| {name} | {} | {} |", image.flash, image.ram);
        if image.holds(calls::REJECTION_TEXT) != *explains {
            let verb = if *explains { "lacks" } else { "keeps" };
            missed.push(format!("{name} {verb} the text of rejections"));
        }
    }
    if missed.is_empty() { Ok(()) } else { Err(format!("missed: {}", missed.join("; "))) }
}

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}
