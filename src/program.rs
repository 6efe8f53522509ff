//! A program that has been read, with its options checked: where every run, derivation and machine starts.

mod applies;
mod setup;

use std::rc::Rc;

use crate::engine::attempt::Goal;
use crate::engine::derivation::Derivation;
use crate::engine::effects::{Numbered, Setup};
use crate::engine::machine::MachineRun;
use crate::engine::memory::Memory;
use crate::engine::rule::{Machine, Semantics, Storage};
use crate::engine::run::Run;
use crate::engine::stepper::State;
use crate::error::{Details, Error};
use crate::languages::{DEFAULT, LANGUAGES, Language, ProofStyle, Variant};
use crate::locale::Locale;
use crate::options::{self, Options, Read};
use crate::pace::at_once;
use crate::say;
use crate::syntax::let_free::{LetFree, without_let};
use crate::syntax::lexer::{self, Lexeme};
use crate::syntax::problem::{Fault, Problem, position};
use crate::syntax::substitute::substitute_all;
use crate::syntax::{Name, Op, Term, read};
use crate::workbench;
use setup::{bindings, reserved, setup};

#[derive(Clone)]
pub struct Program {
    pub options: Options,
    pub language: &'static Language,
    pub variant: &'static Variant,
    /// As typed, before `bindings` are applied.
    pub term: Term,
    pub bindings: Vec<(Name, Term)>,
    /// With `bindings` substituted, unless they go to a store.
    bound: Term,
    /// Of `term` and of `bound`, if the language has a use for them. They come with the reading, which is in slices.
    let_free: Option<(LetFree, LetFree)>,
    /// The functions that definitions name, each with the origin of its `fun`.
    pub functions: Vec<(Name, u32)>,
    pub names_were_split: bool,
    pub setup: Rc<Setup>,
}

impl Program {
    pub fn new(options: &Options) -> Result<Self, Error> {
        at_once(Self::paced(options))
    }

    pub async fn paced(options: &Options) -> Result<Self, Error> {
        let (language, source, locale) = (options.language(), options.text("program"), options::locale(options));
        let variant = variant(options);
        if workbench::is_one(language) {
            return Err(workbench::wrong_command(language, locale));
        }
        Self::check_options(options)?;
        let bindings = bindings(options, variant.semantics)?;
        let given: Vec<_> = bindings.iter().map(|&(x, _)| x).collect();
        let reading = match read::paced_program(source, &language.grammar, &given).await {
            Ok(reading) => reading,
            Err(problem) => return Err(unreadable(&problem, source, language, locale).await),
        };
        let setup = setup(options, variant.semantics, reserved(&reading.term, &bindings).await)?;
        let bound = bind(&reading.term, &bindings, variant.semantics).await;
        let has_krivine = language.variants.iter().any(|variant| variant.semantics.machine == Some(Machine::Krivine));
        let mut let_free = None;
        if has_krivine || language.translates_to.is_some() {
            let typed = LetFree::of(&reading.term).await;
            let_free = Some((typed.clone(), if bound.is(&reading.term) { typed } else { LetFree::of(&bound).await }));
        }
        Ok(Self {
            bound,
            let_free,
            options: options.clone(),
            language,
            variant,
            term: reading.term,
            bindings,
            functions: reading.functions,
            names_were_split: reading.names_were_split,
            setup: Rc::new(setup),
        })
    }

    pub fn locale(&self) -> Locale {
        options::locale(&self.options)
    }

    pub fn semantics(&self) -> &'static Semantics {
        self.setup.semantics
    }

    /// The style that `options` ask for, or else the course's own.
    pub fn proof_style(&self, options: &Options) -> ProofStyle {
        match options.text("proof") {
            "rules" => ProofStyle::Rules,
            "context" => ProofStyle::Context,
            _ => self.language.notation.proofs,
        }
    }

    pub fn has_store(&self) -> bool {
        matches!(self.semantics().storage, Storage::Store)
    }

    /// The variables that neither the program nor `bindings` give a value.
    pub fn free_variables(&self) -> impl Iterator<Item = Name> {
        self.bound.free().variables().filter(|_| !self.has_store())
    }

    /// The origins of the functions that definitions call `name`.
    pub fn origins_of(&self, name: &str) -> Vec<u32> {
        self.functions.iter().filter(|(own, _)| *own.text() == *name).map(|&(_, origin)| origin).collect()
    }

    pub fn start(&self) -> State {
        let mut memory = Memory::default();
        for (x, v) in self.bindings.iter().filter(|_| self.has_store()) {
            memory.assign(*x, v);
        }
        State::start(self.setup.clone(), self.bound.clone(), memory)
    }

    pub fn run(&self) -> Run {
        Run::new(self.start())
    }

    /// A derivation that keeps about `keep` judgements at a time.
    pub fn derivation(&self, keep: usize) -> Result<Derivation, Error> {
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
    pub fn for_machine(&self) -> Result<Self, Error> {
        let (locale, title) = (self.locale(), self.language.grammar.title.get(self.locale()));
        let variant =
            std::iter::once(self.variant).chain(self.language.variants).find(|v| v.semantics.machine.is_some());
        let variant = variant.ok_or_else(|| {
            Error::in_call(say!(locale, "{title} has no abstract machine.", "{title} n’a pas de machine abstraite."))
        })?;
        let program = self.with_variant(variant, false);
        match self.let_free.as_ref().filter(|_| variant.semantics.machine == Some(Machine::Krivine)) {
            Some((_, LetFree { term, is_pure: true })) => {
                Ok(Self { term: term.clone(), bound: term.clone(), bindings: Vec::new(), ..program })
            }
            Some(_) => Err(self.impure()),
            None => Ok(program),
        }
    }

    /// The machine of a program that `for_machine` gave.
    pub fn machine(&self) -> MachineRun {
        MachineRun::new(self.term.clone(), self.environment(), self.start())
    }

    /// The program with each `let` read as an application.
    pub fn translated(&self) -> Result<Self, Error> {
        let (language, (typed, bound)) = self.language.translates_to.zip(self.let_free.as_ref()).ok_or_else(|| {
            Error::in_call(say!(
                self.locale(),
                "{} has no translation. `fun-let` has one, to `fun`.",
                "{} n’a pas de traduction. `fun-let` en a une, vers `fun`.",
                self.language.grammar.title.get(self.locale())
            ))
        })?;
        let bindings = self.bindings.iter().map(|(x, v)| (*x, without_let(v))).collect();
        let program = self.with_variant(&language.variants[0], self.setup.naive);
        Ok(Self { language, term: typed.term.clone(), bound: bound.term.clone(), bindings, ..program })
    }

    /// The same program evaluated otherwise. The reader's own redexes are left behind.
    pub fn with_variant(&self, variant: &'static Variant, naive: bool) -> Self {
        let setup =
            Setup { semantics: variant.semantics, naive, detours: Numbered::default(), ..Setup::clone(&self.setup) };
        Self { variant, ..self.with_setup(setup) }
    }

    pub(crate) fn with_setup(&self, setup: Setup) -> Self {
        Self { setup: Rc::new(setup), ..self.clone() }
    }

    /// For a run or a derivation of another term, in the same setup.
    pub fn with_term(&self, term: &Term) -> Self {
        let bound = at_once(bind(term, &self.bindings, self.semantics()));
        Self { term: term.clone(), bound, let_free: None, ..self.clone() }
    }

    fn environment(&self) -> Term {
        let empty = Term::empty_environment();
        let close = |v: &Term| close_functions(v, &empty);
        self.bindings.iter().fold(empty.clone(), |environment, (x, v)| environment.extended(*x, &close(v)))
    }

    fn impure(&self) -> Error {
        let source = self.options.text("program");
        let tokens = lexer::tokens(source, self.language.grammar.dialect);
        let is_impure = |lexeme: &Lexeme| matches!(lexeme, Lexeme::Comma | Lexeme::Op(Op::Add | Op::Sub | Op::Mul));
        let first = tokens.iter().find(|token| is_impure(&token.lexeme));
        let span =
            first.or(tokens.iter().rfind(|token| token.lexeme == Lexeme::Op(Op::Eq))).map_or(0..0, |t| t.span.clone());
        let message = say!(
            self.locale(),
            "The Krivine machine runs pure terms: this one has pairs or operators.",
            "La machine de Krivine exécute des termes purs : celui-ci contient des paires ou des opérateurs."
        );
        Error(Box::new(Details {
            message,
            position: Some(position(source, span.start)),
            span: Some(span),
            ..Details::default()
        }))
    }
}

async fn bind(term: &Term, bindings: &[(Name, Term)], semantics: &Semantics) -> Term {
    substitute_all(term, if matches!(semantics.storage, Storage::Store) { &[] } else { bindings }).await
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

fn variant(options: &Options) -> &'static Variant {
    let language = options.language();
    let chosen = language.variant_option.and_then(|option| options.get(option));
    language.variants.iter().find(|variant| Some(variant.id) == chosen).unwrap_or(&language.variants[0])
}

async fn unreadable(problem: &Problem, source: &str, language: &'static Language, locale: Locale) -> Error {
    let mut message = problem.text(source, &language.grammar, locale);
    let mut offer = None;
    if let Fault::Foreign(construct) = problem.fault {
        // The next larger language, up to the default one; then any.
        let up_to_default =
            LANGUAGES.iter().take_while(|other| **other != DEFAULT).skip_while(|other| **other != language);
        let candidates = up_to_default.chain([&DEFAULT]).chain(LANGUAGES).filter(|other| other.grammar.has(construct));
        for other in candidates {
            offer = offer.or(Some(other.id));
            if read::paced_program(source, &other.grammar, &[]).await.is_ok() {
                offer = Some(other.id);
                break;
            }
        }
    }
    if let Some(id) = offer {
        message += &say!(locale, " Switch to the language `{id}` for that.", " Pour cela, passez au langage `{id}`.");
    }
    let (position, is_empty) = (Some(position(source, problem.span.start)), problem.fault == Fault::Empty);
    Error(Box::new(Details { message, span: Some(problem.span.clone()), position, offer, is_empty }))
}
