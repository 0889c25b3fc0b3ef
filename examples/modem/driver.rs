//! A driver for a modem that takes AT commands, over any port of `embedded-io-async`. It needs
//! neither `std` nor an allocator.

use automata_runtime::prelude::*;
use embedded_io_async::{Read, Write};

nfa! {
    let Digit = '0'..='9';
    let End = "\r\n";

    /// A reply begins a line, so the `OK` at the end of some other line is none. Nor is one inside
    /// `Data`, whose length says where it ends.
    #[automaton(frame(after = '\n'))]
    enum Reply {
        Done = "OK" End,
        Failed = ("ERROR" | "+CME ERROR: " code: Option<u16> @ Digit{1,4}.decimal()) End,
        Signal = "+CSQ: " rssi: u8 @ Digit{1,2}.decimal() ',' Digit{1,2} End,
        Data = "+IPD," len: u16 @ Digit{1,4}.decimal(1..=1460) ':' data @ any{len},
    }
}

#[derive(Debug, PartialEq)]
pub enum Error<E> {
    Port(E),
    /// The port ended before the reply did.
    Closed,
    /// The modem said no, perhaps with a code.
    Refused(Option<u16>),
}

pub struct Modem<P> {
    port: P,
    framer: Framer<Reply, { Reply::MAX_LEN.unwrap() }>,
    /// What the port gave last, of which `unread` has not been framed yet.
    chunk: [u8; 64],
    unread: core::ops::Range<usize>,
}

impl<P: Read + Write> Modem<P> {
    pub fn new(port: P) -> Self {
        Self { port, framer: Framer::new(), chunk: [0; 64], unread: 0..0 }
    }

    /// Sends `command` and reads up to its `OK`. Data from the network, which may come at any time,
    /// goes to `sink`. Returns the signal's strength, if the modem gave it.
    pub async fn ask(
        &mut self,
        command: &str,
        sink: &mut impl Write<Error = P::Error>,
    ) -> Result<Option<u8>, Error<P::Error>> {
        self.port.write_all(command.as_bytes()).await.map_err(Error::Port)?;
        self.port.write_all(b"\r\n").await.map_err(Error::Port)?;
        let mut strength = None;
        loop {
            let mut input = &self.chunk[self.unread.clone()];
            while let Some(frame) = self.framer.next_frame(&mut input) {
                // What follows this frame belongs to the next call, if this one ends here.
                self.unread.start = self.unread.end - input.len();
                match Reply::fields(frame) {
                    Ok(ReplyFields::Done) => return Ok(strength),
                    Ok(ReplyFields::Failed { code }) => return Err(Error::Refused(code)),
                    Ok(ReplyFields::Signal { rssi }) => strength = Some(rssi),
                    Ok(ReplyFields::Data { data, .. }) => {
                        sink.write_all(data).await.map_err(Error::Port)?;
                    }
                    Err(_) => {}
                }
            }
            self.unread = 0..0;
            self.unread.end = self.port.read(&mut self.chunk).await.map_err(Error::Port)?;
            if self.unread.is_empty() {
                return Err(Error::Closed);
            }
        }
    }
}
