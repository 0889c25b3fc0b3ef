//! Talks to a pretend modem, with `?` and `.await` between frames: `cargo run --example modem`.

mod driver;

use std::convert::Infallible;

use driver::{Error, Modem};
use embedded_io_async::{ErrorType, Read, Write};

/// The echo of each command and its reply. The data that interrupts the first holds a false `OK`.
const REPLIES: &[u8] = b"\
    AT+CSQ\r\n\r\n+IPD,6:x\nOK\r\n\r\n+CSQ: 17,99\r\n\r\nOK\r\n\
    AT+CPIN?\r\n\r\n+CME ERROR: 10\r\n";

/// A port that gives its bytes `step` at a time, and keeps what is written to it.
#[derive(Default)]
struct Port {
    incoming: &'static [u8],
    step: usize,
    written: Vec<u8>,
}

impl ErrorType for Port {
    type Error = Infallible;
}

impl Read for Port {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        let most = buffer.len().min(self.step);
        self.incoming.read(&mut buffer[..most]).await
    }
}

impl Write for Port {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        self.written.extend(bytes);
        Ok(bytes.len())
    }

    async fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

/// What comes of three commands, a line for each, and the data that arrived meanwhile.
async fn converse(step: usize) -> String {
    let mut modem = Modem::new(Port { incoming: REPLIES, step, ..Port::default() });
    let mut network = Port::default();
    let mut report = String::new();
    for command in ["AT+CSQ", "AT+CPIN?", "AT"] {
        let outcome = match modem.ask(command, &mut network).await {
            Ok(Some(rssi)) => format!("signal {rssi}"),
            Ok(None) => "done".to_owned(),
            Err(Error::Refused(Some(code))) => format!("refused with code {code}"),
            Err(Error::Refused(None)) => "refused".to_owned(),
            Err(Error::Closed) => "no reply".to_owned(),
        };
        report += &format!("{command}: {outcome}\n");
    }
    report + &format!("data: \"{}\"", network.written.escape_ascii())
}

fn main() {
    println!("{}", pollster::block_on(converse(7)));
}

#[test]
fn the_replies_are_the_same_however_they_arrive() {
    let expected = "AT+CSQ: signal 17\nAT+CPIN?: refused with code 10\nAT: no reply\n\
                    data: \"x\\nOK\\r\\n\"";
    for step in 1..=REPLIES.len() {
        assert_eq!(pollster::block_on(converse(step)), expected, "{step} bytes at a time");
    }
}
