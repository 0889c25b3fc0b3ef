//! What the symbol numbers of a block stand for, and how to spell them for a reader.

use super::SymbolSet;
use crate::lists::{IntoVec, PushAll};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Bytes,
    Chars,
    Words,
    Variants,
}

impl Kind {
    /// Whether input is a slice of bytes, as opposed to an iterator of named symbols.
    pub fn is_text(self) -> bool {
        matches!(self, Kind::Bytes | Kind::Chars)
    }

    /// Every symbol that input can hold.
    pub fn universe(self) -> SymbolSet {
        match self {
            Kind::Bytes => SymbolSet::range(0, 0xFF),
            Kind::Chars => SymbolSet::from_ranges(vec![(0, 0xD7FF), (0xE000, char::MAX as u32)]),
            Kind::Words | Kind::Variants => SymbolSet::range(0, Alphabet::UNNAMED),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Alphabet {
    pub kind: Kind,
    /// Σ: the listed symbols, or else the whole universe.
    pub sigma: SymbolSet,
    pub listed: bool,
    /// The words or variants that the block has named, by symbol.
    pub names: Vec<String>,
}

impl Alphabet {
    /// Stands for every word or variant that the block never names.
    pub const UNNAMED: u32 = 1 << 30;

    pub fn new(kind: Kind) -> Self {
        Self { kind, sigma: kind.universe(), listed: false, names: Vec::new() }
    }

    /// A symbol as it is written in a block.
    pub fn spell(&self, symbol: u32) -> String {
        match (self.kind, self.names.get(symbol as usize), char::from_u32(symbol)) {
            (Kind::Words, Some(name), _) => format!("{name:?}"),
            (Kind::Words, None, _) => "any other word".to_owned(),
            (Kind::Variants, Some(name), _) => name.clone(),
            (Kind::Variants, None, _) => "any other variant".to_owned(),
            (Kind::Chars, _, Some(c)) | (_, _, Some(c @ (' '..='~' | '\t' | '\n' | '\r'))) => {
                format!("{c:?}")
            }
            _ => format!("0x{symbol:02X}"),
        }
    }

    /// A set as a list of symbols and ranges, cut short after `most` entries.
    pub fn spell_set(&self, set: &SymbolSet, most: usize) -> Vec<String> {
        let rest = self.kind.universe().difference(set);
        let open_ended = if self.kind.is_text() {
            rest.ranges().len() < set.ranges().len()
        } else {
            set.contains(Self::UNNAMED)
        };
        if !open_ended {
            return self.list(set, most);
        }
        let any = match self.kind {
            Kind::Bytes => "any byte",
            Kind::Chars => "any character",
            Kind::Words => "any word",
            Kind::Variants => "any variant",
        };
        if rest.is_empty() {
            return vec![any.to_owned()];
        }
        vec![format!("{any} but ({})", self.list(&rest, most).join(", "))]
    }

    fn list(&self, set: &SymbolSet, most: usize) -> Vec<String> {
        let mut entries = Vec::new();
        for &(low, high) in set.ranges() {
            if self.kind.is_text() && high - low > 1 {
                entries.push(format!("{}..={}", self.spell(low), self.spell(high)));
            } else {
                entries.push_all((low..=high).take(most + 1).map(|symbol| self.spell(symbol)));
            }
            if entries.len() > most {
                entries.truncate(most);
                entries.push("others".to_owned());
                break;
            }
        }
        entries
    }

    /// The member of `set` that is easiest to read in a message.
    pub fn sample(&self, set: &SymbolSet) -> u32 {
        let readable = [('a', 'z'), ('0', '9'), ('A', 'Z'), ('!', '~'), (' ', ' '), ('¡', 'ÿ')];
        let within = |(low, high): (char, char)| {
            set.intersection(&SymbolSet::range(low.into(), high.into())).first()
        };
        let preferred = readable.into_iter().filter(|_| self.kind.is_text()).find_map(within);
        let first = preferred.or(set.first()).unwrap_or(0);
        if self.kind.is_text() || (first as usize) < self.names.len() {
            first
        } else {
            Self::UNNAMED
        }
    }

    /// A word with one symbol from each set, as an expression that denotes it.
    pub fn spell_word(&self, word: &[SymbolSet]) -> String {
        const SHOWN: usize = 200;
        if word.is_empty() {
            return "the empty word".to_owned();
        }
        let symbols = word.iter().take(SHOWN).map(|set| self.sample(set));
        let spelled = match self.kind {
            Kind::Chars => format!("{:?}", symbols.filter_map(char::from_u32).collect::<String>()),
            Kind::Bytes => {
                let bytes: Vec<u8> = symbols.map(|symbol| symbol as u8).into_vec();
                let prefix = if bytes.is_ascii() { "" } else { "b" };
                format!("{prefix}\"{}\"", bytes.escape_ascii())
            }
            Kind::Words | Kind::Variants => {
                format!("[{}]", symbols.map(|s| self.spell(s)).into_vec().join(", "))
            }
        };
        match word.len().saturating_sub(SHOWN) {
            0 => spelled,
            more => format!("{spelled} and {more} more symbols"),
        }
    }
}
