#![deny(deprecated)]

automata_runtime::nfa! {
    pub Lazy = "/*" any*? "*/";
    pub Dash = ('a'-'z')+;

    pub Meant = ('a'+)? 'b'{2}? (any - 'c');
}

fn main() {}
