//! Named parts of an input.

use automata_runtime::prelude::*;

#[test]
fn fields_may_begin_with_characters_of_one_lead_byte() {
    nfa! {
        alphabet char;
        Either = acute @ 'é'+ | grave @ 'è'+;
        Both = smiles @ '😀'* grins @ '😁'*;
    }
    assert_eq!(Either::fields("éé"), Ok(EitherFields { acute: "éé", grave: "" }));
    assert_eq!(Either::fields("è"), Ok(EitherFields { acute: "", grave: "è" }));
    assert_eq!(Either::fields("éè").unwrap_err().position(), 2);
    assert_eq!(Both::fields("😀😀😁"), Ok(BothFields { smiles: "😀😀", grins: "😁" }));
}

#[test]
fn fields_nest_and_are_empty_where_absent() {
    nfa! {
        alphabet char;
        let Name = ('a'..='z')+;
        let Server = host @ Name (':' port @ ('0'..='9')+)?;
        Url = scheme @ Name "://" server @ Server path @ ('/' Name?)*;
    }
    let parts = |url| Url::fields(url).map(|f| [f.scheme, f.server, f.host, f.port, f.path]);
    assert_eq!(parts("ftp://box:21/a/b"), Ok(["ftp", "box:21", "box", "21", "/a/b"]));
    assert_eq!(parts("ftp://box"), Ok(["ftp", "box", "box", "", ""]));
    assert_eq!(parts("ftp://box:").err(), Url::check("ftp://box:").err());
}

#[test]
fn branches_may_share_a_name_and_a_machine_leaves_its_fields_behind() {
    nfa! {
        Quoted = '"' text @ (any - '"')* '"' | '<' text @ (any - '>')* '>';
        List = first @ Quoted rest @ (',' Quoted)*;
    }
    assert_eq!(Quoted::fields("<\">").unwrap().text, b"\"");
    assert_eq!(Quoted::fields(b"\"\xFF>\"").unwrap().text, b"\xFF>");
    assert_eq!(List::fields("<a>,<b>,<>"), Ok(ListFields { first: b"<a>", rest: b",<b>,<>" }));
}
