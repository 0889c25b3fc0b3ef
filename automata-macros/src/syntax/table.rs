//! Transition tables: a header, and rows of cells or arms.

use proc_macro2::{Delimiter, Group, TokenTree};
use syn::{Error, Lit, Result};

use super::cursor::Cursor;
use super::expression::expression;
use super::spelling::{name_like, unraw, usable};
use super::{
    Attributes, Expr, ExprKind, Label, Row, RowBody, StateName, Symbol, Table, Target, salvage,
};

pub fn table(group: &Group, errors: &mut Vec<Error>) -> Table {
    let mut cursor = Cursor::inside(group);
    let mut table = Table::default();
    if let Some(header) = cursor.group(Delimiter::Bracket) {
        let (mut labels, broken) = Cursor::inside(&header).list(errors, |c, _| label(c));
        if broken {
            let span = header.span();
            labels = vec![Label { expr: Some(Expr::new(ExprKind::Broken, span)), span }];
            table.broken = true;
        }
        table.header = Some(labels);
        eat_separator(&mut cursor);
    }
    while !cursor.is_empty() {
        match row(&mut cursor, errors) {
            Ok(row) => {
                table.rows.push(row);
                eat_separator(&mut cursor);
            }
            Err(error) => {
                errors.push(error);
                table.broken = true;
                while !eat_separator(&mut cursor)
                    && !matches!(cursor.bump(), None | Some(TokenTree::Group(_)))
                {}
                eat_separator(&mut cursor);
            }
        }
    }
    if table.broken || table.rows.iter().any(|row| row.broken) {
        table.salvaged_actions = salvage::actions(group.stream());
    }
    table
}

fn eat_separator(cursor: &mut Cursor) -> bool {
    cursor.eat(",") || cursor.eat(";")
}

fn row(cursor: &mut Cursor, errors: &mut Vec<Error>) -> Result<Row> {
    let attributes = Attributes::parse(cursor, errors);
    let mut accepting = cursor.eat("*");
    let arrow = cursor.span();
    let start = cursor.eat("->").then_some(arrow);
    accepting = accepting || cursor.eat("*");

    let span = cursor.span();
    let state = if cursor.eat_word("_") { None } else { Some(state_name(cursor)?) };
    if state.is_none() && (accepting || start.is_some()) {
        errors.push(Error::new(span, "the `_` row is no state, so it takes no `->` or `*`"));
    }
    let (body, broken) = if let Some(group) = cursor.group(Delimiter::Brace) {
        let (arms, broken) = Cursor::inside(&group).list(errors, |c, _| arm(c));
        (RowBody::Arms(arms), broken)
    } else if let Some(group) = cursor.group(Delimiter::Bracket) {
        let (cells, broken) = Cursor::inside(&group).list(errors, |c, _| target(c));
        (RowBody::Cells(cells, group.span()), broken)
    } else {
        let name = state.as_ref().map_or("_", |state| &state.text);
        let message = format!(
            "the row of `{name}` needs its transitions: `{name} {{ 'a' => Next }}`, \
             cells in `[…]` under a header, or `{name} {{}}` if it has none"
        );
        return Err(Error::new(span, message));
    };
    Ok(Row { attributes, start, accepting, state, span, body, broken })
}

fn state_name(cursor: &mut Cursor) -> Result<StateName> {
    const WHAT: &str = "a state: a name or a whole number";
    let span = cursor.span();
    // The subset and product constructions name their states `{q0, q1}` and `(p, q)`.
    let group = cursor.peek_group(Delimiter::Parenthesis).or(cursor.peek_group(Delimiter::Brace));
    let written = match group.map(Group::to_string) {
        Some(text)
            if text
                .chars()
                .all(|c| c.is_alphanumeric() || c.is_whitespace() || "(){},_".contains(c)) =>
        {
            cursor.bump();
            text
        }
        _ => match cursor.literal() {
            Some(Lit::Int(int))
                if int.suffix().is_empty() && !int.base10_digits().starts_with('-') =>
            {
                return Ok(StateName { text: int.base10_digits().to_owned(), ident: None, span });
            }
            Some(Lit::Str(text)) => text.value(),
            Some(Lit::Char(c)) => c.value().to_string(),
            Some(Lit::Float(number)) => number.to_string(),
            Some(_) => return Err(Error::new(span, format!("expected {WHAT}"))),
            None => {
                let ident = cursor.ident(WHAT)?;
                usable(&ident, "a state")?;
                return Ok(StateName { text: unraw(&ident), ident: Some(ident), span });
            }
        },
    };
    let hint = name_like(&written).map(|name| format!(", such as `{name}`")).unwrap_or_default();
    Err(Error::new(span, format!("a state is a plain name or a whole number{hint}")))
}

/// A state that a transition leads to, which may be `self`.
fn target_name(cursor: &mut Cursor) -> Result<StateName> {
    let span = cursor.span();
    if cursor.eat_word("self") {
        return Ok(StateName { text: "self".to_owned(), ident: None, span });
    }
    state_name(cursor)
}

fn label(cursor: &mut Cursor) -> Result<Label> {
    let span = cursor.span();
    let expr = if cursor.eat_word("_") { None } else { Some(expression(cursor)?) };
    Ok(Label { expr, span })
}

fn arm(cursor: &mut Cursor) -> Result<(Label, Target)> {
    let misdrawn = |cursor: &Cursor| cursor.error("an arm is written `label => State`, with `=>`");
    // In `q0 -> q1` the arrow is the mistake to name, not the label.
    if cursor.punct_at(1, "->") {
        cursor.bump();
        return Err(misdrawn(cursor));
    }
    let label = label(cursor)?;
    if !cursor.eat("=>") {
        return Err(if cursor.at("->") { misdrawn(cursor) } else { missing_arrow(&label, cursor) });
    }
    Ok((label, target(cursor)?))
}

/// The error for a label with no `=>` after it, which is often one of a list.
fn missing_arrow(first: &Label, cursor: &mut Cursor) -> Error {
    const SEVERAL_TARGETS: &str = "under `nfa!`, several targets are written `{A, B}`";
    let could_be_state = first.expr.as_ref().is_some_and(|expr| {
        matches!(expr.kind, ExprKind::Name(_) | ExprKind::Symbol(Symbol::Byte(_)))
    });
    let is_listed = cursor.at(",");
    let error = cursor.expected("`=>`");
    // The rest of the list is the same mistake.
    while cursor.eat(",") && label(cursor).is_ok() {}
    let hint = match (is_listed && cursor.at("=>"), could_be_state) {
        (true, false) => "join labels with `|`, as in `'a' | 'b' => Next`".to_owned(),
        (true, true) => format!("join labels with `|`, as in `A | B => Next`; {SEVERAL_TARGETS}"),
        (false, true) if cursor.is_empty() => SEVERAL_TARGETS.to_owned(),
        (false, _) => return error,
    };
    Error::new(error.span(), format!("{error}; {hint}"))
}

fn target(cursor: &mut Cursor) -> Result<Target> {
    let states = if cursor.eat("-") {
        Vec::new()
    } else if cursor.at_word("_") {
        return Err(cursor.error("`_` is no state; write `-` for no transition"));
    } else if let Some(group) = cursor.group(Delimiter::Brace) {
        let mut errors = Vec::new();
        let (states, _) = Cursor::inside(&group).list(&mut errors, |c, _| target_name(c));
        errors.into_iter().next().map_or(Ok(states), Err)?
    } else {
        vec![target_name(cursor)?]
    };
    if cursor.at("|") {
        return Err(
            cursor.error("`|` joins labels; under `nfa!`, several targets are written `{A, B}`")
        );
    }
    let action = if cursor.eat("/") { Some(cursor.ident("the name of an action")?) } else { None };
    action.iter().try_for_each(|action| usable(action, "an action"))?;
    Ok(Target { states, action })
}
