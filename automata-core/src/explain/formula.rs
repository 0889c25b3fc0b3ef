//! The closure constructions, as a lecturer applies them to tables whose states have names.
//!
//! The compiler's own constructions trim and minimize as they go, and keep no names. These keep
//! every name and every state, and add the ones that a textbook adds. They are for show: the
//! machine that runs is built the other way, and a test holds the two to one language.

use std::rc::Rc;

use super::markdown::{inline_code, name};
use super::named::Named;
use super::shorten;
use super::source::Source;
use super::subsets::SubsetTable;
use crate::automaton::{Alphabet, Budget, Limit, Nfa};
use crate::lists::{IntoVec, PushAll};

/// A longer chain of constructions is not shown. Each stage costs a table and a drawing.
const MOST_STAGES: usize = 24;

/// An expression whose operands are all names.
pub enum Formula {
    Name(Operand),
    Unary(Unary, Box<Formula>),
    Binary(Binary, Box<Formula>, Box<Formula>),
}

/// A machine or a fragment that an expression names.
#[derive(Clone)]
pub struct Operand {
    pub name: String,
    /// A table as written, or else the minimal DFA.
    pub nfa: Rc<Nfa>,
    /// The names of the first states of `nfa`. Empty unless it is a table.
    pub rows: Vec<String>,
}

#[derive(Clone, Copy)]
pub enum Unary {
    Complement,
    Star,
    Plus,
    Optional,
    Reverse,
    Hamming(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Union,
    Concatenation,
    Intersection,
    Difference,
}

/// One automaton on the way, with what is said about it.
pub struct Stage {
    pub heading: String,
    pub text: String,
    pub automaton: Source,
}

/// Every stage of `formula`. An operand comes before what is made of it, and the whole is last.
pub fn stages(
    formula: &Formula,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Vec<Stage>, Limit> {
    let mut lecture = Lecture { alphabet, budget, stages: Vec::new() };
    lecture.build(formula)?;
    Ok(lecture.stages)
}

impl Formula {
    /// Adds the names of its operands' states to `names`. A minimal DFA has at least `q0`.
    pub(super) fn list_states<'a>(&'a self, names: &mut Vec<&'a str>) {
        match self {
            Formula::Name(Operand { rows, .. }) if rows.is_empty() => names.push("q0"),
            Formula::Name(Operand { rows, .. }) => names.push_all(rows.iter().map(String::as_str)),
            Formula::Unary(_, operand) => operand.list_states(names),
            Formula::Binary(_, left, right) => {
                left.list_states(names);
                right.list_states(names);
            }
        }
    }

    /// As it would be written, with parentheses around each operand that has an operator before
    /// or inside it.
    fn spell(&self) -> String {
        let inner = |operand: &Formula| match operand {
            Formula::Binary(..) | Formula::Unary(Unary::Complement, _) => {
                format!("({})", operand.spell())
            }
            _ => operand.spell(),
        };
        match self {
            Formula::Name(operand) => shorten(&operand.name),
            Formula::Unary(op, operand) => match op {
                Unary::Complement => format!("!{}", inner(operand)),
                Unary::Star => format!("{}*", inner(operand)),
                Unary::Plus => format!("{}+", inner(operand)),
                Unary::Optional => format!("{}?", inner(operand)),
                Unary::Reverse => format!("{}.reverse()", inner(operand)),
                Unary::Hamming(distance) => format!("{}.hamming({distance})", inner(operand)),
            },
            Formula::Binary(op, left, right) => {
                let sign = match op {
                    Binary::Union => " | ",
                    Binary::Concatenation => " ",
                    Binary::Intersection => " & ",
                    Binary::Difference => " - ",
                };
                format!("{}{sign}{}", inner(left), inner(right))
            }
        }
    }
}

struct Lecture<'a> {
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    stages: Vec<Stage>,
}

impl Lecture<'_> {
    fn build(&mut self, formula: &Formula) -> Result<Named, Limit> {
        match formula {
            Formula::Name(operand) => self.operand(formula, operand),
            Formula::Unary(op, operand) => self.unary(formula, *op, operand),
            Formula::Binary(op, left, right) => self.binary(formula, *op, left, right),
        }
    }

    /// Adds a stage, unless the same one has been shown.
    fn show(&mut self, what: &str, of: &Formula, text: &str, named: Named) -> Result<Named, Limit> {
        let heading = format!("{what} {}", inline_code(&of.spell()));
        if self.stages.iter().all(|stage| stage.heading != heading) {
            if self.stages.len() == MOST_STAGES {
                return Err(Limit::NfaSize(MOST_STAGES));
            }
            let automaton = self.source(&named)?;
            self.stages.push(Stage { heading, text: text.to_owned(), automaton });
        }
        Ok(named)
    }

    fn source(&mut self, Named { nfa, names }: &Named) -> Result<Source, Limit> {
        Source::named(nfa.clone(), names, self.alphabet, self.budget)
    }

    fn operand(&mut self, formula: &Formula, operand: &Operand) -> Result<Named, Limit> {
        let Operand { nfa, rows, .. } = operand;
        if rows.is_empty() {
            let names = nfa.ids().map(|state| format!("q{}", state.0)).into_vec();
            return self.show(
                "The minimal DFA of",
                formula,
                "",
                Named { nfa: Nfa::clone(nfa), names },
            );
        }
        let rows = rows.iter().map(String::as_str).into_vec();
        let table = Source::tidied(nfa, &rows, &[], &[], self.alphabet, self.budget)?;
        self.show("The table", formula, "", Named::new(table.nfa, &table.grid.states))
    }

    /// `formula` as a DFA, which takes a stage of its own unless it is one already.
    fn dfa(&mut self, formula: &Formula) -> Result<Named, Limit> {
        let named = self.build(formula)?;
        let source = self.source(&named)?;
        if source.grid.is_deterministic() {
            return Ok(named);
        }
        let subsets = SubsetTable::new(&source, self.budget)?;
        let dfa = Named::new(subsets.dfa.to_nfa(self.budget)?, &subsets.grid.states);
        let text = "The next step needs a DFA, which the subset construction gives.";
        self.show("The DFA of", formula, text, dfa)
    }

    fn unary(&mut self, whole: &Formula, op: Unary, operand: &Formula) -> Result<Named, Limit> {
        const AGAIN: &str = "An ε-move leads from each accepting state back to the start.";
        let sigma = &self.alphabet.sigma;
        let mut named = match op {
            Unary::Complement => self.dfa(operand)?,
            _ => self.build(operand)?,
        };
        let (what, text) = match op {
            Unary::Complement => {
                let trap = match named.complete(sigma) {
                    Some(trap) => format!("Each missing move now leads to the state {trap}."),
                    None => "No move is missing, so no trap state is needed.".to_owned(),
                };
                let accepting = named.nfa.accepting();
                named.nfa.accepts = named.nfa.ids().filter(|s| !accepting[s.index()]).into_vec();
                (
                    "The complement",
                    format!("{trap}\nThe states that rejected accept, and the others reject."),
                )
            }
            Unary::Star => {
                named.repeat();
                ("The star", format!("{AGAIN}\n{}", named.accept_empty_word()))
            }
            Unary::Plus => {
                named.repeat();
                ("The repetition", AGAIN.to_owned())
            }
            Unary::Optional => ("The option", named.accept_empty_word()),
            Unary::Reverse => {
                named.nfa = named.nfa.reverse();
                let text =
                    "Each move is turned round, and start and accepting states change roles.";
                ("The reversal", text.to_owned())
            }
            Unary::Hamming(distance) => {
                named = named.hamming(distance, sigma, self.budget)?;
                let text = "The state (q, i) is q after i substitutions.\n\
                            A symbol that a move does not read takes it all the same, and adds one to i.";
                ("The Hamming automaton", text.to_owned())
            }
        };
        self.show(what, whole, &text, named)
    }

    fn binary(
        &mut self,
        whole: &Formula,
        op: Binary,
        left: &Formula,
        right: &Formula,
    ) -> Result<Named, Limit> {
        if let Binary::Intersection | Binary::Difference = op {
            let left = self.dfa(left)?;
            let mut right = self.dfa(right)?;
            let mut text =
                "The two run side by side, in the pairs (p, q) that input can reach.\n".to_owned();
            if op == Binary::Intersection {
                text += "A pair accepts if both p and q do.";
            } else {
                text += "A pair accepts if p does and q does not.";
                if let Some(trap) = right.complete(&self.alphabet.sigma) {
                    text +=
                        &format!("\nWhere the second has no move, it goes on in the state {trap}.");
                }
            }
            let product = left.product(&right, op == Binary::Intersection, self.budget)?;
            return self.show("The product", whole, &text, product);
        }

        let mut named = self.build(left)?;
        let mut second = self.build(right)?;
        let renamed = second.avoid_names_of(&named);
        let (what, mut text) = if op == Binary::Union {
            named.nfa.or(&second.nfa, self.budget)?;
            named.names.push_all(second.names);
            let start = named.new_start();
            let start = name(&named.names[start.index()]);
            ("The union", format!("A new start state, {start}, has ε-moves to the starts of both."))
        } else {
            named.concatenate(second, self.budget)?;
            let text = "An ε-move leads from each accepting state of the first to the start of the \
                        second.\nOnly the states of the second still accept.";
            ("The concatenation", text.to_owned())
        };
        if renamed {
            text += "\nThe two share a name, so the states of the second are marked with a prime.";
        }
        self.show(what, whole, &text, named)
    }
}
