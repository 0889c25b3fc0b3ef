//! `Display` needs no allocator either.

use core::fmt::{self, Display, Write};

use automata_runtime::prelude::*;

use crate::Outcome;
use crate::machines::*;

pub fn run() -> Outcome {
    let says = |result: Result<(), Rejection>, text| result.is_err_and(|why| shows(why, text));
    check!(says(Error::check("EX"), "unexpected 'X' at offset 1; expected 'R'"));
    check!(says(Door::check(["open", "up"]), r#"unexpected "up" at offset 1; expected "close""#));
    check!(shows(EndsInAb::start_set(), "{1, 2}"));
    let error = Token::lex("a?").find_map(Result::err);
    check!(error.is_some_and(|error| shows(error, "no token begins at offset 1")));
    check!(shows(crate::regexes::Reading::replace_all("a=1; b;", "$value$name"), "1a b"));
    Ok(())
}

fn shows(value: impl Display, text: &str) -> bool {
    let mut rest = Unwritten(text);
    write!(rest, "{value}").is_ok() && rest.0.is_empty()
}

/// What has yet to be written.
struct Unwritten<'a>(&'a str);

impl Write for Unwritten<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.strip_prefix(text).ok_or(fmt::Error)?;
        Ok(())
    }
}
