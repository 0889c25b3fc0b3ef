//! Random expressions with fields, and every way to split a word by them, the preferred one first.

use std::ops::Range;

use super::Dice;

/// The span of each field, in symbols.
pub type Split = Vec<Option<Range<usize>>>;

#[derive(Clone)]
pub enum Part {
    /// One of the letters `a`, `b` and `é`, by a bit for each.
    Letters(u8),
    Both(Box<[Part; 2]>),
    Either(Box<[Part; 2]>),
    Repeat(Box<Part>, usize, Option<usize>),
    /// The same words through an operator that has no preferences.
    Opaque(Box<Part>),
    Field(usize, Box<Part>),
}

pub const SPLIT_LETTERS: [char; 3] = ['a', 'b', 'é'];

impl Part {
    /// An expression of about `size` operators, and the number of its fields: `f0`, `f1` and so on.
    pub fn random(dice: &mut Dice, size: usize) -> (Self, usize) {
        let mut fields = 1;
        let first = Part::Field(0, Self::plain(dice, 1).into());
        let rest = Self::with_fields(dice, size, &mut fields);
        let both = if dice.one_in(2) { [first, rest] } else { [rest, first] };
        (Part::Both(both.into()), fields)
    }

    fn with_fields(dice: &mut Dice, size: usize, fields: &mut usize) -> Self {
        if size == 0 {
            let size = dice.below(3);
            return Self::plain(dice, size);
        }
        let sizes = [dice.below(size), size / 2];
        match dice.below(6) {
            0 | 1 => Part::Both(sizes.map(|size| Self::with_fields(dice, size, fields)).into()),
            2 => Part::Either(sizes.map(|size| Self::with_fields(dice, size, fields)).into()),
            3 => Part::Repeat(Self::with_fields(dice, size - 1, fields).into(), 0, Some(1)),
            _ => {
                *fields += 1;
                Part::Field(*fields - 1, Self::with_fields(dice, size - 1, fields).into())
            }
        }
    }

    fn plain(dice: &mut Dice, size: usize) -> Self {
        if size == 0 {
            return Part::Letters(dice.pick(&[1, 2, 4, 3, 7]));
        }
        let inner = Self::plain(dice, size - 1);
        match dice.below(6) {
            0 => Part::Both([inner, Self::plain(dice, size - 1)].into()),
            1 => Part::Either([inner, Self::plain(dice, size - 1)].into()),
            2 => Part::Opaque(inner.into()),
            // Backtracking has no one answer for an endless loop whose body can be empty.
            _ if inner.splits(&[], 0).is_empty() => {
                let (min, max) = dice.pick(&[(0, None), (1, None), (0, Some(1)), (1, Some(3))]);
                Part::Repeat(inner.into(), min, max)
            }
            _ => inner,
        }
    }

    /// The expression, in which each field has the type `kind`: nothing, or a colon and a type.
    pub fn spell(&self, kind: &str) -> String {
        match self {
            Part::Letters(bits) => {
                let letters = (0..3).filter(|i| bits >> i & 1 == 1);
                let letters: Vec<_> = letters.map(|i| format!("{:?}", SPLIT_LETTERS[i])).collect();
                format!("({})", letters.join(" | "))
            }
            Part::Both(both) => format!("({} {})", both[0].spell(kind), both[1].spell(kind)),
            Part::Either(both) => format!("({} | {})", both[0].spell(kind), both[1].spell(kind)),
            Part::Repeat(inner, 0, Some(1)) => format!("({}?)", inner.spell(kind)),
            Part::Repeat(inner, min, max) => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!("({}{{{min},{max}}})", inner.spell(kind))
            }
            Part::Opaque(inner) => format!("({} & any*)", inner.spell(kind)),
            Part::Field(index, inner) => format!("(f{index}{kind} @ {})", inner.spell(kind)),
        }
    }

    /// Every split of `word`, whose symbols are indices of letters, in order of preference.
    pub fn splits(&self, word: &[usize], fields: usize) -> Vec<Split> {
        let all = self.ways(word, 0, &vec![None; fields]);
        all.into_iter().filter(|way| way.0 == word.len()).map(|way| way.1).collect()
    }

    /// Each way to read on from `start`: where it ends, and its fields.
    fn ways(&self, word: &[usize], start: usize, split: &Split) -> Vec<(usize, Split)> {
        let then = |first: &Part, second: &Part| {
            let firsts = first.ways(word, start, split).into_iter();
            Vec::from_iter(firsts.flat_map(|(middle, split)| second.ways(word, middle, &split)))
        };
        let mut ways = match self {
            Part::Letters(bits) => {
                let fits = word.get(start).is_some_and(|letter| bits >> letter & 1 == 1);
                Vec::from_iter(fits.then(|| (start + 1, split.clone())))
            }
            Part::Both(both) => then(&both[0], &both[1]),
            Part::Either(both) => {
                both.iter().flat_map(|one| one.ways(word, start, split)).collect()
            }
            Part::Repeat(_, _, Some(0)) => vec![(start, split.clone())],
            Part::Repeat(inner, min, max) => {
                let rest = Part::Repeat(inner.clone(), min.saturating_sub(1), max.map(|n| n - 1));
                let stop = (*min == 0).then(|| (start, split.clone()));
                then(inner, &rest).into_iter().chain(stop).collect()
            }
            Part::Opaque(inner) => {
                let mut ways = inner.ways(word, start, split);
                ways.sort_by_key(|way| std::cmp::Reverse(way.0));
                ways
            }
            Part::Field(index, inner) => {
                let mut ways = inner.ways(word, start, split);
                ways.iter_mut().for_each(|(end, split)| split[*index] = Some(start..*end));
                ways
            }
        };
        let mut seen = std::collections::HashSet::new();
        ways.retain(|way| seen.insert(way.clone()));
        ways
    }
}

/// Every word over the three letters up to `length`, the shorter ones first.
pub fn short_words(length: usize) -> Vec<Vec<usize>> {
    let mut words = vec![Vec::new()];
    let mut done = 0;
    while let Some(stem) = words.get(done).filter(|stem| stem.len() < length).cloned() {
        words.extend((0..3).map(|letter| [&stem[..], &[letter]].concat()));
        done += 1;
    }
    words
}
