//! Rules that can be read, but probably do not say what their writer meant.

use std::collections::HashSet;

use super::{Pattern, Rule, System};
use crate::base::source::{excerpt, position};
use crate::say;
use crate::term::{Name, Op};
use crate::workbench::Source;

const MOST_WARNINGS: usize = 5;
/// Nobody means one of these as a metavariable.
const USUAL_CONSTANTS: [&str; 13] =
    ["true", "false", "vrai", "faux", "nil", "null", "zero", "empty", "unit", "void", "skip", "int", "bool"];

pub(super) struct Warnings {
    pub always: Vec<String>,
    /// A guess at why there is no derivation.
    pub on_failure: Option<String>,
}

impl Warnings {
    pub(super) fn new(system: &System, goal: &Rule, source: Source) -> Self {
        let (rules, locale) = (&system.rules, source.locale);
        let constants: HashSet<_> = rules.iter().flat_map(Rule::terms).filter_map(constant).collect();
        let place = |rule: &Rule| match std::ptr::eq(rule, goal) {
            true => say!(locale, "In the goal", "Dans le but à dériver"),
            false => say!(
                locale,
                "In the rule of line {}",
                "Dans la règle de la ligne {}",
                position(source.text, rule.offset).0
            ),
        };
        let not_a_constant = |(rule, x): (&Rule, Name)| {
            let (place, x) = (place(rule), excerpt(&x.text()));
            say!(
                locale,
                "{place}, `{x}` is a metavariable, which stands for any term. For a constant, write `{}`.",
                "{place}, `{x}` est une métavariable, qui désigne n’importe quel terme. Pour une constante, écrivez `{}`.",
                capitalised(&x)
            )
        };
        let not_a_metavariable = |(rule, x): (&Rule, Name)| {
            let (place, x) = (place(rule), excerpt(&x.text()));
            say!(
                locale,
                "{place}, `{x}` is a constant, since it starts with a capital. For a metavariable, write `{}`.",
                "{place}, `{x}` est une constante, à cause de sa majuscule. Pour une métavariable, écrivez `{}`.",
                x.to_lowercase()
            )
        };
        let not_a_condition = |rule: &Rule| {
            say!(
                locale,
                "{}, `{}` is only a name. Write a side condition above the dashes, among the premises.",
                "{}, `{}` n’est qu’un nom. Écrivez une condition au-dessus des tirets, parmi les prémisses.",
                place(rule),
                excerpt(&rule.name)
            )
        };

        let all = || rules.iter().chain([goal]);
        let metavariables = all().flat_map(|rule| rule.metavariables.iter().map(move |&x| (rule, x)));
        let always = (metavariables.filter(|&(_, x)| looks_constant(x, &constants)).map(not_a_constant))
            .chain(rules.iter().filter(|rule| looks_like_a_condition(&rule.name)).map(not_a_condition));
        let is_new_letter = |x: &Name| is_letter(*x) && !constants.contains(x);
        let in_goal = || Some((goal, goal.conclusion.children().iter().filter_map(constant).find(is_new_letter)?));
        let in_rules = rules.iter().find_map(|rule| Some((rule, rule.constant_used_as_metavariable()?)));
        Self {
            always: always.take(MOST_WARNINGS).collect(),
            on_failure: in_rules.or_else(in_goal).map(not_a_metavariable),
        }
    }
}

impl Rule {
    /// Its side conditions, the arguments of its judgements, and all of their subterms.
    fn terms(&self) -> impl Iterator<Item = &Pattern> {
        let arguments = self.premises.iter().chain([&self.conclusion]).flat_map(Pattern::children);
        let mut pending: Vec<_> = arguments.chain(&self.conditions).rev().collect();
        std::iter::from_fn(move || pending.pop().inspect(|term| pending.extend(term.children().iter().rev())))
    }

    /// As Prolog would have it: a constant in arithmetic, or a letter that comes twice in a rule with no metavariable.
    fn constant_used_as_metavariable(&self) -> Option<Name> {
        let needs_integers = |term: &&Pattern| matches!(term, Pattern::Op(op, _) if !matches!(op, Op::Eq | Op::Ne));
        let in_arithmetic = self.terms().filter(needs_integers).flat_map(Pattern::children).find_map(constant);
        let mut seen = HashSet::new();
        let repeated = self.terms().filter_map(constant).find(|&x| is_letter(x) && !seen.insert(x));
        in_arithmetic.or(repeated.filter(|_| self.metavariables.is_empty()))
    }
}

fn constant(term: &Pattern) -> Option<Name> {
    term.head().filter(|&(_, arity)| arity == 0).map(|(name, _)| name)
}

/// As `N`, `E1` and `T'` are.
fn is_letter(x: Name) -> bool {
    !x.text().chars().skip(1).any(char::is_alphabetic)
}

fn looks_constant(x: Name, constants: &HashSet<Name>) -> bool {
    let is_elsewhere = Name::existing(&capitalised(&x.text())).is_some_and(|name| constants.contains(&name));
    USUAL_CONSTANTS.contains(&&*x.text()) || (is_elsewhere && !is_letter(x))
}

/// A name such as `T-<=` or `=> intro` has no operand on one side of its sign.
fn looks_like_a_condition(name: &str) -> bool {
    let is_sign = |c: char| "<>=!≤≥≠".contains(c);
    let (Some((left, _)), Some((_, right))) = (name.split_once(is_sign), name.rsplit_once(is_sign)) else {
        return false;
    };
    left.trim_end().ends_with(|c: char| c.is_alphanumeric() || c == ')') && right.contains(char::is_alphanumeric)
}

fn capitalised(word: &str) -> String {
    word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect()
}
