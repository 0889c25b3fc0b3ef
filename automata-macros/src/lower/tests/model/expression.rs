//! Random expressions with every operator.

use super::{Dice, Language, Letter, World};

#[derive(Clone, Debug)]
pub enum Expr {
    Letter(Letter),
    /// A string literal, so only letters 0 and 1, and only in text.
    Text(Vec<Letter>),
    Any,
    Epsilon,
    Nothing,
    Or(Vec<Expr>),
    And(Box<[Expr; 2]>),
    Minus(Box<[Expr; 2]>),
    Then(Box<[Expr; 2]>),
    Not(Box<Expr>),
    Repeat(Box<Expr>, usize, Option<usize>),
    Until(Box<Expr>),
    Reverse(Box<Expr>),
    IgnoreCase(Box<Expr>),
    Hamming(Box<Expr>, usize),
    Edit(Box<Expr>, usize),
}

impl Expr {
    /// An expression with about `size` operators.
    pub fn random(dice: &mut Dice, world: &World, size: usize) -> Self {
        if size == 0 {
            return Self::leaf(dice, world);
        }
        let one = |dice: &mut Dice| Box::new(Self::random(dice, world, size - 1));
        let two = |dice: &mut Dice| {
            let left = dice.below(size);
            Box::new([left, size - 1 - left].map(|size| Self::random(dice, world, size)))
        };
        match dice.below(24) {
            0..7 => Expr::Then(two(dice)),
            7..10 => Expr::Or(two(dice).to_vec()),
            10..13 => Expr::Repeat(one(dice), dice.below(2), None),
            13 => Expr::Repeat(one(dice), 0, Some(1)),
            14 => {
                let min = dice.below(4);
                Expr::Repeat(one(dice), min, dice.pick(&[Some(min), Some(min + 2), None]))
            }
            15 => Expr::And(two(dice)),
            16 => Expr::Minus(two(dice)),
            17 => Expr::Not(one(dice)),
            18 => Expr::Until(one(dice)),
            19 if world.is_text() => Expr::IgnoreCase(one(dice)),
            19 | 20 => Expr::Reverse(one(dice)),
            21 => Expr::Hamming(one(dice), dice.pick(&[0, 1, 1, 2])),
            22 => Expr::Edit(one(dice), dice.pick(&[0, 1, 1, 1, 2])),
            // A wide union is compiled in a way of its own.
            _ => {
                let pair = |dice: &mut Dice| Box::new([(); 2].map(|()| Self::leaf(dice, world)));
                let mut branches = dice.several(6, 9, |dice| Expr::Then(pair(dice)));
                branches.extend([Self::leaf(dice, world), *one(dice)]);
                Expr::Or(branches)
            }
        }
    }

    fn leaf(dice: &mut Dice, world: &World) -> Self {
        let quotable: Vec<_> = world.named().iter().copied().filter(|&letter| letter < 2).collect();
        match dice.below(24) {
            15..19 if world.is_text() => Expr::Text(dice.several(0, 3, |d| d.pick(&quotable))),
            19..22 => Expr::Any,
            22 => Expr::Epsilon,
            23 => Expr::Nothing,
            _ => Expr::Letter(dice.pick(world.named())),
        }
    }

    /// The source text, with no more parentheses than precedence calls for.
    pub fn spell(&self, world: &World) -> String {
        self.spell_within(0, world)
    }

    fn spell_within(&self, tightness: u8, world: &World) -> String {
        let postfix = |operand: &Expr, op: &str| (4, operand.spell_within(4, world) + op);
        let infix = |[left, right]: &[Expr; 2], level, op: &str| {
            (level, left.spell_within(level, world) + op + &right.spell_within(2, world))
        };
        let (own, text) = match self {
            Expr::Letter(letter) => (4, world.kind.spell(*letter).to_owned()),
            Expr::Text(word) => {
                let chars = word.iter().flat_map(|&l| char::from_u32(world.kind.samples(l)[0]));
                (4, format!("{:?}", chars.collect::<String>()))
            }
            Expr::Any => (4, "any".to_owned()),
            Expr::Epsilon => (4, "eps".to_owned()),
            Expr::Nothing => (4, "nothing".to_owned()),
            Expr::Or(branches) => {
                (0, branches.iter().map(|b| b.spell(world)).collect::<Vec<_>>().join(" | "))
            }
            Expr::And(pair) => infix(pair, 1, " & "),
            Expr::Minus(pair) => infix(pair, 1, " - "),
            Expr::Then(pair) => infix(pair, 2, " "),
            Expr::Not(operand) => (3, format!("!{}", operand.spell_within(3, world))),
            Expr::Repeat(operand, min, max) => match (min, max) {
                (0, None) => postfix(operand, "*"),
                (1, None) => postfix(operand, "+"),
                (0, Some(1)) => postfix(operand, "?"),
                (_, None) => postfix(operand, &format!("{{{min},}}")),
                (_, Some(max)) if max == min => postfix(operand, &format!("{{{min}}}")),
                (_, Some(max)) => postfix(operand, &format!("{{{min},{max}}}")),
            },
            Expr::Until(end) => (4, format!("until({})", end.spell(world))),
            Expr::Reverse(operand) => postfix(operand, ".reverse()"),
            Expr::IgnoreCase(operand) => postfix(operand, ".ignore_case()"),
            Expr::Hamming(operand, k) => postfix(operand, &format!(".hamming({k})")),
            Expr::Edit(operand, k) => postfix(operand, &format!(".edit({k})")),
        };
        if own < tightness { format!("({text})") } else { text }
    }

    pub fn language(&self, world: &World) -> Language {
        let of = |expr: &Expr| expr.language(world);
        let any = || Language::letters(&world.sigma);
        let within_sigma = |language: Language| language.combine(&any().star(), |a, b| a && b);
        let errors = |operand, k: usize, resize| {
            (0..k).fold(of(operand), |near, _| within_sigma(near.one_error(resize)))
        };
        match self {
            Expr::Letter(letter) => Language::letters(&[*letter]),
            Expr::Text(word) => {
                word.iter().fold(Language::epsilon(), |all, &l| all.then(&Language::letters(&[l])))
            }
            Expr::Any => any(),
            Expr::Epsilon => Language::epsilon(),
            Expr::Nothing => Language::letters(&[]),
            Expr::Or(branches) => branches
                .iter()
                .fold(of(&Expr::Nothing), |all, branch| all.combine(&of(branch), |a, b| a || b)),
            Expr::And(pair) => of(&pair[0]).combine(&of(&pair[1]), |a, b| a && b),
            Expr::Minus(pair) => of(&pair[0]).combine(&of(&pair[1]), |a, b| a && !b),
            Expr::Then(pair) => of(&pair[0]).then(&of(&pair[1])),
            Expr::Not(operand) => any().star().combine(&of(operand), |a, b| a && !b),
            Expr::Repeat(operand, min, max) => {
                let once = of(operand);
                let least = (0..*min).fold(Language::epsilon(), |all, _| all.then(&once));
                match max {
                    Some(max) => (*min..*max).fold(least, |all, _| all.then(&once.optional())),
                    None => least.then(&once.star()),
                }
            }
            Expr::Until(end) => {
                let ending = any().star().then(&of(end));
                ending.combine(&ending.then(&any()).then(&any().star()), |a, b| a && !b)
            }
            Expr::Reverse(operand) => of(operand).reverse(),
            Expr::IgnoreCase(operand) => within_sigma(of(operand).ignore_case()),
            Expr::Hamming(operand, k) => errors(operand, *k, false),
            Expr::Edit(operand, k) => errors(operand, *k, true),
        }
    }
}
