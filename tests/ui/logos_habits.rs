//! The calls in `main` add no errors.

automata_runtime::nfa! {
    pub enum Data { Number(u64) = ('0'..='9')+, Pair { left: u8 }, Comma = ',' }
    pub enum Borrowing<'s> { Name = ('a'..='z')+ }
    pub enum Calling { Number = ('0'..='9')+ => |lex| lex.slice().parse().ok(), Comma = ',' }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip r"[ \t\n]+")]
    pub enum Pasted {
        #[token("fn")]
        Function,
        #[regex(r"\w+", |lex| lex.slice())]
        Name,
    }
}

fn main() {
    let _ = Data::classify(",") == Some(Data::Comma);
    let _ = Borrowing::classify("a") == Some(Borrowing::Name);
    let _ = Calling::classify(",") == Some(Calling::Comma);
    let _ = Pasted::classify("fn") == Some(Pasted::Function);
}
