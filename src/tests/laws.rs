//! The laws of the semantics, on seeded random programs.

use super::generate::{Sample, samples};
use super::support::*;
use crate::base::fuel::{Fuel, Job};
use crate::engine::Outcome;
use crate::engine::context::plug;
use crate::engine::derivation::{Cause, Derivation, End};
use crate::engine::run::Run;
use crate::engine::stepper::State;
use crate::program::Program;
use crate::syntax::read;
use crate::term::let_free::without_let;
use crate::term::rewrite::map_bottom_up;
use crate::term::substitute::{substitute, with_binder};
use crate::term::{Name, Term, alpha};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn states(run: &Run) -> Vec<State> {
    std::iter::once(run.start().clone()).chain(run.moments(0).map(|moment| moment.after)).collect()
}

fn terms(run: &Run) -> Vec<Term> {
    states(run).iter().map(|state| state.whole().0).collect()
}

fn start(Sample { settings, source }: &Sample) -> (Program, Run) {
    let program = program(settings, source);
    let run = program.run().finished();
    (program, run)
}

fn same(a: Option<Term>, b: Option<Term>) -> bool {
    a.is_some() == b.is_some() && a.zip(b).is_none_or(|(a, b)| alpha::equivalent(&a, &b))
}

fn any_language(_: &str) -> bool {
    true
}

fn without_heap(settings: &str) -> bool {
    !settings.contains("need")
}

fn with_environments(settings: &str) -> bool {
    !settings.contains("lambda") && !settings.contains("imp")
}

pub(crate) fn config() -> Config {
    Config { cases: 1500, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn printing_then_parsing_is_the_identity(sample in samples(without_heap), naive: bool) {
        let naive = if naive && !sample.settings.contains("imp") { "&naive" } else { "" };
        let (program, run) = start(&Sample { settings: sample.settings.clone() + naive, ..sample });
        for term in terms(&run).iter().take(30).flat_map(|term| [term.clone(), without_sugar(term)]) {
            let text = printed(&program, &term);
            let parsed = read::term(&text, &program.language.grammar).unwrap();
            prop_assert!(alpha::identical(&parsed, &term), "{text}");
            prop_assert_eq!(printed(&program, &parsed), text);
        }
    }

    #[test]
    fn the_context_around_the_redex_is_the_term_and_around_the_contractum_the_next(sample in samples(without_heap)) {
        let (program, run) = start(&sample);
        // Starting afresh from each whole term, so that nothing rests on resuming from the hole.
        for (moment, next) in run.moments(0).zip(terms(&run).into_iter().skip(1)).take(60) {
            let (term, memory) = moment.before.whole();
            let fill = |inner| plug(moment.after.context.links(), inner);
            prop_assert!(alpha::identical(&fill(&moment.fired.as_ref().unwrap().redex), &term));
            let copy = map_bottom_up(&term, |node| node);
            let mut fresh = State::start(program.setup.clone(), copy, memory);
            fresh.step().unwrap();
            prop_assert!(alpha::identical(&fresh.whole().0, &next));
            prop_assert_eq!(fresh.context.depth(), moment.after.context.depth());
            prop_assert_eq!(fresh.size(), u64::from(next.size()));
        }
    }

    #[test]
    fn big_steps_give_a_value_exactly_when_small_steps_do(sample in samples(|settings| !super::generate::is_strong(settings))) {
        let (program, run) = start(&sample);
        let derivation = derive(&program);
        let end = derivation.end.clone().unwrap();
        prop_assert_eq!(end.outcome == Outcome::Value, run.outcome() == Some(Outcome::Value));
        if end.outcome == Outcome::Value {
            prop_assert!(same(derivation.result(), run.result()));
            prop_assert_eq!(end.at.steps, run.count());
            prop_assert!(end.memory.same_as(&run.state(run.count()).whole().1));
        }
    }

    #[test]
    fn each_judgement_covers_the_small_steps_that_it_claims(sample in samples(with_environments)) {
        let (program, run) = start(&sample);
        let (derivation, states) = (derive(&program), states(&run));
        for judgement in derivation.judgements.iter().filter(|_| run.outcome() == Some(Outcome::Value)) {
            let (from, done) = (judgement.opened.steps, judgement.concluded.as_ref().unwrap());
            let memory = states[from as usize].memory.clone();
            let own = Run::new(State::start(program.setup.clone(), judgement.goal.term.clone(), memory)).finished();
            prop_assert_eq!(own.count(), done.at.steps - from);
            for (offset, moment) in own.moments(0).enumerate() {
                prop_assert!(alpha::equivalent(&moment.after.focus, &states[from as usize + offset + 1].focus));
            }
        }
    }

    #[test]
    fn exploring_finds_the_judgements_that_were_not_kept(sample in samples(|settings| !super::generate::is_strong(settings))) {
        let program = program(&sample.settings, &sample.source);
        let (whole, mut sparse) = (derive(&program), program.derivation(1).unwrap().finished());
        let ending = |derivation: &Derivation| match derivation.end.clone().unwrap() {
            End { cause: Cause::Stuck(term), .. } => Some(term),
            _ => derivation.result(),
        };
        prop_assert!(same(ending(&whole), ending(&sparse)));
        // A repetition is only cut back to its first occurrence among the judgements that were kept.
        prop_assume!(whole.clock().judgements == sparse.clock().judgements);
        let mut pending = vec![(0, 0)];
        while let Some((a, b)) = pending.pop() {
            sparse.explore(b);
            sparse.work(&mut Fuel(u64::MAX));
            let (expected, actual) = (&whole.judgements[a], &sparse.judgements[b]);
            prop_assert!(alpha::identical(&expected.goal.term, &actual.goal.term));
            prop_assert_eq!((whole.size(a), whole.closed(a).beats), (sparse.size(b), sparse.closed(b).beats));
            prop_assert_eq!(whole.premises(a).len(), sparse.premises(b).len());
            pending.extend(whole.premises(a).into_iter().zip(sparse.premises(b)));
        }
    }

    #[test]
    fn environments_agree_with_substitution(sample in samples(with_environments)) {
        let by_substitution = derive(&program(&sample.settings, &sample.source));
        let with_closures = derive(&program(&format!("{}&env", sample.settings), &sample.source));
        prop_assert!(same(by_substitution.result(), with_closures.result()));
        let is_stuck = |outcome| outcome == Outcome::Stuck;
        prop_assert_eq!(is_stuck(by_substitution.end.unwrap().outcome), is_stuck(with_closures.end.unwrap().outcome));
    }

    #[test]
    fn each_state_of_the_environment_machine_reads_back_to_the_trace(sample in samples(with_environments)) {
        let program = program(&sample.settings.replace("400", "4000"), &sample.source);
        let (run, machine) = (program.run().finished(), program.machine().finished());
        prop_assume!(!matches!(machine.outcome(), Some(Outcome::Limit(_))));
        let (terms, mut state) = (terms(&run), machine.configuration(0));
        for _ in 0..machine.count() {
            prop_assert!(alpha::equivalent(&state.read_back(), &terms[state.reductions as usize]));
            state.step().unwrap();
        }
        prop_assert_eq!(state.reductions, run.count());
        prop_assert!(same(machine.result(), run.result()));
        prop_assert_eq!(machine.outcome(), run.outcome());
        prop_assert!(same(machine.stuck_on(), run.stuck_on()));
    }

    #[test]
    fn each_state_of_the_krivine_machine_reads_back_to_the_trace_by_name(source in pure_term()) {
        let program = program("language=lambda&max-steps=300", &source).for_machine().unwrap();
        let (run, machine) = (program.run().finished(), program.machine().finished());
        let (terms, mut state) = (terms(&run), machine.configuration(0));
        for _ in 0..machine.count() {
            state.step().unwrap();
            prop_assert!(alpha::equivalent(&state.read_back(), &terms[state.reductions as usize]));
        }
        if machine.count() < 300 {
            prop_assert_eq!(state.reductions, run.count());
            prop_assert!(same(machine.result(), run.result()));
            prop_assert_eq!(machine.outcome(), run.outcome());
            prop_assert!(same(machine.stuck_on(), run.stuck_on()));
        }
    }

    #[test]
    fn no_step_makes_a_variable_free(sample in samples(|settings| !settings.contains("imp"))) {
        let (program, run) = start(&sample);
        for state in states(&run).iter().take(60) {
            let (term, memory) = state.whole();
            prop_assert!(memory.read_back(&term).free().variables().all(|x| program.term.free().contains(x)));
        }
    }

    #[test]
    fn alpha_equivalent_terms_take_the_same_steps(sample in samples(without_heap)) {
        let (program, run) = start(&sample);
        let mut count = 0;
        let renamed = map_bottom_up(&program.term, |node| {
            let Some((x, scope)) = node.binder() else { return node };
            count += 1;
            let fresh = Name::new(&format!("z{count}"));
            with_binder(&node, fresh, substitute(node.child(scope).unwrap(), x, &Term::var(fresh)))
        });
        let other = program.with_term(&renamed).run().finished();
        prop_assert_eq!((run.outcome(), run.count()), (other.outcome(), other.count()));
        for (a, b) in run.moments(0).zip(other.moments(0)).take(60) {
            prop_assert_eq!(a.rules(), b.rules());
            prop_assert!(alpha::equivalent(&a.after.whole().0, &b.after.whole().0));
        }
    }

    #[test]
    fn the_translation_runs_in_lock_step(sample in samples(|settings| settings.contains("fun-let"))) {
        let (program, run) = start(&sample);
        let translated = program.translated().unwrap().run().finished();
        let (source, image) = (terms(&run), terms(&translated));
        // Two terms with the same image make the translation repeat itself earlier.
        prop_assert!(source.len() == image.len() || !run.outcome().unwrap().terminates());
        prop_assert_eq!(run.outcome().unwrap().id(), translated.outcome().unwrap().id());
        prop_assert!(source.iter().zip(&image).all(|(e, image)| alpha::equivalent(&without_let(e), image)));
    }

    #[test]
    fn need_gives_the_constants_of_name_with_no_more_arithmetic(sample in samples(|settings| settings.contains("=name"))) {
        let settings = sample.settings.replace("400", "3000");
        let (name, need) = (run(&settings, &sample.source), run(&settings.replace("=name", "=need"), &sample.source));
        let constant = |run: &Run| run.result().filter(|result| run.outcome() == Some(Outcome::Value) && result.size() == 1);
        let arithmetic = |run: &Run| run.moments(0).filter(|moment| moment.fired.as_ref().unwrap().redex.as_op().is_some()).count();
        prop_assume!(!matches!(name.outcome(), Some(Outcome::Limit(_))));
        prop_assert!(same(constant(&name), constant(&need)));
        prop_assert!(arithmetic(&need) <= arithmetic(&name));
    }

    #[test]
    fn going_back_shows_what_was_shown_before(sample in samples(any_language), fuel in 1..300u64) {
        let program = program(&sample.settings, &sample.source);
        let mut run = program.run();
        while !run.is_done() {
            run.work(&mut Fuel(fuel));
        }
        for state in states(&program.run().finished()).iter().rev().step_by(3) {
            let again = run.state(state.count);
            prop_assert!(alpha::identical(&again.whole().0, &state.whole().0) && again.same_as(state));
        }
    }

    #[test]
    fn a_loop_ends_at_the_first_repeated_state(source in pure_term(), strategy in "value|name|normal|applicative", limit in 0..40u64) {
        let settings = format!("language=lambda&strategy={strategy}&max-steps={limit}");
        let run = run(&settings, &source);
        let mut seen = vec![run.start().clone()];
        let mut expected = None;
        while seen.len() as u64 <= limit && expected.is_none() {
            let mut next = seen[seen.len() - 1].clone();
            if next.step().is_err() {
                break;
            }
            expected = seen.iter().position(|earlier| earlier.same_as(&next)).map(|first| Outcome::Loop { first: first as u64 });
            seen.push(next);
        }
        prop_assert_eq!(run.outcome().filter(|outcome| outcome.id() == "loop"), expected);
        prop_assert_eq!(run.count() + 1, seen.len() as u64);
    }
}

/// Untyped λ-terms over few names, with the pieces that loops are made of.
fn pure_term() -> impl Strategy<Value = String> {
    let leaves =
        ["x", "y", "x", "(λx. x x)", "(λx. x)", "(λx. λy. x)", "(λx. (λy. y) (x x))", "(λx. (λy. y y) x)", "1"];
    prop::sample::select(leaves.map(String::from).to_vec()).prop_recursive(5, 20, 2, |term| {
        prop_oneof![
            4 => (term.clone(), term.clone()).prop_map(|(t, u)| format!("({t} {u})")),
            2 => ("[xy]", term.clone()).prop_map(|(x, t)| format!("(λ{x}. {t})")),
            1 => ("[xy]", term.clone(), term).prop_map(|(x, u, r)| format!("(let {x} = {u} in {r})")),
        ]
    })
}
