//! The other contestants, each set up for its best speed.

#[cfg(hyperscan)]
mod hyperscan;
mod native;
mod regexes;

use crate::{Result, languages::Language, race::Contestant, searches::Case};
use logos::{Logos, Source};
use std::ops::Range;

pub use native::ABSENT;

pub const REGEX: &str = "regex";
pub const REGEX_AUTOMATA: &str = "regex-automata";
pub const LOGOS: &str = "logos";
pub const PROC_MACRO_REGEX: &str = "proc-macro-regex";
pub const HYPERSCAN: &str = "Hyperscan";
pub const ALL: [&str; 7] =
    [REGEX, REGEX_AUTOMATA, LOGOS, PROC_MACRO_REGEX, "re2c", "Ragel", HYPERSCAN];

/// Enters the peers that are not macros; a language already comes with those.
pub fn enter(workload: &str, language: &mut Language) -> Result {
    native::enter_generated(workload, language);
    #[cfg(hyperscan)]
    hyperscan::enter(language)?;
    regexes::enter(language)
}

/// Hyperscan for a search, if it is installed and takes the pattern. It has no groups.
#[cfg_attr(not(hyperscan), allow(unused_variables))]
pub fn hyperscan_search(case: &Case) -> Result<Option<Contestant>> {
    #[cfg(hyperscan)]
    if case.work != crate::searches::Work::Groups {
        let flags = if case.unicode { "(*UTF8)(*UCP)" } else { "" };
        return hyperscan::contestant(&format!("{flags}{}", case.pattern), !case.per_line);
    }
    Ok(None)
}

/// Whether one token covers the input. `if_empty` is the answer for no input.
#[inline]
pub fn logos_accepts<'s, T: Logos<'s, Extras = ()>>(input: &'s T::Source, if_empty: bool) -> bool {
    let mut lexer = T::lexer(input);
    lexer.next().map_or(if_empty, |token| token.is_ok() && lexer.span().end == input.len())
}

#[inline]
pub fn logos_tokens<'s, T: Logos<'s, Extras = ()>>(
    input: &'s T::Source,
) -> impl Iterator<Item = std::result::Result<(T, Range<usize>), T::Error>> {
    T::lexer(input).spanned().map(|(token, span)| token.map(|token| (token, span)))
}
