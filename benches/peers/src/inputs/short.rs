//! Many short strings, a share of them spoiled.

use super::{draw, pick, seeded};
use fastrand::Rng;

const HEX: &str = "0123456789abcdef";

/// One string in `wrong` goes through `spoil`.
fn strings(
    count: usize,
    wrong: u32,
    make: impl Fn(&mut Rng) -> String,
    spoil: fn(&mut Rng, &mut String),
) -> Vec<String> {
    let mut rng = seeded();
    let one = |_| {
        let mut string = make(&mut rng);
        if rng.u32(..wrong) == 0 {
            spoil(&mut rng, &mut string);
        }
        string
    };
    (0..count).map(one).collect()
}

/// Mostly a wrong character somewhere, and sometimes a wrong length.
fn typo(rng: &mut Rng, string: &mut String) {
    let at = rng.usize(..string.len());
    match rng.u32(..6) {
        0 => string.truncate(at),
        1 => string.push('0'),
        _ => string.replace_range(at..=at, pick(rng, &["g", "x", " ", "/"])),
    }
}

pub fn ipv4() -> Vec<String> {
    let spoil = |rng: &mut Rng, address: &mut String| {
        let mut octets: Vec<_> = address.split('.').map(str::to_owned).collect();
        let at = rng.usize(..4);
        match rng.u32(..4) {
            0 => octets[at] = rng.u32(256..1000).to_string(),
            1 => octets[at].insert(0, '0'),
            2 => octets[at].push('x'),
            _ => octets.truncate(3),
        }
        *address = octets.join(".");
    };
    strings(60_000, 5, |rng| std::net::Ipv4Addr::from(rng.u32(..)).to_string(), spoil)
}

pub fn uuid() -> Vec<String> {
    strings(30_000, 10, |rng| [8, 4, 4, 4, 12].map(|len| draw(rng, HEX, len)).join("-"), typo)
}

pub fn mac() -> Vec<String> {
    strings(60_000, 10, |rng| [2; 6].map(|len| draw(rng, HEX, len)).join(":"), typo)
}

pub fn date_time(rng: &mut Rng, separator: char) -> String {
    let date = format!("{}-{:02}-{:02}", rng.u32(1970..2040), rng.u32(1..=12), rng.u32(1..=28));
    format!("{date}{separator}{:02}:{:02}:{:02}", rng.u32(..24), rng.u32(..60), rng.u32(..60))
}

pub fn timestamp() -> Vec<String> {
    let make = |rng: &mut Rng| {
        let fraction = if rng.bool() { format!(".{:03}", rng.u32(..1000)) } else { String::new() };
        format!("{}{fraction}Z", date_time(rng, 'T'))
    };
    strings(40_000, 10, make, typo)
}

pub fn decimal() -> Vec<String> {
    let make = |rng: &mut Rng| {
        let whole = rng.i32(..) >> rng.u32(..31);
        match rng.u32(..5) {
            0..2 => whole.to_string(),
            2..4 => format!("{whole}.{}", rng.u32(..10_000)),
            _ => format!("{}.{}e{}", whole % 10, rng.u32(..1000), rng.i32(-30..30)),
        }
    };
    strings(100_000, 10, make, typo)
}
