//! What is said of how work ends, and when going on is offered.

use super::support::*;
use crate::base::locale::Locale;
use crate::export::{Command, Format, Report};
use crate::session::{Position, Session, View};

/// The words of the status line, and whether it offers to continue.
fn status(view: View, settings: &str, source: &str) -> (String, bool) {
    let options = options(settings, source);
    let session = Session::new(&options, Locale::En, None).unwrap();
    session.work(view, u64::MAX);
    let end = session.status(view, Position::default(), &options, Locale::En).end.unwrap();
    (end.words, end.step_limit.is_some())
}

#[test]
fn only_the_step_limit_can_be_passed() {
    let endings = [
        ("max-steps=50", "let rec f n = f (n + 1) in f 0", "stopped at the limit", true),
        ("", "let rec f p = f (p, p) in f 0", "stopped: the term is too large", false),
        ("", "let rec f n = f (n * n) in f 2", "stopped: the integers are too long", false),
        ("", "let rec f n = f n in f 0", "loops for ever", false),
    ];
    for (settings, source, words, can_go_on) in endings {
        for view in [View::Steps, View::Derivation, View::Machine] {
            assert_eq!(status(view, settings, source), (words.to_owned(), can_go_on), "{source}");
        }
    }
}

#[test]
fn a_judgement_that_needs_itself_has_met_no_limit() {
    let (settings, source) = ("max-steps=500", "let rec f n = 1 + f n in f 0");
    assert_eq!(status(View::Derivation, settings, source), ("one needs itself as a premise".to_owned(), false));
    assert_eq!(status(View::Steps, settings, source), ("stopped at the limit".to_owned(), true));
    let text = Report::new(Command::Derive, &options(settings, source)).unwrap().to_string(Format::Text).unwrap();
    assert!(text.contains("repetition after 19 judgements"), "{text}");
    assert_eq!(json(Command::Derive, settings, source)["outcome"], "limit");
}

#[test]
fn a_result_that_cannot_be_written_is_not_announced() {
    let shared = format!("let p = 0 in {} p", "let p = ⟨p, p⟩ in ".repeat(40));
    assert_eq!(status(View::Steps, "language=lambda&strategy=need", &shared).0, "ends in a result too large to write");
}

#[test]
fn a_step_past_the_end_is_pointed_out() {
    for command in [Command::Tree, Command::Steps] {
        let notes = |settings| json(command, settings, "1 + 2 + 3")["notes"].to_string();
        assert!(notes("step=99").contains("There is no step 99: the run stops at step 2"));
        assert!(!notes("step=2").contains("no step"));
    }
}
