//! Rust's tokens, written once for our lexer, for logos and for a `match`.

use automata_runtime::prelude::*;
use logos::Logos;

macro_rules! tokens {
    (
        keywords { $($keyword:ident $word:tt,)* }
        marks { $($mark:ident $text:tt,)* }
        patterns { $($name:ident $pattern:tt,)* }
        skipped { $($skipped:ident $blank:tt,)* }
    ) => {
        nfa! {
            alphabet char;
            pub enum Ours {
                $($keyword = $word,)*
                $($mark = $text,)*
                $($name = regex($pattern),)*
                Other = regex(r"[^ \t\r\n]"),
                $(#[automaton(skip)] $skipped = regex($blank),)*
            }
        }

        #[derive(Logos)]
        $(#[logos(skip($blank, allow_greedy = true))])*
        pub enum Peer {
            $(#[token($word)] $keyword,)*
            $(#[token($text)] $mark,)*
            $(#[regex($pattern)] $name,)*
            #[regex(r"[^ \t\r\n]", priority = 0)]
            Other,
        }

        nfa! {
            alphabet char;
            pub enum Keyword { $($keyword = $word,)* }
        }

        #[inline]
        pub fn match_keyword(word: &str) -> Option<Keyword> {
            match word {
                $($word => Some(Keyword::$keyword),)*
                _ => None,
            }
        }
    };
}

tokens! {
    keywords {
        As "as", Async "async", Await "await", Break "break", Const "const", Continue "continue",
        Crate "crate", Dyn "dyn", Else "else", Enum "enum", Extern "extern", False "false", Fn "fn",
        For "for", If "if", Impl "impl", In "in", Let "let", Loop "loop", Match "match", Mod "mod",
        Move "move", Mut "mut", Pub "pub", Ref "ref", Return "return", Own "self", Static "static",
        Struct "struct", Super "super", Trait "trait", True "true", Type "type", Unsafe "unsafe",
        Use "use",
    }
    marks {
        Plus "+", Minus "-", Star "*", Slash "/", Percent "%", Caret "^", Not "!", And "&", Or "|",
        AndAnd "&&", OrOr "||", Shl "<<", Shr ">>", PlusEq "+=", MinusEq "-=", Eq "=", EqEq "==",
        Ne "!=", Gt ">", Lt "<", Ge ">=", Le "<=", At "@", Dot ".", DotDot "..", DotDotEq "..=",
        Comma ",", Semi ";", Colon ":", Path "::", Arrow "->", FatArrow "=>", Pound "#", Dollar "$",
        Question "?", OpenBrace "{", CloseBrace "}", OpenBracket "[", CloseBracket "]",
        OpenParen "(", CloseParen ")",
    }
    patterns {
        Name r"[\p{XID_Start}_]\p{XID_Continue}*",
        Lifetime r"'[A-Za-z_][A-Za-z0-9_]*",
        Integer r"[0-9][0-9A-Za-z_]*",
        Float r"[0-9][0-9_]*\.[0-9][0-9A-Za-z_]*",
        Character r"b?'([^'\\\n]|\\[^\n][0-9A-Fa-f{}]*)'",
        Text r#"b?"([^"\\]|\\[\s\S])*""#,
    }
    skipped {
        Space r"[ \t\r\n]+",
        LineComment r"//[^\n]*",
        BlockComment r"/\*([^*]|\*+[^*/])*\*+/",
    }
}
