//! Typed fields, against the standard library's own conversions.

use automata_runtime::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

nfa! {
    let Digit = '0'..='9';
    let Hex = Digit | 'a'..='f' | 'A'..='F';
    let Signed = ('-' | '+')? Digit+;
    let Varint = (0x80..=0xFF)* 0..=0x7F;

    DecimalU8 = n: u8 @ ('+'? Digit+).decimal(0..=255);
    DecimalI8 = n: i8 @ Signed.decimal(-128..=127);
    DecimalI16 = n: i16 @ Signed.decimal(-3000..=-17);
    DecimalU64 = n: u64 @ Digit+.decimal(0..=18446744073709551615);
    DecimalI64 = n: i64 @ Signed.decimal(-9223372036854775808..=9223372036854775807);
    DecimalUsize = n: usize @ Digit+.decimal(0..=4000000000);
    HexU16 = n: u16 @ Hex+.hex(0x1F..=0xABCD);
    HexU64 = n: u64 @ Hex{1,16}.hex();
    VarintU64 = n: u64 @ Varint.varint(0..=0xFFFF_FFFF_FFFF_FFFF);
    Little = a: u8 @ any b: i8 @ any c: u16 @ any{2}.le() d: i32 @ any{3}.le() e: i64 @ any{8}.le()
        f: f32 @ any{4}.le() g: f64 @ any{8}.le();
    Big = c: i16 @ any{2}.be() d: u32 @ any{3}.be() e: u64 @ any{8}.be() f: f32 @ any{4}.be()
        g: f64 @ any{8}.be();
    Narrowed = n: i8 @ any{4}.le(-100..=100);
}

/// Numerals near the limits of every type, and some text that is none.
fn numeral() -> impl Strategy<Value = String> {
    let near = (0..66_u32, -3..3_i128).prop_map(|(bits, step)| (1 << bits) + step);
    let magnitude = prop_oneof![near, 0..4000_i128, any::<u64>().prop_map(i128::from)];
    let prefix = prop::sample::select(&["", "", "", "-", "-", "+", "00", "-0", "x", "+-"][..]);
    (prefix, magnitude).prop_map(|(prefix, magnitude)| format!("{prefix}{magnitude}"))
}

fn config() -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1963);
    ProptestConfig { cases: 2000, rng_seed, failure_persistence: None, ..Default::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn decimal_is_str_parse(text in numeral()) {
        prop_assert_eq!(DecimalU8::fields(&text).ok().map(|f| f.n), text.parse().ok());
        prop_assert_eq!(DecimalI8::fields(&text).ok().map(|f| f.n), text.parse().ok());
        prop_assert_eq!(DecimalI64::fields(&text).ok().map(|f| f.n), text.parse().ok());
        let within = text.parse().ok().filter(|n| (-3000..=-17).contains(n));
        prop_assert_eq!(DecimalI16::fields(&text).ok().map(|f| f.n), within);
        let unsigned = text.parse::<u64>().ok().filter(|_| !text.starts_with('+'));
        prop_assert_eq!(DecimalU64::fields(&text).ok().map(|f| f.n), unsigned);
        let small = unsigned.filter(|&n| n <= 4_000_000_000);
        prop_assert_eq!(DecimalUsize::fields(&text).ok().map(|f| f.n as u64), small);
    }

    #[test]
    fn hex_is_from_str_radix(n: u64, shift in 0..64_u32, width in 0..7_usize, upper: bool) {
        let n = n >> shift;
        let text = if upper { format!("{n:0width$X}") } else { format!("{n:0width$x}") };
        prop_assert_eq!(HexU64::fields(&text).map(|f| f.n), Ok(n));
        let within = u16::from_str_radix(&text, 16).ok().filter(|n| (0x1F..=0xABCD).contains(n));
        prop_assert_eq!(HexU16::fields(&text).ok().map(|f| f.n), within);
    }

    #[test]
    fn a_varint_has_seven_bits_a_byte(n: u128, shift in 60..128_u32, padding in 0..3_u32) {
        let n = n >> shift;
        let groups = (u128::BITS - n.leading_zeros()).div_ceil(7).max(1) + padding;
        let group = |index: u32| (n >> (7 * index)) as u8 & 0x7F | u8::from(index + 1 < groups) << 7;
        let bytes: Vec<u8> = (0..groups).map(group).collect();
        prop_assert_eq!(VarintU64::fields(&bytes).ok().map(|f| f.n), n.try_into().ok());
    }

    #[test]
    fn bytes_are_from_le_bytes_and_from_be_bytes(two: [u8; 2], four: [u8; 4], eight: [u8; 8]) {
        let input = [&two[..], &four[1..], &eight, &four, &eight].concat();
        let little = Little::fields(&[&two[..], &input].concat()).unwrap();
        prop_assert_eq!((little.a, little.b), (two[0], two[1] as i8));
        prop_assert_eq!(little.c, u16::from_le_bytes(two));
        prop_assert_eq!(little.d, i32::from_le_bytes(four) >> 8);
        prop_assert_eq!(little.e, i64::from_le_bytes(eight));
        prop_assert_eq!(little.f.to_bits(), f32::from_le_bytes(four).to_bits());
        prop_assert_eq!(little.g.to_bits(), f64::from_le_bytes(eight).to_bits());

        let big = Big::fields(&input).unwrap();
        prop_assert_eq!(big.c, i16::from_be_bytes(two));
        prop_assert_eq!(big.d, u32::from_be_bytes(four) & 0xFF_FFFF);
        prop_assert_eq!(big.e, u64::from_be_bytes(eight));
        prop_assert_eq!(big.f.to_bits(), f32::from_be_bytes(four).to_bits());
        prop_assert_eq!(big.g.to_bits(), f64::from_be_bytes(eight).to_bits());
    }

    #[test]
    fn wide_bytes_fit_a_narrow_type_by_their_range(n in -300..300_i32) {
        let within = (-100..=100).contains(&n).then_some(n as i8);
        prop_assert_eq!(Narrowed::fields(&n.to_le_bytes()).ok().map(|f| f.n), within);
    }
}

#[test]
fn a_value_out_of_range_is_rejected_at_the_digit_that_takes_it_there() {
    nfa! { Led = "led " level: u8 @ ('0'..='9'){1,3}.decimal(0..=255); }
    assert_eq!(Led::check("led 300").unwrap_err().position(), 6);
    assert_eq!(Led::fields("led 030"), Ok(LedFields { level: 30 }));
}

#[test]
fn a_name_brings_its_reading() {
    nfa! {
        alphabet char;
        let Octet = ('0'..='9'){1,3}.decimal(0..=255);
        Host = high: u8 @ Octet '→' low: u16 @ Octet name: &str @ ('α'..='ω')*;
    }
    assert_eq!(Host::fields("255→7πι"), Ok(HostFields { high: 255, low: 7, name: "πι" }));
}

#[test]
fn each_branch_has_its_own_reading() {
    nfa! {
        let Digit = '0'..='9';
        Number = '#' n: u8 @ Digit{2}.hex() | n: u8 @ Digit{2}.decimal() | '=' n: u8 @ any;
    }
    assert_eq!(["#10", "10", "=A"].map(|text| Number::fields(text).unwrap().n), [16, 10, 65]);
}

#[test]
fn an_empty_slice_is_not_an_absent_one() {
    nfa! {
        Url = path: Option<&[u8]> @ 'p'* ('?' query: Option<&[u8]> @ 'q'*)? (tail: Option<&[u8]> @ 't'+)?;
    }
    let parts = |text| {
        let UrlFields { path, query, tail } = Url::fields(text).unwrap();
        [path, query, tail].map(|part| part.map(<[u8]>::len))
    };
    assert_eq!(parts(""), [Some(0), None, None]);
    assert_eq!(parts("p?"), [Some(1), Some(0), None]);
    assert_eq!(parts("?t"), [Some(0), Some(0), Some(1)]);
    assert_eq!(parts("pt"), [Some(1), None, Some(1)]);
    assert_eq!(parts("?qq"), [Some(0), Some(2), None]);
}

#[test]
fn variants_may_split_the_same_text_in_different_ways() {
    nfa! {
        alphabet char;
        let Digit = '0'..='9';
        enum Token {
            Time = hour: u8 @ Digit{2}.decimal() ':' minute: u8 @ Digit{2}.decimal(),
            Number = value: u32 @ Digit{1,9}.decimal(),
            Word = '«' text @ (any - '»')* '»',
            #[automaton(skip)]
            Space = ' '+,
        }
    }
    let items: Vec<_> =
        Token::lex_fields("12:30 1230«é»?").map(|item| item.map_err(|e| e.span())).collect();
    let expected = [
        Ok((TokenFields::Time { hour: 12, minute: 30 }, 0..5)),
        Ok((TokenFields::Number { value: 1230 }, 6..10)),
        Ok((TokenFields::Word { text: "é" }, 10..16)),
        Err(16..17),
    ];
    assert_eq!(items, expected);
    assert_eq!(Token::fields(" "), Ok(TokenFields::Space));
    assert_eq!(Token::fields("12:x").unwrap_err().position(), 3);
}
