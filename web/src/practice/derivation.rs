//! Building the derivation: the boxes so far, and the question about the open one.

use petitpas::internal::Program;
use petitpas::internal::limits::{MAX_PRACTISED_JUDGEMENTS, MAX_PRACTISED_NODES};
use petitpas::internal::options::Read;
use petitpas::internal::practice::building::{Building, Question};
use petitpas::internal::practice::exercise::Answer;
use petitpas::internal::view::judgement::legend;
use petitpas::internal::view::scribe::Scribe;

use super::desk::{Desk, Handle};
use super::feedback;
use super::question::{claim, field, question, rules};
use crate::browser::Size;
use crate::dom::{El, el, group};
use crate::draw::boxes::{boxes, request};
use crate::draw::text::{block, formula, sentence};
use crate::ui;

pub fn panel(task: &Building, desk: &Desk, handle: &Handle, size: Size, scribe: &Scribe) -> El {
    let (ui, program) = (&handle.shown.ui, &handle.shown.session.program);
    let request = request(&ui.options, size);
    let window = task.boxes(&request, scribe);
    let conclusions = window.boxes.iter().map(|shown| &shown.written.inference.conclusion);
    let legend = legend(conclusions, MAX_PRACTISED_JUDGEMENTS, scribe);
    let environments = ui.t("Environments", "Environnements");
    let legend = (!legend.is_empty())
        .then(|| el("ul.legend").label(environments).children(legend.iter().map(|line| el("li").child(formula(line)))));
    let subject = task.subject().filter(|_| !matches!(task.question, Question::Done(_))).map(|id| {
        let judgement = task.judgement(id, MAX_PRACTISED_NODES, size.columns(1.1).saturating_sub(6), scribe);
        let rule = task.rule_in_use().map(|rule| feedback::rules(rule, ui, scribe));
        el("div.subject").child(el("p").child(block(&judgement))).maybe(rule)
    });
    let fails = || claim(ui.t("No rule applies", "Aucune règle ne s’applique"), Answer::Stuck, handle);
    let answers = el("div.answers");
    let answers = match task.question {
        Question::Rule(_) => answers.child(rules(&task.labels(), handle)).child(fails()),
        Question::Premise(_) => answers.child(field(ui.t("Term of the premise", "Terme de la prémisse"), desk, handle)),
        Question::Result(_) => {
            let closures = ui.t("For a closure, write its function.", "Pour une fermeture, écrivez sa fonction.");
            let closures = ui.options.flag("env").then(|| ui::aside(closures));
            answers.child(field(ui.t("Result", "Résultat"), desk, handle)).child(fails()).maybe(closures)
        }
        Question::Done(_) => answers.maybe(task.why_stuck(scribe).map(|why| el("p").child(sentence(&why)))),
    };
    let switch = Program::option_applies("env", &program.options).then(|| ui.toggle(environments, "env"));
    ui::panel(ui.t("Your derivation", "Votre dérivation"), el("div.switches").maybe(switch))
        .class("derivation")
        .child(boxes(&window, &request, ui))
        .maybe(legend)
        .child(question(&task.prompt(ui.locale), group().maybe(subject).child(answers), desk, handle, scribe))
}
