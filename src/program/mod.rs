//! A program that has been read, with its options checked: where every run, derivation and machine starts.

mod applies;
pub(crate) mod link;
pub(crate) mod option_table;
pub(crate) mod options;
pub(crate) mod other_language;
mod refusal;
mod setup;

use std::rc::Rc;

pub use applies::option_applies;
pub(crate) use applies::wrong_command;
use options::{Options, Read};
use refusal::{impure, unreadable};
use setup::{bindings, reserved, setup};

use crate::base::error::Error;
use crate::base::locale::Locale;
use crate::engine::attempt::Goal;
use crate::engine::derivation::Derivation;
use crate::engine::machine_run::MachineRun;
use crate::engine::memory::Memory;
use crate::engine::rule::{Machine, Semantics, Storage};
use crate::engine::run::Run;
use crate::engine::setup::{Numbered, Setup};
use crate::engine::stepper::State;
use crate::languages::{Language, ProofStyle, Variant};
use crate::say;
use crate::syntax::read::{self, Reading};
use crate::term::let_free::without_let;
use crate::term::rewrite::subterms;
use crate::term::substitute::substitute_all;
use crate::term::{Name, Shape, Term};

#[derive(Clone)]
pub struct Program {
    pub options: Options,
    pub language: &'static Language,
    pub(crate) variant: &'static Variant,
    /// As typed, before `bindings` are applied.
    pub term: Term,
    pub bindings: Vec<(Name, Term)>,
    /// With `bindings` substituted, unless they go to a store.
    bound: Term,
    pub(crate) reading: Rc<Reading>,
    pub(crate) setup: Rc<Setup>,
}

impl Program {
    pub fn new(options: &Options) -> Result<Self, Error> {
        let (language, source, locale) = (options.language(), options.text("program"), options::locale(options));
        let variant = variant(options);
        let semantics = semantics(variant, options);
        if language.is_workbench() {
            return Err(wrong_command(language, locale));
        }
        options.check()?;
        let bindings = bindings(options, semantics)?;
        let given: Vec<_> = bindings.iter().map(|&(x, _)| x).collect();
        let reading = read::program(source, &language.grammar, &given);
        let reading = reading.map_err(|problem| unreadable(&problem, source, language, locale))?;
        let setup = setup(options, semantics, reserved(&reading.term, &bindings))?;
        Ok(Self {
            bound: bind(&reading.term, &bindings, semantics),
            options: options.clone(),
            language,
            variant,
            term: reading.term.clone(),
            bindings,
            reading: Rc::new(reading),
            setup: Rc::new(setup),
        })
    }

    pub fn locale(&self) -> Locale {
        options::locale(&self.options)
    }

    pub(crate) fn semantics(&self) -> &'static Semantics {
        self.setup.semantics
    }

    pub fn has_store(&self) -> bool {
        matches!(self.semantics().storage, Storage::Store)
    }

    /// The variables that neither the program nor `bindings` give a value.
    pub fn free_variables(&self) -> impl Iterator<Item = Name> {
        self.bound.free().variables().filter(|_| !self.has_store())
    }

    /// The origins of the functions that definitions call `name`.
    pub(crate) fn origins_of(&self, name: &str) -> Vec<u32> {
        self.reading.functions.iter().filter(|(own, _)| *own.text() == *name).map(|&(_, origin)| origin).collect()
    }

    pub fn start(&self) -> State {
        let mut memory = Memory::default();
        for (x, v) in self.bindings.iter().filter(|_| self.has_store()) {
            memory.assign(*x, v);
        }
        State::start(self.setup.clone(), self.bound.clone(), memory)
    }

    pub(crate) fn run(&self) -> Run {
        Run::new(self.start())
    }

    /// A derivation that keeps about `keep` judgements at a time.
    pub(crate) fn derivation(&self, keep: usize) -> Result<Derivation, Error> {
        let (semantics, start) = (self.semantics(), self.start());
        let (rules, goal) = match semantics.environments.filter(|_| self.options.flag("env")) {
            Some(rules) => (rules.big_steps, Goal { term: self.term.clone(), environment: Some(self.environment()) }),
            None => (semantics.big_steps, Goal { term: start.focus, environment: None }),
        };
        if rules.is_empty() {
            return Err(Error::in_call(say!(
                self.locale(),
                "The strategy `{}` has small steps only, so there is no derivation.",
                "La stratégie `{}` n’a que des petits pas : il n’y a pas de dérivation.",
                self.variant.id
            )));
        }
        Ok(Derivation::new(self.setup.clone(), rules, goal, start.memory, keep))
    }

    /// The program as its language's machine runs it: never naive, and under a strategy that has a machine.
    pub(crate) fn for_machine(&self) -> Result<Self, Error> {
        let (locale, title) = (self.locale(), self.language.grammar.title.get(self.locale()));
        let variant =
            std::iter::once(self.variant).chain(self.language.variants).find(|v| v.semantics.machine.is_some());
        let variant = variant.ok_or_else(|| {
            Error::in_call(say!(locale, "{title} has no abstract machine.", "{title} n’a pas de machine abstraite."))
        })?;
        let program = self.with_variant(variant, false);
        if variant.semantics.machine != Some(Machine::Krivine) {
            return Ok(program);
        } else if subterms(&self.bound).any(|node| matches!(node.shape(), Shape::Pair | Shape::Op)) {
            return Err(impure(self.options.text("program"), self.language, locale));
        }
        let term = without_let(&self.bound);
        Ok(Self { term: term.clone(), bound: term, bindings: Vec::new(), ..program })
    }

    /// The machine of a program that `for_machine` gave.
    pub(crate) fn machine(&self) -> MachineRun {
        MachineRun::new(self.term.clone(), self.environment(), self.start())
    }

    /// The program with each `let` read as an application.
    pub(crate) fn translated(&self) -> Result<Self, Error> {
        let language = self.language.translates_to.ok_or_else(|| {
            Error::in_call(say!(
                self.locale(),
                "{} has no translation. `fun-let` has one, to `fun`.",
                "{} n’a pas de traduction. `fun-let` en a une, vers `fun`.",
                self.language.grammar.title.get(self.locale())
            ))
        })?;
        let bindings = self.bindings.iter().map(|(x, v)| (*x, without_let(v))).collect();
        let program = self.with_variant(&language.variants[0], self.setup.naive);
        Ok(Self { language, term: without_let(&self.term), bound: without_let(&self.bound), bindings, ..program })
    }

    /// The same program evaluated otherwise. The reader's own redexes are left behind.
    pub(crate) fn with_variant(&self, variant: &'static Variant, naive: bool) -> Self {
        let semantics = semantics(variant, &self.options);
        let setup = Setup { semantics, naive, detours: Numbered::default(), ..Setup::clone(&self.setup) };
        Self { variant, ..self.with_setup(setup) }
    }

    pub(crate) fn with_setup(&self, setup: Setup) -> Self {
        Self { setup: Rc::new(setup), ..self.clone() }
    }

    /// For a run or a derivation of another term, in the same setup.
    pub(crate) fn with_term(&self, term: &Term) -> Self {
        let bound = bind(term, &self.bindings, self.semantics());
        Self { term: term.clone(), bound, ..self.clone() }
    }

    fn environment(&self) -> Term {
        let empty = Term::empty_environment();
        let close = |v: &Term| close_functions(v, &empty);
        self.bindings.iter().fold(empty.clone(), |environment, (x, v)| environment.extended(*x, &close(v)))
    }
}

fn bind(term: &Term, bindings: &[(Name, Term)], semantics: &Semantics) -> Term {
    substitute_all(term, if matches!(semantics.storage, Storage::Store) { &[] } else { bindings })
}

/// A value with closures in place of its functions.
fn close_functions(value: &Term, environment: &Term) -> Term {
    match value.as_pair() {
        // The nesting limit bounds the depth.
        Some(_) => value.map_children(|_, component| close_functions(component, environment)),
        None if value.as_fun().is_some() => Term::closure(value, environment),
        None => value.clone(),
    }
}

/// The style that `options` ask for, or else the course's own.
pub(crate) fn proof_style(options: &Options) -> ProofStyle {
    match options.text("proof") {
        "rules" => ProofStyle::Rules,
        "context" => ProofStyle::Context,
        _ => options.language().notation.proofs,
    }
}

pub(crate) fn variant(options: &Options) -> &'static Variant {
    let language = options.language();
    let chosen = language.variant_option.and_then(|option| options.get(option));
    language.variants.iter().find(|variant| Some(variant.id) == chosen).unwrap_or(&language.variants[0])
}

/// With η, if `options` ask for it and the variant can have it.
pub(crate) fn semantics(variant: &Variant, options: &Options) -> &'static Semantics {
    variant.semantics.with_eta.filter(|_| options.flag("eta")).unwrap_or(variant.semantics)
}
