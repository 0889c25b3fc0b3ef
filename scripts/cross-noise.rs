//! Writes a seeded stream of UBX, RTCM and NMEA frames to standard output, some of them damaged,
//! and its true counts to standard error.

use std::io::Write;

fn ubx(payload: &[u8]) -> Vec<u8> {
    let summed = [&[1, 7][..], &(payload.len() as u16).to_le_bytes(), payload].concat();
    let add = |[a, b]: [u8; 2], &byte| [a.wrapping_add(byte), b.wrapping_add(a).wrapping_add(byte)];
    [b"\xB5\x62", &summed[..], &summed.iter().fold([0, 0], add)].concat()
}

fn rtcm(payload: &[u8]) -> Vec<u8> {
    let checked = [&[0xD3][..], &(payload.len() as u16).to_be_bytes(), payload].concat();
    let mut crc = 0_u32;
    for &byte in &checked {
        crc ^= u32::from(byte) << 16;
        for _ in 0..8 {
            crc = if crc >> 23 == 1 { crc << 1 ^ 0x186_4CFB } else { crc << 1 };
        }
    }
    [&checked, &crc.to_be_bytes()[1..]].concat()
}

fn nmea(payload: &[u8]) -> Vec<u8> {
    let body: Vec<u8> = payload.iter().map(|&byte| b"0189,.N"[usize::from(byte) % 7]).collect();
    let sum = body.iter().fold(0, |sum, byte| sum ^ byte);
    [b"$", &body[..], format!("*{sum:02X}\r\n").as_bytes()].concat()
}

fn main() -> std::io::Result<()> {
    let mut seed = 1_u64;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % bound
    };
    let mut stream = Vec::new();
    let mut intact = [0; 3];
    let mut skipped = 0;
    for _ in 0..600 {
        let kind = below(3);
        let payload: Vec<u8> = (0..below(120)).map(|_| below(256) as u8).collect();
        let mut frame = [ubx, rtcm, nmea][kind](&payload);
        // A frame that has lost its end reaches into those that follow it.
        match below(8) {
            0 => frame.truncate(below(frame.len() - 3)),
            1 => frame[1] ^= 1,
            _ => {
                intact[kind] += 1;
                stream.extend(frame);
                continue;
            }
        }
        skipped += frame.len();
        stream.extend(frame);
    }

    let [ubx, rtcm, nmea] = intact;
    eprintln!("{ubx} UBX, {rtcm} RTCM, {nmea} NMEA\n{skipped} bytes skipped");
    std::io::stdout().write_all(&stream)
}
