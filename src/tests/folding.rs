//! What a window shows of a term that does not fit.

use super::support::*;
use crate::base::locale::Locale;
use crate::session::{Room, Session, View};
use crate::view::window::Window;

const FIB: &str = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 20";
const ROOM: Room = Room { lines: 0, nodes: 130, columns: 80 };

fn session(settings: &str, source: &str) -> Session {
    let session = Session::new(&options(settings, source), Locale::En, None).unwrap();
    session.work(View::Steps, u64::MAX);
    session
}

fn folds(window: &Window) -> Vec<Vec<u8>> {
    (0..window.nodes.len()).filter(|&node| window.nodes[node].is_folded).map(|node| window.path_to(node)).collect()
}

#[test]
fn what_is_near_the_redex_is_folded_last() {
    let session = session("", FIB);
    for step in 160..200 {
        let trace = session.trace(ROOM, &[], &options(&format!("names=off&step={step}"), FIB), Locale::En);
        let window = &trace.step.term;
        let redex = window.nodes.iter().position(|node| node.marks.has(crate::session::Marks::REDEX)).unwrap();
        let around = &window.nodes[window.nodes[redex].parent.unwrap()];
        assert!(around.children.iter().all(|&child| !window.nodes[child].is_folded), "{}", window.line().text());
    }
}

#[test]
fn the_fold_that_is_clicked_opens_and_no_other_changes() {
    let (session, options) = (session("", FIB), options("names=off&step=60197", FIB));
    let folds_with = |opened: &[Vec<u8>]| folds(&session.trace(ROOM, opened, &options, Locale::En).step.term);
    let before = folds_with(&[]);
    assert!(before.len() > 3);
    for clicked in &before {
        let mut after = folds_with(std::slice::from_ref(clicked));
        assert!(!after.contains(clicked));
        after.retain(|fold| !fold.starts_with(clicked));
        assert_eq!(after, before.iter().filter(|&fold| fold != clicked).cloned().collect::<Vec<_>>());
    }
}

#[test]
fn no_two_nodes_of_a_graph_read_alike() {
    let (settings, product) = ("language=lambda", "(λm n f. m (n f)) (λf x. f (f x)) (λf x. f (f (f x)))");
    let graph = session(settings, product).graph(&options(settings, product), Locale::En);
    let texts: std::collections::HashSet<_> = graph.nodes.iter().map(|node| node.term.text()).collect();
    assert_eq!(texts.len(), graph.nodes.len());
    assert!(!texts.contains("λf. …"));
}

#[test]
fn nested_pairs_fill_their_lines() {
    let list = (1..=20).rev().fold("0".to_owned(), |rest, n| format!("({n}, {rest})"));
    let trace = session("", &list).trace(ROOM, &[], &options("", &list), Locale::En);
    let text = trace.step.term.lines(50).text();
    assert!(text.lines().count() <= 4 && text.lines().all(|line| line.len() <= 50), "{text}");
}

#[test]
fn typed_parentheses_stay_while_their_subterm_does() {
    let term = |settings: &str, source| {
        session(settings, source).trace(ROOM, &[], &options(settings, source), Locale::En).step.term.line().text()
    };
    let handout = "let x = 3 in (x ⊕ 1) ⊕ (x ⊕ 2)";
    assert_eq!(term("language=lea", handout), handout);
    assert_eq!(term("language=lea&step=2", handout), "(3 ⊕ 1) ⊕ 5");
    assert_eq!(term("language=lea&step=3", handout), "4 ⊕ 5");
    assert_eq!(term("language=lambda&strategy=name&step=1", "(λx. x + x) (1 + 2)"), "(1 + 2) + (1 + 2)");
    assert_eq!(term("language=lambda&step=1", "(λx. ⟨x, 1⟩) (λy. y)"), "⟨λy. y, 1⟩");
}
