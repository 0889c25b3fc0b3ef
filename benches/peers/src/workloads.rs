//! Which language runs on which input.

use crate::{
    Result,
    inputs::{Data, long, short, unfriendly},
    languages::{self as lang, Kind, Language, OURS},
    peers::{LOGOS, REGEX},
    race::{self, Answer},
    sample::Sample,
};
use Input::{Long, Short};

pub enum Input {
    /// One input. A whole-input language accepts it, and it can be repeated.
    Long(fn(&Data) -> Result<String>),
    /// Many strings, some of them wrong.
    Short(fn() -> Vec<String>),
}

pub struct Workload {
    pub name: &'static str,
    language: fn() -> Language,
    pub input: Input,
    /// The peer to compare with, where that is not the fastest.
    pub baseline: Option<&'static str>,
}

const fn work(name: &'static str, language: fn() -> Language, input: Input) -> Workload {
    Workload { name, language, input, baseline: None }
}

pub const HEADLINE: &[Workload] = &[
    work("small", lang::small, Long(long::random_ab)),
    work("large", lang::large, Long(long::random_ab)),
    work("utf8", lang::utf8, Long(Data::russian_and_chinese)),
    work("nmea", lang::nmea, Long(Data::sentences)),
    work("quoted", lang::quoted, Long(long::quoted_paragraphs)),
    work("ipv4", lang::ipv4, Short(short::ipv4)),
    work("uuid", lang::uuid, Short(short::uuid)),
    work("lex-json", lang::lex_json, Long(Data::json)).over(LOGOS),
    work("find-pairs", lang::find_pairs, Long(Data::english)).over(REGEX),
    work("find-ing", lang::find_ing, Long(Data::english)).over(REGEX),
    work("find-literal", lang::find_literal, Long(Data::english)).over(REGEX),
    work("find-names", lang::find_names, Long(Data::english)).over(REGEX),
    work("find-digits", lang::find_digits, Long(Data::english)).over(REGEX),
];

/// Other patterns of the same kinds, to show that the kernels are general.
pub const EXTRA: &[Workload] = &[
    work("mac", lang::mac, Short(short::mac)),
    work("timestamp", lang::timestamp, Short(short::timestamp)),
    work("decimal", lang::decimal, Short(short::decimal)),
    work("log", lang::log, Long(long::log)),
    work("csv", lang::csv, Long(long::csv)),
    work("words", lang::words, Long(long::unicode_words)),
    work("lex-code", lang::lex_code, Long(long::code)).over(LOGOS),
    work("find-email", lang::find_email, Long(long::english_with_addresses)).over(REGEX),
    work("find-nocase", lang::find_nocase, Long(Data::english)).over(REGEX),
    work("find-words", lang::find_words, Long(Data::english)).over(REGEX),
];

/// Inputs that defeat a kernel's guess or skip.
pub const UNFRIENDLY: &[Workload] = &[
    work("counter", lang::counter, Long(unfriendly::hundreds_of_as)),
    work("counter-never-reset", lang::resetting_counter, Long(unfriendly::hundreds_of_as)),
    work("window-held", lang::padded_window, Long(unfriendly::padding)),
    work("quoted-escapes", lang::quoted, Long(unfriendly::escapes)),
    work("lex-json-escapes", lang::lex_json, Long(unfriendly::escapes)),
    work("lex-code-retreats", lang::lex_code, Long(unfriendly::false_fractions)),
    work("find-literal-near", lang::find_literal, Long(unfriendly::near_literals)),
    work("find-names-near", lang::find_names, Long(unfriendly::near_names)),
    work("find-ing-bare", lang::find_ing, Long(unfriendly::bare_suffixes)),
    work("find-digits-dense", lang::find_digits, Long(unfriendly::lone_digits)),
];

impl Workload {
    const fn over(self, peer: &'static str) -> Self {
        Self { baseline: Some(peer), ..self }
    }

    pub fn load(&self, data: &Data) -> Result<Loaded> {
        let strings = match self.input {
            Long(make) => vec![make(data)?],
            Short(make) => make(),
        };
        if strings.iter().all(String::is_empty) {
            return Err(format!("{}: the input is empty", self.name).into());
        }
        let samples = strings.into_iter().map(Sample::new).collect();
        Ok(Loaded { name: self.name, language: (self.language)(), samples })
    }
}

pub struct Loaded {
    name: &'static str,
    pub language: Language,
    pub samples: Vec<Sample>,
}

impl Loaded {
    /// Checks that the named contestants answer as ours does, then gives the MB/s of each that
    /// this language has.
    pub fn race<const N: usize>(&self, names: [&str; N]) -> Result<[Option<f64>; N]> {
        let entered = names.map(|name| self.contestant(name));
        let corruptions = self.corruptions();
        let samples: Vec<_> = self.samples.iter().chain(&corruptions).collect();
        let ours = self.contestant(OURS).ok_or("our contestant is missing")?;
        let expected: Vec<_> = samples.iter().map(|sample| ours.answer(sample)).collect();
        let checks = entered.iter().flatten().try_for_each(|peer| peer.agrees(&samples, &expected));
        checks
            .and_then(|()| self.is_telling(&expected))
            .map_err(|e| format!("{}: {e}", self.name))?;

        let entries: Vec<_> = entered.iter().flatten().map(|c| (*c, &self.samples[..])).collect();
        let mut speeds = race::speeds(&entries).into_iter();
        Ok(entered.map(|contestant| contestant.and_then(|_| speeds.next())))
    }

    pub fn contestant(&self, name: &str) -> Option<&race::Contestant> {
        self.language.contestants.iter().find(|contestant| contestant.name == name)
    }

    fn corruptions(&self) -> Vec<Sample> {
        let [sample] = &self.samples[..] else { return Vec::new() };
        let mut corruptions = sample.corruptions();
        corruptions.retain(|sample| sample.is_text() || self.language.kind != Kind::Chars);
        corruptions
    }

    /// Agreement proves little if every answer is the same, and a rejected long input would time
    /// only its beginning.
    fn is_telling(&self, answers: &[Answer]) -> Result {
        if answers[..self.samples.len()].iter().all(|answer| answer.count == 0) {
            return Err("nothing in the input matches".into());
        }
        if answers.iter().all(|answer| *answer == answers[0]) {
            return Err("good and corrupted input get the same answer".into());
        }
        Ok(())
    }
}
