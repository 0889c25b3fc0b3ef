use automata_runtime::Machine;

automata_runtime::dfa! {
    pub Door {
        -> * Closed { 'o' => Opne }
             Open   { 'c' => Closed, 'x' => Nowhere }
    }
}

fn main() {
    assert!(Door::accepts("oc") && DoorState::Open.step(b'c').is_some());
}
