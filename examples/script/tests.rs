use crate::lexer::Token::{self, *};
use crate::lexer::tokenize;
use crate::{MISTAKEN, SAMPLE, list};

fn tokens(source: &str) -> Vec<Token<'_>> {
    tokenize(source).unwrap().into_iter().map(|token| token.0).collect()
}

#[test]
fn numbers_and_ranges() {
    assert_eq!(tokens("1..20u8"), [Integer(1), Operator(".."), Byte(20)]);
    assert_eq!(tokens("0xFF.min"), [Integer(255), Operator("."), Name("min")]);
    assert_eq!(tokens("2.5f32 2.5 3."), [Single(2.5), Double(2.5), Double(3.0)]);
}

#[test]
fn comments_nest_and_raw_strings_count_their_hashes() {
    assert_eq!(tokens("a /* /* */ **/ b // c"), [Name("a"), Name("b")]);
    assert_eq!(tokens(r###"r##"a"#"## r"\" r"###), [Raw("a\"#"), Raw("\\"), Name("r")]);
}

#[test]
fn strings_and_code_nest_in_one_another() {
    let inner = [BeginText, Plain("}"), EndText];
    let before = [BeginText, Plain("$"), Escape('\n'), BeginHole, Operator("{")];
    let expected = before.into_iter().chain(inner).chain([Operator("}"), EndHole, EndText]);
    assert_eq!(tokens(r#""$\n${{"}"}}""#), expected.collect::<Vec<_>>());
}

#[test]
fn a_mistake_has_a_line_and_a_column() {
    assert!(list(SAMPLE).is_ok());
    for (source, report) in [
        (MISTAKEN, "line 2, column 13: `300u8` is too large, or has an unknown type"),
        ("a\n é /* /* */", "line 2, column 4: this comment never ends"),
        ("\"${ 1", "line 1, column 1: this string never ends"),
        ("\"a\\q\"", "line 1, column 3: unknown escape"),
        ("r#\"a\"", "line 1, column 1: this raw string never ends"),
        ("// a\r}", "line 2, column 1: this `}` closes nothing"),
        ("a\r\n\r\n€", "line 3, column 1: no token begins with \"€\""),
    ] {
        assert_eq!(list(source).unwrap_err(), report);
    }
}
