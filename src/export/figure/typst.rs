//! Typst, with no package. All text goes in as strings, where only `\` and `"` mean anything.

use super::{Block, Line};
use crate::view::formula::{Class, Formula, Marks, Token};
use crate::view::proof::Inference;
use crate::view::tree::{NODE_HEIGHT, Tree};

const DEFINITIONS: &str = r#"#set text(size: 9pt)
#let lines(..all) = box(align(left, stack(spacing: 0.5em, ..all)))
// Every part is measured once and given its size: nested grids would take exponential time.
#let infer(name, conclusion, ..premises) = {
  let (parts, name) = (premises.pos(), text(size: 0.85em, name))
  let (sizes, below, beside) = (parts.map(measure), measure(conclusion), measure(name))
  let across = sizes.map(size => size.width + 14pt).sum(default: 14pt) - 14pt
  let bar = calc.max(0pt, ..sizes.map(size => size.height)) + 4pt
  let width = calc.max(across, below.width)
  let put(x, y, size, part) = place(top + left, dx: x, dy: y, box(width: size.width + 0.1pt, part))
  box(width: width + 3pt + beside.width, height: bar + 4pt + below.height, {
    let x = (width - across) / 2
    for (part, size) in parts.zip(sizes) {
      put(x, bar - 4pt - size.height, size, part)
      x += size.width + 14pt
    }
    place(top + left, dy: bar, line(length: width, stroke: 0.5pt))
    put(width + 3pt, bar - beside.height / 2, beside, name)
    put((width - below.width) / 2, bar + 4pt, below, conclusion)
  })
}
#let fit(body) = layout(page => {
  let size = measure(body)
  let factor = calc.min(1, page.width / (size.width + 1pt), 700pt / (size.height + 1pt))
  align(center, scale(factor * 100%, reflow: true, box(width: size.width + 1pt, body)))
})
"#;

pub(crate) fn write(blocks: &[Block], is_document: bool) -> String {
    let mut body = String::new();
    for block in blocks {
        body += &match block {
            Block::Heading(title) => format!("#block(sticky: true, strong({}))\n", string(title)),
            Block::Lines(lines) => {
                let rows: String = lines.iter().map(line).collect();
                // A lone line names the proof that follows it.
                format!(
                    "#block(sticky: {}, grid(columns: (2.4em, 1fr, auto), row-gutter: 0.8em,\n{rows}))\n",
                    lines.len() == 1
                )
            }
            Block::Proof(proof) => {
                format!("#block(breakable: false, width: 100%, above: 1.6em, context fit({}))\n", inference(proof))
            }
            Block::Tree(tree) => format!("#fit({})\n", drawing(tree)),
        };
    }
    let page = if is_document { "#set page(paper: \"a4\", margin: 15mm)\n" } else { "" };
    format!("{page}#[\n{DEFINITIONS}{body}]\n")
}

fn line(line: &Line) -> String {
    let rule = line.rule.as_ref().map(|rule| rule.formula()).unwrap_or_default();
    format!("  {}, {}, {},\n", formula(&line.arrow), formula(&line.body), formula(&rule))
}

fn inference(proof: &Inference) -> String {
    let premises: String = proof.premises.iter().map(|premise| format!(",\n{}", inference(premise))).collect();
    let conclusion = formula(&proof.conclusion);
    if proof.has_bar() {
        format!("infer({}, {conclusion}{premises})", formula(&proof.beside_bar()))
    } else {
        conclusion
    }
}

fn drawing(tree: &Tree) -> String {
    let pt = |length: f64| format!("{}pt", (length / 2.0) as i64);
    let mut out = format!("box(width: {}, height: {}, {{\n", pt(tree.width), pt(tree.height));
    if let Some((area, _)) = tree.boxed {
        let (x, y, width, height) = (pt(area.x), pt(area.y), pt(area.width), pt(area.height));
        out += &format!(
            "place(dx: {x}, dy: {y}, rect(width: {width}, height: {height}, radius: 5pt, stroke: orange, fill: orange.lighten(90%)))\n"
        );
    }
    for (node, parent) in tree.edges() {
        let stroke = if node.leads_to_hole { "blue + 2pt" } else { "gray" };
        out += &format!(
            "place(line(start: ({}, {}), end: ({}, {}), stroke: {stroke}))\n",
            pt(parent.x),
            pt(parent.y),
            pt(node.x),
            pt(node.y)
        );
    }
    for node in &tree.nodes {
        let colour = if node.marks.has(Marks::REDEX | Marks::STUCK) { "orange" } else { "blue" };
        let (x, y, width, height) =
            (pt(node.x - node.width / 2.0), pt(node.y - NODE_HEIGHT / 2.0), pt(node.width), pt(NODE_HEIGHT));
        let label: String = node.label.0.iter().map(word).collect();
        out += &format!(
            "place(dx: {x}, dy: {y}, box(width: {width}, height: {height}, radius: 3pt, stroke: 0.5pt + {colour}, fill: {colour}.lighten(80%), align(center + horizon)[{label}]))\n"
        );
    }
    out + "})"
}

fn formula(formula: &Formula) -> String {
    let is_marked = |token: &Token| token.marks.has(Marks::REDEX | Marks::CULPRIT);
    let stretch = |tokens: &[Token]| {
        let text: String = tokens.iter().map(word).collect();
        if is_marked(&tokens[0]) { format!("#underline(offset: 0.25em, evade: false)[{text}]") } else { text }
    };
    let line = |line: &Formula| {
        format!("[{}]", line.0.chunk_by(|a, b| is_marked(a) == is_marked(b)).map(stretch).collect::<String>())
    };
    match &formula.lines()[..] {
        [only] => line(only),
        several => format!("lines({})", several.iter().map(line).collect::<Vec<_>>().join(", ")),
    }
}

fn word(token: &Token) -> String {
    let text = string(&token.text);
    match token.class {
        Class::Prose | Class::Relation => format!("#text({text})"),
        Class::Subscript => format!("#sub({text})"),
        Class::Abbreviation => format!("#smallcaps({text})"),
        Class::Meta | Class::Cell => format!("#emph({text})"),
        Class::Keyword => format!("#strong(raw({text}))"),
        Class::Numeral => format!("#underline(raw({text}))"),
        _ => format!("#raw({text})"),
    }
}

fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
