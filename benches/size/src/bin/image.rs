//! The least program that keeps one subject: the one whose number is in `SUBJECT` at build time.

#![no_std]
#![no_main]

use core::hint::black_box;

use automata_size::{Subject, subject};

const CHOSEN: Subject = match option_env!("SUBJECT") {
    Some(digits) if let Ok(number) = usize::from_str_radix(digits, 10) => subject(number),
    _ => subject(0),
};

/// The call is through an opaque pointer, so this function is the same in every image.
#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    loop {
        black_box(black_box(CHOSEN)(black_box(&[])));
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
