//! Figures as text, in the page's own symbols.

use super::{Block, Line, indentation};
use crate::view::proof::Inference;

pub(crate) fn write(blocks: &[Block]) -> String {
    let mut out = String::new();
    for block in blocks {
        match block {
            Block::Heading(title) => heading(title, &mut out),
            Block::Lines(own) => lines(own, &mut out),
            Block::Columns(columns) => {
                for (title, own) in columns {
                    heading(title, &mut out);
                    lines(own, &mut out);
                }
            }
            Block::Proof(proof) => outline(proof, 1, &mut out),
            Block::Picture(picture) => out += &picture.outline,
            Block::Slide => out += if out.is_empty() { "" } else { "\n" },
        }
    }
    out
}

fn heading(title: &str, out: &mut String) {
    *out += &format!("{}{title}\n", if out.is_empty() { "" } else { "\n" });
}

fn lines(lines: &[Line], out: &mut String) {
    let indent = indentation(lines);
    for line in lines {
        let ids: Vec<_> = line.rules.iter().map(|rule| rule.id.as_str()).collect();
        let rules = if ids.is_empty() { String::new() } else { format!("    [{}]", ids.join(", ")) };
        let body = line.body.text().replace('\n', &format!("\n{:indent$}", ""));
        *out += &format!("{:indent$}{body}{rules}\n", line.arrow.text());
    }
}

/// A conclusion, and under it its premises.
fn outline(proof: &Inference, depth: usize, out: &mut String) {
    let conclusion = proof.conclusion.text().split('\n').map(str::trim).collect::<Vec<_>>().join(" ");
    let rule = proof.label.as_ref().map(|rule| format!("    [{}{}]", rule.id, if rule.extension { "†" } else { "" }));
    let folded = if proof.folded > 0 { format!(" +{}", proof.folded) } else { String::new() };
    let line = format!("{} {conclusion}{} {}", "  ".repeat(depth), rule.unwrap_or_default(), proof.condition.text());
    *out += line.trim_end();
    // After a side condition, a bare `+3` would read as part of it.
    *out += if proof.folded > 0 && !proof.condition.is_empty() { "    ⋮" } else { "" };
    *out += &folded;
    out.push('\n');
    proof.premises.iter().for_each(|premise| outline(premise, depth + 1, out));
}
