//! A connection's states over an enum of events, with its safety proved at compile time.

use automata_runtime::prelude::*;

#[derive(Debug)]
enum Event {
    Connect,
    Login { user: &'static str },
    Data(Vec<u8>),
    Close,
    Timeout,
}

dfa! {
    alphabet Event;

    Connection {
        -> * Closed  { Connect => Greeted }
             Greeted { Login { .. } => Ready, Close => Closed }
             Ready   { Data(_) => Ready / Deliver, Close => Closed }
             _       { Timeout => Closed }
    }

    // In no history does data follow a connect without a login between them. Let `Greeted` take
    // `Data(_)`, and the build fails with the shortest history that breaks this rule.
    assert Connection & any* Connect (any - Login)* Data any* == nothing;
}

fn main() {
    let history = [
        Event::Connect,
        Event::Login { user: "guest" },
        Event::Data(b"hi".to_vec()),
        Event::Timeout,
        Event::Connect,
        Event::Data(b"too soon".to_vec()),
        Event::Close,
    ];

    let mut run = Run::<Connection>::new();
    for event in &history {
        let action = run.act(event);
        let Some(state) = run.state() else { break };
        println!("{event:?} => {}", state.name());
        match (action, event) {
            (Some(ConnectionAction::Deliver), Event::Data(bytes)) => {
                println!("  delivered {} bytes", bytes.len())
            }
            (_, Event::Login { user }) => println!("  logged in as {user}"),
            _ => {}
        }
    }
    if let Err(rejection) = Connection::check(&history) {
        println!("{rejection}");
    }
}
