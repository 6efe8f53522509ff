//! Trees, graphs and plots as boxes, curves and text, which is all that a format need know how to draw.

use crate::base::locale::Locale;
use crate::view::curve::{Curve, Point};
use crate::view::formula::{Formula, Marks, Token};
use crate::view::graph::Drawing;
use crate::view::tree::{CHARACTER, NODE_HEIGHT, Rectangle, Tree};

/// Lengths are the pixels of `view::tree`, from the top left corner.
#[derive(Clone, Default)]
pub(crate) struct Picture {
    pub width: f64,
    pub height: f64,
    /// From the back to the front.
    pub shapes: Vec<Shape>,
    /// The same in plain text.
    pub outline: String,
}

#[derive(Clone)]
pub(crate) enum Shape {
    Box(Rectangle, &'static Style),
    Curve(Curve, &'static Style),
    /// By its centre.
    Text(Point, Formula),
}

/// Colours are in hexadecimal.
#[derive(PartialEq)]
pub(crate) struct Style {
    pub name: &'static str,
    pub stroke: &'static str,
    pub fill: Option<&'static str>,
    pub width: f64,
    /// The lengths of a dash and of the gap after it.
    pub dashes: Option<(u8, u8)>,
}

const fn pen(name: &'static str, stroke: &'static str, width: f64, dashes: Option<(u8, u8)>) -> Style {
    Style { name, stroke, fill: None, width, dashes }
}

const fn filled(name: &'static str, stroke: &'static str, fill: &'static str) -> Style {
    Style { fill: Some(fill), ..pen(name, stroke, 1.0, None) }
}

pub(crate) static NODE: Style = filled("node", "84a7d4", "e2eaf5");
pub(crate) static REDEX: Style = filled("redex", "b85c00", "ffe1be");
pub(crate) static EDGE: Style = pen("edge", "8e95a3", 1.0, None);
static AROUND_REDEX: Style = filled("around", "b85c00", "fff3e5");
static SPINE: Style = pen("spine", "1f5fb0", 4.0, None);
static UNFINISHED: Style = Style { dashes: Some((5, 4)), ..filled("unfinished", "8e95a3", "ffffff") };
static FINAL: Style = pen("final", "12672c", 1.5, None);
static SOLID: Style = filled("solid", "5b6270", "5b6270");
/// For paths through a graph, and curves of a plot. Their dashes tell them apart without colour.
pub(crate) static PATHS: [Style; 4] = [
    pen("first", "1f5fb0", 3.0, None),
    pen("second", "b85c00", 3.0, Some((8, 4))),
    pen("third", "6b3aa0", 3.0, Some((2, 4))),
    pen("fourth", "12672c", 3.0, Some((16, 3))),
];

/// The height of a line of a picture's key.
const KEY_LINE: f64 = 24.0;

impl Picture {
    pub(crate) fn of_tree(tree: &Tree) -> Self {
        let mut picture = Self { width: tree.width, height: tree.height, ..Self::default() };
        picture.shapes.extend(tree.boxed.map(|(area, _)| Shape::Box(area, &AROUND_REDEX)));
        for (node, parent) in tree.edges() {
            picture.line(&[(parent.x, parent.y), (node.x, node.y)], if node.leads_to_hole { &SPINE } else { &EDGE });
        }
        for node in &tree.nodes {
            let style = if node.marks.has(Marks::REDEX | Marks::STUCK) { &REDEX } else { &NODE };
            picture.node((node.x, node.y), node.width, &node.label, style);
            let depth = std::iter::successors(node.parent, |&parent| tree.nodes[parent].parent).count();
            let starts_redex = node.marks.has(Marks::REDEX)
                && !node.parent.is_some_and(|parent| tree.nodes[parent].marks.has(Marks::REDEX));
            let remark = if starts_redex { "    [redex]" } else { "" };
            picture.outline += &format!("{}{}{remark}\n", "  ".repeat(depth), node.label.text());
        }
        picture
    }

    pub(super) fn of_graph(graph: &Drawing, locale: Locale) -> Self {
        let mut picture = Self { width: graph.width, height: graph.height, ..Self::default() };
        for edge in &graph.edges {
            let style = |path: Option<usize>| path.map_or(&EDGE, |path| &PATHS[path % PATHS.len()]);
            picture.shapes.extend(graph.lines(edge).into_iter().map(|(path, line)| Shape::Curve(line, style(path))));
            picture.shapes.push(Shape::Curve(graph.arrowhead(edge), &SOLID));
        }
        for (index, node) in graph.nodes.iter().enumerate() {
            let (centre, is_unfinished) = ((node.x, node.y), node.is_expandable || node.is_truncated);
            picture.node(centre, node.width, &node.term, if is_unfinished { &UNFINISHED } else { &NODE });
            if node.is_final {
                picture.shapes.push(Shape::Box(centred(centre, node.width + 8.0, NODE_HEIGHT + 8.0), &FINAL));
            }
            picture.outline += &format!("({}) {}\n", index + 1, node.term.text());
            for edge in graph.edges.iter().filter(|edge| edge.from == index) {
                let paths = edge.paths.iter().map(|&path| graph.paths[path].get(locale));
                let remarks: Vec<_> = std::iter::once(edge.label.id).chain(paths).collect();
                picture.outline += &format!("    → ({})    [{}]\n", edge.to + 1, remarks.join(", "));
            }
            picture.outline += if is_unfinished { "    ⋮\n" } else { "" };
        }
        picture.key(graph.paths.iter().map(|title| Formula::symbol(title.get(locale))));
        picture
    }

    pub(crate) fn line(&mut self, points: &[Point], style: &'static Style) {
        self.shapes.push(Shape::Curve(Curve::through(points), style));
    }

    pub(crate) fn dot(&mut self, centre: Point) {
        self.shapes.push(Shape::Box(centred(centre, 7.0, 7.0), &SOLID));
    }

    pub(crate) fn label(&mut self, centre: Point, text: &str) {
        self.shapes.push(Shape::Text(centre, Formula::symbol(text)));
    }

    /// The box has the colour, so its text loses its marks.
    pub(crate) fn node(&mut self, centre: Point, width: f64, label: &Formula, style: &'static Style) {
        let label = Formula(label.0.iter().map(|token| Token::new(token.text.clone(), token.class)).collect());
        self.shapes.extend([Shape::Box(centred(centre, width, NODE_HEIGHT), style), Shape::Text(centre, label)]);
    }

    /// Adds, at the bottom, what each of `PATHS` stands for.
    pub(crate) fn key(&mut self, titles: impl Iterator<Item = Formula>) {
        for (title, style) in titles.zip(PATHS.iter().cycle()) {
            let (y, width) = (self.height + KEY_LINE / 2.0, title.width() as f64 * CHARACTER);
            self.line(&[(16.0, y), (56.0, y)], style);
            self.shapes.push(Shape::Text((66.0 + width / 2.0, y), title));
            (self.width, self.height) = (self.width.max(82.0 + width), self.height + KEY_LINE);
        }
    }

    /// Each once.
    pub(super) fn styles(&self) -> Vec<&'static Style> {
        let mut styles = Vec::new();
        for shape in &self.shapes {
            if let Shape::Box(_, style) | Shape::Curve(_, style) = *shape {
                crate::base::index_or_push(&mut styles, style);
            }
        }
        styles
    }
}

fn centred((x, y): Point, width: f64, height: f64) -> Rectangle {
    Rectangle { x: x - width / 2.0, y: y - height / 2.0, width, height }
}
