//! Writes a seeded, noisy NMEA stream to standard output, and its true counts to standard error.

use std::io::Write;

const KINDS: [&str; 4] = ["GGA", "RMC", "GSV", "ZDA"];

fn main() -> std::io::Result<()> {
    let mut seed = 1_u64;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % bound
    };
    let (mut stream, mut good) = (Vec::new(), [0; KINDS.len()]);
    let (mut bad, mut skipped, mut too_long) = (0, 0, 0);
    for round in 0..1000 {
        // The report lists kinds in order of appearance, so each begins with a good sentence.
        let (kind, fate) = if round < KINDS.len() { (round, 9) } else { (below(4), below(10)) };
        let mut body = format!("GN{},", KINDS[kind]).into_bytes();
        body.extend((0..if fate == 0 { 300 } else { below(60) }).map(|_| b"0189,.N"[below(7)]));
        let sum = body.iter().fold(u8::from(fate == 1), |sum, byte| sum ^ byte);
        let end = if below(4) == 0 { format!("*{sum:02x}\n") } else { format!("*{sum:02X}\r\n") };
        let mut piece = [b"$", &body[..], end.as_bytes()].concat();
        match fate {
            0 => too_long += 1,
            1 => bad += 1,
            2 => piece.truncate(below(body.len())),
            // Any bytes at all, after a `$` that ends whatever came before.
            3 => piece = [b'$'].into_iter().chain((0..64).map(|_| below(256) as u8)).collect(),
            _ => good[kind] += 1,
        }
        if matches!(fate, 0 | 2 | 3) {
            skipped += piece.len();
        }
        stream.extend(piece);
    }

    eprintln!("{} sentences", good.iter().sum::<usize>() + bad);
    KINDS.iter().zip(good).for_each(|(kind, count)| eprintln!("  {kind} {count}"));
    eprintln!("{bad} bad checksums\n{skipped} bytes skipped");
    eprintln!("{too_long} candidates skipped as longer than 256 bytes");
    std::io::stdout().write_all(&stream)
}
