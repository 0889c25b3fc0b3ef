//! The options `states(…)`, `actions(…)` and `fields(…)`, and `#[automaton]` under `cfg_attr`.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, TokenStream, TokenTree};
use syn::{Error, Result};

use super::Attributes;
use super::cursor::Cursor;
use super::expression::path;
use super::spelling::usable;
use automata_core::lists::PushAll;

/// Attributes for one of the types that stand beside a machine.
#[derive(Clone)]
pub struct Companion {
    /// The option: `states`, `actions` or `fields`.
    pub option: Ident,
    pub attributes: Attributes,
}

impl Attributes {
    /// What the option `name` gives its type.
    pub fn companion(&self, name: &str) -> Option<&Attributes> {
        let found = self.companions.iter().find(|companion| companion.option == name);
        found.map(|companion| &companion.attributes)
    }

    /// Reads the list after `option`. Each entry is what would stand inside `#[…]`.
    pub(super) fn parse_companion(
        &mut self,
        option: Ident,
        cursor: &mut Cursor,
        errors: &mut Vec<Error>,
    ) -> Result<()> {
        let Some(list) = cursor.group(Delimiter::Parenthesis) else {
            let message = format!("`{option}` takes attributes, as in `{option}(derive(Default))`");
            return Err(Error::new(option.span(), message));
        };
        let index = self.companions.iter().position(|known| known.option == option);
        let index = index.unwrap_or_else(|| {
            self.companions.push(Companion { option, attributes: Attributes::default() });
            self.companions.len() - 1
        });
        let attributes = &mut self.companions[index].attributes;
        Cursor::inside(&list).list(errors, |cursor, errors| {
            if cursor.at_word("cfg") || cursor.at_word("automaton") {
                return Err(
                    cursor.error("this applies to all of a machine; put it before the machine")
                );
            }
            let (hash, brackets) = attribute(cursor)?;
            attributes.add(hash, brackets, errors);
            Ok(())
        });
        Ok(())
    }

    /// Reports each `automaton(…)` in the `list` of a `cfg_attr`, and tells whether there is one.
    pub(super) fn refuse_conditional(&mut self, list: &Group, errors: &mut Vec<Error>) -> bool {
        let mut found = false;
        let mut pending = vec![Cursor::inside(list)];
        while let Some(mut cursor) = pending.pop() {
            while let Some(token) = cursor.bump() {
                if !matches!(token, TokenTree::Punct(comma) if comma.as_char() == ',') {
                    continue;
                }
                if cursor.eat_word("cfg_attr") {
                    pending.push_all(cursor.peek_group(Delimiter::Parenthesis).map(Cursor::inside));
                } else if cursor.at_word("automaton") {
                    found = true;
                    errors.push(cursor.error(
                        "`#[automaton]` cannot work under `cfg_attr`, since a macro cannot see \
                         conditions; write the item twice, under `#[cfg(…)]` and `#[cfg(not(…))]`",
                    ));
                    // The calls that its options add should not fail as well.
                    if let Ok((hash, brackets)) = attribute(&mut cursor) {
                        self.add(hash, brackets, &mut Vec::new());
                    }
                }
            }
        }
        found
    }
}

/// The tokens up to the next comma, as the two halves of an attribute.
fn attribute(cursor: &mut Cursor) -> Result<(TokenTree, Group)> {
    let span = cursor.span();
    let before = cursor.position();
    if cursor.at("#") {
        return Err(cursor.error("write the attribute without its `#[…]`, as in `derive(Default)`"));
    }
    if cursor.group(Delimiter::None).is_none() {
        named(cursor, "an attribute, such as `derive(Default)`")?;
        if !cursor.eat("=") {
            skip_arguments(cursor);
        } else if cursor.literal().is_none() {
            named(cursor, "a literal or a call of a macro")?;
            if !(cursor.eat("!") && skip_arguments(cursor)) {
                return Err(cursor.expected("the rest of a call, as in `concat!(…)`,"));
            }
        }
    }
    let mut hash = Punct::new('#', Spacing::Alone);
    hash.set_span(span);
    let inside: TokenStream = cursor.since(before);
    let mut brackets = Group::new(Delimiter::Bracket, inside);
    brackets.set_span(span);
    Ok((hash.into(), brackets))
}

/// Reads the path of an attribute or a macro.
fn named(cursor: &mut Cursor, what: &str) -> Result<()> {
    let (_, last) = path(cursor, what)?;
    usable(&last, "an attribute or a macro")
}

fn skip_arguments(cursor: &mut Cursor) -> bool {
    let delimiters = [Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace];
    delimiters.into_iter().any(|delimiter| cursor.group(delimiter).is_some())
}
