//! The invisible brackets that `macro_rules!` puts around what a `$name` stands for.
//!
//! Most are in the way: a `$vis`, a `$meta` or a `$path` must read as if it were written in place.
//! But around an expression they group like parentheses: with `$e` for `Sign + Digit`, `$e?` makes
//! the whole optional. So the brackets are taken off, and where they stood is remembered.

use automata_core::lists::{IntoVec, PushAll};
use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenTree};

/// An expression whose brackets were taken off.
pub struct Fragment {
    pub tokens: Range<usize>,
    pub group: Group,
}

/// The tokens without their brackets, and the outermost expressions among them, in order.
pub fn flatten(mut pending: Vec<TokenTree>) -> (Vec<TokenTree>, Vec<Fragment>) {
    let mut tokens = Vec::with_capacity(pending.len());
    let mut fragments = Vec::new();
    // The expression being flattened: its brackets, its start, and how many tokens follow it.
    let mut open: Option<(Group, usize, usize)> = None;
    pending.reverse();
    while let Some(token) = pending.pop() {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let inside = group.stream().into_iter().into_vec();
                if must_stay_closed(&inside) {
                    tokens.push(group.into());
                } else {
                    if open.is_none() && is_compound_expression(&inside) {
                        open = Some((group, tokens.len(), pending.len()));
                    }
                    pending.push_all(inside.into_iter().rev());
                }
            }
            token => tokens.push(token),
        }
        if let Some((group, start, _)) = open.take_if(|open| open.2 == pending.len()) {
            fragments.push(Fragment { tokens: start..tokens.len(), group });
        }
    }
    (tokens, fragments)
}

fn punct(token: &TokenTree) -> Option<char> {
    match token {
        TokenTree::Punct(punct) => Some(punct.as_char()),
        _ => None,
    }
}

/// Whether an operator in here could be taken for one of the expression around it.
fn must_stay_closed(inside: &[TokenTree]) -> bool {
    let begins_with_postfix = inside.first().and_then(punct).is_some_and(|c| "*.".contains(c));
    begins_with_postfix || inside.iter().filter_map(punct).any(|c| "|&-!".contains(c))
}

/// Whether this is more than one token or one path, and less than a relation such as `A == B`.
fn is_compound_expression(inside: &[TokenTree]) -> bool {
    let in_path =
        |token: &TokenTree| matches!(token, TokenTree::Ident(_)) || punct(token) == Some(':');
    let relates = |pair: &[TokenTree]| punct(&pair[1]) == Some('=') && punct(&pair[0]) != Some('.');
    inside.len() > 1 && !inside.iter().all(in_path) && !inside.windows(2).any(relates)
}
