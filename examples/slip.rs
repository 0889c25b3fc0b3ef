//! Decodes SLIP (RFC 1055) a byte at a time: the table decides, and its actions say what to do.

use automata_runtime::prelude::*;

dfa! {
    /// After a bad escape, everything up to the next END is dropped.
    Slip {
                    [0xC0,            0xDB,           0xDC,            0xDD,               _             ]
        -> * Plain  [Plain / End,     Escape,         Plain / Keep,    Plain / Keep,       Plain / Keep  ]
             Escape [Plain / Discard, Lost / Discard, Plain / KeepEnd, Plain / KeepEscape, Lost / Discard]
             Lost   { 0xC0 => Plain, _ => Lost }
    }
}

/// Three packets. The second has a bad escape, and the third holds both special bytes.
const LINE: &[u8] = b"\xC0ping\xC0bro\xDB?ken\xC0\x01\xDB\xDC\xDB\xDD\x02\xC0";

fn main() {
    let (mut run, mut packet) = (Run::<Slip>::new(), Vec::new());
    for &byte in LINE {
        match run.act(byte) {
            Some(SlipAction::Keep) => packet.push(byte),
            Some(SlipAction::KeepEnd) => packet.push(0xC0),
            Some(SlipAction::KeepEscape) => packet.push(0xDB),
            Some(SlipAction::End) if !packet.is_empty() => {
                println!("packet {:02X?}", std::mem::take(&mut packet));
            }
            Some(SlipAction::Discard) => {
                println!("bad escape after {} bytes", std::mem::take(&mut packet).len());
            }
            Some(SlipAction::End) | None => {}
        }
    }
}
