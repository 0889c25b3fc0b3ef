//! Names: which are usable, and which one a misspelling meant.

use automata_core::lists::IntoVec;
use proc_macro2::Ident;
use syn::{Error, Result};

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// The name without its `r#`.
pub fn unraw(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

/// Refuses a name that could not be the name of a Rust item, variant or field.
pub fn usable(ident: &Ident, role: &str) -> Result<()> {
    let text = ident.to_string();
    let fix = if matches!(&*text, "Self" | "self" | "super" | "crate" | "$crate" | "_") {
        "choose another name".to_owned()
    } else if text.starts_with(char::is_lowercase) && KEYWORDS.split(' ').any(|word| word == text) {
        format!("write `r#{text}`")
    } else {
        return Ok(());
    };
    Err(Error::new(
        ident.span(),
        format!("`{text}` is reserved in Rust and cannot name {role}; {fix}"),
    ))
}

/// "did you mean …?" for the candidate nearest to `word`, if one is near enough.
pub fn did_you_mean<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    // A word that is spelled rightly has gone wrong in some other way.
    let name = nearest(word, candidates).filter(|&name| name != word)?;
    Some(format!("did you mean `{name}`?"))
}

/// What the language has for a sign or a word of the textbooks, if `word` is one.
pub fn textbook_word(word: &str) -> Option<&'static str> {
    match &*word.to_lowercase() {
        // The forms of epsilon and lambda that fonts, keyboards and TeX give.
        "ε" | "ϵ" | "ɛ" | "є" | "𝜀" | "𝜖" | "𝛆" | "𝛜" | "λ" | "𝜆" => {
            Some("eps")
        }
        "eps" | "epsilon" | "lambda" => Some("eps"),
        // What stands in for `∅`, which is no token of Rust.
        "ø" | "φ" | "ϕ" | "𝜙" | "ф" => Some("nothing"),
        "nothing" | "empty" | "emptyset" | "none" | "null" | "nil" => Some("nothing"),
        "σ" | "sigma" => Some("any"),
        _ => None,
    }
}

/// A name for a state that is made of the letters and digits of `text`: `q0_q1` for `{q0, q1}`.
pub fn name_like(text: &str) -> Option<String> {
    let parts = text.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
    let name: String = parts.into_vec().join("_").chars().take(40).collect();
    let is_number = name.chars().all(|c| c.is_ascii_digit());
    let candidates = [name.clone(), format!("S{name}"), format!("S_{name}")];
    let is_usable = |name: &String| {
        is_number || syn::parse_str::<Ident>(name).is_ok_and(|ident| usable(&ident, "").is_ok())
    };
    candidates.into_iter().find(is_usable).filter(|name| !name.is_empty())
}

pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Beyond these sizes a hint is not worth the wait.
    let letters = |text: &str| text.to_lowercase().chars().take(40).into_vec();
    let word = letters(word);
    let scored =
        candidates.into_iter().take(500).map(|name| (distance(&word, &letters(name)), name));
    let (score, name) = scored.min_by_key(|entry| entry.0)?;
    (score <= word.len().div_ceil(3)).then_some(name)
}

/// Edit distance, with a swap of neighbours as one edit.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows: Vec<Vec<usize>> = vec![(0..=b.len()).into_vec()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best =
                (rows[i][j] + usize::from(a[i] != b[j])).min(rows[i][j + 1].min(row[j]) + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
