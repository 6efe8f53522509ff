//! Names for the closed functions of a run, so that it reads `3 * fact 2` as on a board. They are for display only.

use super::church;
use super::formula::subscript;
use crate::base::fuel::Fuel;
use crate::engine::stepper::{Fired, State};
use crate::program::Program;
use crate::program::options::{Options, Read};
use crate::syntax::grammar::Dialect;
use crate::term::rewrite::subterms;
use crate::term::{Name, Shape, Term, alpha};

/// The work that is spent on finding definitions, from the start of the run.
const SEARCH: Fuel = Fuel(40_000);
const MAX_DEFINITIONS: usize = 100;
/// A local definition makes another function at each call. Only so many of them are named: `f`, `f₂`, `f₃`…
const MAX_NAMESAKES: usize = 9;
/// Names that stand for this many nodes in all shorten a run much.
const MUCH: u32 = 22;
/// The nodes of a program that are searched for encodings, to decide that.
const SEARCHED_NODES: usize = 1000;

#[derive(Default)]
pub(crate) struct Abbreviations {
    definitions: Vec<Abbreviation>,
    knows_encodings: bool,
    /// The nodes that they stand for.
    saving: u32,
}

#[derive(Clone)]
pub(crate) struct Abbreviation {
    pub name: String,
    pub term: Term,
    /// The variable that was defined. An encoding has none.
    pub variable: Option<Name>,
    /// It is a recursive definition that is not unfolded yet. The function that it unfolds to has the same name.
    pub is_recursive: bool,
}

impl Abbreviations {
    /// What `bindings` give, and what `let` and recursion substitute in the first steps of the run.
    pub(crate) fn of(program: &Program) -> Self {
        let mut all = Self { knows_encodings: program.language.grammar.dialect == Dialect::Church, ..Self::default() };
        for (x, v) in &program.bindings {
            all.define(*x, v, None);
        }
        let (mut state, mut fuel) = (program.start(), SEARCH);
        while fuel.is_left()
            && let Ok(fired) = state.step()
        {
            fuel.burn(fired.work);
            all.learn(&fired, &state);
        }
        let encodings = subterms(&program.term).take(SEARCHED_NODES).filter(|term| all.encoding(term).is_some());
        // Whoever wrote Ω does not want it spelt out.
        let encoded: u32 = encodings.map(|term| if church::is_omega(term) { MUCH } else { term.size() }).sum();
        all.saving = all.definitions.iter().fold(encoded, |saving, own| saving.saturating_add(own.term.size()));
        all
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.saving == 0
    }

    /// Whether the page shows them: as the option `names` says, or else if they shorten the run much.
    pub(crate) fn are_wanted(&self, options: &Options) -> bool {
        match options.text("names") {
            "auto" => self.saving >= MUCH,
            choice => choice == "on",
        }
    }

    /// A function is named only if it descends from the defined one, so that a look-alike written elsewhere is not.
    pub(crate) fn find(&self, term: &Term) -> Option<Abbreviation> {
        if term.size() == 1 || !is_closed(term) {
            return None;
        }
        let is_same = |own: &&Abbreviation| own.term.origin() == term.origin() && alpha::equivalent(&own.term, term);
        self.definitions.iter().find(is_same).cloned().or_else(|| self.encoding(term))
    }

    /// The size of a term whose abbreviations count for one node each. Counting stops at `most`.
    pub(crate) fn size(&self, term: &Term, most: u32) -> u32 {
        let (mut size, mut pending) = (0, vec![term]);
        while let Some(next) = pending.pop() {
            size += 1;
            if size > most {
                return term.size();
            } else if self.find(next).is_none() {
                pending.extend(next.children());
            }
        }
        size
    }

    fn encoding(&self, term: &Term) -> Option<Abbreviation> {
        let name = self.knows_encodings.then(|| church::name(term))??;
        Some(Abbreviation { name, term: term.clone(), variable: None, is_recursive: false })
    }

    /// Notes the definition that a step has substituted, if it has.
    fn learn(&mut self, fired: &Fired, after: &State) {
        match fired.axiom.substitution(&fired.redex, &after.memory) {
            Some((_, f, v)) if v.is(&fired.redex) => self.define(f, &after.focus, Some(&v)),
            Some((_, x, v)) if fired.redex.shape() == Shape::Let => self.define(x, &v, None),
            _ => {}
        }
    }

    /// `recursion` is the recursive definition that unfolds to `function`.
    fn define(&mut self, x: Name, function: &Term, recursion: Option<&Term>) {
        if function.shape() != Shape::Fun || !is_closed(function) || self.definitions.len() >= MAX_DEFINITIONS {
            return;
        }
        let namesakes = self.definitions.iter().filter(|own| own.variable == Some(x) && !own.is_recursive).count();
        let has_name = || self.find(function).is_some_and(|own| own.variable.is_some());
        if x == Name::WILDCARD || namesakes >= MAX_NAMESAKES || has_name() {
            return;
        }
        let name = if namesakes == 0 { x.to_string() } else { format!("{x}{}", subscript(namesakes + 1)) };
        let definition = |term: &Term, is_recursive| Abbreviation {
            name: name.clone(),
            term: term.clone(),
            variable: Some(x),
            is_recursive,
        };
        self.definitions.push(definition(function, false));
        self.definitions.extend(recursion.map(|recursion| definition(recursion, true)));
    }
}

fn is_closed(term: &Term) -> bool {
    term.free().variables().next().is_none()
}
