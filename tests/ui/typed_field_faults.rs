use automata_runtime::prelude::*;

nfa! {
    let Digit = '0'..='9';

    TooLarge = level: u8 @ Digit{1,3}.decimal();
    Negative = level: u8 @ ('-'? Digit).decimal();
    SignedBytes = level: u16 @ any{2}.le(-5..=5);
    NeverSigned = level: i32 @ any{2}.le(0..=40000);
    NoNumeral = level: u8 @ Digit*.decimal();
    NoVarint = level: u8 @ any.varint();
    NothingInRange = Digit.decimal(10..=20);
    NoReading = level: u16 @ any{2};
    CodeOrValue = level: u8 @ Digit;
    UnevenWidth = level: u16 @ any{1,2}.le();
    ShortFloat = level: f32 @ any{2}.le();
    Absent = 'a' (level: u8 @ Digit.decimal())?;
    TwoTypes = 'a' level: u8 @ any | 'b' level: i8 @ any;
    NoText = name: &str @ any*;
    Reversed = Digit.decimal(9..=0);
    HalfOpen = Digit.decimal(0..9);
    Unknown = level: u128 @ Digit.decimal();
    NoAt = count: u8 @ any level: u8 Digit;
}

nfa! {
    alphabet char;
    NoBytes = name: &[u8] @ any*;
    NoByteOrder = level: u16 @ any{2}.le();
}

nfa! {
    let Nibble = ('0'..='9' | 'a'..='f').hex();
    Buried = value: u8 @ Nibble.ignore_case();
    BuriedInBranches = value: u8 @ (('0'..='9').decimal() | ('a'..='f').hex());
    NegativeHex = value: i8 @ ('-'? Nibble).hex(-5..=5);
    enum Mistyped { Wide = value: u128 @ any }
}

// The fields keep their types, so their users add no errors.
fn main() {
    let _ = MistypedFields::Wide { value: 1 };
    let _: u8 = TooLarge::fields("1").unwrap().level;
    let _: f32 = ShortFloat::fields("1").unwrap().level;
    let _: u8 = NoAt::fields("1").unwrap().count;
}
