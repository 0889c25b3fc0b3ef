//! Counts the NMEA sentences that arrive on a UART, and reports once the line has gone quiet.
//!
//! `cargo run --release < LOG` runs it under QEMU.

#![no_std]
#![no_main]

mod board;
#[path = "../../nmea/tally.rs"]
mod tally;

use core::cell::RefCell;
use core::fmt::Write;

use cortex_m::interrupt::{Mutex, free};
use nrf51_pac::{Peripherals, interrupt};

use board::Line;
use tally::Tally;

static LINE: Mutex<RefCell<Option<Line>>> = Mutex::new(RefCell::new(None));
static TALLY: Mutex<RefCell<Tally>> = Mutex::new(RefCell::new(Tally::new()));

/// This core has no compare-and-swap, so what handlers share is reached with interrupts off.
fn with_shared(work: impl FnOnce(&mut Line, &mut Tally)) {
    free(|section| {
        if let Some(line) = LINE.borrow(section).borrow_mut().as_mut() {
            work(line, &mut TALLY.borrow(section).borrow_mut());
        }
    });
}

#[cortex_m_rt::entry]
fn main() -> ! {
    free(|section| LINE.borrow(section).replace(Peripherals::take().map(Line::open)));
    loop {
        cortex_m::asm::wfi();
    }
}

/// Bytes have arrived.
#[interrupt]
fn UART0() {
    with_shared(|line, tally| {
        while let Some(byte) = line.read() {
            tally.feed(&[byte]);
        }
    });
}

/// The line has gone quiet. Any byte can occur in a log, so none could mark its end.
#[interrupt]
fn TIMER0() {
    with_shared(|line, tally| {
        tally.finish();
        board::exit(write!(line, "{tally}").is_ok());
    });
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    board::exit(false)
}
