//! Hyperscan, through `native/hyperscan.c`.

use super::HYPERSCAN;
use crate::{
    Result,
    languages::{Kind, Language},
    race::{Answer, Contestant},
};
use std::ffi::{CString, c_char, c_int, c_void};

unsafe extern "C" {
    fn hyperscan_compile(pattern: *const c_char, search: c_int) -> *mut c_void;
    fn hyperscan_accepts(scanner: *mut c_void, start: *const u8, end: *const u8) -> Answer;
    fn hyperscan_find(scanner: *mut c_void, start: *const u8, end: *const u8) -> Answer;
}

pub fn enter(language: &mut Language) -> Result {
    let pattern = language.patterns[0];
    let (pattern, search) = match language.kind {
        Kind::Bytes => (format!(r"^(?:{pattern})\z"), false),
        Kind::Search => (pattern.to_owned(), true),
        // It has no `Alphabetic` property, and cannot choose among tokens.
        Kind::Chars | Kind::Lexer => return Ok(()),
    };
    match contestant(&pattern, search)? {
        Some(contestant) => language.contestants.push(contestant),
        None => eprintln!("note: Hyperscan cannot compile {pattern:?}"),
    }
    Ok(())
}

/// It gives each match if `search`, and otherwise whether there is one. `None` if Hyperscan refuses.
pub fn contestant(pattern: &str, search: bool) -> Result<Option<Contestant>> {
    let pattern = CString::new(pattern)?;
    // SAFETY: the pattern is a C string that outlives the call.
    let scanner = unsafe { hyperscan_compile(pattern.as_ptr(), search.into()) };
    let scan = if search { hyperscan_find } else { hyperscan_accepts };
    let contestant = Contestant::new(HYPERSCAN, move |sample| {
        let (start, end) = sample.pointers();
        // SAFETY: the scanner is never freed or shared, and the pointers bound the sample.
        unsafe { scan(scanner, start, end) }
    });
    Ok((!scanner.is_null()).then_some(contestant))
}
