use super::*;

fn report(input: &[u8], is_lossy: bool) -> String {
    count(input, is_lossy).map_or_else(|error| error.to_string(), |receiver| receiver.to_string())
}

#[test]
fn the_sample_loses_only_what_is_damaged() {
    let expected = "1 UBX, 1 RTCM, 2 NMEA\n20 bytes skipped\n2 candidates had a bad checksum\n";
    assert!(report(SAMPLE, false).starts_with(expected), "{}", report(SAMPLE, false));
}

#[test]
fn a_lost_byte_costs_one_frame() {
    let stream = SAMPLE[..10].repeat(1000);
    assert!(report(&stream, true).starts_with("990 UBX, 0 RTCM, 0 NMEA\n90 bytes skipped\n"));
}

#[test]
fn a_log_with_no_frame_is_an_error() {
    let wide: Vec<u8> = "$GPTXT,ok*67\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(report(&wide, false).contains("UTF-16"));
    assert!(report(b"", false).starts_with("0 UBX"));
}
