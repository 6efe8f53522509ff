//! The commands, and their flags as the table of options gives them. The library checks the values.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, value_parser};

use crate::base::error::Error;
use crate::base::limits::DEFAULT_MAX_ATTEMPTS;
use crate::base::locale::Locale;
use crate::export::{Command, Format};
use crate::program::option_table::{Flag, OPTIONS, Spec, Values};
use crate::program::options::Options;

#[derive(Clone, Copy)]
pub(crate) enum Action {
    Report(Command),
    Check,
    /// With the id of the workbench.
    Workbench(&'static str),
}

const COMMANDS: [(&str, Action, &str); 11] = [
    ("run", Action::Report(Command::Run), "Reduce a program and print its outcome"),
    ("steps", Action::Report(Command::Steps), "Print every small step"),
    ("derive", Action::Report(Command::Derive), "Print the big-step derivation"),
    ("machine", Action::Report(Command::Machine), "Print every transition of the language's abstract machine"),
    ("translate", Action::Report(Command::Translate), "Translate a fun-let program to fun, or Brainfuck to C"),
    ("tree", Action::Report(Command::Tree), "Draw the expression tree, with the redex marked"),
    ("rules", Action::Report(Command::Rules), "Print the rule sheet of a language; it needs no program"),
    ("check", Action::Check, "Check written traces, and name the first mistake in each"),
    ("prove", Action::Workbench("rules"), "Search for a derivation of --goal by your own inference rules"),
    ("hoare", Action::Workbench("hoare"), "Derive a Hoare triple, and decide its implications"),
    ("denote", Action::Workbench("denote"), "Give the function of x that an arithmetic expression denotes"),
];

const FORMATS: [(&str, Format); 5] = [
    ("text", Format::Text),
    ("json", Format::Json),
    ("latex", Format::Latex),
    ("typst", Format::Typst),
    ("svg", Format::Svg),
];

const EXAMPLES: &str = "Examples:
  petitpas steps --language fun -e '(fun x -> x + x) (7 + 7)'
  petitpas derive --env --format json fact.ml";

pub(crate) struct Call {
    pub action: Action,
    arguments: ArgMatches,
}

impl Call {
    /// Exits if the call is wrong, or asks for help.
    pub(crate) fn read() -> Self {
        let subcommand = |(name, action, about)| match action {
            Action::Check => check().about(about),
            Action::Workbench("rules") => prove(name).about(about),
            _ => report(name).about(about),
        };
        let matches = clap::Command::new("petitpas")
            .version(env!("CARGO_PKG_VERSION"))
            .about("Step through the small-step and big-step semantics of a program")
            .after_help(EXAMPLES)
            .subcommands(COMMANDS.map(subcommand))
            .subcommand_required(true)
            .arg_required_else_help(true)
            .get_matches();
        let chosen = |&(name, action, _)| Some(Self { action, arguments: matches.subcommand_matches(name)?.clone() });
        COMMANDS.iter().find_map(chosen).expect("clap requires a command")
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.arguments.get_many("file").into_iter().flatten()
    }

    pub(crate) fn format(&self) -> Format {
        FORMATS.iter().find(|(name, _)| self.value("format") == Some(name)).map_or(Format::Text, |&(_, format)| format)
    }

    /// The options that the flags set. `language` is the one to take if they name none.
    pub(crate) fn options(&self, language: Option<&str>) -> Result<Options, Error> {
        let mut options = Options::default();
        // The locale comes first, since the errors about the others are in it.
        options.set("locale", self.value("locale").unwrap_or(system_locale().id()))?;
        for Spec { name, .. } in OPTIONS {
            if let Some(value) = self.value(name).or(language.filter(|_| *name == "language")) {
                options.set(name, value)?;
            }
        }
        Ok(options)
    }

    fn value(&self, name: &str) -> Option<&str> {
        self.arguments.try_get_one::<String>(name).ok()?.map(String::as_str)
    }
}

/// Every report accepts the flags of the others, but its help lists only its own.
fn report(name: &'static str) -> clap::Command {
    let shared = flags().filter(|(_, flag)| flag.commands != ["check"]);
    clap::Command::new(name)
        .arg(file().help("The program's file, or - for standard input").conflicts_with("program"))
        .args(shared.map(|(spec, flag)| argument(spec, flag).hide(!is_for(flag, name))))
        .arg(format(&FORMATS))
}

fn prove(name: &'static str) -> clap::Command {
    let attempts = format!("Give up after this many attempts at a rule [default: {DEFAULT_MAX_ATTEMPTS}]");
    report(name).mut_arg("max-steps", |flag| flag.help(attempts))
}

fn check() -> clap::Command {
    let help = |text: &'static str| move |flag: Arg| flag.help(text);
    let traces = "Traces of one term a line, each after an optional -> or ->*; - is standard input";
    clap::Command::new("check")
        .arg(file().help(traces).num_args(1..).action(ArgAction::Append).required(true))
        .args(flags().filter(|(_, flag)| is_for(flag, "check")).map(|(spec, flag)| argument(spec, flag)))
        .arg(format(&FORMATS[..2]))
        .mut_arg("program", help("The program that every trace must start from [default: each trace's first line]"))
        .mut_arg(
            "language",
            help("lea, fun, fun-let, mini-ml, lambda or imp [default: by each file's ending, else mini-ml]"),
        )
        .mut_arg("seed", help("Accepted as for `steps`; any draw that `random` may make is right"))
        .mut_arg("max-steps", help("The most steps that one ->* may stand for [default: 2000000]"))
        .mut_args(|flag| match flag.get_id().as_str() {
            "exercise" => flag.conflicts_with("program"),
            "length" | "rules" | "ending" => flag.requires("exercise"),
            _ => flag,
        })
}

fn flags() -> impl Iterator<Item = (&'static Spec, &'static Flag)> {
    OPTIONS.iter().filter_map(|spec| Some((spec, spec.flag.as_ref()?)))
}

fn is_for(flag: &Flag, command: &str) -> bool {
    flag.commands.iter().flat_map(|group| group.split(' ')).any(|own| own == command)
}

fn argument(spec: &Spec, flag: &Flag) -> Arg {
    let argument = Arg::new(spec.name).long(spec.name).help(flag.help);
    let value_name = flag.value_name.map_or(spec.name.to_uppercase(), String::from);
    match (spec.name, spec.values) {
        (_, Values::Switch) => argument.action(ArgAction::Set).num_args(0).default_missing_value("true"),
        ("language", _) => argument.value_name(value_name).short('l'),
        // These hold terms or data, which may start with a minus sign.
        ("program", _) => argument.value_name(value_name).allow_hyphen_values(true).short('e'),
        ("other" | "input", _) => argument.value_name(value_name).allow_hyphen_values(true),
        _ => argument.value_name(value_name),
    }
}

fn file() -> Arg {
    Arg::new("file").value_name("FILE").value_parser(value_parser!(PathBuf))
}

fn format(formats: &[(&'static str, Format)]) -> Arg {
    let names: Vec<_> = formats.iter().map(|&(name, _)| name).collect();
    Arg::new("format").short('f').long("format").value_name("FORMAT").value_parser(names).default_value("text")
}

fn system_locale() -> Locale {
    let set = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().filter_map(|name| std::env::var(name).ok());
    set.into_iter().find(|tag| !tag.is_empty()).map_or(Locale::En, |tag| Locale::for_tag(&tag))
}
