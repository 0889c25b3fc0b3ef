//! Random tables, with a `_` row and `_` arms that compete for symbols.

use std::collections::BTreeSet;

use super::{Dice, Expr, LETTERS, Language, Letter, World};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Labels {
    /// Single symbols that do not overlap, with actions: a `dfa!` table.
    Disjoint,
    /// Single symbols or ε.
    Short,
    Expressions,
}

#[derive(Clone, Debug)]
pub struct Arm {
    /// `None` is `_`.
    label: Option<(Expr, Language)>,
    pub targets: Vec<usize>,
    pub action: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub start: bool,
    pub accepting: bool,
    arms: Vec<Arm>,
}

/// Row `n` is the state named `n`, and the actions are `Do0`, `Do1` and `Do2`.
#[derive(Clone, Debug)]
pub struct Table {
    pub rows: Vec<Row>,
    /// The `_` row.
    shared: Vec<Arm>,
    is_grid: bool,
    world: World,
}

fn random_labels(dice: &mut Dice, world: &World, labels: Labels) -> Vec<Option<Expr>> {
    let mut all: Vec<_> = if labels == Labels::Disjoint {
        let mut groups = vec![Vec::new(); 4];
        world.named().iter().for_each(|&letter| groups[dice.below(4)].push(Expr::Letter(letter)));
        groups.into_iter().skip(1).filter(|group| !group.is_empty()).map(Expr::Or).collect()
    } else {
        dice.several(0, 3, |dice| match dice.below(8) {
            3 | 4 if labels == Labels::Expressions => Expr::random(dice, world, 2),
            5 | 6 => Expr::Epsilon,
            7 => Expr::Any,
            _ => Expr::Or(dice.several(1, 2, |dice| Expr::Letter(dice.pick(world.named())))),
        })
    }
    .into_iter()
    .map(Some)
    .collect();
    let must_cover = labels == Labels::Disjoint && world.is_listed();
    if must_cover || all.is_empty() || dice.one_in(2) {
        all.insert(dice.below(all.len() + 1), None);
    }
    all
}

impl Table {
    pub fn random(dice: &mut Dice, world: &World, labels: Labels, states: usize) -> Self {
        let deterministic = labels == Labels::Disjoint;
        let header = dice.one_in(3).then(|| random_labels(dice, world, labels));
        let arms = |dice: &mut Dice| -> Vec<Arm> {
            let row = header.clone().unwrap_or_else(|| random_labels(dice, world, labels));
            let arm = |label: Option<Expr>| {
                let (least, most) = if dice.one_in(8) { (0, 0) } else { (1, 2) };
                let most = if deterministic { least } else { most };
                let targets = dice.several(least, most, |dice| dice.below(states));
                let acts = deterministic && least > 0 && dice.one_in(2);
                let label = label.map(|expr| (expr.clone(), expr.language(world)));
                Arm { label, targets, action: acts.then(|| dice.below(3)) }
            };
            row.into_iter().map(arm).collect()
        };
        let first = dice.below(states);
        let row = |index| Row {
            start: index == first || (!deterministic && dice.one_in(states + 1)),
            accepting: dice.one_in(3),
            arms: arms(dice),
        };
        let rows = (0..states).map(row).collect();
        let shared = if dice.one_in(2) { arms(dice) } else { Vec::new() };
        Self { rows, shared, is_grid: header.is_some(), world: world.clone() }
    }

    /// The rows, in braces.
    pub fn spell(&self) -> String {
        let label =
            |arm: &Arm| arm.label.as_ref().map_or("_".to_owned(), |l| l.0.spell(&self.world));
        let cell = |arm: &Arm| match (&arm.targets[..], arm.action) {
            ([], _) => "-".to_owned(),
            ([to], None) => to.to_string(),
            ([to], Some(action)) => format!("{to} / Do{action}"),
            (targets, _) => format!("{:?}", BTreeSet::from_iter(targets)),
        };
        let list = |arms: &[Arm], spell: &dyn Fn(&Arm) -> String| {
            arms.iter().map(spell).collect::<Vec<_>>().join(", ")
        };
        let body = |arms: &[Arm]| match self.is_grid {
            true => format!("[{}]", list(arms, &cell)),
            false => format!("{{ {} }}", list(arms, &|a| format!("{} => {}", label(a), cell(a)))),
        };
        let mut lines = Vec::new();
        lines.extend(self.is_grid.then(|| format!("[{}]", list(&self.rows[0].arms, &label))));
        for (name, Row { start, accepting, arms }) in self.rows.iter().enumerate() {
            let (start, star) = (if *start { "->" } else { "" }, if *accepting { "*" } else { "" });
            lines.push(format!("{start:2} {star:1} {name} {}", body(arms)));
        }
        lines.extend((!self.shared.is_empty()).then(|| format!("     _ {}", body(&self.shared))));
        format!("{{\n{}\n}}", lines.join("\n"))
    }

    /// The arms that read exactly `word` in a row. Precedence settles single symbols and ε.
    pub fn arms(&self, row: usize, word: &[Letter]) -> Vec<&Arm> {
        let is_symbol = matches!(word, [letter] if self.world.sigma.contains(letter));
        let names = |arm: &&Arm| arm.label.as_ref().is_some_and(|label| label.1.accepts(word));
        let is_rest = |arm: &&Arm| arm.label.is_none() && is_symbol;
        let (own, shared) = (&self.rows[row].arms, &self.shared);
        let ranks: [Vec<&Arm>; 4] = [
            own.iter().filter(names).collect(),
            shared.iter().filter(names).collect(),
            own.iter().filter(is_rest).collect(),
            shared.iter().filter(is_rest).collect(),
        ];
        match word.len() {
            0 | 1 => ranks.into_iter().find(|rank| !rank.is_empty()).unwrap_or_default(),
            _ => ranks.concat(),
        }
    }

    pub fn targets(&self, row: usize, word: &[Letter]) -> Vec<usize> {
        self.arms(row, word).iter().flat_map(|arm| &arm.targets).copied().collect()
    }

    pub fn starts(&self) -> Vec<usize> {
        (0..self.rows.len()).filter(|&row| self.rows[row].start).collect()
    }

    /// The rows that a whole number of labels can lead to from `from`, as they read `word`.
    pub fn reach(&self, from: &[usize], word: &[Letter]) -> BTreeSet<usize> {
        let mut pending: Vec<_> = from.iter().map(|&row| (row, 0)).collect();
        let mut seen = BTreeSet::new();
        while let Some((row, read)) = pending.pop() {
            if seen.insert((row, read)) {
                for end in read..=word.len() {
                    pending.extend(self.targets(row, &word[read..end]).iter().map(|&to| (to, end)));
                }
            }
        }
        seen.into_iter().filter(|&(_, read)| read == word.len()).map(|(row, _)| row).collect()
    }

    /// The language, if the labels are not [`Labels::Expressions`].
    pub fn language(&self) -> Language {
        let moves = |row| std::array::from_fn(|letter| self.targets(row, &[letter]));
        let moves: Vec<[_; LETTERS]> = (0..self.rows.len()).map(moves).collect();
        Language::guess(
            self.starts(),
            |&row, letter| moves[row][letter].clone(),
            |&row| self.targets(row, &[]),
            |&row| self.rows[row].accepting,
        )
    }
}
