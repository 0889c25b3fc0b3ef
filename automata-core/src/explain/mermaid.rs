//! A picture as a Mermaid flowchart, which unlike its state diagram has double circles.

use super::picture::{Arrow, Picture};

/// Mermaid refuses a longer text by default.
const MOST_BYTES: usize = 50_000;

pub fn mermaid(picture: &Picture) -> String {
    let mut lines = vec!["flowchart LR".to_owned()];
    match picture {
        Picture::Note(note) => lines.push(format!("note[\"{note}\"]")),
        Picture::Graph { states, arrows } => {
            for (index, state) in states.iter().enumerate() {
                let label = state.lines().map(escape).collect::<Vec<_>>().join("<br>");
                let (open, close) = if state.accepting { ("(((", ")))") } else { ("((", "))") };
                lines.push(format!("s{index}{open}\"{label}\"{close}"));
                if state.between {
                    lines.push(format!("style s{index} stroke-dasharray:3"));
                }
                if state.start {
                    lines.push(format!("start{index}((\" \")) --> s{index}"));
                    lines.push(format!("style start{index} opacity:0"));
                }
            }
            for Arrow { from, to, label } in arrows {
                lines.push(format!("s{from} -->|\"{}\"| s{to}", escape(label)));
            }
        }
    }
    let text = lines.join("\n    ") + "\n";
    if text.len() > MOST_BYTES {
        return mermaid(&Picture::Note("This machine is too large for Mermaid.".to_owned()));
    }
    text
}

/// A label passes through Mermaid's parser, Markdown and HTML, so little punctuation is safe.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        // A line with `direction TB` anywhere in it is taken for that statement.
        let makes_statement = c.is_whitespace() && escaped.ends_with("direction");
        // Mermaid holds its escapes as `ﬂ°…¶ß` while it parses.
        let is_placeholder = matches!(c, 'ﬂ' | '¶');
        if makes_statement || is_placeholder || (c.is_ascii_punctuation() && c != ',') {
            escaped += &format!("#{};", c as u32);
        } else {
            escaped.push(c);
        }
    }
    escaped
}
