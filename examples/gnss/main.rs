//! Counts the UBX, RTCM and NMEA frames in a receiver's log:
//! `cargo run --release --example gnss -- [--lossy] [FILE]`.
//!
//! `-` is standard input. Without a file it reads a built-in sample. `--lossy` drops every
//! thousandth byte, as a bad line would. Memory use is constant.

mod receiver;
#[cfg(test)]
mod tests;

use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::process::ExitCode;

use receiver::Receiver;

/// One frame of each kind, a false UBX header that covers a good sentence, and a wrong checksum.
const SAMPLE: &[u8] = b"\
    \xB5\x62\x05\x01\x02\x00\x06\x01\x0F\x38\
    \xD3\x00\x00\x47\xEA\x4B\
    $GPTXT,ok*67\r\n\
    \xB5\x62\x01\x07\x10\x00$GNTXT,3*4E\r\n\
    $GPTXT,no*67\r\n";

/// One byte in this many is lost under `--lossy`.
const LOSS: usize = 1000;

fn count(input: impl Read, is_lossy: bool) -> io::Result<Receiver> {
    let mut input = BufReader::new(input);
    let mut receiver = Receiver::new();
    let mut offset = 0;
    while let chunk @ [_, ..] = input.fill_buf()? {
        let before_loss = if is_lossy { LOSS - 1 - offset % LOSS } else { usize::MAX };
        let kept = &chunk[..chunk.len().min(before_loss)];
        receiver.feed(kept);
        let read = chunk.len().min(before_loss.saturating_add(1));
        input.consume(read);
        offset += read;
    }
    if receiver.finish() == 0 && offset > 0 {
        return Err(io::Error::other(
            "no frame in it is intact; a log must hold the receiver's own bytes, not hexadecimal \
             or UTF-16, and CR LF or LF must come right after the checksum of a sentence",
        ));
    }
    Ok(receiver)
}

fn run() -> Result<(), String> {
    let (flags, files): (Vec<_>, Vec<_>) =
        std::env::args_os().skip(1).partition(|argument| argument == "--lossy");
    let is_lossy = !flags.is_empty();
    let (name, receiver) = match &files[..] {
        [] => ("the sample".into(), count(SAMPLE, is_lossy)),
        [dash] if dash == "-" => ("standard input".into(), count(io::stdin(), is_lossy)),
        [path] if !path.as_encoded_bytes().starts_with(b"-") => {
            (path.to_string_lossy(), File::open(path).and_then(|file| count(file, is_lossy)))
        }
        _ => return Err("usage: gnss [--lossy] [FILE | -]".into()),
    };
    let receiver = receiver.map_err(|error| format!("{name}: {error}"))?;
    match write!(io::stdout(), "{receiver}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(format!("output: {error}")),
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}
