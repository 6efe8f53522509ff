//! Every option, in one table. Links, attributes, JavaScript, drafts and the command line all read it.

use crate::engine::rule::{Reach, Semantics, Storage};
use crate::languages::Language;
use crate::term::Const;

pub(crate) struct Spec {
    pub name: &'static str,
    pub values: Values,
    pub roles: &'static [Role],
    /// Whether it means anything for a language and its strategy.
    pub applies: fn(&Language, &Semantics) -> bool,
    /// `None` for an option of the page alone.
    pub flag: Option<Flag>,
}

#[derive(Clone, Copy)]
pub(crate) enum Values {
    Text,
    Switch,
    Number,
    /// The first is the default.
    OneOf(&'static [&'static str]),
    /// Some of these, separated by commas or spaces.
    ListOf(&'static [&'static str]),
    Language,
    /// The ids of a language's variants.
    Variant,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// A program must be run again when it changes.
    Run,
    /// When the reader changes it, the run is another one, and is shown from its start.
    Restart,
    /// A workbench must work again when it changes.
    Workbench,
    /// A draft keeps it.
    Draft,
    /// The reader types it, so changing it saves a draft, as typing in the editor does.
    Content,
    /// An example may set it, and it goes when the reader replaces that example's text.
    Example,
    /// It is part of the key under which an exercise's progress is stored.
    Exercise,
    /// Where the reader is in one run. It is reset with the program.
    Place,
    /// Where the reader is in the derivation. It is reset with `env`, which leaves the small steps as they are.
    DerivationPlace,
    /// What the reader chose along one run. It is reset with the program.
    Choice,
    /// It belongs to the reader, and stays when another program is opened or the app is visited again.
    Preference,
}

/// An option on the command line.
pub(crate) struct Flag {
    /// The commands whose help lists it, in groups separated by spaces.
    pub commands: &'static [&'static str],
    /// What the help calls its value, if not by the option's own name.
    pub value_name: Option<&'static str>,
    pub help: &'static str,
}

pub(crate) const VIEWS: &[&str] = &["steps", "derivation", "machine", "compare", "graph", "practice"];

const ON_PROGRAMS: &str = "run steps derive machine translate tree";
const ON_WORKBENCHES: &str = "prove hoare denote";
const ON_PROOFS: &str = "derive prove hoare";

use Role::{Choice, Content, DerivationPlace, Draft, Example, Exercise, Place, Preference, Restart, Run, Workbench};
use Values::{ListOf, Number, OneOf, Switch, Text, Variant};

/// In the order in which links list them, which stored progress depends on.
#[rustfmt::skip]
pub(crate) static OPTIONS: &[Spec] = &[
    option("language", Values::Language).roles(&[Run, Workbench, Draft, Exercise, Restart])
        .flag(&[ON_PROGRAMS, "rules check"], "lea, fun, fun-let, mini-ml, lambda, imp, or for run and translate, \
            brainfuck [default: by the file's ending, else mini-ml]"),
    option("strategy", Variant).roles(&[Run, Draft, Exercise, Restart])
        .only(|language, _| language.variant_option == Some("strategy"))
        .flag(&[ON_PROGRAMS, "rules check"], "For lambda: value, name, need, normal or applicative [default: value]"),
    option("order", Variant).roles(&[Run, Draft, Exercise, Restart])
        .only(|language, _| language.variant_option == Some("order"))
        .flag(&[ON_PROGRAMS, "rules check"], "For mini-ml: left or right [default: left]"),
    option("eta", Switch).roles(&[Run, Draft, Exercise, Restart])
        .only(|_, semantics| semantics.with_eta.is_some())
        .flag(&[ON_PROGRAMS, "rules check"], "For normal and applicative order: also reduce `λx.t x` to `t`"),
    option("naive", Switch).roles(&[Run, Draft, Exercise, Restart])
        .only(|_, semantics| !matches!(semantics.storage, Storage::Store))
        .flag(&[ON_PROGRAMS, "check"], "Substitute without renaming, so that variables are captured"),
    option("env", Switch).roles(&[Run, Draft, Exercise])
        .only(|_, semantics| semantics.environments.is_some())
        .flag(&["derive rules"], "Derive with environments and closures"),
    option("bindings", Text).roles(&[Run, Draft, Exercise, Restart, Example])
        .only(|language, _| !language.is_workbench())
        .flag(&[ON_PROGRAMS, "check"], "The first environment or state, as in 'x=3, y=2'"),
    option("seed", Number).roles(&[Run, Draft, Restart])
        .only(has_random)
        .flag(&[ON_PROGRAMS, "check"], "The seed of `random` [default: 0]"),
    option("choices", Text).roles(&[Run, Choice])
        .only(has_random)
        .flag(&[ON_PROGRAMS], "Results for `random` by draw, as in '0:1,2:0'"),
    option("detours", Text).roles(&[Run, Choice])
        .only(|_, semantics| semantics.reach == Reach::Everywhere)
        .flag(&[ON_PROGRAMS], "For normal and applicative order: other redexes by step and path, as in '0:01'"),
    option("max-steps", Number).roles(&[Run, Workbench, Draft, Example])
        .only(|language, _| !matches!(language.id, "hoare" | "denote"))
        .flag_of("N", &[ON_PROGRAMS, "prove check"], "Give up after this many steps [default: 2000000]"),
    option("program", Text).roles(&[Run, Workbench, Draft, Exercise])
        .flag(&[ON_PROGRAMS, ON_WORKBENCHES, "rules check"], "The program itself"),
    option("goal", Text).roles(&[Run, Workbench, Draft, Restart, Content])
        .only(|language, _| language.id == "rules")
        .flag_of("JUDGEMENT", &["prove"], "For prove: the judgement to derive, as in 'Even(4)'"),
    option("input", Text).roles(&[Run, Workbench, Draft, Restart, Content])
        .only(|language, _| language.id == "brainfuck")
        .flag_of("TEXT", &["run translate"], "For brainfuck: the text that `,` reads"),
    option("view", OneOf(VIEWS)),
    option("views", ListOf(VIEWS)),
    option("step", Number).roles(&[Place])
        .flag_of("N", &["steps tree"], "The step that is drawn, or from which a long trace is typeset; \
            at most the last"),
    option("syntax", OneOf(&["typed", "core", "constructors"]))
        .flag(&[ON_PROGRAMS], "In figures: typed, core or constructors [default: typed]"),
    option("names", OneOf(&["auto", "on", "off"]))
        .flag(&[ON_PROGRAMS], "In figures: on writes defined functions by their names, as in `3 * fact 2` \
            [default: off]"),
    option("opened", Text).roles(&[Place]),
    option("proof", OneOf(&["auto", "rules", "context"]))
        .flag(&["steps rules"], "On the rule sheet and in the proof of a step: rules or context [default: the course's]"),
    option("free", Switch),
    option("substitution", Switch)
        .flag(&["steps"], "Under the proof of a step: the equations of its substitution"),
    option("sheet", Switch),
    option("compact", OneOf(&["auto", "on", "off"]))
        .flag(&["derive rules"], "Except in JSON: on uses derived rules, in which values need no premises \
            [default: off]"),
    option("reveal", Number).roles(&[Place, DerivationPlace])
        .flag_of("N", &["derive", ON_WORKBENCHES], "In figures: stop after so many strokes, and leave the rest blank"),
    option("selected", Number).roles(&[Place, DerivationPlace]),
    option("root", Number).roles(&[Place, DerivationPlace])
        .flag_of("N", &[ON_PROOFS], "In figures: show this judgement alone; they count from 0 in evaluation order"),
    option("folded", Text).roles(&[Place, DerivationPlace])
        .flag_of("LIST", &[ON_PROOFS], "In figures: the judgements whose premises are left out, as in '1,4'"),
    option("unfolded", Text).roles(&[Place, DerivationPlace])
        .flag_of("LIST", &[ON_PROOFS], "In a figure that is not whole: judgements to unfold though the page would not"),
    option("transition", Number).roles(&[Place])
        .flag_of("N", &["machine"], "In figures: the transition that is shown, or from which a long run is typeset"),
    option("compare", OneOf(&["auto", "variants", "substitution", "translation", "alpha", "strong"]))
        .flag(&["steps"], "For the figure `compare`: variants, strong, translation, substitution or alpha"),
    option("apart", Text).roles(&[Place]),
    option("other", Text).roles(&[Workbench, Draft, Content, Example])
        .only(|language, _| !language.is_workbench() || language.id == "denote")
        .flag_of("EXPRESSION", &["steps denote"], "For denote and for `--compare alpha`: an expression to compare with"),
    option("expanded", Text).roles(&[Place]),
    option("task", OneOf(&["steps", "derivation", "trace"])).roles(&[Exercise]),
    option("exercise", Number)
        .flag_of("SEED", &["check"], "Start from the fresh exercise with this seed, as in a link"),
    option("length", Number)
        .flag(&["check"], "Its number of steps [default: 4]"),
    option("rules", Text)
        .flag(&["check"], "The rules that it uses, as in 'Beta,Fst'"),
    option("ending", OneOf(&["value", "stuck"]))
        .flag(&["check"], "How it ends: value or stuck [default: value]"),
    option("locale", OneOf(&["en", "fr"])).roles(&[Preference])
        .flag(&[ON_PROGRAMS, ON_WORKBENCHES, "rules check"], "The language of messages: en or fr [default: by LANG]"),
    option("theme", OneOf(&["auto", "light", "dark"])).roles(&[Preference]),
    option("readonly", Switch),
    option("explain", Switch),
    option("present", Switch),
    option("present-button", Switch),
    option("whole-steps", Switch),
    option("beat", Number).roles(&[Place]),
    option("package", OneOf(&["ebproof", "bussproofs"]))
        .flag(&[ON_PROGRAMS, ON_WORKBENCHES, "rules"], "For LaTeX: ebproof or bussproofs [default: ebproof]"),
    option("document", Switch)
        .flag(&[ON_PROGRAMS, ON_WORKBENCHES, "rules"], "For LaTeX and Typst: a whole document rather than a fragment"),
    option("figure", OneOf(&["auto", "proof", "context", "compare", "graph", "plot", "tape"]))
        .flag(&["run steps denote"], "Another figure: for steps, proof, context, compare or graph; for denote, plot; \
            for brainfuck, tape"),
    option("extent", OneOf(&["auto", "whole", "shown", "series"]))
        .flag(&["steps derive machine tree", ON_WORKBENCHES], "In figures: whole; shown, as far as the page shows \
            it; or series, a slide for each step"),
    option("split", Switch)
        .flag(&[ON_PROOFS], "In figures: cut a big derivation into parts that each fit a page"),
    option("all-rules", Switch)
        .flag(&["steps"], "In figures: name the rules of each step's context as well as its axiom"),
];

fn has_random(language: &Language, _: &Semantics) -> bool {
    language.grammar.constants.contains(&Const::Random)
}

const fn option(name: &'static str, values: Values) -> Spec {
    Spec { name, values, roles: &[], applies: |_, _| true, flag: None }
}

impl Spec {
    const fn roles(self, roles: &'static [Role]) -> Self {
        Self { roles, ..self }
    }

    const fn only(self, applies: fn(&Language, &Semantics) -> bool) -> Self {
        Self { applies, ..self }
    }

    const fn flag(self, commands: &'static [&'static str], help: &'static str) -> Self {
        Self { flag: Some(Flag { commands, value_name: None, help }), ..self }
    }

    const fn flag_of(self, value_name: &'static str, commands: &'static [&'static str], help: &'static str) -> Self {
        Self { flag: Some(Flag { commands, value_name: Some(value_name), help }), ..self }
    }
}

impl Role {
    /// The names of the options that have it.
    pub fn options(self) -> impl Iterator<Item = &'static str> {
        OPTIONS.iter().filter(move |spec| spec.roles.contains(&self)).map(|spec| spec.name)
    }

    pub fn has(self, option: &str) -> bool {
        self.options().any(|name| name == option)
    }
}
