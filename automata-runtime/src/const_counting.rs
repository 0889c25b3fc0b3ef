//! `accepts_const` for a machine with counted parts.

/// The body of `accepts_const`. A `const fn` cannot call a trait, so this takes the generated
/// function behind `Counting::arrive`.
#[doc(hidden)]
#[macro_export]
macro_rules! __counting_accepts {
    ($dfa:ty, $arrive:ident, $input:expr) => {{
        let mut place = $crate::__private::counting_start::<$dfa>();
        let mut rest: &[::core::primitive::u8] = $input;
        while let ([byte, later @ ..], 1..) = (rest, place.state) {
            let next =
                $crate::__private::look_up::<$dfa>(place.state, *byte as ::core::primitive::u32);
            place.left = place.left.saturating_sub(1);
            if place.left == 0 || next == 0 {
                place.state = next;
                $arrive(&mut place, *byte);
            }
            rest = later;
        }
        $crate::__private::is_accepting::<$dfa>(place.state)
    }};
}
