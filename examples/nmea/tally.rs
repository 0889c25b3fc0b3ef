//! Finds and counts NMEA 0183 sentences without `std`.

use core::fmt::{self, Display, Formatter};

use automata_runtime::prelude::*;

dfa! {
    let Letter = 'A'..='Z';
    let Hex = '0'..='9' | 'A'..='F' | 'a'..='f';
    let Blank = ' ' | '\t' | '\r';
    let Plain = any - ('$' | '*' | '\r' | '\n');

    /// `$`, a talker, a kind, data, `*`, a checksum and a line end. The talker `P` marks a maker's
    /// own sentence, and the maker's code stands for its kind.
    Frame {
        -> Start    { '$' => Talker1 }
           Talker1  { 'P' => Maker1, Letter - 'P' => Talker2 }
           Talker2  { Letter => Kind1 }
           Kind1    { Letter => Kind2 }
           Kind2    { Letter => Kind3 }
           Kind3    { Letter => Comma }
           Comma    { ',' => Data }
           Maker1   { Letter => Maker2 }
           Maker2   { Letter => Maker3 }
           Maker3   { Letter => Data }
           Data     { Plain => Data, '*' => Sum1 }
           Sum1     { Hex => Sum2 }
           Sum2     { Hex => LineEnd }
           LineEnd  { Blank => LineEnd, '\n' => Done }
         * Done     {}
    }

    let Talker = 'P' | (Letter - 'P') Letter;
    Sentence = '$' body @ (Talker kind @ Letter{3} Plain*) '*' checksum @ Hex{2} Blank* '\n';

    // Proved by the compiler: `Sentence::fields` succeeds on every frame.
    assert Frame <= Sentence;
}

/// The standard allows 82 bytes, but precise receivers send more.
const LONGEST: usize = 256;
/// How many kinds of sentence are counted apart.
const KINDS: usize = 64;

/// The counts for one stream.
pub struct Tally {
    framer: Framer<Frame, LONGEST>,
    counts: Counts,
    /// Line ends that `finish` made up and the framer then skipped.
    padding: usize,
}

struct Counts {
    sentences: usize,
    bad_checksums: usize,
    /// In order of appearance. A slot is free while its count is 0.
    kinds: [([u8; 3], usize); KINDS],
    other_kinds: usize,
}

impl Tally {
    pub const fn new() -> Self {
        let kinds = [([0; 3], 0); KINDS];
        let counts = Counts { sentences: 0, bad_checksums: 0, kinds, other_kinds: 0 };
        Self { framer: Framer::new(), counts, padding: 0 }
    }

    /// Reads any amount: one byte from an interrupt, or a block from a file.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.framer.feed(bytes, |frame| self.counts.add(frame));
    }

    /// Ends the stream. Its last sentence needs no line end.
    pub fn finish(&mut self) {
        let before = self.counts.sentences;
        self.feed(b"\n");
        self.padding += usize::from(self.counts.sentences == before);
        self.framer.flush(|frame| self.counts.add(frame));
    }
}

impl Counts {
    fn add(&mut self, frame: &[u8]) {
        let Ok(SentenceFields { body, kind: &[a, b, c], checksum }) = Sentence::fields(frame)
        else {
            return;
        };
        self.sentences += 1;
        let digits = checksum.iter().filter_map(|&digit| char::from(digit).to_digit(16));
        let stated = digits.fold(0, |sum, digit| sum << 4 | digit);
        if stated != body.iter().fold(0, |sum, &byte| sum ^ u32::from(byte)) {
            self.bad_checksums += 1;
            return;
        }
        match self.kinds.iter_mut().find(|(kind, count)| *kind == [a, b, c] || *count == 0) {
            Some(slot) => *slot = ([a, b, c], slot.1 + 1),
            None => self.other_kinds += 1,
        }
    }
}

impl Display for Tally {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Counts { sentences, bad_checksums, kinds, other_kinds } = &self.counts;
        writeln!(f, "{sentences} sentences")?;
        for (kind, count) in kinds.iter().take_while(|(_, count)| *count > 0) {
            writeln!(f, "  {} {count}", core::str::from_utf8(kind).unwrap_or_default())?;
        }
        if *other_kinds > 0 {
            writeln!(f, "  other kinds {other_kinds}")?;
        }
        writeln!(f, "{bad_checksums} bad checksums")?;
        writeln!(f, "{} bytes skipped", self.framer.skipped() - self.padding)?;
        match self.framer.overflows() {
            0 => Ok(()),
            count => writeln!(f, "{count} candidates skipped as longer than {LONGEST} bytes"),
        }
    }
}
