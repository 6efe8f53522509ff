//! Typst, with no package. All text goes in as strings, where only `\` and `"` mean anything.

use super::picture::{Picture, Shape, Style};
use super::split::Paper;
use super::{Block, Line, columns_of_lines, grows_upwards, highlighted, is_series, slides};
use crate::view::curve::{Point, Segment};
use crate::view::formula::{Class, Formula, Token};
use crate::view::proof::Inference;

const STYLES: &str = r##"#set text(size: 9pt)
#let code = raw
#let keyword(it) = strong(code(it))
#let numeral(it) = underline(code(it))
#let name = smallcaps
#let meta = emph
#let blank(it) = strong(code(it))
#let tinted(fill) = highlight.with(fill: fill, top-edge: 7.5pt, bottom-edge: -3pt, extent: 0.5pt)
#let redex = tinted(rgb("#ffe1be"))
#let culprit = tinted(rgb("#f7ccd1"))
#let rule(it) = it
"##;

/// A page may be as wide or as high as its content, so no length is a share of the page's.
const LAYOUT: &str = r"#let lines(..all) = box(align(left, stack(spacing: 0.6em, ..all)))
#let trace(..cells) = context grid(
  columns: (2.4em, if page.width == auto { auto } else { 1fr }, auto), column-gutter: (0pt, 1em), row-gutter: 0.8em,
  ..cells)
#let fit(body) = layout(room => {
  let size = measure(body)
  let factor = calc.min(1, room.width / (size.width + 1pt), 0.95 * room.height / (size.height + 1pt))
  let fitted = scale(factor * 100%, reflow: true, box(width: size.width + 1pt, height: size.height, body))
  block(width: if page.width == auto { auto } else { room.width }, breakable: false, align(center, fitted))
})
";

const PROOFS: &str = r"// A proof is its size and a flat list of placed pieces: Typst limits how deep boxes nest.
#let stated(it) = {
  let size = measure(it)
  (width: size.width, height: size.height, pieces: ((0pt, 0pt, box(width: size.width + 0.1pt, it)),))
}
#let infer(label, conclusion, ..premises) = {
  let (parts, below, beside) = (premises.pos(), stated(conclusion), stated(text(size: 0.85em, label)))
  let across = parts.map(part => part.width + 14pt).sum(default: 14pt) - 14pt
  let bar = calc.max(0pt, ..parts.map(part => part.height)) + 4pt
  let width = calc.max(across, below.width)
  let put(part, dx, dy) = part.pieces.map(((x, y, it)) => (x + dx, y + dy, it))
  let (pieces, x) = (((0pt, bar, line(length: width, stroke: 0.5pt)),), (width - across) / 2)
  for part in parts {
    pieces += put(part, x, bar - 4pt - part.height)
    x += part.width + 14pt
  }
  pieces += put(beside, width + 3pt, bar - beside.height / 2) + put(below, (width - below.width) / 2, bar + 4pt)
  (width: width + 3pt + beside.width, height: bar + 4pt + below.height, pieces: pieces)
}
#let proof(tree) = block(above: 1.6em, fit(box(width: tree.width, height: tree.height,
  for (x, y, it) in tree.pieces { place(top + left, dx: x, dy: y, it) })))
";

pub(crate) fn write(blocks: &[Block], is_document: bool) -> String {
    let content = |blocks: &[Block]| blocks.iter().map(block).collect::<String>();
    let width = (columns_of_lines(blocks) * 44 / 10).max(320);
    let slide = |slide: &[Block]| {
        let above = if grows_upwards(slide) { "#v(1fr)\n" } else { "" };
        format!("#pagebreak(weak: true)\n{above}#fit(block(width: {width}pt, align(left)[\n{}]))\n", content(slide))
    };
    let body = if is_series(blocks) { slides(blocks).map(slide).collect() } else { content(blocks) };
    let page = match (is_document, Paper::for_wide_proof(blocks)) {
        (true, _) if is_series(blocks) => "#set page(width: 128mm, height: 72mm, margin: 6mm)\n".to_owned(),
        (true, Some(Paper { width, height })) => {
            format!("#set page(width: {width}pt, height: {height}pt, margin: 15mm)\n")
        }
        (true, None) => "#set page(paper: \"a4\", margin: 15mm)\n".to_owned(),
        (false, Some(_)) if !is_series(blocks) => Paper::advice("//"),
        (false, _) => String::new(),
    };
    let proofs = if blocks.iter().any(|block| matches!(block, Block::Proof(_))) { PROOFS } else { "" };
    format!("{page}#[\n{STYLES}{LAYOUT}{proofs}{body}]\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(title) => format!("#block(sticky: true, strong({}))\n", string(title)),
        // A lone line names the proof that follows it.
        Block::Lines(lines) => format!("#block(sticky: {}, trace(\n{}))\n", lines.len() == 1, rows(lines)),
        Block::Columns(columns) => {
            let column = |(title, lines): &(String, Vec<Line>)| {
                format!(
                    "grid(columns: 3, gutter: 0.8em, align: left, [], strong({}), [],\n{}),\n",
                    string(title),
                    rows(lines)
                )
            };
            let all: String = columns.iter().map(column).collect();
            format!("#fit(grid(columns: {}, gutter: 2.4em,\n{all}))\n", columns.len())
        }
        Block::Proof(proof) => format!("#context proof({})\n", inference(proof)),
        Block::Picture(picture) => format!("#fit({})\n", drawing(picture)),
        Block::Slide => String::new(),
    }
}

fn rows(lines: &[Line]) -> String {
    let row = |line: &Line| match line.rules.is_empty() {
        true => format!("  {}, grid.cell(colspan: 2, {}),\n", formula(&line.arrow), formula(&line.body)),
        false => format!("  {}, {}, rule({}),\n", formula(&line.arrow), formula(&line.body), formula(&line.beside())),
    };
    lines.iter().map(row).collect()
}

fn inference(proof: &Inference) -> String {
    let conclusion = formula(&proof.conclusion);
    if !proof.has_bar() {
        return format!("stated({conclusion})");
    }
    let name = proof.label.as_ref().map(|name| format!("rule({})", formula(&name.formula())));
    let condition = (!proof.condition.is_empty()).then(|| formula(&proof.condition));
    let label = name.into_iter().chain(condition).reduce(|name, condition| format!("{name} + [ ] + {condition}"));
    let premises: String = proof.premises.iter().map(|premise| format!(",\n{}", inference(premise))).collect();
    format!("infer({}, {conclusion}{premises})", label.as_deref().unwrap_or("[]"))
}

fn drawing(picture: &Picture) -> String {
    let pt = |length: f64| format!("{:.1}pt", length / 2.0);
    let point = |(x, y): Point| format!("({}, {})", pt(x), pt(y));
    let mut out = format!("box(width: {}, height: {}, {{\n", pt(picture.width), pt(picture.height));
    for Style { name, stroke, fill, width, dashes } in picture.styles() {
        let fill = fill.map_or("none".to_owned(), |fill| format!("rgb(\"#{fill}\")"));
        let dash = dashes.map_or("none".to_owned(), |(on, off)| point((on.into(), off.into())));
        out += &format!(
            "let {name}-style = (fill: {fill}, stroke: (paint: rgb(\"#{stroke}\"), thickness: {}, dash: {dash}))\n",
            pt(*width)
        );
    }
    for shape in &picture.shapes {
        let (x, y, content) = match shape {
            Shape::Box(area, style) => {
                let (width, height) = (pt(area.width), pt(area.height));
                (area.x, area.y, format!("rect(width: {width}, height: {height}, radius: 3pt, ..{}-style)", style.name))
            }
            Shape::Curve(curve, style) => {
                let segment = |segment: &Segment| match *segment {
                    Segment::Line(to) => format!(", curve.line({})", point(to)),
                    Segment::Cubic(points) => format!(", curve.cubic({})", points.map(point).join(", ")),
                };
                let segments: String = curve.segments.iter().map(segment).collect();
                (0.0, 0.0, format!("curve(..{}-style, curve.move({}){segments})", style.name, point(curve.start)))
            }
            Shape::Text((x, y), text) => {
                // Wide enough for no font to wrap in it.
                let width = 20.0 * text.width() as f64;
                let content = format!("align(center + horizon, {})", formula(text));
                (x - width / 2.0, y - 20.0, format!("box(width: {}, height: 20pt, {content})", pt(width)))
            }
        };
        out += &format!("place(top + left, dx: {}, dy: {}, {content})\n", pt(x), pt(y));
    }
    out + "})"
}

fn formula(formula: &Formula) -> String {
    let stretch = |(highlight, stretch): (Option<&str>, Formula)| match highlight {
        Some(name) => format!("#{name}[{}]", words(&stretch.0)),
        None => words(&stretch.0),
    };
    let line = |line: &Formula| format!("[{}]", highlighted(line).map(stretch).collect::<String>());
    match &formula.lines()[..] {
        [only] => line(only),
        several => format!("lines({})", several.iter().map(line).collect::<Vec<_>>().join(", ")),
    }
}

fn words(tokens: &[Token]) -> String {
    let function = |token: &Token| match token.class {
        Class::Prose | Class::Relation => "text",
        Class::Subscript => "sub",
        Class::Abbreviation => "name",
        Class::Meta | Class::Cell => "meta",
        Class::Keyword => "keyword",
        Class::Numeral => "numeral",
        Class::Hole if token.text == "?" => "blank",
        _ => "code",
    };
    let call = |tokens: &[Token]| format!("#{}({})", function(&tokens[0]), string(&Formula(tokens.to_vec()).text()));
    tokens.chunk_by(|a, b| function(a) == function(b)).map(call).collect()
}

fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
