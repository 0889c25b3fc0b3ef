//! What `core` gained after Rust 1.85, the oldest compiler that this crate builds with.

/// As `slice::as_chunks`: the whole arrays of `N` elements, and what is left.
#[inline(always)]
#[allow(unsafe_code)]
pub const fn as_chunks<const N: usize, T>(slice: &[T]) -> (&[[T; N]], &[T]) {
    let count = slice.len() / N;
    // SAFETY: `count * N` is at most the length, and an array is laid out as its elements are, so
    // the first `count * N` elements are `count` arrays.
    unsafe {
        let (whole, rest) = slice.split_at_unchecked(count * N);
        (core::slice::from_raw_parts(whole.as_ptr().cast(), count), rest)
    }
}

/// One of two values, without a branch if the compiler can be told that it would be mispredicted.
#[inline(always)]
#[allow(clippy::incompatible_msrv, reason = "the build script checks the version")]
pub fn select_unpredictable<T>(condition: bool, if_true: T, if_false: T) -> T {
    #[cfg(has_select_unpredictable)]
    return core::hint::select_unpredictable(condition, if_true, if_false);
    #[cfg(not(has_select_unpredictable))]
    if condition { if_true } else { if_false }
}
