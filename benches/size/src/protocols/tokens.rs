//! Parts of messages, down to machines so small that any fixed cost would show.

use super::Protocol;

pub const UUID: Protocol = protocol! {
    "UUID", r"(?-u)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
    &[b"0123abcd-45ef-6789-a0b1-c2d3e4f50617"],
    accepts 36, |state, byte| match state {
        8 | 13 | 18 | 23 => match byte {
            b'-' => state + 1,
            _ => return false,
        },
        ..36 if matches!(byte, b'0'..=b'9' | b'a'..=b'f') => state + 1,
        _ => return false,
    }
};

pub const NUMBER: Protocol = protocol! {
    "JSON number", r"(?-u)-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    &[b"0", b"-12.50e+3", b"7E10", b"-0.5"],
    accepts 5..=8, |state, byte| match state {
        0 if byte == b'-' => 1,
        0 | 1 if byte == b'0' => 5,
        0 | 1 | 6 if byte.is_ascii_digit() => 6,
        5 | 6 if byte == b'.' => 2,
        2 | 7 if byte.is_ascii_digit() => 7,
        5..=7 if matches!(byte, b'e' | b'E') => 3,
        3 if matches!(byte, b'+' | b'-') => 4,
        3 | 4 | 8 if byte.is_ascii_digit() => 8,
        _ => return false,
    }
};

pub const TIME: Protocol = protocol! {
    "time of day", r"(?-u)([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]",
    &[b"09:41:07", b"23:59:59"],
    accepts 9, |state, byte| match (state, byte) {
        (0, b'0' | b'1') => 2,
        (0, b'2') => 1,
        (1, b'0'..=b'3') => 3,
        (2 | 5 | 8, b'0'..=b'9') | (3 | 6, b':') | (4 | 7, b'0'..=b'5') => state + 1,
        _ => return false,
    }
};

pub const QUOTED: Protocol = protocol! {
    "quoted string", r#"(?-u)"([^"\\]|\\[\x00-\xFF])*""#,
    &[br#""""#, br#""a\"b\\""#],
    accepts 3, |state, byte| match (state, byte) {
        (1, b'"') => 3,
        (1, b'\\') => 2,
        (0, b'"') | (1 | 2, _) => 1,
        _ => return false,
    }
};

pub const IDENTIFIER: Protocol = protocol! {
    "identifier", r"(?-u)[A-Za-z_][A-Za-z0-9_]*",
    &[b"x", b"_Rate9"],
    accepts 1, |state, byte| match state {
        _ if byte.is_ascii_alphabetic() || byte == b'_' => 1,
        1 if byte.is_ascii_digit() => 1,
        _ => return false,
    }
};

pub const VARINT: Protocol = protocol! {
    "MQTT length", r"(?-u)[\x80-\xFF]{0,3}[\x00-\x7F]",
    &[b"\x05", b"\xFF\x80\x81\x7F"],
    accepts 4, |state, byte| match (state, byte) {
        (..3, 0x80..) => state + 1,
        (..4, ..0x80) => 4,
        _ => return false,
    }
};

pub const OK: Protocol = protocol! {
    "one literal", r"(?-u)OK\r\n",
    &[b"OK\r\n"],
    accepts 4, |state, byte| match (state, byte) {
        (0, b'O') | (1, b'K') | (2, b'\r') | (3, b'\n') => state + 1,
        _ => return false,
    }
};

pub const DIGITS: Protocol = protocol! {
    "digits", r"(?-u)[0-9]+",
    &[b"7", b"2048"],
    accepts 1, |state, byte| match (state, byte) {
        (_, b'0'..=b'9') => 1,
        _ => return false,
    }
};
