//! Validates addresses, identifiers and timestamps, and says what is wrong with the bad ones.
//!
//! `cargo run --example validate -- 10.0.0.256` tries each argument against all three.

use automata_runtime::prelude::*;

nfa! {
    let Digit = '0'..='9';
    let Hex = (Digit | 'a'..='f').ignore_case();
    let Octet = regex("25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]");
    let Month = regex("0[1-9]|1[0-2]");
    let Day = regex("0[1-9]|[12][0-9]|3[01]");
    let Hour = regex("[01][0-9]|2[0-3]");
    let Sixty = '0'..='5' Digit;
    let NoSuchDay = "02-3" Digit | regex("04|06|09|11") "-31";

    /// A dotted quad without leading zeros.
    pub Ipv4 = Octet ('.' Octet){3};

    /// A UUID in its usual form, in either case.
    pub Uuid = Hex{8} ('-' Hex{4}){3} '-' Hex{12};

    /// A time in UTC. Any year may have a 29th of February.
    pub Timestamp = Digit{4} '-' (Month '-' Day - NoSuchDay)
        'T' Hour ':' Sixty ':' Sixty ('.' Digit{1,9})? 'Z';
}

const GATEWAY: &str = "192.0.2.1";

// A typo in the address above stops the build.
const _: () = assert!(Ipv4::accepts_const(GATEWAY.as_bytes()));

fn report<M: Machine<Alphabet = u8>>(kind: &str, text: &str) {
    match M::check(text) {
        Ok(()) => println!("{kind:9} {text:?} is valid"),
        Err(rejection) => println!("{kind:9} {text:?}: {rejection}"),
    }
}

fn main() {
    for argument in std::env::args_os().skip(1) {
        let text = argument.to_string_lossy();
        report::<Ipv4>("IPv4", &text);
        report::<Uuid>("UUID", &text);
        report::<Timestamp>("timestamp", &text);
    }
    if std::env::args_os().len() == 1 {
        report::<Ipv4>("IPv4", GATEWAY);
        report::<Ipv4>("IPv4", "192.0.2.256");
        report::<Ipv4>("IPv4", "192.0.2");
        report::<Uuid>("UUID", "5f0c1b9e-7A42-4d18-b3c6-90e1d27a8f55");
        report::<Uuid>("UUID", "5f0c1b9e_7a42");
        report::<Timestamp>("timestamp", "2024-02-29T23:59:59.5Z");
        report::<Timestamp>("timestamp", "2024-04-31T12:00:00Z");
    }
}
