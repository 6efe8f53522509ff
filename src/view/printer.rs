//! Writes terms, environments and arrows in one course's notation.

use std::cell::RefCell;
use std::rc::Rc;

use super::abbreviations::{Abbreviation, Abbreviations};
use super::formula::{Class, Formula, subscript};
use super::schema::typeset;
use super::window::{Budget, Window};
use crate::base::locale::Locale;
use crate::engine::rule::Semantics;
use crate::languages::Language;
use crate::program::Program;
use crate::program::options::{Options, Read, words};
use crate::syntax::form::{Style, Syntax};
use crate::syntax::legend::{Legend, short_bindings};
use crate::term::{Name, NameSet, Path, Term};

/// Nodes in a term that is only mentioned, in a sentence or a side condition.
pub(crate) const BRIEF: u32 = 14;
/// Nodes in a term that should fit on a line.
pub(crate) const LINE: u32 = 36;

pub struct Printer {
    pub language: &'static Language,
    pub(crate) semantics: &'static Semantics,
    pub locale: Locale,
    pub style: Style<'static>,
    /// The program's free variables. Any other variable is bound, though its binder may be outside the window.
    pub(crate) free: NameSet,
    pub legend: RefCell<Legend>,
    pub(crate) abbreviations: Option<Rc<Abbreviations>>,
    /// The abbreviations that the reader has opened. A name is here once for each level of its recursion.
    pub(crate) opened: Vec<String>,
    /// The abbreviations that have been written, which a figure then defines.
    pub(crate) used: RefCell<Vec<Abbreviation>>,
}

impl Printer {
    pub fn new(program: &Program, locale: Locale, syntax: Syntax) -> Self {
        let given = program.bindings.iter().map(|&(x, _)| x);
        let free = given.fold(program.setup.reserved.free.clone(), |free, x| free.without(x));
        Self {
            free: if program.has_store() { NameSet::EMPTY } else { free },
            ..Self::for_rules(program.language, program.semantics(), locale, syntax)
        }
    }

    pub(crate) fn for_rules(
        language: &'static Language,
        semantics: &'static Semantics,
        locale: Locale,
        syntax: Syntax,
    ) -> Self {
        let style = Style { grammar: &language.grammar, symbols: true, syntax };
        Self {
            language,
            semantics,
            locale,
            style,
            free: NameSet::EMPTY,
            legend: RefCell::default(),
            abbreviations: None,
            opened: Vec::new(),
            used: RefCell::default(),
        }
    }

    /// Writes these abbreviations, but for those that `options` open.
    pub(crate) fn abbreviating(self, abbreviations: Option<Rc<Abbreviations>>, options: &Options) -> Self {
        Self { abbreviations, opened: words(options.text("opened")).map(String::from).collect(), ..self }
    }

    pub(crate) fn abbreviation(&self, term: &Term) -> Option<Abbreviation> {
        self.abbreviations.as_ref()?.find(term)
    }

    /// Counts the abbreviations that `other` has written among its own.
    pub(crate) fn also_defines(&self, other: &Self) {
        let mut used = self.used.borrow_mut();
        for abbreviation in other.used.take() {
            if used.iter().all(|own| own.name != abbreviation.name) {
                used.push(abbreviation);
            }
        }
    }

    /// The nodes that `term` takes to write. Beyond `most`, it may say too many.
    pub(crate) fn size(&self, term: &Term, most: u32) -> u32 {
        self.abbreviations.as_ref().map_or(term.size(), |abbreviations| abbreviations.size(term, most))
    }

    pub fn window(&self, term: &Term, budget: u32, focus: Option<&[u8]>) -> Window {
        self.opened_window(term, budget, focus, &[])
    }

    /// A window in which the subterms at the positions `opened` are neither folded nor abbreviated.
    pub(crate) fn opened_window(&self, term: &Term, budget: u32, focus: Option<&[u8]>, opened: &[Path]) -> Window {
        Window::new(term, Budget { nodes: budget, focus }, opened, self)
    }

    /// A term on one line, with no focus and nothing to click.
    pub fn term(&self, term: &Term, budget: u32) -> Formula {
        self.window(term, budget, None).line().inert()
    }

    /// A term to go between backticks in a message.
    pub fn quote(&self, term: &Term) -> String {
        self.term(term, BRIEF).text()
    }

    pub fn name(&self, x: Name) -> Formula {
        self.term(&Term::var(x), 1)
    }

    /// A short environment in full, any other by its name in the legend.
    pub fn environment(&self, environment: &Term) -> Formula {
        match short_bindings(environment) {
            Some(bindings) => self.map(bindings.into_iter().map(|(x, v)| self.maps_to(self.name(x), v))),
            None => environment_name(self.legend.borrow_mut().number(environment)),
        }
    }

    pub(crate) fn maps_to(&self, key: Formula, value: &Term) -> Formula {
        key.then_symbol(" ↦ ").then(self.term(value, BRIEF).denoted())
    }

    /// `{a, b}`, or `∅`.
    pub fn map(&self, entries: impl Iterator<Item = Formula>) -> Formula {
        match Formula::join(entries, ", ") {
            none if none.is_empty() => Formula::symbol("∅"),
            entries => Formula::symbol("{").then(entries).then_symbol("}"),
        }
    }

    /// The `[x ← v]` that follows a term.
    pub fn substitution(&self, x: &Formula, v: &Formula) -> Formula {
        let part = |c: char| match c {
            'x' => x.clone(),
            'v' => v.clone(),
            _ => Formula::of(c, Class::Symbol),
        };
        Formula::join(self.language.notation.substitution.chars().map(part), "").inert()
    }
}

/// `left` and `right` with an arrow such as `→_ε` between them.
pub(crate) fn related(left: Formula, arrow: &str, right: Formula) -> Formula {
    left.then_symbol(" ").then(relation(arrow)).then_symbol(" ").then(right)
}

pub fn relation(arrow: &str) -> Formula {
    let mut arrow = typeset(arrow);
    arrow.0.iter_mut().take(1).for_each(|token| token.class = Class::Relation);
    arrow
}

pub(crate) fn environment_name(number: usize) -> Formula {
    Formula::of(format!("ℰ{}", subscript(number)), Class::Meta)
}
