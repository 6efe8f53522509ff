//! Applicative order, η, and what Compare counts.

use proptest::prelude::*;

use super::generate::samples;
use super::support::*;
use crate::base::fuel::Job;
use crate::engine::Outcome;
use crate::engine::stepper::is_redex;
use crate::view::compare::{Comparison, Kind};

fn terms(settings: &str, source: &str) -> Vec<String> {
    let program = program(&format!("language=lambda&{settings}"), source);
    program.run().finished().moments(0).map(|step| printed(&program, &step.after.whole().0)).collect()
}

#[test]
fn applicative_order_reduces_arguments_and_bodies_first() {
    assert_eq!(
        terms("strategy=applicative", "(λx. (λy. y) x x) ((λz. z) a)"),
        ["(\\x. x x) ((\\z. z) a)", "(\\x. x x) a", "a a"]
    );
    assert_eq!(run("language=lambda&strategy=applicative", "(λx. 1) Ω").outcome(), Some(Outcome::Loop { first: 0 }));
}

#[test]
fn eta_applies_on_request_and_only_where_the_variable_is_not_free() {
    assert_eq!(terms("strategy=normal", "λx. f x"), [""; 0]);
    for strategy in ["normal", "applicative"] {
        let with_eta = |source| terms(&format!("strategy={strategy}&eta"), source);
        assert_eq!(with_eta("λx y. f x y"), ["\\x. f x", "f"]);
        assert_eq!(with_eta("λx. x x"), [""; 0]);
        assert_eq!(with_eta("λx. f (g ((λy. a) x)) x"), ["\\x. f (g a) x", "f (g a)"]);
    }
    assert!(message("language=lambda&eta", "λx. f x").contains("`eta`"));
}

#[test]
fn compare_counts_bookkeeping_apart() {
    let counts = |source| {
        let comparison = Comparison::new(&program("language=lambda", source), Kind::Variants).finished();
        let uses = |column: &crate::view::compare::Column| {
            let uses: Vec<_> =
                column.computation().iter().map(|(label, uses)| format!("{uses} {}", label.id)).collect();
            format!("{} of {}", uses.join(" "), column.run.count())
        };
        comparison.columns.iter().map(uses).collect::<Vec<_>>()
    };
    assert_eq!(counts("(λx. x x) ((λy. y) (λz. z))"), ["3 Beta of 3", "4 Beta of 4", "3 Beta of 7"]);
    assert_eq!(counts("(λx. x + x) (1 + 2)"), ["1 Beta 2 Arith of 3", "1 Beta 3 Arith of 4", "1 Beta 2 Arith of 5"]);
}

proptest! {
    #![proptest_config(super::laws::config())]

    /// The redex is the first in post-order, and a normal form has none.
    #[test]
    fn applicative_order_is_leftmost_innermost(sample in samples(|settings| settings.contains("applicative")), eta: bool) {
        let program = program(&format!("{}&eta={eta}", sample.settings), &sample.source);
        let run = program.run().finished();
        for moment in run.moments_up_to(0, run.count().min(30) + 1) {
            let (term, memory) = moment.before.whole();
            let redexes = term.subterms_with_paths().filter(|(_, subterm)| is_redex(&program.setup, subterm, &memory));
            let first = redexes.map(|(path, _)| path).min_by_key(|path| [&path[..], &[u8::MAX]].concat());
            let fired = moment.fired.is_ok().then(|| moment.after.context.path());
            prop_assert_eq!(fired, first);
        }
    }
}
