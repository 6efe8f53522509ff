//! A program that has been read, with its options checked: where every run, derivation and machine starts.

use std::rc::Rc;

use crate::engine::attempt::Goal;
use crate::engine::derivation::Derivation;
use crate::engine::effects::{Numbered, Setup};
use crate::engine::machine::{MachineRun, krivine_can_run, without_let};
use crate::engine::memory::{Memory, Reserved};
use crate::engine::rule::{Machine, Reach, Semantics, Storage};
use crate::engine::run::Run;
use crate::engine::stepper::State;
use crate::error::{Details, Error};
use crate::languages::{self, DEFAULT, LANGUAGES, Language, ProofStyle, Variant};
use crate::limits::DEFAULT_MAX_STEPS;
use crate::locale::Locale;
use crate::options::{self, Options, Read};
use crate::pace::{at_once, spend};
use crate::say;
use crate::sort::Sort;
use crate::syntax::lexer::{self, Lexeme};
use crate::syntax::problem::{Fault, Problem, excerpt, position};
use crate::syntax::rewrite::{map_bottom_up, subterms};
use crate::syntax::substitute::substitute_all;
use crate::syntax::{Const, Int, Name, NameSet, Op, Path, Term, read};
use crate::workbench;

#[derive(Clone)]
pub struct Program {
    pub options: Options,
    pub language: &'static Language,
    pub variant: &'static Variant,
    /// As typed, before `bindings` are applied.
    pub term: Term,
    pub bindings: Vec<(Name, Term)>,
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
        Ok(Self {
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

    /// The variables that neither the program nor `bindings` give a value, in alphabetical order.
    pub fn free_variables(&self) -> Vec<Name> {
        let mut free: Vec<_> = self.start().focus.free().variables().filter(|_| !self.has_store()).collect();
        free.arrange_by(|x| x.text());
        free
    }

    /// The origins of the functions that definitions call `name`.
    pub fn origins_of(&self, name: &str) -> Vec<u32> {
        self.functions.iter().filter(|(own, _)| *own.text() == *name).map(|&(_, origin)| origin).collect()
    }

    pub fn start(&self) -> State {
        let mut memory = Memory::default();
        if !self.has_store() {
            return State::start(self.setup.clone(), substitute_all(&self.term, &self.bindings), memory);
        }
        for (x, v) in &self.bindings {
            memory.assign(*x, v);
        }
        State::start(self.setup.clone(), self.term.clone(), memory)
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
        let mut program = self.with_variant(variant, false);
        if variant.semantics.machine == Some(Machine::Krivine) {
            if !krivine_can_run(&program.start().focus) {
                return Err(self.impure());
            }
            program.term = without_let(&program.start().focus);
            program.bindings.clear();
        }
        Ok(program)
    }

    /// The machine of a program that `for_machine` gave.
    pub fn machine(&self) -> MachineRun {
        MachineRun::new(self.term.clone(), self.environment(), self.start())
    }

    /// The program with each `let` read as an application.
    pub fn translated(&self) -> Result<Self, Error> {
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
        Ok(Self { language, term: without_let(&self.term), bindings, ..program })
    }

    /// The same program evaluated otherwise. The reader's own redexes are left behind.
    pub fn with_variant(&self, variant: &'static Variant, naive: bool) -> Self {
        let setup =
            Setup { semantics: variant.semantics, naive, detours: Numbered::default(), ..Setup::clone(&self.setup) };
        Self { variant, setup: Rc::new(setup), ..self.clone() }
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

impl Program {
    /// Whether the option `name` means anything for the language and strategy that `options` choose.
    pub fn option_applies(name: &str, options: &Options) -> bool {
        applies(name, options)
    }

    pub(crate) fn check_options(options: &Options) -> Result<(), Error> {
        let foreign = options::names().find(|name| options.get(name).is_some() && !applies(name, options));
        foreign.map_or(Ok(()), |name| Err(does_not_apply(name, options)))
    }
}

fn applies(name: &str, options: &Options) -> bool {
    let (language, semantics) = (options.language(), variant(options).semantics);
    if let Some(applies) = workbench::option_applies(name, language) {
        return applies;
    }
    match name {
        "strategy" | "order" => language.variant_option == Some(name),
        "naive" => !matches!(semantics.storage, Storage::Store),
        "env" => semantics.environments.is_some(),
        "seed" | "choices" => language.grammar.constants.contains(&Const::Random),
        "detours" => semantics.reach == Reach::Everywhere,
        _ => true,
    }
}

fn does_not_apply(name: &str, options: &Options) -> Error {
    let (language, locale) = (options.language(), options::locale(options));
    let id = language.id;
    let mut message =
        say!(locale, "The option `{name}` does not apply to `{id}`.", "L’option `{name}` ne s’applique pas à `{id}`.");
    let in_language = |other: &&Language| {
        let mut options = Options::default();
        options.set("language", other.id).is_ok() && applies(name, &options)
    };
    let owners: Vec<_> = languages::choices().filter(in_language).map(|other| format!("`{}`", other.id)).collect();
    if !owners.is_empty() {
        message += &say!(locale, " It is for {}.", " Elle concerne {}.", owners.join(", "));
    }
    if let Some(own) = language.variant_option.filter(|_| matches!(name, "strategy" | "order")) {
        message += &say!(locale, " The nearest here is `{own}`.", " La plus proche ici est `{own}`.");
    }
    Error::in_call(message)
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

/// `x=3, y=(1, 2)`.
fn bindings(options: &Options, semantics: &Semantics) -> Result<Vec<(Name, Term)>, Error> {
    let (source, grammar, locale) = (options.text("bindings"), &options.language().grammar, options::locale(options));
    let mut depth = 0;
    let entries = source.split(|c| {
        depth += i32::from(matches!(c, '(' | '⟨' | '<')) - i32::from(matches!(c, ')' | '⟩' | '>') && depth > 0);
        depth == 0 && matches!(c, ',' | ';')
    });
    let mut bindings: Vec<(Name, Term)> = Vec::new();
    for entry in entries.map(str::trim).filter(|entry| !entry.is_empty()) {
        let wrong = |cause: String| {
            Error::in_call(say!(
                locale,
                "In `bindings`, at `{}`: {cause}",
                "Dans `bindings`, à `{}` : {cause}",
                excerpt(entry)
            ))
        };
        let not_a_binding = || {
            wrong(say!(
                locale,
                "write a name, `=` and a value, as in `x=3, y=2`.",
                "écrivez un nom, `=` et une valeur, comme dans `x=3, y=2`."
            ))
        };
        let (name, value) = entry.split_once('=').ok_or_else(not_a_binding)?;
        let x = read::term(name, grammar).ok().and_then(|name| name.as_var()).ok_or_else(not_a_binding)?;
        let v = read::program(value, grammar, &[]).map_err(|problem| wrong(problem.text(value, grammar, locale)))?.term;
        if !semantics.is_value(&v) && semantics.reach == Reach::Values {
            return Err(not_a_binding());
        }
        bindings.retain(|&(earlier, _)| earlier != x);
        // Its nodes are no part of the program's source.
        bindings.push((x, map_bottom_up(&v, |node| Term::written(node.kind().clone(), node.sugar(), 0))));
    }
    Ok(bindings)
}

async fn reserved(program: &Term, bindings: &[(Name, Term)]) -> Reserved {
    let (mut free, mut bound) = (NameSet::EMPTY, NameSet::EMPTY);
    for term in std::iter::once(program).chain(bindings.iter().map(|(_, v)| v)) {
        free = free.union(term.free());
        for node in subterms(term) {
            spend(2).await;
            if let Some((x, _)) = node.binder() {
                bound = bound.union(&NameSet::of(x));
            }
        }
    }
    Reserved { free, bound }
}

fn setup(options: &Options, semantics: &'static Semantics, reserved: Reserved) -> Result<Setup, Error> {
    let path =
        |digits: &str| digits.bytes().map(|digit| digit.checked_sub(b'0').filter(|&i| i < 3)).collect::<Option<Path>>();
    Ok(Setup {
        semantics,
        naive: options.flag("naive"),
        seed: options.number("seed").unwrap_or(0),
        max_steps: options.number("max-steps").unwrap_or(DEFAULT_MAX_STEPS),
        choices: numbered(options, "choices", "0:1,2:0", |digits| Int::parse(digits, 10))?,
        detours: numbered(options, "detours", "0:01,3:1", path)?,
        vacancy: Term::hole(),
        unfoldings: Default::default(),
        reserved,
    })
}

/// An option of the form `number:value,number:value`.
fn numbered<T>(
    options: &Options,
    name: &str,
    example: &str,
    value: impl Fn(&str) -> Option<T>,
) -> Result<Numbered<T>, Error> {
    let entry = |entry: &str| {
        let parsed =
            entry.split_once(':').and_then(|(number, rest)| Some((number.trim().parse().ok()?, value(rest.trim())?)));
        parsed.ok_or_else(|| {
            Error::in_call(say!(
                options::locale(options),
                "`{name}` cannot hold `{}`. Write it as in `{example}`.",
                "`{name}` ne peut pas contenir `{}`. Écrivez-le comme dans `{example}`.",
                excerpt(entry)
            ))
        })
    };
    options
        .text(name)
        .split(',')
        .filter(|entry| !entry.trim().is_empty())
        .map(entry)
        .collect::<Result<_, _>>()
        .map(Numbered)
}
