//! Case folding for `ignore_case`.
//!
//! Unicode's simple folding is derived from the standard library's case mappings, so that it works
//! without the `regex` feature.

use std::sync::OnceLock;

use automata_core::automaton::{Kind, SymbolSet, group_by_key};

/// No character from here on has case.
const END_OF_CASE: char = '\u{20000}';

/// `set` with every symbol that differs from a member only in case.
pub fn close_under_case(set: &SymbolSet, kind: Kind) -> SymbolSet {
    let mut ranges = set.ranges().to_vec();
    if kind == Kind::Bytes {
        for letters in [SymbolSet::range(0x41, 0x5A), SymbolSet::range(0x61, 0x7A)] {
            let cased = set.intersection(&letters);
            ranges.extend(cased.ranges().iter().map(|&(low, high)| (low ^ 0x20, high ^ 0x20)));
        }
    } else {
        let pairs = equivalent_pairs();
        for &(low, high) in set.ranges() {
            let from = pairs.partition_point(|pair| pair.0 < low);
            let others = pairs[from..].iter().take_while(|pair| pair.0 <= high).map(|pair| pair.1);
            ranges.extend(others.filter(|other| !(low..=high).contains(other)).map(|c| (c, c)));
        }
    }
    SymbolSet::from_ranges(ranges)
}

/// Every ordered pair of distinct characters that fold alike, sorted.
fn equivalent_pairs() -> &'static [(u32, u32)] {
    static PAIRS: OnceLock<Vec<(u32, u32)>> = OnceLock::new();
    PAIRS.get_or_init(|| {
        let has_case = |c: &char| c.is_lowercase() || c.is_uppercase() || matches!(c, 'ǅ'..='ῼ');
        let cased = ('\0'..END_OF_CASE).filter(has_case).map(|c| (fold(c).into(), c.into()));
        let mut pairs = Vec::new();
        for (folded, mut family) in group_by_key::<u32, u32>(cased.filter(|c| c.0 != c.1).collect())
        {
            family.push(folded);
            for &a in &family {
                pairs.extend(family.iter().filter(|&&b| b != a).map(|&b| (a, b)));
            }
        }
        pairs.sort_unstable();
        pairs
    })
}

/// One representative for all the characters that fold alike.
fn fold(c: char) -> char {
    fn single(mut mapped: impl ExactSizeIterator<Item = char>, otherwise: char) -> char {
        if mapped.len() == 1 { mapped.next().unwrap_or(otherwise) } else { otherwise }
    }
    match c {
        // The dotless i has `I` as its capital, but folds to itself.
        '\u{131}' => c,
        // These fold together although no case mapping joins them.
        '\u{1FD3}' => '\u{390}',
        '\u{1FE3}' => '\u{3B0}',
        '\u{FB05}' => '\u{FB06}',
        _ => {
            let upper = single(c.to_uppercase(), c);
            single(upper.to_lowercase(), upper)
        }
    }
}

#[cfg(all(test, feature = "regex"))]
#[test]
fn folding_agrees_with_regex_syntax() {
    use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
    let to_set = |class: &ClassUnicode| {
        SymbolSet::from_ranges(class.iter().map(|r| (r.start().into(), r.end().into())).collect())
    };
    // The two may know different versions of Unicode, so only what both know is compared.
    let hir = regex_syntax::parse(r"\p{Age=15.1}").unwrap();
    let HirKind::Class(Class::Unicode(known)) = hir.kind() else { panic!("{hir:?}") };
    let known = to_set(known);
    for c in known.symbols().filter_map(char::from_u32) {
        let mut theirs = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        theirs.case_fold_simple();
        let ours = close_under_case(&SymbolSet::single(c.into()), Kind::Chars);
        assert_eq!(ours.intersection(&known), to_set(&theirs).intersection(&known), "{c:?}");
    }
}
