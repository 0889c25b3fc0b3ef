//! Names from tokens that could not be parsed, so that a stub has all that its users mention.

use proc_macro2::{Ident, TokenStream, TokenTree};

use super::spelling::usable;

/// Each name that stands before an `@`.
pub fn fields(tokens: TokenStream) -> Vec<Ident> {
    names(tokens, |pair| match pair {
        [TokenTree::Ident(name), TokenTree::Punct(at)] if at.as_char() == '@' => Some(name),
        _ => None,
    })
}

/// Each name that stands after a `/`.
pub fn actions(tokens: TokenStream) -> Vec<Ident> {
    names(tokens, |pair| match pair {
        [TokenTree::Punct(slash), TokenTree::Ident(name)] if slash.as_char() == '/' => Some(name),
        _ => None,
    })
}

fn names(tokens: TokenStream, pick: fn(&[TokenTree]) -> Option<&Ident>) -> Vec<Ident> {
    let (mut pending, mut names) = (vec![tokens], Vec::new());
    while let Some(stream) = pending.pop() {
        let tokens: Vec<_> = stream.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            if let TokenTree::Group(group) = token {
                pending.push(group.stream());
            }
            let name = tokens.get(index..index + 2).and_then(pick);
            names.extend(name.filter(|name| usable(name, "").is_ok()).cloned());
        }
    }
    names
}
