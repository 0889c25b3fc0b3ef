use automata_runtime::prelude::*;

nfa! {
    let Digit = '0'..='9';
    let Sized = len: u8 @ any any{len};

    Untyped = len @ any any{len};
    Signed = len: i8 @ any any{len};
    Misspelt = length: u8 @ any any{lenght};
    Constant = any{SIZE};
    NotOnEveryPath = ('a' len: Option<u8> @ any | 'b') any{len};
    Negative = len: u8 @ any any{len - 2};
    NoSet = len: u8 @ any "ab"{len};
    OtherWay = len: u8 @ Digit{1,2}.decimal() any{len};
    UnclearLength = any? len: u8 @ any ':' any{len};
    Repeated = Sized*;
    Divided = len: u8 @ any any{len / 2};

    #[automaton(search)]
    Searched = Sized;
    #[automaton(simulate)]
    Simulated = Sized;
    assert Sized <= any*;
    Packet = Sized;
    Named = 'a' Packet;
    Table { -> * A { Sized => A } }

    enum Reply {
        Data = '+' Sized,
        Line = '+' (any - '\n')* '\n',
    }
}

nfa! {
    alphabet char;
    Characters = len: u8 @ ('0'..='9').decimal() any{len};
}

nfa! {
    NumberOfAPart = len: u8 @ any value: u8 @ any{len};
    OwnLength = len: u8 @ any{len};
    SameBytes = outer: u16 @ (inner: u16 @ any{2}.le()) any{outer} any{inner};
    Records = ((len: u8 @ any any{len})+)*;
}

fn main() {
    let _ = Records::fields("").map(|records| records.len + 1);
    let _ = Framer::<Negative, 8>::new();
    let _ = matches!(Reply::fields("+"), Ok(ReplyFields::Data { len: 0 } | ReplyFields::Line));
}
