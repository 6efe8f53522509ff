//! A denotation: its equations, its tree and its plot.

use petitpas::internal::export::Line;
use petitpas::internal::options::Read;
use petitpas::internal::syntax::problem::excerpt;
use petitpas::internal::workbench::denote::{Denotation, EQUATIONS, PLOTTED, Plot};

use crate::dom::{El, el, group};
use crate::draw::text::{Pointed, formula, rule_name};
use crate::draw::tree::{is_large, point, tree};
use crate::draw::viewport::viewport;
use crate::stages::deferred;
use crate::ui::{Ui, panel};

/// Of a long unfolding, the latest lines.
const MAX_LINES: usize = 16;
/// The plot, in the units of its drawing.
const UNIT: f64 = 36.0;
const HEIGHT: f64 = 200.0;

pub fn panels(denotation: &Denotation, at: usize, ui: &Ui) -> El {
    let (own, is_presenting) = (&denotation.own, ui.options.flag("present"));
    let first = (at + 1).saturating_sub(if is_presenting { MAX_LINES / 2 } else { MAX_LINES });
    let line = |line: &Line| {
        el("li")
            .child(formula(&line.arrow))
            .child(formula(&line.body))
            .child(el("span").maybe(line.rule.as_ref().map(rule_name)))
    };
    let lines = el("ul.unfolding")
        .maybe((first > 0).then(|| el("li").text("⋮")))
        .children(own.unfolding(first..at + 1, ui.locale).iter().map(line));
    let law =
        |&(name, law): &(&str, &str)| el("li").child(rule_name(&name.into())).text(" ").child(el("code").text(law));
    let unfolding = panel(ui.t("Equations", "Équations"), group())
        .child(lines)
        .child(el("ul.laws").children(EQUATIONS.iter().map(law)));

    // The node whose equation comes next.
    let (window, title) =
        (own.tree(ui.locale), ui.t("The function of each subtree", "La fonction de chaque sous-arbre"));
    let owner = ui.clone();
    let functions = panel(title, group()).child(deferred(is_large(&window).into(), move || {
        let drawing = tree(&window, &Pointed::node(&window, at), owner.locale).label(title);
        viewport(&owner, title, &[".pointed"], true, drawing)
    }));
    // A lecture does not give the end away.
    let plot = (!is_presenting || at >= own.equations()).then(|| plot(denotation, ui));
    el("div.bench-columns").child(unfolding).child(el("div.views").child(functions).maybe(plot))
}

fn plot(denotation: &Denotation, ui: &Ui) -> El {
    let (Plot { least, most, axis, curves }, title) = (denotation.plot(), ui.t("Plot", "Graphe"));
    let (edge, y) = (PLOTTED as f64 * UNIT, |height: i64| HEIGHT - height as f64 * HEIGHT / 1000.0);
    let label = |x: f64, y: f64, text: &str| el("text").number("x", x).number("y", y).text(&excerpt(text));
    let curve = |(heights, class): (&Vec<i64>, &str)| {
        let places = || (-PLOTTED..).zip(heights).map(|(x, &height)| point(x as f64 * UNIT, y(height)));
        let line = format!("M{}", places().collect::<Vec<_>>().join("L"));
        let dots: String = places().map(|place| format!("M{place}h0")).collect();
        el("g").class(class).child(el("path.line").attr("d", &line)).child(el("path.dots").attr("d", &dots))
    };
    let axes = format!("M{}H{}M{}V0", point(-edge, y(axis)), PLOTTED * UNIT as i64, point(0.0, HEIGHT));
    let drawing = el("svg.function-plot")
        .attr("viewBox", "-200 -24 400 264")
        .attr("role", "img")
        .label(ui.t("The values for x from -5 to 5", "Les valeurs pour x de -5 à 5"))
        .child(el("path.axes").attr("d", &axes))
        .children([-PLOTTED, PLOTTED].map(|x| label(x as f64 * UNIT, y(axis) + 20.0, &x.to_string())))
        .child(label(0.0, -8.0, &most.to_string()))
        .child(label(0.0, HEIGHT + 18.0, &least.to_string()))
        .children(curves.iter().zip(["own", "other"]).map(curve));
    let legend = denotation
        .meanings()
        .zip(["own", "other"])
        .map(|(meaning, class)| el("li").class(class).child(el("code").text("x ↦ ").text(&meaning.polynomial())));
    panel(title, group()).child(drawing).child(el("ul.curves").children(legend))
}
