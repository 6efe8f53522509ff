//! SVG. Each stretch of text is given its place and length, so the drawing holds in any monospaced font.

use unicode_width::UnicodeWidthStr;

use super::picture::{Picture, Shape, Style};
use super::{Block, Line, indentation};
use crate::export::snippet::escape;
use crate::view::formula::{Class, Formula, Marks, Token};
use crate::view::proof::{Inference, Status};
use crate::view::tree::{CHARACTER, Rectangle};

const LINE: f64 = 26.0;
const MARGIN: f64 = 16.0;
/// Inside a judgement's box, and between two boxes.
const PADDING: f64 = 8.0;
/// The size of a subscript and of what stands beside a bar, relative to the rest.
const SMALL: f64 = 0.75;

/// Fill and stroke.
type Paint = (&'static str, &'static str);
const REDEX: Paint = ("#ffe1be", "#b85c00");
const WRONG: Paint = ("#f7e6e8", "#b3202c");

#[derive(Default)]
struct Canvas {
    shapes: String,
    width: f64,
}

pub(crate) fn write(blocks: &[Block]) -> String {
    let (mut canvas, mut y) = (Canvas::default(), MARGIN);
    for block in blocks {
        match block {
            Block::Heading(title) => y += canvas.text(MARGIN, y, &Formula::of(title, Class::Keyword), 1.0),
            Block::Lines(lines) => y += canvas.lines(MARGIN, y, lines).1,
            Block::Columns(columns) => {
                let (mut x, top) = (MARGIN, y + LINE + PADDING);
                for (title, lines) in columns {
                    let title = Formula::of(title, Class::Keyword);
                    let indent = indentation(lines) as f64 * CHARACTER;
                    canvas.text(x + indent, top - LINE - PADDING, &title, 1.0);
                    let (width, height) = canvas.lines(x, top, lines);
                    (x, y) =
                        (x + width.max(indent + title.width() as f64 * CHARACTER) + 2.0 * MARGIN, y.max(top + height));
                }
            }
            Block::Proof(proof) => {
                let (width, height) = size(proof);
                canvas.proof(proof, Rectangle { x: MARGIN, y, width, height }, false);
                y += height;
            }
            Block::Picture(picture) => y += canvas.picture(picture, y),
            Block::Slide => y += if y > MARGIN { LINE } else { 0.0 },
        }
        y += PADDING;
    }
    let (width, height) = ((canvas.width + MARGIN) as i64, (y + PADDING) as i64);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"'petitpas mono', 'JetBrains Mono', 'DejaVu Sans Mono', 'petitpas symbols', monospace\" fill=\"#1f2430\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{}</svg>\n",
        canvas.shapes
    )
}

fn size(proof: &Inference) -> (f64, f64) {
    let (width, height) = premises_size(proof);
    let bar = if proof.has_bar() { (proof.beside_bar().width() + 3) as f64 * CHARACTER * SMALL } else { 0.0 };
    let own = proof.conclusion.lines().len() as f64 * LINE + if proof.has_bar() { LINE * SMALL + PADDING } else { 0.0 };
    (width.max(bar).max(proof.conclusion.width() as f64 * CHARACTER) + 2.0 * PADDING, height + own)
}

fn premises_size(proof: &Inference) -> (f64, f64) {
    proof
        .premises
        .iter()
        .map(size)
        .fold((-PADDING, 0.0), |(width, height), (w, h)| (width + PADDING + w, h.max(height)))
}

impl Canvas {
    fn proof(&mut self, proof: &Inference, area: Rectangle, is_tinted: bool) {
        let Rectangle { x, y, width, height } = area;
        let conclusion = y + height - proof.conclusion.lines().len() as f64 * LINE;
        if proof.has_bar() || proof.status != Status::Concluded {
            let usual = (if is_tinted { "#f1f5fa" } else { "#fff" }, "#a9b9cc");
            self.rectangle(area, if matches!(proof.status, Status::Fails | Status::Repeats) { WRONG } else { usual });
        }
        if proof.has_bar() {
            let (name, bar) = (proof.beside_bar(), conclusion - LINE * SMALL);
            let name_starts = x + width - PADDING - name.width() as f64 * CHARACTER * SMALL;
            self.text(name_starts, bar, &name, SMALL);
            self.line(
                (x + PADDING, bar + LINE * SMALL / 2.0),
                (name_starts - 5.0, bar + LINE * SMALL / 2.0),
                "#1f2430",
                1,
            );
            let mut left = x + (width - premises_size(proof).0) / 2.0;
            for premise in &proof.premises {
                let (width, height) = size(premise);
                self.proof(premise, Rectangle { x: left, y: bar - height, width, height }, !is_tinted);
                left += width + PADDING;
            }
        }
        self.text(x + (width - proof.conclusion.width() as f64 * CHARACTER) / 2.0, conclusion, &proof.conclusion, 1.0);
    }

    /// Gives their width and height.
    fn lines(&mut self, x: f64, top: f64, lines: &[Line]) -> (f64, f64) {
        let widest = |width: fn(&Line) -> usize| lines.iter().map(width).max().unwrap_or(0) as f64 * CHARACTER;
        let bodies = x + indentation(lines) as f64 * CHARACTER;
        let rules = bodies + widest(|line| if line.is_sentence() { 0 } else { line.body.width() + 3 });
        let mut y = top;
        for line in lines {
            self.text(x, y, &line.arrow, 1.0);
            self.text(rules, y, &line.beside(), 1.0);
            y += self.text(bodies, y, &line.body, 1.0) + 4.0;
        }
        let right = (rules + widest(|line| line.beside().width())).max(bodies + widest(|line| line.body.width()));
        (right - x, y - top)
    }

    fn picture(&mut self, picture: &Picture, top: f64) -> f64 {
        let paint = |Style { stroke, fill, width, dashes, .. }: &Style| {
            let fill = fill.map_or("none".to_owned(), |fill| format!("#{fill}"));
            let dashes = dashes.map(|(on, off)| format!(" stroke-dasharray=\"{on} {off}\"")).unwrap_or_default();
            format!("fill=\"{fill}\" stroke=\"#{stroke}\" stroke-width=\"{width}\"{dashes}")
        };
        self.shapes += &format!("<g transform=\"translate(0 {})\">\n", top as i64);
        for shape in &picture.shapes {
            match shape {
                Shape::Box(area, style) => self.painted_rectangle(*area, &paint(style)),
                Shape::Curve(curve, style) => {
                    self.shapes += &format!("<path d=\"{}\" {}/>\n", curve.path(), paint(style))
                }
                Shape::Text((x, y), text) => {
                    self.text(x - text.width() as f64 * CHARACTER / 2.0, y - LINE / 2.0, text, 1.0);
                }
            }
        }
        self.shapes += "</g>\n";
        self.width = self.width.max(picture.width - MARGIN);
        picture.height
    }

    /// Writes from a top left corner, and gives the height.
    fn text(&mut self, x: f64, top: f64, formula: &Formula, scale: f64) -> f64 {
        let (height, lines) = (LINE * scale, formula.lines());
        for (row, line) in lines.iter().enumerate() {
            let (y, mut left) = (top + row as f64 * height, x);
            for stretch in line.0.chunk_by(|a, b| highlight(a) == highlight(b)) {
                if let Some(paint) = highlight(&stretch[0]) {
                    let width = stretch.iter().map(|token| length(token, scale)).sum::<f64>() + 2.0;
                    self.rectangle(Rectangle { x: left - 1.0, y: y + 1.0, width, height: height - 2.0 }, paint);
                }
                for words in stretch.chunk_by(|a, b| style(a) == style(b) && relative_size(a) == relative_size(b)) {
                    left += self.words(left, y + 0.71 * height, words, scale);
                }
            }
            self.width = self.width.max(left);
        }
        lines.len() as f64 * height
    }

    /// Writes tokens of one style, and gives their length. They are a `<text>` of their own, since WebKit would stretch
    /// each `<tspan>` of a line to the length of the whole.
    fn words(&mut self, x: f64, baseline: f64, words: &[Token], scale: f64) -> f64 {
        let text: String = words.iter().map(|token| token.text.as_str()).collect();
        let length = words.iter().map(|token| length(token, scale)).sum();
        let y = if words[0].class == Class::Subscript { baseline + 4.0 * scale } else { baseline };
        // A symbol may come from another font, and be wider than its place.
        let squeeze = if text.is_ascii() { "" } else { " lengthAdjust=\"spacingAndGlyphs\"" };
        if !text.trim().is_empty() {
            self.shapes += &format!(
                "<text x=\"{x:.1}\" y=\"{}\" font-size=\"{}\" textLength=\"{length:.1}\"{squeeze}{} xml:space=\"preserve\">{}</text>\n",
                y as i64,
                (16.0 * scale * relative_size(&words[0])) as i64,
                style(&words[0]),
                escape(&text)
            );
        }
        length
    }

    fn rectangle(&mut self, area: Rectangle, (fill, stroke): Paint) {
        self.painted_rectangle(area, &format!("fill=\"{fill}\" stroke=\"{stroke}\""));
    }

    fn painted_rectangle(&mut self, area: Rectangle, paint: &str) {
        let [x, y, width, height] = [area.x, area.y, area.width, area.height].map(|length| length as i64);
        self.width = self.width.max(area.x + area.width);
        self.shapes += &format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"5\" {paint}/>\n");
    }

    fn line(&mut self, from: (f64, f64), to: (f64, f64), colour: &str, width: u32) {
        let [x1, y1, x2, y2] = [from.0, from.1, to.0, to.1].map(|length| length as i64);
        self.shapes += &format!("<path d=\"M{x1} {y1}L{x2} {y2}\" stroke=\"{colour}\" stroke-width=\"{width}\"/>\n");
    }
}

fn highlight(token: &Token) -> Option<Paint> {
    let highlights = [(Marks::REDEX, REDEX), (Marks::CULPRIT, WRONG)];
    highlights.into_iter().find(|&(mark, _)| token.marks.has(mark)).map(|(_, paint)| paint)
}

fn style(token: &Token) -> &'static str {
    match token.class {
        _ if token.marks.has(Marks::RESULT) => " fill=\"#12672c\" font-weight=\"600\"",
        Class::Keyword => " fill=\"#6b3aa0\" font-weight=\"600\"",
        Class::Abbreviation => " fill=\"#0b5f73\" font-weight=\"600\" font-style=\"italic\"",
        Class::Meta | Class::Cell => " font-style=\"italic\"",
        Class::Numeral => " text-decoration=\"underline\"",
        _ => "",
    }
}

fn relative_size(token: &Token) -> f64 {
    if token.class == Class::Subscript { SMALL } else { 1.0 }
}

fn length(token: &Token, scale: f64) -> f64 {
    token.text.width() as f64 * CHARACTER * scale * relative_size(token)
}
