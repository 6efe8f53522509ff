//! What the student is told: the mistake with its place and its rule, and the hints.

use petitpas::internal::options::Read;
use petitpas::internal::practice::exercise::{Answer, Task};
use petitpas::internal::practice::finding::{Cited, Finding, Place};
use petitpas::internal::view::proof::Inference;
use petitpas::internal::view::scribe::Scribe;
use petitpas::say;

use super::desk::{Desk, Handle, Reply};
use crate::dom::{El, el, group};
use crate::draw::inference::inference;
use crate::draw::text::{formula, sentence};
use crate::ui::{Ui, aside};

pub fn feedback(desk: &Desk, handle: &Handle, scribe: &Scribe) -> El {
    let (ui, exercise) = (&handle.shown.ui, desk.exercise());
    let card = |class, title: &str, message: &str, place: Option<&Place>, cited: Option<Cited>| {
        // What the question shows already is not shown again.
        let (place, cited) = match exercise.map(|exercise| &exercise.task) {
            Some(Task::Reduce(task)) => (place.filter(|place| !task.shows(place)), cited),
            Some(Task::Derive(task)) => (place, cited.filter(|&cited| Some(cited) != task.rule_in_use())),
            None => (place, cited),
        };
        el("div.card")
            .class(class)
            .child(el("p").child(el("b").text(title)).text(" ").child(sentence(message)))
            .maybe(place.map(|place| el("p.place").child(formula(&place.marked(&desk.checked, scribe)))))
            .maybe(cited.map(|cited| rules(cited, ui, scribe)))
    };
    let mistake = |line: &str, Finding { mistake, message, place, cited }: &Finding| {
        let title = format!("{line}{}.", mistake.title().get(ui.locale));
        card("mistaken", &title, message, place.as_ref(), *cited).attr("data-mistake", mistake.id())
    };
    let right = ui.t("Right.", "Juste.");
    let reply = match &desk.reply {
        Reply::None | Reply::Shown(None) => group(),
        Reply::Right => card("right", right, "", None, None),
        Reply::Shown(Some(answer)) => {
            let answer = match answer {
                Answer::Rule(text) | Answer::Term(text) => &format!("`{text}`"),
                Answer::Redex(_) => ui.t("It is shown in the term.", "Elle est montrée dans le terme."),
                Answer::Finished | Answer::Stuck => ui.t("No rule applies.", "Aucune règle ne s’applique."),
            };
            card("hint", ui.t("The answer.", "La réponse."), answer, None, None)
        }
        Reply::Checking(_) => card("hint", ui.t("Checking…", "Vérification…"), "", None, None).state("aria-busy", true),
        Reply::Wrong(finding) => mistake("", finding),
        Reply::Verdict(verdict, is_of_program) => {
            let other = ui.t(
                "This trace starts from another term than the program above.",
                "Cette trace part d’un autre terme que le programme ci-dessus.",
            );
            let message = verdict.message(ui.locale);
            let card = match (&verdict.wrong, verdict.outcome) {
                (Some((line, finding)), _) => mistake(&say!(ui.locale, "Line {line} · ", "Ligne {line} · "), finding),
                (_, None) => card("hint", ui.t("Unfinished.", "Inachevé."), &message, None, None),
                _ => card("right", right, &message, None, None),
            };
            group().child(card).maybe((!is_of_program && verdict.start.is_some()).then(|| aside(other)))
        }
    };
    let hints = exercise.iter().flat_map(|exercise| &exercise.hints);
    let title = ui.t("Hint.", "Indice.");
    el("div.feedback")
        .attr("part", "feedback")
        .attr("aria-live", "polite")
        .child(reply)
        .children(hints.map(|hint| card("hint", title, &hint.message, hint.place.as_ref(), hint.cited)))
}

pub fn rules(cited: Cited, ui: &Ui, scribe: &Scribe) -> El {
    let rule = |rule: &Inference| {
        let condition = (!rule.condition.is_empty()).then(|| el("p.where").child(formula(&rule.condition)));
        el("div").child(inference(rule)).maybe(condition)
    };
    let rules = cited.rules(ui.options.flag("env"), scribe);
    el("div.cited").scrolls(ui.t("The rule", "La règle")).children(rules.iter().map(rule))
}
