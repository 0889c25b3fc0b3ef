//! A machine of each kind over each alphabet.

use automata_runtime::prelude::*;

pub enum Event {
    Open,
    Data(#[expect(dead_code, reason = "a machine looks only at the variant")] u32),
    Close,
    Noise,
}

/// `$tuning` stands before every machine that runs as a DFA.
macro_rules! machines {
    ($($tuning:tt)*) => {
        nfa! {
            let Hex = '0'..='9' | 'A'..='F';
            let Plain = any - ('*' | '$' | '\r' | '\n');
            let Ab = 'a' | 'b';

            $($tuning)* pub Sentence =
                '$' address @ ('A'..='Z'){5} ',' data @ Plain* '*' checksum @ Hex{2} "\r\n";
            $($tuning)* pub Log = Sentence*;
            $($tuning)* pub Bracketed = '<' ('a'..='z' | '<')* '>' | '!';
            $($tuning)* pub Serial = Hex{4} '-' Hex{16};
            $($tuning)* #[automaton(search)] pub Number = ('0'..='9')+ ('.' ('0'..='9')+)?;
            $($tuning)* #[automaton(search)] pub Error = "ERROR";
            $($tuning)* pub ThirdLast = Ab* 'a' Ab{2};
            $($tuning)* pub NinthLast = Ab* 'a' Ab{8};
            #[automaton(simulate)] pub FortiethLast = Ab* 'a' Ab{39};
            #[automaton(simulate)] pub SimulatedFrame = Bracketed;

            $($tuning)* pub enum Token {
                Set = "set",
                Name = ('a'..='z')+,
                Value = '-'? ('0'..='9')+,
                #[automaton(skip)]
                Space = ' '+,
            }

            $($tuning)* pub enum Call {
                Function = ('a'..='z')+.followed_by('('),
                Value = ('a'..='z')+.not_followed_by('0'..='9'),
                Open = '(',
                Arguments,
            }

            $($tuning)* #[automaton(explain)] pub EndsInAb {
                -> 1 { Ab => 1, eps => 2 }
                   2 { 'a' => 3 }
                   3 { 'b' => 4 }
                 * 4 {}
            }
        }

        dfa! {
            $($tuning)* pub Slip {
                -> * Plain  { 0xC0 => Plain / End, 0xDB => Escape, _ => Plain / Keep }
                     Escape { 0xDC => Plain / KeepEnd, 0xDD => Plain / KeepEscape }
            }
        }

        dfa! {
            alphabet char;
            let Russian = 'а'..='я';

            $($tuning)* pub Price = amount @ ('0'..='9')+ unit @ ('€' | '₽' | '🪙');
            #[automaton(simulate)] pub SimulatedPrice = Price;
            $($tuning)* #[automaton(search)] pub Word = Russian+;
            $($tuning)* pub enum Piece { Letters = Russian+, Sign = '€', }
            $($tuning)* pub Quote {
                -> * Outside { '«' => Inside / Begin, _ => Outside }
                     Inside  { '»' => Outside / End, _ => Inside }
            }
        }

        dfa! {
            alphabet str;

            $($tuning)* pub Door {
                -> * Shut { "open" => Ajar / Creak, "knock" => Shut }
                     Ajar { "close" => Shut }
            }
            #[automaton(simulate)] pub SimulatedDoor = Door;
        }

        dfa! {
            alphabet Event;

            $($tuning)* pub Link {
                -> * Down { Open => Up }
                     Up   { Data(_) => Up / Deliver, Close => Down }
            }
            #[automaton(simulate)] pub SimulatedLink = Link;
        }
    };
}

#[cfg(not(feature = "speed"))]
machines!();
#[cfg(feature = "speed")]
machines!(#[automaton(optimize = "speed")]);
