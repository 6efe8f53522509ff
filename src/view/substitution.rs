//! A substitution unfolded into its defining equations, one case at a time.

use super::formula::{Class, Formula, Marks, Token};
use super::printer::{BRIEF, Printer};
use super::window::Window;
use crate::engine::moment::Moment;
use crate::say;
use crate::term::rewrite::map_bottom_up;
use crate::term::substitute::{Clash, Substitution};
use crate::term::{Name, Sugar, Term};

const MAX_EQUATIONS: usize = 40;
/// A substitution in a larger term is not unfolded.
const MAX_SIZE: u32 = 20_000;

pub struct Unfolding {
    /// `v = …`, if the value is too long to repeat in each equation.
    pub abbreviation: Option<Formula>,
    pub equations: Vec<Equation>,
    pub is_cut: bool,
}

pub struct Equation {
    pub depth: usize,
    pub left: Formula,
    pub right: Formula,
    pub case: Case,
    pub reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Replaced,
    Untouched,
    Inside,
    Shadowed,
    Renamed,
    Captured,
}

/// The substitution that the moment's step makes, if it makes one.
pub(crate) fn unfold(moment: &Moment, printer: &Printer) -> Option<Unfolding> {
    let fired = moment.fired.as_ref().ok()?;
    let (e, x, v) = fired.axiom.substitution(&fired.redex, &moment.after.memory)?;
    let is_long = v.size() > 3;
    let value = if is_long { Formula::of("v", Class::Meta) } else { printer.term(&v, 3) };
    let unfolder = Unfolder {
        x,
        v: &v,
        naive: moment.after.setup.naive,
        suffix: printer.substitution(&printer.name(x), &value),
        value,
        printer,
    };
    let mut pending: Vec<_> = (e.size() <= MAX_SIZE).then(|| (0, one_binder_per_node(e))).into_iter().collect();
    let mut equations = Vec::new();
    while equations.len() < MAX_EQUATIONS
        && let Some((depth, e)) = pending.pop()
    {
        let (equation, parts) = unfolder.equation(&e, depth);
        equations.push(equation);
        pending.extend(parts.into_iter().rev().map(|part| (depth + 1, part)));
    }
    let abbreviation = is_long.then(|| unfolder.value.clone().then_symbol(" = ").then(printer.term(&v, 2 * BRIEF)));
    Some(Unfolding { abbreviation, is_cut: equations.is_empty() || !pending.is_empty(), equations })
}

/// Removes the sugar that hides binders, since each equation deals with one binder.
fn one_binder_per_node(e: &Term) -> Term {
    map_bottom_up(e, |node| match node.sugar() {
        Sugar::Curried | Sugar::Rec | Sugar::Let { .. } => Term::new(node.kind().clone()),
        _ => node,
    })
}

struct Unfolder<'a> {
    x: Name,
    v: &'a Term,
    naive: bool,
    value: Formula,
    suffix: Formula,
    printer: &'a Printer,
}

impl Unfolder<'_> {
    /// The equation for `e`, and the subterms that it leaves to substitute in.
    fn equation(&self, e: &Term, depth: usize) -> (Equation, Vec<Term>) {
        let (x, locale) = (self.x, self.printer.locale);
        let mut substitution = Substitution::new(x, self.v, self.naive);
        let renamed = substitution.avoid_capture(e);
        let (case, reason) = match (substitution.clashes.first(), e.binder()) {
            _ if e.as_var() == Some(x) => {
                (Case::Replaced, say!(locale, "the variable itself is replaced", "la variable elle-même est remplacée"))
            }
            _ if e.as_var().is_some() => {
                (Case::Untouched, say!(locale, "another variable stays", "une autre variable reste"))
            }
            _ if e.size() == 1 => (Case::Untouched, say!(locale, "a constant stays", "une constante reste")),
            (_, Some((y, _))) if y == x => (
                Case::Shadowed,
                say!(
                    locale,
                    "this binder shadows `{x}`, so its scope is left alone",
                    "ce lieur masque `{x}` : on ne touche pas à sa portée"
                ),
            ),
            (Some(Clash::Renamed { from, to }), _) => (
                Case::Renamed,
                say!(
                    locale,
                    "`{from}` is free in the value, so the binder is first renamed to `{to}`",
                    "`{from}` est libre dans la valeur : le lieur est d’abord renommé en `{to}`"
                ),
            ),
            (Some(Clash::Captured(y)), _) => (
                Case::Captured,
                say!(
                    locale,
                    "`{y}` is free in the value, and this binder captures it",
                    "`{y}` est libre dans la valeur, et ce lieur le capture"
                ),
            ),
            (_, Some((y, _))) => {
                (Case::Inside, say!(locale, "the binder `{y}` is not in the way", "le lieur `{y}` ne gêne pas"))
            }
            _ => (Case::Inside, say!(locale, "each part in turn", "chaque partie à son tour")),
        };
        let after = renamed.as_ref().unwrap_or(e);
        let window = self.printer.window(after, BRIEF, None);
        let is_reached =
            |&child: &usize| window.nodes[child].path.first().is_none_or(|&index| after.binder_over(index) != Some(x));
        let reached: Vec<usize> = window.nodes[0].children.iter().copied().filter(is_reached).collect();
        let right = if case == Case::Replaced { self.value.clone() } else { self.substituted_in(&window, &reached) };
        let left = self.substituted_in(&self.printer.window(e, BRIEF, None), &[0]);
        let parts = reached.iter().map(|&child| window.nodes[child].term.clone()).collect();
        (Equation { depth, left, right, case, reason }, parts)
    }

    /// The window's text, with the substitution written after each of `nodes`.
    fn substituted_in(&self, window: &Window, nodes: &[usize]) -> Formula {
        let mut tokens = window.line().0;
        for &node in nodes.iter().rev() {
            let inside = |token: &Token| token.node.is_some_and(|own| (node..window.nodes[node].end).contains(&own));
            let (Some(first), Some(last)) = (tokens.iter().position(inside), tokens.iter().rposition(inside)) else {
                continue;
            };
            let is_bracketed = first > 0
                && tokens[first - 1].text.trim() == "("
                && tokens.get(last + 1).is_some_and(|next| next.text.trim() == ")");
            let is_whole = window.nodes[node].children.is_empty() || window.nodes[node].term.as_pair().is_some();
            let end = last + 1 + usize::from(is_bracketed);
            tokens.splice(end..end, self.suffix.clone().marked(Marks::REPLACED).0);
            if !is_bracketed && !is_whole {
                tokens.insert(last + 1, Token::new(")", Class::Symbol));
                tokens.insert(first, Token::new("(", Class::Symbol));
            }
        }
        Formula(tokens).inert()
    }
}
