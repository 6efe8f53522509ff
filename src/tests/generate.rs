//! Random programs: mostly well typed, so that they run for a while, with some that go wrong.

use crate::languages::{LANGUAGES, Language};
use crate::syntax::grammar::{Construct, Dialect};
use crate::term::{Const, Op};
use proptest::prelude::*;

#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub settings: String,
    pub source: String,
}

/// A program for each language and variant that `wanted` accepts by its settings.
pub(crate) fn samples(wanted: fn(&str) -> bool) -> impl Strategy<Value = Sample> {
    let settings: Vec<_> = all_settings().into_iter().filter(|(_, settings)| wanted(settings)).collect();
    // Shrinking the choices shrinks the program.
    (0..settings.len(), prop::collection::vec(any::<u8>(), 0..160)).prop_map(move |(index, choices)| {
        let (language, settings) = &settings[index];
        let mut generator = Generator { language, choices: choices.into_iter(), scope: Vec::new() };
        let source = if language.grammar.has(Construct::Loop) { generator.commands() } else { generator.program() };
        Sample { settings: format!("{settings}&max-steps=400"), source }
    })
}

/// Whether these settings reduce under λ, and so have no values, no stuck terms and no big steps.
pub(crate) fn is_strong(settings: &str) -> bool {
    settings.contains("normal") || settings.contains("applicative")
}

pub(crate) fn all_settings() -> Vec<(&'static Language, String)> {
    let of = |language: &'static Language| {
        language.variants.iter().map(move |variant| {
            let choice = language.variant_option.map(|option| format!("&{option}={}", variant.id));
            (language, format!("language={}{}", language.id, choice.unwrap_or_default()))
        })
    };
    LANGUAGES.iter().copied().flat_map(of).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int,
    Bool,
    /// Of integers.
    Pair,
    /// From integers to integers.
    Function,
}

struct Generator {
    language: &'static Language,
    choices: std::vec::IntoIter<u8>,
    scope: Vec<(&'static str, Type)>,
}

impl Generator {
    fn below(&mut self, n: usize) -> usize {
        usize::from(self.choices.next().unwrap_or(0)) % n
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn has(&self, construct: Construct) -> bool {
        self.language.grammar.has(construct)
    }

    fn any_type(&mut self) -> Type {
        let needs =
            [(Type::Function, Construct::Functions), (Type::Bool, Construct::Booleans), (Type::Pair, Construct::Pairs)];
        let others = needs.into_iter().filter(|&(_, construct)| self.has(construct)).map(|(found, _)| found);
        self.pick(&[Type::Int, Type::Int].into_iter().chain(others).collect::<Vec<_>>())
    }

    fn name(&mut self) -> &'static str {
        self.pick(&["x", "y", "x", "y", "f", "y'", "x1", "fst"])
    }

    fn program(&mut self) -> String {
        let wanted = self.any_type();
        self.term(wanted, 5)
    }

    fn under(&mut self, bindings: &[(&'static str, Type)], wanted: Type, depth: usize) -> String {
        self.scope.extend(bindings);
        let body = self.term(wanted, depth);
        self.scope.truncate(self.scope.len() - bindings.len());
        body
    }

    fn term(&mut self, wanted: Type, depth: usize) -> String {
        let (Some(depth), choice) = (depth.checked_sub(1), self.below(64)) else { return self.leaf(wanted) };
        let (x, other) = (self.name(), self.any_type());
        let is_church = self.language.grammar.dialect == Dialect::Church;
        match choice {
            0..=5 => self.leaf(wanted),
            6..=15 if self.has(Construct::Let) => {
                format!("(let {x} = {} in {})", self.term(other, depth), self.under(&[(x, other)], wanted, depth))
            }
            16..=23 if self.has(Construct::Functions) => {
                format!("((fun {x} -> {}) {})", self.under(&[(x, other)], wanted, depth), self.term(other, depth))
            }
            24..=28 if self.has(Construct::If) || is_church => {
                let (c, a, b) = (self.term(Type::Bool, depth), self.term(wanted, depth), self.term(wanted, depth));
                match self.below(4) {
                    _ if !is_church => format!("(if {c} then {a} else {b})"),
                    0 => format!("(ifthenelse ((fun p -> p) ({c}, ({a}, {b}))))"),
                    1 => format!("(ifthenelse ({c}, (fun p -> p) ({a}, {b})))"),
                    _ => format!("(ifthenelse ({c}, ({a}, {b})))"),
                }
            }
            29..=31 if self.has(Construct::Let) && self.has(Construct::Functions) => {
                let body = self.under(&[("a", Type::Int), (x, Type::Int)], Type::Int, depth);
                format!(
                    "(let g a {x} = {body} in let h = g 1 in {})",
                    self.under(&[("h", Type::Function)], wanted, depth)
                )
            }
            32..=34 if self.has(Construct::Rec) => {
                let (base, step) =
                    (self.term(Type::Int, depth / 2), self.under(&[("n", Type::Int)], Type::Int, depth / 2));
                let body = self.under(&[("r", Type::Function)], wanted, depth);
                format!("(let rec r n = if n <= 0 || n > 4 then {base} else {step} + r (n - 1) in {body})")
            }
            35 if self.below(3) == 0 => self.term(other, depth),
            36 if self.below(3) == 0 => self.pick(&["x", "y"]).to_owned(),
            37 if self.has(Construct::Functions) && self.below(6) == 0 => "((fun x -> x x) (fun y -> y y))".to_owned(),
            _ => self.of_type(wanted, depth),
        }
    }

    fn of_type(&mut self, wanted: Type, depth: usize) -> String {
        let operators = self.language.grammar.operators;
        let (arithmetic, comparisons): (Vec<Op>, Vec<Op>) =
            operators.iter().partition(|&&op| (op as u8) < Op::Eq as u8);
        let int = |generator: &mut Self| generator.term(Type::Int, depth);
        match (wanted, self.below(10)) {
            (Type::Int, 0..=2) if self.has(Construct::Functions) => {
                format!("({} {})", self.term(Type::Function, depth), int(self))
            }
            (Type::Int, 3) if self.has(Construct::Pairs) => {
                format!("({} {})", self.pick(&["fst", "snd"]), self.term(Type::Pair, depth))
            }
            (Type::Int, 4) if self.language.grammar.constants.contains(&Const::Random) => "(random 5)".to_owned(),
            (Type::Int, 5) if self.language.grammar.operators_are_values => {
                format!("(( {} ) {})", self.pick(&arithmetic).text(), self.term(Type::Pair, depth))
            }
            (Type::Int, _) => format!("({} {} {})", int(self), self.pick(&arithmetic).text(), int(self)),
            (Type::Bool, 0..=2) if self.has(Construct::Logic) => {
                format!(
                    "({} {} {})",
                    self.term(Type::Bool, depth),
                    self.pick(&["&&", "||"]),
                    self.term(Type::Bool, depth)
                )
            }
            (Type::Bool, 3) if self.has(Construct::Loop) => format!("(not {})", self.term(Type::Bool, depth)),
            (Type::Bool, _) => format!("({} {} {})", int(self), self.pick(&comparisons).text(), int(self)),
            (Type::Pair, _) => format!("({}, {})", int(self), int(self)),
            (Type::Function, _) => {
                let x = self.name();
                format!("(fun {x} -> {})", self.under(&[(x, Type::Int)], Type::Int, depth))
            }
        }
    }

    fn leaf(&mut self, wanted: Type) -> String {
        let is_visible =
            |&(index, (x, _)): &(usize, &(&str, Type))| self.scope[index + 1..].iter().all(|(y, _)| x != y);
        let visible = self.scope.iter().enumerate().filter(is_visible).filter(|(_, (_, found))| *found == wanted);
        let variables: Vec<_> = visible.map(|(_, (x, _))| *x).collect();
        match wanted {
            _ if !variables.is_empty() && self.below(4) < 3 => self.pick(&variables),
            Type::Int => self.pick(&["1", "2", "3", "0", "(-2)", "7", "9223372036854775807"]),
            Type::Bool => self.pick(&["true", "false"]),
            Type::Pair => "(1, 2)",
            Type::Function => self.pick(&["(fun x -> x)", "(fun _ -> 4)"]),
        }
        .to_owned()
    }

    fn commands(&mut self) -> String {
        self.scope = vec![("a", Type::Int), ("b", Type::Int)];
        format!("a := 1; b := 2; {}; {}", self.command(4), self.term(Type::Int, 2))
    }

    fn command(&mut self, depth: usize) -> String {
        let inner = depth.saturating_sub(1);
        match if depth == 0 { 0 } else { self.below(8) } {
            1 | 2 => format!("({}; {})", self.command(inner), self.command(inner)),
            3 => format!("(if {} then {})", self.term(Type::Bool, 2), self.command(inner)),
            4 => format!("(if {} then {} else {})", self.term(Type::Bool, 2), self.command(inner), self.command(inner)),
            5 => format!("(i := 0; while i < 2 do {}; i := i + 1 done)", self.command(inner)),
            6 if self.below(4) == 0 => format!("while {} do skip done", self.term(Type::Bool, 1)),
            _ => format!("({} := {})", self.pick(&["a", "b"]), self.term(Type::Int, 2)),
        }
    }
}
