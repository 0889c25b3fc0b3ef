//! Traits of other crates, each behind the feature of that name.
//!
//! Generated code cannot test this crate's features. It calls the macros below for each state enum,
//! and they expand to nothing when their feature is off.

#[cfg(feature = "defmt")]
pub mod defmt;
#[cfg(feature = "serde")]
pub mod serde;

/// Implements the named traits for a state enum: those that the user does not derive.
#[doc(hidden)]
#[macro_export]
macro_rules! __state_traits {
    ($state:ty: $($name:ident)*) => { $($crate::__state_traits!(@$name $state);)* };
    (@Format $state:ty) => { $crate::__state_defmt!($state); };
    (@$name:ident $state:ty) => { $crate::__state_serde!($name $state); };
}

#[cfg(not(feature = "defmt"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __state_defmt {
    ($state:ty) => {};
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __state_serde {
    ($name:ident $state:ty) => {};
}

pub use crate::__state_traits as state_traits;
