automata_runtime::nfa! {
    let Digit = '0'..='9';
    pub Typo = Digti+;
    pub Early = Late;
    let Late = '(' Late ')';
    pub Digit = 'd';
    pub lower = 'l';
    pub Word = hello | anny;
    pub Method = Digit.revers();
}

fn main() {}
