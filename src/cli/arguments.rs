//! The flags. Their values are checked by the library, as those of links and attributes are.

use std::path::PathBuf;

use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use petitpas::internal::{Locale, languages};
use petitpas::{Command, Error, Format, Options};

/// Step through the small-step and big-step semantics of a program.
#[derive(Parser)]
#[command(name = "petitpas", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
}

const EXAMPLES: &str = "Examples:
  petitpas steps --language fun -e '(fun x -> x + x) (7 + 7)'
  petitpas derive --env --format json fact.ml";

#[derive(Subcommand)]
enum Action {
    /// Reduce a program and print its outcome
    Run(Call),
    /// Print every small step
    Steps(Call),
    /// Print the big-step derivation
    Derive(Call),
    /// Print every transition of the language's abstract machine
    Machine(Call),
    /// Translate a fun-let program to fun, or Brainfuck to C
    Translate(Call),
    /// Draw the expression tree, with the redex marked
    Tree(Call),
    /// Print the rule sheet of a language; it needs no program
    Rules(Call),
    /// Check written traces, and name the first mistake in each
    Check(crate::check::Check),
    /// Search for a derivation of --goal by your own inference rules
    Prove(Call),
    /// Derive a Hoare triple, and decide its implications
    Hoare(Call),
    /// Give the function of x that an arithmetic expression denotes
    Denote(Call),
}

#[derive(Args)]
pub struct Call {
    #[command(flatten)]
    pub input: Input,
    /// lea, fun, fun-let, mini-ml, lambda, imp, or for run and translate, brainfuck [default: by the file's ending, else mini-ml]
    #[arg(short, long)]
    language: Option<String>,
    /// For lambda: value, name, need or normal [default: value]
    #[arg(long)]
    strategy: Option<String>,
    /// For mini-ml: left or right [default: left]
    #[arg(long)]
    order: Option<String>,
    /// Substitute without renaming, so that variables are captured
    #[arg(long)]
    naive: bool,
    /// Derive with environments and closures
    #[arg(long)]
    env: bool,
    /// The first environment or state, as in 'x=3, y=2'
    #[arg(long)]
    bindings: Option<String>,
    /// The seed of `random` [default: 0]
    #[arg(long)]
    seed: Option<String>,
    /// Results for `random` by draw, as in '0:1,2:0'
    #[arg(long)]
    choices: Option<String>,
    /// For normal order: other redexes by step and path, as in '0:01'
    #[arg(long)]
    detours: Option<String>,
    /// Give up after this many steps [default: 2000000]
    #[arg(long, value_name = "N")]
    max_steps: Option<String>,
    /// The language of messages: en or fr [default: by LANG]
    #[arg(long)]
    locale: Option<String>,
    #[arg(short, long, value_enum, default_value = "text")]
    format: Written,
    /// For LaTeX: ebproof or bussproofs [default: ebproof]
    #[arg(long)]
    package: Option<String>,
    /// For LaTeX and Typst: a whole document rather than a fragment
    #[arg(long)]
    document: bool,
    /// The step whose tree is drawn, or from which a long trace is typeset; at most the last
    #[arg(long, value_name = "N")]
    step: Option<String>,
    /// In figures: typed, core or constructors [default: typed]
    #[arg(long)]
    syntax: Option<String>,
    /// On the rule sheet: rules or context [default: the course's]
    #[arg(long)]
    proof: Option<String>,
    /// For prove: the judgement to derive, as in 'Even(4)'
    #[arg(long, value_name = "JUDGEMENT")]
    goal: Option<String>,
    /// For denote: an expression to compare with
    #[arg(long, value_name = "EXPRESSION", allow_hyphen_values = true)]
    other: Option<String>,
    /// For brainfuck: the text that `,` reads
    #[arg(long = "input", value_name = "TEXT", allow_hyphen_values = true)]
    tape_input: Option<String>,
    /// The workbench that the command names.
    #[arg(skip)]
    pub workbench: Option<&'static str>,
}

#[derive(Args)]
#[group(multiple = false)]
pub struct Input {
    /// The program's file, or - for standard input
    pub file: Option<PathBuf>,
    /// The program itself
    #[arg(short = 'e', long = "program", value_name = "PROGRAM", allow_hyphen_values = true)]
    pub expression: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Written {
    Text,
    Json,
    Latex,
    Typst,
    Svg,
}

/// Whether the help of `command` lists `flag`.
fn concerns(command: &str, flag: &str) -> bool {
    let is_workbench = matches!(command, "prove" | "hoare" | "denote");
    match flag {
        _ if command == "check" => true,
        "goal" => command == "prove",
        "other" => command == "denote",
        "tape_input" => matches!(command, "run" | "translate"),
        "step" => matches!(command, "steps" | "tree"),
        "proof" => command == "rules",
        "env" => matches!(command, "derive" | "rules"),
        "max_steps" => command == "prove" || !(is_workbench || command == "rules"),
        "language" | "strategy" | "order" => !is_workbench,
        "naive" | "bindings" | "seed" | "choices" | "detours" | "syntax" => !is_workbench && command != "rules",
        _ => true,
    }
}

impl Arguments {
    /// Exits if the call is wrong, or asks for help.
    pub fn read() -> Self {
        let command = Self::command().mut_subcommands(|action| {
            let name = action.get_name().to_owned();
            action.mut_args(|flag| if concerns(&name, flag.get_id().as_str()) { flag } else { flag.hide(true) })
        });
        Self::from_arg_matches(&command.get_matches()).unwrap_or_else(|error| error.exit())
    }

    /// `check` makes no report, so it comes back as it is.
    pub fn into_command(self) -> Result<(Command, Call), Box<crate::check::Check>> {
        Ok(match self.action {
            Action::Check(check) => return Err(Box::new(check)),
            Action::Run(call) => (Command::Run, call),
            Action::Steps(call) => (Command::Steps, call),
            Action::Derive(call) => (Command::Derive, call),
            Action::Machine(call) => (Command::Machine, call),
            Action::Translate(call) => (Command::Translate, call),
            Action::Tree(call) => (Command::Tree, call),
            Action::Rules(call) => (Command::Rules, call),
            Action::Prove(call) => (Command::Run, Call { workbench: Some("rules"), ..call }),
            Action::Hoare(call) => (Command::Run, Call { workbench: Some("hoare"), ..call }),
            Action::Denote(call) => (Command::Run, Call { workbench: Some("denote"), ..call }),
        })
    }
}

impl Call {
    pub fn format(&self) -> Format {
        match self.format {
            Written::Text => Format::Text,
            Written::Json => Format::Json,
            Written::Latex => Format::Latex,
            Written::Typst => Format::Typst,
            Written::Svg => Format::Svg,
        }
    }

    /// All but the program.
    pub fn options(&self, command: Command) -> Result<Options, Error> {
        let of_file = self.input.file.as_ref().and_then(|path| languages::by_file_name(&path.to_string_lossy()));
        let translatable = languages::LANGUAGES.iter().copied().find(|language| language.translates_to.is_some());
        let language = of_file.or(translatable.filter(|_| command == Command::Translate)).map(|language| language.id);
        let given = [
            ("locale", self.locale.as_deref().or(Some(system_locale().id()))),
            ("language", self.language.as_deref().or(self.workbench).or(language)),
            ("strategy", self.strategy.as_deref()),
            ("order", self.order.as_deref()),
            ("naive", self.naive.then_some("true")),
            ("env", self.env.then_some("true")),
            ("bindings", self.bindings.as_deref()),
            ("seed", self.seed.as_deref()),
            ("choices", self.choices.as_deref()),
            ("detours", self.detours.as_deref()),
            ("max-steps", self.max_steps.as_deref()),
            ("package", self.package.as_deref()),
            ("document", self.document.then_some("true")),
            ("step", self.step.as_deref()),
            ("syntax", self.syntax.as_deref()),
            ("proof", self.proof.as_deref()),
            ("goal", self.goal.as_deref()),
            ("other", self.other.as_deref()),
            ("input", self.tape_input.as_deref()),
        ];
        let mut options = Options::default();
        for (name, value) in given {
            value.map_or(Ok(()), |value| options.set(name, value))?;
        }
        Ok(options)
    }
}

pub fn system_locale() -> Locale {
    let set = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().filter_map(|name| std::env::var(name).ok());
    set.into_iter().find(|tag| !tag.is_empty()).map_or(Locale::En, |tag| Locale::for_tag(&tag))
}
