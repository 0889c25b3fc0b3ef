//! The stages of the compiler that know nothing of tokens or spans, and so build beside syn.
//!
//! Only `automata-macros` uses this crate, and pins its version. Depend on `automata-runtime`.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod lists;
#[doc(hidden)]
pub mod plan;
