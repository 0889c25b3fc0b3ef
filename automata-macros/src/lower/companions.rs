//! The types generated beside a machine must not take the name of another machine, and an
//! option that gives one attributes needs it to exist.

use std::collections::HashSet;

use super::{CheckedTable, Diagnostics, Machine, Shape, TableKind, Unit};
use crate::syntax::{Attributes, Body, Item, ItemKind, unraw};
use automata_core::lists::IntoVec;

/// Reports and drops each machine that has such a name. Types under a `#[cfg]` are left to rustc.
pub fn check_names(units: &mut [Unit]) {
    let mut taken = HashSet::new();
    for unit in units.iter().filter(|unit| unit.cfgs.is_empty()) {
        let Some(Machine { name, shape, .. }) = &unit.machine else { continue };
        for suffix in suffixes(shape) {
            taken.insert(unraw(name) + suffix);
        }
    }
    for unit in units {
        if let Some(Machine { name, .. }) =
            unit.machine.take_if(|m| taken.contains(&unraw(&m.name)))
        {
            let message = format!(
                "`{name}` is the name of a type generated for another machine of this block; rename one"
            );
            unit.errors.push(syn::Error::new(name.span(), message));
        }
    }
}

/// Reports each `states(…)`, `actions(…)` or `fields(…)` that has no type to apply to.
pub fn check_options(item: &Item, machine: Option<&Machine>, report: &mut Diagnostics) {
    // After a mistake, the machine may lack a type that it was meant to have.
    if report.error_count() > 0 {
        return;
    }
    let generated = machine.map_or(&[][..], |machine| suffixes(&machine.shape));
    for option in item.attributes.companions.iter().map(|companion| &companion.option) {
        let (suffix, owner) = match &*option.to_string() {
            "states" => ("State", "a table"),
            "actions" => ("Action", "a `dfa!` table with actions"),
            _ => ("Fields", "an expression or a lexer with fields"),
        };
        if !generated.contains(&suffix) {
            let message = format!("`{option}` needs a machine that is {owner}; remove it");
            report.error(option.span(), message);
        }
    }
    let members: Vec<&Attributes> = match &item.kind {
        ItemKind::Machine { body, .. } | ItemKind::Fragment { body, .. } => match body {
            Body::Table(table) => table.rows.iter().map(|row| &row.attributes).into_vec(),
            Body::Lexer { variants, .. } => variants.iter().map(|v| &v.attributes).into_vec(),
            _ => Vec::new(),
        },
        _ => Vec::new(),
    };
    for companion in members.into_iter().flat_map(|attributes| &attributes.companions) {
        let option = &companion.option;
        report.error(option.span(), format_args!("`{option}` goes on the machine"));
    }
}

fn suffixes(shape: &Shape) -> &'static [&'static str] {
    match shape {
        Shape::Expression { fields } if !fields.is_empty() => &["Fields"],
        Shape::Lexer(tokens) if tokens.iter().any(|token| !token.fields.is_empty()) => &["Fields"],
        Shape::Table(CheckedTable { kind: TableKind::Deterministic { actions, .. }, .. })
            if !actions.is_empty() =>
        {
            &["State", "Action"]
        }
        Shape::Table(_) => &["State"],
        Shape::Regex(_) => &["Captures"],
        _ => &[],
    }
}
