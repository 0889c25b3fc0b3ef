//! The two macros. They hand `$crate` to the compiler, so that the dependency can be renamed.

/// Declares deterministic machines.
#[macro_export]
macro_rules! dfa {
    ($($block:tt)*) => { $crate::__private::dfa! { $crate $($block)* } };
}

/// Declares nondeterministic machines.
#[macro_export]
macro_rules! nfa {
    ($($block:tt)*) => { $crate::__private::nfa! { $crate $($block)* } };
}
