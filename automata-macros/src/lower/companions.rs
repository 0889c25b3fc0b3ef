//! The types generated beside a machine must not take the name of another machine.

use std::collections::HashSet;

use super::{CheckedTable, Machine, Shape, TableKind, Unit};
use crate::syntax::unraw;

/// Reports and drops each machine that has such a name. Types under a `#[cfg]` are left to rustc.
pub fn check(units: &mut [Unit]) {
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
        _ => &[],
    }
}
