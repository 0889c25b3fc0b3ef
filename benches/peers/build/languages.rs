//! The pattern of every workload, written once for all contestants that read regexes.

/// A name, which becomes a function in `crate::languages`, and a pattern.
pub type Named = (&'static str, &'static str);

const UTF8: &str = concat!(
    r"([\x00-\x7F]|[\xC2-\xDF][\x80-\xBF]",
    r"|(\xE0[\xA0-\xBF]|[\xE1-\xEC\xEE\xEF][\x80-\xBF]|\xED[\x80-\x9F])[\x80-\xBF]",
    r"|(\xF0[\x90-\xBF]|[\xF1-\xF3][\x80-\xBF]|\xF4[\x80-\x8F])[\x80-\xBF]{2})*",
);

const IPV4: &str = concat!(
    r"(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])",
    r"(\.(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])){3}",
);

const TIMESTAMP: &str = concat!(
    r"[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])",
    r"T([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]{3})?Z",
);

const LOG: &str = concat!(
    r"([0-9]{4}-[0-9]{2}-[0-9]{2} [0-9]{2}:[0-9]{2}:[0-9]{2} ",
    r"(DEBUG|INFO|WARN|ERROR) [a-z]+: [^\n]*\n)*",
);

const NUMBER: &str = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

/// Whole-input languages that our side takes from the tables in `src/tables.rs`.
pub const TABLES: &[Named] = &[
    ("small", "[ab]*a[ab]{2}"),
    ("utf8", UTF8),
    ("nmea", r"(\$[A-Z]{5},[^*$\r\n]*\*[0-9A-F]{2}\r\n)*"),
];

/// Whole-input languages over bytes.
pub const BYTES: &[Named] = &[
    ("large", "[ab]*a[ab]{7}"),
    ("quoted", r#"("([^"\\]|\\[^\n])*"\n)*"#),
    ("ipv4", IPV4),
    ("uuid", "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"),
    ("mac", "[0-9A-Fa-f]{2}(:[0-9A-Fa-f]{2}){5}"),
    ("timestamp", TIMESTAMP),
    ("decimal", NUMBER),
    ("log", LOG),
    ("csv", r#"((([^",\n]*|"([^"]|"")*"),){5}[0-9]+\n)*"#),
];

/// Whole-input languages over characters.
pub const CHARS: &[Named] = &[("words", r"([\p{Alphabetic}\p{Nd}]+[ \n])*")];

/// Whole-input languages that run only against our plain table.
pub const UNFRIENDLY: &[Named] = &[
    ("counter", "b*((ab*){100})*"),
    ("resetting_counter", r"([ab]*\n)*b*((ab*){100})*"),
    ("padded_window", "([ab]|cd)*a((cd)*[ab]){7}(cd)*"),
];

/// Patterns to search for. In each, the leftmost-first match is also the longest.
pub const SEARCHES: &[Named] = &[
    ("find_pairs", "[A-Z][a-z]+ [A-Z][a-z]+"),
    ("find_ing", "[a-z]+ing"),
    ("find_literal", "Sherlock Holmes"),
    ("find_names", "Sherlock|Holmes|Watson|Irene|Adler|John|Baker"),
    ("find_digits", "[0-9]+"),
    ("find_email", r"[a-z0-9._]+@[a-z0-9]+(\.[a-z]+)+"),
    ("find_nocase", "(?i)sherlock holmes"),
    ("find_words", "window|letter|morning|street|police|money|friend|evening|doctor|garden"),
];

/// Lexers, as the patterns of their tokens. Each also skips [`SPACE`].
pub const LEXERS: &[(&str, &[&str])] = &[("lex_json", JSON), ("lex_code", CODE)];

pub const SPACE: &str = r"[ \t\r\n]+";

#[rustfmt::skip]
const JSON: &[&str] = &[
    r"\{", r"\}", r"\[", r"\]", ":", ",", "true", "false", "null", NUMBER,
    r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9A-Fa-f]{4}))*""#,
];

#[rustfmt::skip]
const CODE: &[&str] = &[
    "fn", "let", "if", "else", "while", "return", "[A-Za-z_][A-Za-z0-9_]*", r"[0-9]+(\.[0-9]+)?",
    r#""([^"\\\n]|\\[^\n])*""#, r"//[^\n]*\n", r"\(", r"\)", r"\{", r"\}", ",", ";", r"\.",
    "=", "==", "<", "<=", r"\+", "-", "->", r"\*", "/",
];
