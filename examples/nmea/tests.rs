use super::*;

const LOG: &str = "$GPTXT,ok*67\r\n$PUBX,00*33\r\n$GNTXT,3*4E\r\n";
const COUNTS: &str = "3 sentences\n  TXT 2\n  UBX 1\n0 bad checksums\n0 bytes skipped\n";

fn report(input: impl AsRef<[u8]>) -> String {
    count(input.as_ref()).map_or_else(|error| error.to_string(), |tally| tally.to_string())
}

#[test]
fn the_sample_loses_only_its_noise() {
    let counts = "5 sentences\n  GGA 2\n  RMC 1\n  VTG 1\n1 bad checksums\n23 bytes skipped\n";
    assert_eq!(report(SAMPLE), counts);
}

#[test]
fn line_ends_and_the_case_of_checksums_do_not_matter() {
    for end in ["\r\n", "\n", "\r\r\n", " \n"] {
        assert_eq!(report(LOG.replace("\r\n", end)), COUNTS, "{end:?}");
    }
    assert_eq!(report(LOG.replace("4E", "4e")), COUNTS);
    assert_eq!(report(LOG.trim_end()), COUNTS);
}

#[test]
fn a_last_sentence_that_is_cut_off_is_skipped() {
    assert_eq!(report("$GPTXT,ok*6"), "0 sentences\n0 bad checksums\n11 bytes skipped\n");
}

#[test]
fn utf16_is_named_with_or_without_a_mark() {
    for mark in ["", "\u{FEFF}"] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let wide: Vec<u8> = format!("{mark}{LOG}").encode_utf16().flat_map(order).collect();
            assert!(report(wide).contains("UTF-16"));
        }
    }
    assert!(report([b"\xFF\xFE$\0", LOG.as_bytes()].concat()).starts_with("3 sentences"));
}
