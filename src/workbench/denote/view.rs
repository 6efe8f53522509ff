//! A denotation as equations, as a tree and as a plot.

use super::{Denotation, Meaning};
use crate::base::locale::{Locale, Text};
use crate::base::source::excerpt;
use crate::export::figure::picture::{EDGE, PATHS, Picture};
use crate::export::{Block, Figure, Line, Stretch};
use crate::languages::workbenches::DENOTE;
use crate::say;
use crate::term::{Int, Kind, Op};
use crate::view::formula::{Class, Formula, Marks, Token};
use crate::view::printer::relation;
use crate::view::tree::{CHARACTER, Tree};
use crate::view::window::Window;
use crate::workbench::arithmetic::polynomial::Polynomial;
use crate::workbench::{Verdict, printer};

/// The plot goes from `-PLOTTED` to `PLOTTED`.
pub const PLOTTED: i64 = 5;

pub const EQUATIONS: [(&str, &str); 5] = [
    ("Const", "⟦k⟧(x) = k"),
    ("Var", "⟦x⟧(x) = x"),
    ("Add", "⟦a + b⟧(x) = ⟦a⟧(x) + ⟦b⟧(x)"),
    ("Sub", "⟦a - b⟧(x) = ⟦a⟧(x) - ⟦b⟧(x)"),
    ("Mul", "⟦a * b⟧(x) = ⟦a⟧(x) × ⟦b⟧(x)"),
];

/// Heights go from 0, for `least`, to 1000, for `most`.
pub(crate) struct Plot {
    pub least: Int,
    pub most: Int,
    pub axis: i64,
    /// For each function, its height at each integer.
    pub curves: Vec<Vec<i64>>,
}

impl Meaning {
    /// The number of equations that unfold ⟦e⟧: one for each node, and one that gives the polynomial.
    pub(crate) fn equations(&self) -> usize {
        self.functions.len() + 1
    }

    /// The lines in `shown` of the unfolding. Line 0 is ⟦e⟧(x), and each later line applies one equation.
    pub(crate) fn unfolding(&self, shown: std::ops::Range<usize>, locale: Locale) -> Vec<Line> {
        let window = self.window(locale);
        let words = window.line();
        let line = |count: usize| {
            let (rule, body) = match count.checked_sub(1).map(|last| window.nodes.get(last)) {
                None => return unfolded(&window, &words, 0).into(),
                Some(None) => {
                    (locale.pick("algebra", "algèbre"), Formula::symbol(&self.polynomial()).marked(Marks::RESULT))
                }
                Some(Some(node)) => (equation(node.term.kind()), unfolded(&window, &words, count)),
            };
            Line { arrow: relation("="), body, rules: vec![rule.into()] }
        };
        shown.map(line).collect()
    }

    pub(in crate::workbench) fn unfolding_figure(&self, stretch: Stretch, locale: Locale) -> Figure {
        let gap = (stretch.first > 0).then(|| Formula::of("⋮", Class::Prose).into());
        let lines = self.unfolding(stretch.first as usize..stretch.last as usize + 1, locale);
        Figure(vec![Block::Lines(gap.into_iter().chain(lines).collect())])
    }

    /// The expression's tree, with the function of each subtree beside its root.
    pub(crate) fn tree(&self, locale: Locale) -> Window {
        self.tree_after(self.equations(), locale)
    }

    /// The same, with only the subtrees that so many `equations` have unfolded. The root's function takes them all.
    pub(crate) fn tree_after(&self, equations: usize, locale: Locale) -> Window {
        let mut window = self.window(locale);
        for (node, function) in window.nodes.iter_mut().zip(&self.functions) {
            if equations >= node.parent.map_or(self.equations(), |_| node.end) {
                node.label.0.push(Token::new(format!(" : x ↦ {}", excerpt(&written(function))), Class::Constant));
            }
        }
        window
    }

    pub(crate) fn polynomial(&self) -> String {
        written(self.function())
    }

    fn window(&self, locale: Locale) -> Window {
        printer(&DENOTE, locale).window(&self.expression, u32::MAX, None)
    }
}

fn equation(kind: &Kind) -> &'static str {
    match kind {
        Kind::Int(_) => "Const",
        Kind::Op(Op::Add, ..) => "Add",
        Kind::Op(Op::Sub, ..) => "Sub",
        Kind::Op(..) => "Mul",
        _ => "Var",
    }
}

/// The line in which the first `count` nodes have been unfolded into arithmetic. The subtrees below them are still
/// inside ⟦ ⟧.
fn unfolded(window: &Window, words: &Formula, count: usize) -> Formula {
    let bracketed = |word: &Token| window.ancestry(word.node?).take_while(|&node| node >= count).last();
    let mut line = Formula::default();
    for stretch in words.0.chunk_by(|a, b| bracketed(a) == bracketed(b)) {
        let mut part = Formula(stretch.to_vec());
        match bracketed(&stretch[0]) {
            Some(node) => {
                let marks = if node == count { Marks::REDEX } else { Marks::NONE };
                part = Formula::symbol("⟦").then(part).then_symbol("⟧(x)").marked(marks);
            }
            None => part.0.iter_mut().for_each(|word| word.text = word.text.replace('*', "×")),
        }
        line = line.then(part);
    }
    line.inert()
}

fn written(function: &Polynomial) -> String {
    function.written("", |degree| {
        let raised = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0')).filter(|_| degree > 1);
        std::iter::once('x').chain(degree.to_string().bytes().filter_map(raised)).collect()
    })
}

impl Denotation {
    pub(crate) fn meanings(&self) -> impl Iterator<Item = &Meaning> {
        std::iter::once(&self.own).chain(&self.other)
    }

    pub(crate) fn plot(&self) -> Plot {
        let values = |meaning: &Meaning| (-PLOTTED..=PLOTTED).map(|x| meaning.at(&Int::Small(x))).collect();
        let values: Vec<Vec<Int>> = self.meanings().map(values).collect();
        let (mut least, mut most) = (Int::ZERO, Int::Small(1));
        for y in values.iter().flatten() {
            (least, most) = (least.min(y.clone()), most.max(y.clone()));
        }
        let height = |y: &Int| match y.minus(&least).times(&Int::Small(1000)).quotient(&most.minus(&least)) {
            Some(Int::Small(height)) => height,
            _ => 0,
        };
        let curves = values.iter().map(|curve| curve.iter().map(height).collect()).collect();
        Plot { axis: height(&Int::ZERO), curves, least, most }
    }

    pub(crate) fn verdict(&self, locale: Locale) -> Verdict {
        let own = self.own.polynomial();
        let (outcome, title, explanation) = match (&self.other, self.difference()) {
            (None, _) => (
                "function",
                Text("A polynomial", "Un polynôme"),
                say!(locale, "The expression denotes `x ↦ {own}`.", "L’expression dénote `x ↦ {own}`."),
            ),
            (Some(_), None) => (
                "same",
                Text("The same function", "La même fonction"),
                say!(locale, "Both expressions denote `x ↦ {own}`.", "Les deux expressions dénotent `x ↦ {own}`."),
            ),
            (Some(other), Some(x)) => (
                "different",
                Text("Different functions", "Des fonctions différentes"),
                say!(
                    locale,
                    "At `x = {x}`, `{own}` is {} and `{}` is {}.",
                    "En `x = {x}`, `{own}` vaut {} et `{}` vaut {}.",
                    self.own.at(&x),
                    other.polynomial(),
                    other.at(&x)
                ),
            ),
        };
        Verdict { outcome, title, explanation }
    }

    pub(in crate::workbench) fn plot_figure(&self) -> Figure {
        let Plot { least, most, axis, curves } = self.plot();
        let [least, most] = [least, most].map(|bound| excerpt(&bound.to_string()));
        let width = (least.len().max(most.len()) as f64 * CHARACTER).max(480.0);
        let point = |x: i64, height: i64| (width / 2.0 + 42.0 * x as f64, 290.0 - height as f64 / 4.0);
        let mut picture = Picture { width, height: 330.0, ..Picture::default() };
        picture.line(&[point(-PLOTTED, axis), point(PLOTTED, axis)], &EDGE);
        picture.line(&[point(0, 0), point(0, 1000)], &EDGE);
        for x in [-PLOTTED, PLOTTED] {
            picture.label(point(x, axis - 70), &x.to_string());
        }
        picture.label(point(0, 1070), &most);
        picture.label(point(0, -70), &least);
        for (curve, style) in curves.iter().zip(&PATHS) {
            let points: Vec<_> = (-PLOTTED..).zip(curve).map(|(x, &height)| point(x, height)).collect();
            picture.line(&points, style);
            points.into_iter().for_each(|point| picture.dot(point));
        }
        picture.key(self.meanings().map(|meaning| Formula::symbol(&format!("x ↦ {}", excerpt(&meaning.polynomial())))));
        let row = |first: String, cell: &dyn Fn(&Meaning) -> String| {
            std::iter::once(first).chain(self.meanings().map(cell)).collect::<Vec<_>>().join("\t") + "\n"
        };
        let values =
            (-PLOTTED..=PLOTTED).map(|x| row(x.to_string(), &|meaning| meaning.at(&Int::Small(x)).to_string()));
        picture.outline = std::iter::once(row("x".to_owned(), &Meaning::polynomial)).chain(values).collect();
        Figure(vec![Block::Picture(picture)])
    }

    pub(in crate::workbench) fn figure(&self, locale: Locale) -> Figure {
        let lines = |meaning: &Meaning| Block::Lines(meaning.unfolding(0..meaning.equations() + 1, locale));
        let mut blocks = vec![lines(&self.own), Block::Picture(Picture::of_tree(&Tree::new(&self.own.tree(locale))))];
        blocks.extend(self.other.as_ref().map(lines));
        Figure(blocks)
    }
}
