//! Optional traits from other crates.

/// Implements the traits of the enabled features for a generated state enum.
#[doc(hidden)]
#[macro_export]
macro_rules! __state_traits {
    ($state:ty) => {};
}

pub use crate::__state_traits as state_traits;
