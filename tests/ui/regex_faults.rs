automata_runtime::nfa! {
    pub Unclosed = regex("a(b|c");
    pub Lazy = regex(r"/\*.*?\*/");
    pub Boundary = regex(r"\bword");
    pub Inside = 'x' regex("^a");
    #[automaton(search)]
    pub Searched = regex("a$");
    pub Unicode = regex("a\n\\pL");
}

fn main() {}
