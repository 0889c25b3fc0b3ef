//! This package only owns the examples, tests and benchmarks. The library is `automata-runtime`.
