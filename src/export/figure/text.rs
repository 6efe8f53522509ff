//! Figures as text, in the page's own symbols.

use super::Block;
use crate::view::formula::Marks;
use crate::view::proof::Inference;

pub(crate) fn write(blocks: &[Block]) -> String {
    let mut out = String::new();
    for block in blocks {
        match block {
            Block::Heading(title) => out += &format!("{}{title}\n", if out.is_empty() { "" } else { "\n" }),
            Block::Lines(lines) => {
                for line in lines {
                    let rule = line.rule.as_ref().map(|rule| format!("    [{}]", rule.id)).unwrap_or_default();
                    out += &format!("{:3}{}{rule}\n", line.arrow.text(), line.body.text().replace('\n', "\n   "));
                }
            }
            Block::Proof(proof) => outline(proof, 1, &mut out),
            Block::Tree(tree) => {
                for node in &tree.nodes {
                    let depth = std::iter::successors(node.parent, |&parent| tree.nodes[parent].parent).count();
                    let is_redex = |marks: Marks| marks.has(Marks::REDEX);
                    let starts_redex =
                        is_redex(node.marks) && !node.parent.is_some_and(|parent| is_redex(tree.nodes[parent].marks));
                    out += &format!(
                        "{}{}{}\n",
                        "  ".repeat(depth),
                        node.label.text(),
                        if starts_redex { "    [redex]" } else { "" }
                    );
                }
            }
        }
    }
    out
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
