use automata_runtime::prelude::*;

nfa! {
    pub
    pub Twice = 'a';

    pub
    /// Documented.
    Late = 'a';

    pub alphabet u8;

    #[cfg_attr(test, automaton(search))]
    pub Conditional = 'a';

    #[automaton(states(repr(u8)), actions(repr(u8)), fields(derive(Default)))]
    pub Plain = 'a';

    #[automaton(states(cfg(test), automaton(search)))]
    pub Table { -> * A { 'a' => self } }

    pub Reserved { -> * self {} }
    pub
}

fn main() {
    let _ = (Twice::accepts("a"), Late::accepts("a"), Conditional::find("a"));
    let _ = Table::trace("a");
}
