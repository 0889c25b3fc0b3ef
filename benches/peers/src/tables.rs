//! The workloads that our side writes as transition tables.

pub mod small {
    automata_runtime::nfa! {
        /// The third symbol from the end is an `a`.
        pub Ours {
                 ['a',    'b']
            -> 0 [{0, 1}, 0  ]
               1 [2,      2  ]
               2 [3,      3  ]
             * 3 [-,      -  ]
        }
    }
}

pub mod utf8 {
    automata_runtime::dfa! {
        /// Well-formed UTF-8.
        pub Ours {
            -> * Boundary {
                0x00..=0x7F => Boundary,
                0xC2..=0xDF => One,
                0xE0 => AfterE0,
                0xE1..=0xEC | 0xEE..=0xEF => Two,
                0xED => AfterEd,
                0xF0 => AfterF0,
                0xF1..=0xF3 => Three,
                0xF4 => AfterF4,
            }
            One     { 0x80..=0xBF => Boundary }
            Two     { 0x80..=0xBF => One }
            Three   { 0x80..=0xBF => Two }
            AfterE0 { 0xA0..=0xBF => One }
            AfterEd { 0x80..=0x9F => One }
            AfterF0 { 0x90..=0xBF => Two }
            AfterF4 { 0x80..=0x8F => Two }
        }
    }
}

pub mod nmea {
    automata_runtime::dfa! {
        /// Any number of NMEA 0183 sentences.
        pub Ours {
            -> * Idle   { '$' => Name1 }
                 Name1  { 'A'..='Z' => Name2 }
                 Name2  { 'A'..='Z' => Name3 }
                 Name3  { 'A'..='Z' => Name4 }
                 Name4  { 'A'..='Z' => Name5 }
                 Name5  { 'A'..='Z' => Comma }
                 Comma  { ',' => Data }
                 Data   { '*' => Sum1, '$' | '\r' | '\n' => -, _ => Data }
                 Sum1   { '0'..='9' | 'A'..='F' => Sum2 }
                 Sum2   { '0'..='9' | 'A'..='F' => Return }
                 Return { '\r' => Feed }
                 Feed   { '\n' => Idle }
        }
    }
}
