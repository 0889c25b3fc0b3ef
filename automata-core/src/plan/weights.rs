//! A rough guess at how often each byte occurs in the text that programs read. It steers which
//! bytes a kernel looks for, and so bears on speed only.

use crate::automaton::SymbolSet;

/// Occurrences in about 10,000 bytes.
pub fn weight(byte: u32) -> u32 {
    let letter = |lower: u8| match lower {
        b'e' => 900,
        b't' | b'a' | b'o' => 600,
        b'i' | b'n' | b's' | b'h' | b'r' => 470,
        b'd' | b'l' => 300,
        b'u' | b'c' | b'm' | b'w' | b'f' => 190,
        b'g' | b'y' | b'p' | b'b' => 130,
        b'v' | b'k' => 65,
        _ => 10,
    };
    match byte as u8 {
        b' ' => 1500,
        lower @ b'a'..=b'z' => letter(lower),
        upper @ b'A'..=b'Z' => 3 + letter(upper.to_ascii_lowercase()) / 25,
        b'\n' | b',' | b'.' | b'"' => 120,
        b'0'..=b'9' | b'\r' | b'\t' | b'-' | b'\'' | b':' | b'/' | b'_' | b'(' | b')' | 0 => 25,
        // Where lead bytes occur at all, they are half the text.
        0xC2..=0xEF => 40,
        b'!'..=b'~' | 0x80..=0xBF => 6,
        _ => 1,
    }
}

pub fn total_weight(bytes: &SymbolSet) -> u32 {
    bytes.symbols().map(weight).sum()
}
