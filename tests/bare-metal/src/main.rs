//! Runs the checks under QEMU. Its build settings and memory map are those of `examples/firmware`.

#![no_std]
#![no_main]

use core::ffi::CStr;

use cortex_m_rt::{ExceptionFrame, entry, exception};
use cortex_m_semihosting::{debug, nr, syscall1};

#[entry]
fn main() -> ! {
    exit(bare_metal::run())
}

/// An unaligned load ends here, as does an instruction that this core lacks.
#[exception]
unsafe fn HardFault(_: &ExceptionFrame) -> ! {
    exit(Err(c"hard fault\n"))
}

fn exit(outcome: Result<(), &CStr>) -> ! {
    let message = outcome.err().unwrap_or(c"all checks passed\n");
    // SAFETY: this call only reads a string that ends with a zero byte.
    unsafe { syscall1(nr::WRITE0, message.as_ptr() as usize) };
    loop {
        debug::exit(outcome.map_err(drop));
    }
}

#[cfg(feature = "formatting")]
#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    if let Ok(mut stderr) = cortex_m_semihosting::hio::hstderr() {
        _ = core::fmt::write(&mut stderr, format_args!("{info}\n"));
    }
    exit(Err(c"panic\n"))
}

/// The linker drops this function if nothing can reach it, and otherwise misses the symbol.
#[cfg(not(feature = "formatting"))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn a_matcher_can_panic() -> !;
    }
    a_matcher_can_panic()
}
