//! Transition tables: a header, and rows of cells or arms.

use proc_macro2::{Delimiter, Group, TokenTree};
use syn::{Error, Lit, Result};

use super::cursor::Cursor;
use super::expression::expression;
use super::spelling::{unraw, usable};
use super::{Attributes, Expr, ExprKind, Label, Row, RowBody, StateName, Table, Target, salvage};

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
    match cursor.literal() {
        Some(Lit::Int(int)) if int.suffix().is_empty() && !int.base10_digits().starts_with('-') => {
            Ok(StateName { text: int.base10_digits().to_owned(), ident: None, span })
        }
        Some(_) => Err(Error::new(span, format!("expected {WHAT}"))),
        None => {
            let ident = cursor.ident(WHAT)?;
            usable(&ident, "a state")?;
            Ok(StateName { text: unraw(&ident), ident: Some(ident), span })
        }
    }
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
        return Err(if cursor.at("->") { misdrawn(cursor) } else { cursor.expected("`=>`") });
    }
    Ok((label, target(cursor)?))
}

fn target(cursor: &mut Cursor) -> Result<Target> {
    let states = if cursor.eat("-") {
        Vec::new()
    } else if cursor.at_word("_") {
        return Err(cursor.error("`_` is no state; write `-` for no transition"));
    } else if let Some(group) = cursor.group(Delimiter::Brace) {
        let mut errors = Vec::new();
        let (states, _) = Cursor::inside(&group).list(&mut errors, |c, _| state_name(c));
        errors.into_iter().next().map_or(Ok(states), Err)?
    } else {
        vec![state_name(cursor)?]
    };
    let action = if cursor.eat("/") { Some(cursor.ident("the name of an action")?) } else { None };
    action.iter().try_for_each(|action| usable(action, "an action"))?;
    Ok(Target { states, action })
}
