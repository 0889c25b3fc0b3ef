//! The least program that keeps one subject: the one whose number is in `SUBJECT` at build time.

#![no_std]
#![no_main]

use core::hint::black_box;
use core::mem::MaybeUninit;

use automata_size::{Subject, subject};

const CHOSEN: Subject = match option_env!("SUBJECT") {
    Some(digits) if let Ok(number) = usize::from_str_radix(digits, 10) => subject(number),
    _ => subject(0),
};

/// Under qemu-user, gives standard input to the subject, in chunks of as many bytes as its first
/// says, and exits. The call is through an opaque pointer, so this is the same in every image.
#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let mut input = MaybeUninit::<[u8; 4096]>::uninit();
    let length = linux(READ, 0, input.as_mut_ptr().cast(), size_of_val(&input)).max(0) as usize;
    // SAFETY: the kernel has written that many bytes.
    let input = unsafe { core::slice::from_raw_parts(input.as_ptr().cast::<u8>(), length) };
    if let [size, rest @ ..] = input {
        let mut rest = rest;
        while let Some((chunk, later)) = rest.split_at_checked(usize::from(*size).max(1)) {
            black_box(black_box(CHOSEN)(chunk));
            rest = later;
        }
    }
    loop {
        linux(EXIT, 0, core::ptr::null_mut(), 0);
    }
}

const EXIT: usize = 1;
const READ: usize = 3;

/// A system call. The host only lints this file.
#[cfg_attr(not(target_arch = "arm"), allow(unused))]
#[inline(always)]
fn linux(call: usize, mut first: isize, buffer: *mut u8, length: usize) -> isize {
    #[cfg(target_arch = "arm")]
    // SAFETY: the two calls write to nothing but `buffer`, which holds `length` bytes. The number
    // goes in r7, which is the frame pointer and so is put back.
    unsafe {
        core::arch::asm!(
            "push {{r7}}", "mov r7, r3", "svc 0", "pop {{r7}}",
            inout("r0") first, in("r1") buffer, in("r2") length, in("r3") call,
        );
    }
    first
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
