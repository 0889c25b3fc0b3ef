//! Why an input was refused.

use core::fmt::{self, Debug, Display, Formatter};

use crate::Status;
use crate::engine::Engine;
use crate::tables::Expected;
use crate::text::{Text, previous_boundary};

/// Where an input left the language. Its `Display` says what was found and what was expected; the
/// wording may change between releases.
///
/// ```
/// use automata_runtime::prelude::*;
///
/// nfa! { pub Answer = "yes" | "no"; }
///
/// let wrong = Answer::check("yo").unwrap_err();
/// assert_eq!((wrong.position(), wrong.is_incomplete()), (1, false));
/// let short = Answer::check("ye").unwrap_err();
/// assert_eq!((short.position(), short.is_incomplete()), (2, true));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Rejection {
    position: usize,
    found: Found,
    expected: Expected,
    could_end: bool,
}

const WORD_BYTES: usize = 22;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Found {
    End,
    /// The end of an input that is not incomplete, because the machine accepts nothing.
    HopelessEnd,
    Byte(u8),
    Char(char),
    /// Empty for a variant that the machine does not name.
    Variant(&'static str),
    /// The beginning of a word, copied so that a rejection borrows nothing.
    Word {
        bytes: [u8; WORD_BYTES],
        len: u8,
        cut: bool,
    },
}

impl Rejection {
    #[inline(always)]
    pub(crate) fn new<E: Engine>(state: E::State, position: usize, found: Found) -> Self {
        let could_end = E::status(state) == Status::Accepted;
        let accepts_nothing = E::status(E::START) == Status::Rejected;
        let found = match found {
            Found::End if accepts_nothing => Found::HopelessEnd,
            other => other,
        };
        Self { position, found, expected: E::expected(state), could_end }
    }

    /// The offset of the first symbol after which nothing can be accepted, or the length of the
    /// input if it [is incomplete](Self::is_incomplete).
    #[must_use]
    pub const fn position(&self) -> usize {
        self.position
    }

    /// Whether the input ended too soon: with more, it could be accepted.
    #[must_use]
    pub const fn is_incomplete(&self) -> bool {
        matches!(self.found, Found::End)
    }
}

impl Found {
    /// The symbol of `text` that begins at `position`.
    #[inline]
    pub fn at<T: Text + ?Sized>(text: &T, position: usize) -> Self {
        match text.as_str() {
            Some(text) => {
                text.part(position..text.len()).chars().next().map_or(Found::End, Found::Char)
            }
            None => text.bytes().get(position).map_or(Found::End, |&byte| Found::Byte(byte)),
        }
    }

    pub fn word(word: &str) -> Self {
        let len = previous_boundary(word.as_bytes(), word.len().min(WORD_BYTES), true);
        let mut bytes = [0; WORD_BYTES];
        bytes.iter_mut().zip(word.bytes()).for_each(|(slot, byte)| *slot = byte);
        Found::Word { bytes, len: len as u8, cut: len < word.len() }
    }
}

impl Display for Found {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Found::End | Found::HopelessEnd => f.write_str("end of input"),
            Found::Byte(byte @ (b' '..=b'~' | b'\t' | b'\n' | b'\r')) => {
                write!(f, "{:?}", char::from(byte))
            }
            Found::Byte(byte) => write!(f, "0x{byte:02X}"),
            Found::Char(c) => write!(f, "{c:?}"),
            Found::Variant("") => f.write_str("variant"),
            Found::Variant(name) => f.write_str(name),
            Found::Word { bytes, len, cut } => {
                let word =
                    bytes.get(..len.into()).and_then(|bytes| core::str::from_utf8(bytes).ok());
                write!(f, "{:?}{}", word.unwrap_or_default(), if cut { "…" } else { "" })
            }
        }
    }
}

impl Display for Rejection {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "unexpected {} at offset {}; ", self.found, self.position)?;
        let Expected { choices, mask } = self.expected;
        let choices = core::str::from_utf8(choices).unwrap_or_default();
        let chosen = choices.lines().zip(0..u32::BITS).filter(|(_, line)| mask >> line & 1 == 1);
        let mut choices =
            chosen.map(|(choice, _)| choice).chain(self.could_end.then_some("end of input"));
        let Some(first) = choices.next() else { return f.write_str("nothing is accepted") };
        write!(f, "expected {first}")?;
        let mut choices = choices.peekable();
        while let Some(choice) = choices.next() {
            write!(f, "{}{choice}", if choices.peek().is_some() { ", " } else { " or " })?;
        }
        Ok(())
    }
}

impl Debug for Rejection {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "Rejection({self})")
    }
}

impl core::error::Error for Rejection {}
