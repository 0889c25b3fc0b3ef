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
///
/// assert_eq!(wrong.found(), automata_runtime::Unexpected::Byte(b'o'));
/// assert_eq!(wrong.expected().collect::<Vec<_>>(), ["'e'"]);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Rejection {
    position: usize,
    found: Found,
    expected: Expected,
    could_end: bool,
}

/// What a [`Rejection`] found at its position. It displays as it does in the rejection's message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unexpected<'a> {
    /// The end of the input.
    End,
    /// A symbol under `u8`.
    Byte(u8),
    /// A symbol under `char`.
    Char(char),
    /// A symbol under `str`.
    Word(&'a str),
    /// The beginning of a word too long for a rejection to hold, which is one of over 22 bytes.
    LongWord(&'a str),
    /// The name of a variant, or `None` if the machine does not tell it from the others.
    Variant(Option<&'static str>),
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

    /// What stands at the [position](Self::position).
    #[must_use]
    pub fn found(&self) -> Unexpected<'_> {
        match self.found {
            Found::End | Found::HopelessEnd => Unexpected::End,
            Found::Byte(byte) => Unexpected::Byte(byte),
            Found::Char(c) => Unexpected::Char(c),
            Found::Variant(name) => Unexpected::Variant(Some(name).filter(|name| !name.is_empty())),
            Found::Word { ref bytes, len, cut } => {
                let word = core::str::from_utf8(bytes.part(0..len.into())).unwrap_or_default();
                if cut { Unexpected::LongWord(word) } else { Unexpected::Word(word) }
            }
        }
    }

    /// The symbols that could have stood there, for a message of your own. Each item is a symbol or
    /// a set of them, spelled as in a block: `'a'`, `'0'..='9'`, `"open"`, `any byte but ('x')`. A long
    /// list ends with `others`. The spelling may change between releases.
    pub fn expected(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        let mask = self.expected.mask;
        let lines = self.choices().lines().take_while(|line| !line.is_empty());
        lines
            .zip(0..u32::BITS)
            .filter(move |(_, line)| mask >> line & 1 == 1)
            .map(|(choice, _)| choice)
    }

    /// Whether the input could also have ended there: what came before is in the language.
    #[must_use]
    pub const fn could_end(&self) -> bool {
        self.could_end
    }

    /// A choice a line. After an empty first line, the rest is a remark on why there is none.
    fn choices(&self) -> &'static str {
        core::str::from_utf8(self.expected.choices).unwrap_or_default()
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

impl Display for Unexpected<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Unexpected::End => f.write_str("end of input"),
            Unexpected::Byte(byte @ (b' '..=b'~' | b'\t' | b'\n' | b'\r')) => {
                write!(f, "{:?}", char::from(byte))
            }
            Unexpected::Byte(byte) => write!(f, "0x{byte:02X}"),
            Unexpected::Char(c) => write!(f, "{c:?}"),
            Unexpected::Word(word) => write!(f, "{word:?}"),
            Unexpected::LongWord(word) => write!(f, "{word:?}…"),
            Unexpected::Variant(name) => f.write_str(name.unwrap_or("variant")),
        }
    }
}

impl Display for Rejection {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "unexpected {} at offset {}; ", self.found(), self.position)?;
        let mut choices = self.expected().chain(self.could_end.then_some("end of input"));
        let Some(first) = choices.next() else {
            return f.write_str(self.choices().strip_prefix('\n').unwrap_or("nothing is accepted"));
        };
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
