//! Three lexers, and the `match` that steers them.

use std::ops::Range;

use automata_runtime::prelude::*;
use automata_runtime::{FieldTokens, Tokens};

nfa! {
    alphabet char;
    let Digit = '0'..='9';
    let Letter = regex(r"[\p{XID_Start}_]");

    enum Code {
        Keyword = word @ ("let" | "for" | "in" | "if" | "else"),
        Name = name @ (Letter regex(r"\p{XID_Continue}")*),
        // A number's type is part of its pattern, so each of these is known to fit.
        Byte = value: u8 @ Digit+.decimal(0..=255) "u8",
        Integer = value: u64 @ Digit{1,19}.decimal()
            | "0x" value: u64 @ regex("[0-9A-Fa-f]{1,16}").hex(),
        // In `1..2` and `1.max(2)` the dot is not the number's.
        Float = digits @ (Digit+ '.' Digit+) single @ "f32"?
            | digits @ (Digit+ '.').not_followed_by('.' | Letter),
        // It is longer than any of those only if they all fail.
        BadNumber = Digit (Digit | Letter)* | Digit+ '.' Digit (Digit | Letter)*,
        Open = '{',
        Close = '}',
        Operator = text @ (".." | "..=" | "==" | "<=" | ">=" | regex(r"[-+*/<>=.,;:()]")),
        Quote = '"',
        RawQuote = 'r' hashes @ '#'* '"',
        Comment = "/*",
        #[automaton(skip)]
        Space = (' ' | '\t' | '\r' | '\n')+ | "//" (any - ('\r' | '\n'))*,
    }

    enum Text {
        Plain = (any - ('"' | '\\' | '$'))+ | '$',
        Escape = '\\' ('n' | 't' | '"' | '\\' | '$'),
        Hole = "${",
        Quote = '"',
    }

    enum Comment {
        Open = "/*",
        Close = "*/",
        #[automaton(skip)]
        Rest = (any - ('/' | '*'))+ | '/' | '*',
    }
}

/// What a parser gets.
#[derive(Debug, PartialEq)]
pub enum Token<'a> {
    Keyword(&'a str),
    Name(&'a str),
    Operator(&'a str),
    Byte(u8),
    Integer(u64),
    Single(f32),
    Double(f64),
    Raw(&'a str),
    BeginText,
    Plain(&'a str),
    Escape(char),
    BeginHole,
    EndHole,
    EndText,
}

#[derive(Debug, PartialEq)]
pub struct Mistake {
    pub offset: usize,
    pub message: String,
}

fn mistake<T>(offset: usize, message: impl Into<String>) -> Result<T, Mistake> {
    Err(Mistake { offset, message: message.into() })
}

/// What a `}` can close, with where that began.
enum Opened {
    Block(usize),
    Hole { quote: usize },
}

/// Each token with the offset at which it begins.
pub fn tokenize(source: &str) -> Result<Vec<(Token<'_>, usize)>, Mistake> {
    let mut output = Output { source, tokens: Vec::new(), opened: Vec::new() };
    let mut code = Code::lex_fields(source);
    while let Some(item) = code.next() {
        let (fields, Range { start, end }) = item.or_else(|error| {
            mistake(error.span().start, format!("no token begins with {:?}", &source[error.span()]))
        })?;
        let token = match fields {
            CodeFields::Keyword { word } => Token::Keyword(word),
            CodeFields::Name { name } => Token::Name(name),
            CodeFields::Operator { text } => Token::Operator(text),
            CodeFields::Byte { value } => Token::Byte(value),
            CodeFields::Integer { value } => Token::Integer(value),
            CodeFields::Float { digits, single } => {
                let parsed = match single {
                    "" => digits.parse().map(Token::Double),
                    _ => digits.parse().map(Token::Single),
                };
                parsed.or_else(|error| mistake(start, error.to_string()))?
            }
            CodeFields::BadNumber => {
                let number = &source[start..end];
                return mistake(start, format!("`{number}` is too large, or has an unknown type"));
            }
            CodeFields::RawQuote { hashes } => {
                let closing = format!("\"{hashes}");
                let Some((raw, _)) = code.remainder().split_once(&closing) else {
                    return mistake(start, "this raw string never ends");
                };
                code.bump(raw.len() + closing.len());
                Token::Raw(raw)
            }
            CodeFields::Comment => {
                code = skip_comment(code.morph(), start)?;
                continue;
            }
            CodeFields::Quote => {
                output.tokens.push((Token::BeginText, start));
                code = output.text(code.morph(), start)?;
                continue;
            }
            CodeFields::Open => {
                output.opened.push(Opened::Block(start));
                Token::Operator("{")
            }
            CodeFields::Close => match output.opened.pop() {
                Some(Opened::Block(_)) => Token::Operator("}"),
                Some(Opened::Hole { quote }) => {
                    output.tokens.push((Token::EndHole, start));
                    code = output.text(code.morph(), quote)?;
                    continue;
                }
                None => return mistake(start, "this `}` closes nothing"),
            },
            CodeFields::Space => continue,
        };
        output.tokens.push((token, start));
    }
    match output.opened.pop() {
        Some(Opened::Block(start)) => mistake(start, "this `{` is never closed"),
        Some(Opened::Hole { quote }) => mistake(quote, "this string never ends"),
        None => Ok(output.tokens),
    }
}

/// Passes over the rest of the comment that began at `start`.
fn skip_comment(
    mut comment: Tokens<'_, Comment>,
    start: usize,
) -> Result<FieldTokens<'_, Code>, Mistake> {
    let mut depth = 1_usize;
    while depth > 0 {
        match comment.next() {
            Some(Ok((Comment::Open, _))) => depth += 1,
            Some(Ok((Comment::Close, _))) => depth -= 1,
            _ => return mistake(start, "this comment never ends"),
        }
    }
    Ok(comment.morph::<Code>().with_fields())
}

struct Output<'a> {
    source: &'a str,
    tokens: Vec<(Token<'a>, usize)>,
    opened: Vec<Opened>,
}

impl<'a> Output<'a> {
    /// Reads on in the string that began at `quote`, up to its end or its next `${`.
    fn text(
        &mut self,
        mut text: Tokens<'a, Text>,
        quote: usize,
    ) -> Result<FieldTokens<'a, Code>, Mistake> {
        loop {
            let (kind, span) = match text.next() {
                Some(Ok(token)) => token,
                Some(Err(error)) => return mistake(error.span().start, "unknown escape"),
                None => return mistake(quote, "this string never ends"),
            };
            let token = match (kind, &self.source[span.clone()]) {
                (Text::Plain, plain) => Token::Plain(plain),
                (Text::Escape, r"\n") => Token::Escape('\n'),
                (Text::Escape, r"\t") => Token::Escape('\t'),
                (Text::Escape, escape) => Token::Escape(escape.as_bytes()[1].into()),
                (Text::Hole, _) => {
                    self.opened.push(Opened::Hole { quote });
                    Token::BeginHole
                }
                (Text::Quote, _) => Token::EndText,
            };
            self.tokens.push((token, span.start));
            if let Text::Hole | Text::Quote = kind {
                return Ok(text.morph::<Code>().with_fields());
            }
        }
    }
}
