//! Whole messages of serial and network protocols.

use super::Protocol;

pub const NMEA: Protocol = protocol! {
    "NMEA sentence", r"(?-u)\$[A-Z]{5},[^*$\r\n]*\*[0-9A-F]{2}\r\n",
    &[b"$GPTXT,01,ok*6A\r\n", b"$GNVTG,*00\r\n"],
    accepts 12, |state, byte| match (state, byte) {
        (0, b'$') | (1..=5, b'A'..=b'Z') | (6, b',') | (7, b'*') => state + 1,
        (7, b'$' | b'\r' | b'\n') => return false,
        (7, _) => 7,
        (8 | 9, b'0'..=b'9' | b'A'..=b'F') | (10, b'\r') | (11, b'\n') => state + 1,
        _ => return false,
    }
};

pub const MODEM: Protocol = protocol! {
    "modem reply", r"(?-u)(OK|ERROR|\+[A-Z]+: [ -~]*)\r\n",
    &[b"OK\r\n", b"ERROR\r\n", b"+CSQ: 17,99\r\n"],
    accepts 8, |state, byte| match state {
        0 => match byte {
            b'O' => 1,
            b'E' => 2,
            b'+' => 9,
            _ => return false,
        },
        1 if byte == b'K' => 6,
        2 | 3 | 5 if byte == b'R' => state + 1,
        4 if byte == b'O' => 5,
        6 if byte == b'\r' => 7,
        7 if byte == b'\n' => 8,
        9 | 10 if byte.is_ascii_uppercase() => 10,
        10 if byte == b':' => 11,
        11 if byte == b' ' => 12,
        12 => match byte {
            b' '..=b'~' => 12,
            b'\r' => 7,
            _ => return false,
        },
        _ => return false,
    }
};

pub const HTTP: Protocol = protocol! {
    "HTTP request line", r"(?-u)[A-Z]+ /[!-~]* HTTP/1\.[01]\r\n",
    &[b"GET / HTTP/1.1\r\n", b"POST /a?b=c HTTP/1.0\r\n"],
    accepts 14, |state, byte| match (state, byte) {
        (0 | 1, b'A'..=b'Z') => 1,
        (3, b'!'..=b'~') => 3,
        (1 | 3, b' ') | (2 | 8, b'/') | (4, b'H') | (5 | 6, b'T') | (7, b'P') | (9, b'1')
        | (10, b'.') | (11, b'0' | b'1') | (12, b'\r') | (13, b'\n') => state + 1,
        _ => return false,
    }
};

pub const MODBUS: Protocol = protocol! {
    "Modbus ASCII frame", r"(?-u):([0-9A-F]{2}){3,}\r\n",
    &[b":0107F8\r\n", b":010300000002FA\r\n"],
    accepts 9, |state, byte| match state {
        0 if byte == b':' => 1,
        7 if byte == b'\r' => 8,
        1..=7 if matches!(byte, b'0'..=b'9' | b'A'..=b'F') => if state == 7 { 6 } else { state + 1 },
        8 if byte == b'\n' => 9,
        _ => return false,
    }
};

pub const SLIP: Protocol = protocol! {
    "SLIP packet", r"(?-u)\xC0([^\xC0\xDB]|\xDB[\xDC\xDD])*\xC0",
    &[b"\xC0\xC0", b"\xC0a\xDB\xDC\xDB\xDDb\xC0"],
    accepts 3, |state, byte| match (state, byte) {
        (1, 0xC0) => 3,
        (1, 0xDB) => 2,
        (0, 0xC0) | (1, _) | (2, 0xDC | 0xDD) => 1,
        _ => return false,
    }
};

pub const ESCAPE: Protocol = protocol! {
    "terminal escape", r"(?-u)\x1B\[[0-?]*[ -/]*[@-~]",
    &[b"\x1B[H", b"\x1B[1;31m", b"\x1B[2 q"],
    accepts 4, |state, byte| match state {
        0 if byte == 0x1B => 1,
        1 if byte == b'[' => 2,
        2 if matches!(byte, b'0'..=b'?') => 2,
        2 | 3 => match byte {
            b' '..=b'/' => 3,
            b'@'..=b'~' => 4,
            _ => return false,
        },
        _ => return false,
    }
};
