//! Each mistake gives exactly the error in its `.stderr` file, on the user's own token.
//!
//! After changing a message, run this with `TRYBUILD=overwrite` and read the difference.

#[test]
fn mistakes_are_reported() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
