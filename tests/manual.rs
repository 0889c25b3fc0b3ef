//! The manual, as doctests.

/// Makes doctests of the Rust examples in the manual.
macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme: "../README.md",
    runtime_readme: "../automata-runtime/README.md",
    architecture: "../docs/architecture.md",
    errors: "../docs/errors.md",
    firmware: "../docs/firmware.md",
    language: "../docs/language.md",
    lexers: "../docs/lexers.md",
    performance: "../docs/performance.md",
    protocols: "../docs/protocols.md",
    regex: "../docs/regex.md",
    tutorial: "../docs/tutorial.md",
}
