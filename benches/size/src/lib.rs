//! The functions whose size is measured. Each is built into an image of its own.

#![no_std]

pub mod calls;
pub mod protocols;

/// All that an image does with its input.
pub type Subject = fn(&[u8]) -> bool;

/// The subject with this number: one that does nothing, then each protocol's, then the calls.
pub const fn subject(number: usize) -> Subject {
    let Some(number) = number.checked_sub(1) else { return |_| false };
    match number.checked_sub(protocols::ALL.len() * protocols::CONTESTANTS.len()) {
        Some(call) => calls::ALL[call].subject,
        None => {
            let each = protocols::CONTESTANTS.len();
            protocols::ALL[number / each].subjects[number % each]
        }
    }
}
