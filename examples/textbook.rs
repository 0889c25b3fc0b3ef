//! Takes an ε-NFA through each construction, then runs it configuration by configuration.
//!
//! `cargo run --example textbook -- abba` runs it on another word, and `-- --dot` prints its graph.

use automata_runtime::prelude::*;

nfa! {
    alphabet u8 { 'a', 'b' };

    /// The words that contain `aa` or `aba`.
    #[automaton(explain)]
    pub Nearby {
             ['a', 'b', eps]
        -> 1 [1,   1,   2  ]
           2 [3,   -,   -  ]
           3 [-,   4,   4  ]
           4 [5,   -,   -  ]
         * 5 [5,   5,   -  ]
    }
}

fn main() {
    let word = std::env::args().nth(1).unwrap_or_else(|| "babab".to_owned());
    if word == "--dot" {
        return print!("{}", Nearby::DOT);
    }
    println!("{}\n## A run on {word:?}\n", Nearby::STEPS);

    // A configuration is the set of states that the NFA can be in, and the input still to be read.
    println!("      {}\n", Nearby::trace(&word).to_string().replace(" ⊢", "\n    ⊢"));

    let set = word.bytes().fold(Nearby::start_set(), StateSet::step);
    assert_eq!(set.is_accepting(), Nearby::accepts(&word), "the NFA and its minimal DFA agree");
    println!("The word is {}.", if set.is_accepting() { "accepted" } else { "rejected" });
}
