//! Each mistake gives exactly the error in its `.stderr` file, on the user's own token.
//!
//! After changing a message, run this with `TRYBUILD=overwrite` and read the difference.

#[rustversion::attr(before(1.95), ignore = "skipped: the snapshots are worded as by Rust 1.95")]
#[test]
fn mistakes_are_reported() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
