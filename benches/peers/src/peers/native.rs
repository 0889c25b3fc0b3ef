//! The matchers that re2c and Ragel generate from `native/`.

use crate::languages::Language;
#[allow(unused_imports, reason = "both generators may be absent")]
use crate::race::Answer;

#[allow(unused_macros, reason = "both generators may be absent")]
macro_rules! enter {
    ($language:ident, $peer:literal, $matcher:ident) => {
        $language.enter($peer, |sample| {
            let (start, end) = sample.pointers();
            // SAFETY: a matcher reads from `start` up to the NUL at `end`, all of it in the sample.
            unsafe { $matcher(start, end) }
        })
    };
}

include!(concat!(env!("OUT_DIR"), "/native.rs"));
