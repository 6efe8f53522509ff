//! What the student is told: the reply to the last answer, and the hints.

use super::practice::{Practice, Reply};
use crate::practice::exercise::{Answer, Task};
use crate::practice::finding::{Cited, Finding, Place};
use crate::say;
use crate::view::formula::Formula;
use crate::view::printer::Printer;
use crate::view::proof::Inference;

pub struct Feedback {
    pub reply: Option<Card>,
    pub hints: Vec<Card>,
    /// The written trace starts from another term than the program.
    pub is_of_other_term: bool,
    /// The written trace was edited after its check. A mistake then stays on show, to be mended; any other reply goes.
    pub is_stale: bool,
}

pub struct Card {
    pub kind: CardKind,
    pub title: String,
    /// Its code is between backticks.
    pub message: String,
    /// The term or the line, with the part that is meant marked.
    pub place: Option<Formula>,
    pub rules: Option<Vec<Inference>>,
}

#[derive(Clone, Copy)]
pub enum CardKind {
    Right,
    Hint,
    /// With the id of the kind of mistake.
    Mistake(&'static str),
}

impl Practice {
    pub(super) fn feedback(&self, with_environments: bool, printer: &Printer) -> Feedback {
        let (locale, exercise) = (printer.locale, self.exercise());
        let card = |kind, title: &str, message: &str, place: Option<&Place>, cited: Option<Cited>| {
            // What the question shows already is not shown again.
            let (place, cited) = match exercise.map(|exercise| &exercise.task) {
                Some(Task::Reduce(task)) => (place.filter(|place| !task.shows(place)), cited),
                Some(Task::Derive(task)) => (place, cited.filter(|&cited| Some(cited) != task.rule_in_use())),
                None => (place, cited),
            };
            Card {
                kind,
                title: title.to_owned(),
                message: message.to_owned(),
                place: place.map(|place| place.marked(&self.checked, printer)),
                rules: cited.map(|cited| cited.rules(with_environments, printer)),
            }
        };
        let mistake = |line: &str, Finding { mistake, message, place, cited }: &Finding| {
            let title = format!("{line}{}.", mistake.title().get(locale));
            card(CardKind::Mistake(mistake.id()), &title, message, place.as_ref(), *cited)
        };
        let right = |message: &str| card(CardKind::Right, locale.pick("Right.", "Juste."), message, None, None);
        let remark = |title, message: &str| card(CardKind::Hint, title, message, None, None);
        let is_stale = matches!(self.reply, Reply::Trace { .. }) && self.typed != self.checked;
        let reply = match &self.reply {
            Reply::None => None,
            Reply::Trace { verdict, .. } if is_stale && verdict.wrong.is_none() => None,
            Reply::Right => Some(right("")),
            Reply::Wrong(finding) => Some(mistake("", finding)),
            Reply::Revealed(answer) => {
                let answer = match answer {
                    Answer::Rule(text) | Answer::Term(text) => &format!("`{text}`"),
                    Answer::Redex(_) => locale.pick("It is shown in the term.", "Elle est montrée dans le terme."),
                    Answer::Finished | Answer::Stuck => locale.pick("No rule applies.", "Aucune règle ne s’applique."),
                };
                Some(remark(locale.pick("The answer.", "La réponse."), answer))
            }
            Reply::Trace { verdict, .. } => Some(match (&verdict.wrong, verdict.outcome) {
                (Some((line, finding)), _) => mistake(&say!(locale, "Line {line} · ", "Ligne {line} · "), finding),
                (None, None) => remark(locale.pick("Unfinished.", "Inachevé."), &verdict.message(locale)),
                (None, Some(_)) => right(&verdict.message(locale)),
            }),
        };
        let hints = exercise.iter().flat_map(|exercise| &exercise.hints).map(|hint| {
            card(CardKind::Hint, locale.pick("Hint.", "Indice."), &hint.message, hint.place.as_ref(), hint.cited)
        });
        Feedback {
            reply,
            hints: hints.collect(),
            is_stale,
            is_of_other_term: !is_stale
                && matches!(
                    &self.reply,
                    Reply::Trace { verdict, starts_from_program: false } if verdict.start.is_some()
                ),
        }
    }
}
